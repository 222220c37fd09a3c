import { Command } from "commander";
import { quoted } from "../adapters/recorded/line-parser.ts";
import { RecordReader } from "../adapters/recorded/reader.ts";
import { asUtf8 } from "../adapters/recorded/utf8.ts";
import { CallJudge } from "../oracle/recorded-call.ts";
import { verificationReport } from "../reports/verification.ts";
import type { Behaviour } from "../spec/behaviours.ts";
import type { Format } from "../spec/formats.ts";
import { pairContractNamed } from "../spec/pair-contracts.ts";
import { UsageError } from "../spec/usage-error.ts";
import type { Verification } from "../spec/verification.ts";
import { Verifier } from "../suites/recorded/verifier.ts";
import { EXIT_VIOLATION } from "./exit-codes.ts";
import { chunksOf } from "./input.ts";
import { formatOption, ignoreOption } from "./value-options.ts";

interface Options {
  as: string;
  format: Format;
  flags?: boolean;
  ignore: Behaviour[];
  strict?: boolean;
  json?: boolean;
}

function requireSomethingChecked(source: string, found: Verification): void {
  if (found.checked > 0) return;
  const { ignored, undefinedInput } = found;
  const cause =
    ignored.count + undefinedInput.count === 0
      ? `${source} holds no results. Write a line of A B RESULT [FLAGS] in hex for each case.`
      : `in ${source}, ${ignored.count} ignored and ${undefinedInput.count} with undefined input ` +
        "are all the lines. Ignore less, or record other cases.";
  throw new UsageError(`Nothing was checked: ${cause}`);
}

async function verify(file: string, options: Options): Promise<void> {
  const { format, ignore } = options;
  const ignored: Behaviour[] = options.flags ? ignore : [...ignore, "flags"];
  const judge = new CallJudge(pairContractNamed(options.as, format), format, ignored);
  const source = file === "-" ? "standard input" : file;
  const verifier = new Verifier(judge);
  const reader = new RecordReader(source, format, judge.judgesFlags, verifier);
  await reader.read(asUtf8(chunksOf(file)));

  for (const { line, text } of reader.parser.titles) {
    console.error(`Line ${line} was read as a title: ${quoted(text)}`);
  }
  const found = verifier.finish();
  requireSomethingChecked(source, found);
  console.log(options.json ? JSON.stringify(found, null, 2) : verificationReport(found).join("\n"));
  if (found.wrong > 0 || (options.strict && found.hazards.length > 0)) {
    process.exitCode = EXIT_VIOLATION;
  }
}

export const command = new Command("verify")
  .description("judge recorded results: lines of A B RESULT [FLAGS] in hex")
  .argument("[file]", "the results; - is standard input", "-")
  .requiredOption("--as <contract>", "the contract to judge by")
  .addOption(formatOption())
  .option("--flags", "judge the invalid flag too (10 in FLAGS)")
  .addOption(ignoreOption())
  .option("--strict", "fail on hazards too")
  .option("--json", "write the findings as JSON")
  .action(verify);
