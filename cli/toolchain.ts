import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { Command, Option } from "commander";
import { layOutToolchain } from "../reports/toolchain.ts";
import type { Result } from "../spec/results.ts";
import { UsageError } from "../spec/usage-error.ts";
import { checkToolchain, type ToolchainRequest } from "../toolchain/check-toolchain.ts";
import { languages } from "../toolchain/languages/index.ts";
import { EXIT_VIOLATION } from "./exit-codes.ts";
import { writeAtomically } from "./files.ts";
import { conclude } from "./gate/conclude.ts";
import { missingEntries } from "./gate/known-failures.ts";
import { addGateOptions, type GateOptions, splitOptions } from "./gate/options.ts";
import { settingOf } from "./gate/setting.ts";
import { program, seconds, shardOption, words } from "./job-options.ts";
import { showProgress } from "./progress.ts";
import { digestOf, resultsOf } from "./results.ts";

interface Options extends Omit<ToolchainRequest, "language"> {
  as?: string;
  reproducers?: string;
}

/** A folder for each, since the commands in a reproducer name its file. */
function writeReproducers(folder: string, results: readonly Result[]): void {
  const parts = results.flatMap(({ verdicts }) => verdicts.flatMap(({ behaviours }) => behaviours));
  const reproducers = parts.flatMap(({ witness }) => witness?.reproducer ?? []);
  for (const [index, { fileName, text }] of reproducers.entries())
    writeAtomically(join(folder, String(index + 1), fileName), text);
}

async function toolchain(language: string, all: GateOptions & Options): Promise<void> {
  const [gate, { as, reproducers, shard, ...options }] = splitOptions<Options>(all);
  if (gate.config)
    throw new UsageError(
      "A config holds claims of functions. Give a toolchain's baseline with --baseline.",
    );
  const setting = await settingOf(gate, undefined, []);
  if (reproducers) mkdirSync(reproducers, { recursive: true });
  const request = { ...options, language, contract: as };
  const progress = showProgress("Checking the toolchain:");
  const watched = setting.baseline?.entries;
  const results = await checkToolchain({
    ...request,
    shard,
    watched,
    onProgress: progress.update,
  }).finally(progress.clear);
  if (reproducers) writeReproducers(reproducers, results);
  const run = { scope: "partial", digest: shard && digestOf(request) } as const;
  await conclude(
    resultsOf(results, undefined, shard, run),
    { ...setting, layout: layOutToolchain },
    () => shard !== undefined,
  );
  // There is one subject, and a finding shows it to be wrong whatever else could not be checked.
  if (!gate.updateBaseline && missingEntries(results, watched ?? []).length > 0)
    process.exitCode = EXIT_VIOLATION;
}

const bare = new Command("toolchain")
  .description("look for miscompiled min and max in a compiler or engine")
  .argument("<language>", languages.map(({ name }) => name).join(", "))
  .option("--compiler <command>", "the compiler or engine", program)
  .option("--runner <command>", "start programs through this one, such as an emulator", program)
  .option(
    "--build-flags <flags>",
    "added to each build; with an optimisation level, the only build",
    words,
  )
  .addOption(
    new Option(
      "--depth <depth>",
      "full: every program in every format and build (default: quick)",
    ).choices(["quick", "full"]),
  )
  .option("--format <format>", "only this format")
  .option("--as <contract>", "only the programs of this contract")
  .option("--timeout <seconds>", "how long one build or run may take (default: 600)", seconds)
  .option("--reproducers <folder>", "write each finding's reproducer there")
  .addOption(shardOption());

/** A toolchain promises built-in contracts alone. */
export const ignoresOwnContracts = true;

export const command = addGateOptions(bare).action(toolchain);
