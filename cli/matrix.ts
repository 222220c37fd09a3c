import { join } from "node:path";
import { Command } from "commander";
import { entries } from "../catalog/entries.ts";
import type { Entry } from "../catalog/entry.ts";
import { type ToolchainCheck, toolchainChecks } from "../catalog/toolchain-checks.ts";
import { renderHtml } from "../reports/html.ts";
import { standingOf } from "../reports/standing.ts";
import type { Shard } from "../spec/results.ts";
import { UsageError } from "../spec/usage-error.ts";
import { CATALOG_PREFIX } from "./catalog-jobs.ts";
import { type EntryRun, runEntries, withRelativePaths } from "./catalog-run.ts";
import { runToolchainCheck } from "./catalog-toolchains.ts";
import { writeAtomically } from "./files.ts";
import { shardOption } from "./job-options.ts";
import { showProgress } from "./progress.ts";
import { digestOf, resultsOf } from "./results.ts";

interface Options {
  out: string;
  filter?: string[];
  all?: boolean;
  list?: boolean;
  shard?: Shard;
}

type Item = Entry | ToolchainCheck;

const items: readonly Item[] = [...entries, ...toolchainChecks];

function isEntry(item: Item): item is Entry {
  return "target" in item;
}

/** A full id names one entry, though `catalog:glibc/fmin` is also the start of many. */
function matchesOf(text: string): Item[] {
  const named = items.filter(({ id }) => CATALOG_PREFIX + id === text);
  if (named.length > 0) return named;
  return items.filter(({ id, name, group }) =>
    [CATALOG_PREFIX + id, name, group].some((each) =>
      each.toLowerCase().includes(text.toLowerCase()),
    ),
  );
}

function matchingEntries({ filter, all }: Options): readonly Item[] {
  if (!filter) return all ? items : entries.filter(({ isHeavy }) => !isHeavy);
  const matches = filter.flatMap((text) => {
    const found = matchesOf(text);
    if (found.length > 0) return found;
    throw new UsageError(`No entry of the catalog matches ${text}. --list --all shows them.`);
  });
  // `--filter gcc` should not cost the minutes that its toolchain checks take, unless it names them.
  const isAskedFor = all || filter.some((text) => text.toLowerCase().includes("toolchain"));
  const wantsChecks = isAskedFor || !matches.some(isEntry);
  return items.filter((item) => matches.includes(item) && (wantsChecks || isEntry(item)));
}

/** A toolchain check keeps every core busy by itself, so they run in turn. */
async function runItems(
  chosen: readonly Item[],
  { all }: Options,
  onProgress: (done: number) => void,
): Promise<EntryRun[]> {
  const functions = chosen.filter(isEntry);
  let done = functions.length;
  const runs = await runEntries(functions, {
    proves: all,
    onProgress: (part) => onProgress((part * done) / chosen.length),
  });
  for (const item of chosen) {
    if (isEntry(item)) continue;
    runs.push(...(await runToolchainCheck(item)));
    onProgress(++done / chosen.length);
  }
  return runs.map((run) => ({ ...run, result: withRelativePaths(run.result) }));
}

function printSummary(runs: readonly EntryRun[], page: string): void {
  const listed = (label: string, isListed: (run: EntryRun) => boolean): number => {
    const found = runs.filter(isListed);
    for (const { subject, notRun } of found.map(({ result }) => result)) {
      const reason = notRun ? `: ${notRun.split("\n")[0]}` : "";
      console.log(`${label.padEnd(9)}${subject.id}${reason}`);
    }
    return found.length;
  };
  const absent = listed("not run", ({ ending }) => ending === "unavailable");
  const errors = listed("error", ({ ending }) => ending === "error");
  const broken = listed("broken", ({ result }) =>
    result.verdicts.some((verdict) => standingOf(verdict) === "broken"),
  );
  const ran = runs.length - absent - errors;
  const counts = [
    `${ran} ${ran === 1 ? "subject" : "subjects"} run`,
    `${broken} with a broken claim`,
    `${absent} not run`,
    ...(errors > 0 ? [`${errors} stopped by an error`] : []),
  ];
  console.log(`${counts.join(", ")}: ${page}`);
}

async function matrix(options: Options): Promise<void> {
  const { shard } = options;
  const matching = matchingEntries(options);
  const chosen = matching.filter((_, index) => !shard || index % shard.count === shard.index - 1);
  if (options.list) {
    for (const { id } of chosen) console.log(CATALOG_PREFIX + id);
    return;
  }
  const progress = showProgress(`Running ${chosen.length} subjects:`);
  const runs = await runItems(chosen, options, progress.update).finally(progress.clear);
  const results = resultsOf(
    runs.map(({ result }) => result),
    undefined,
    shard,
    { scope: "catalog", digest: digestOf(matching.map(({ id }) => id)) },
  );
  const page = join(options.out, "index.html");
  writeAtomically(join(options.out, "results.json"), `${JSON.stringify(results)}\n`);
  writeAtomically(page, renderHtml(results));
  printSummary(runs, page);
}

/** The catalog claims built-in contracts alone. */
export const ignoresOwnContracts = true;

export const command = new Command("matrix")
  .description("run the catalog against every contract, and write the compatibility page")
  .option("--out <folder>", "where index.html and results.json go", "out")
  .option(
    "--filter <text>",
    "only entries with this in their id, name or group; may be repeated",
    (text, earlier: string[] = []) => [...earlier, text],
  )
  .option("--all", "also the heavy entries, proofs, and the checks of compilers and engines")
  .option("--list", "name the entries and run nothing")
  .addOption(shardOption())
  .action(matrix);
