import { Command } from "commander";
import { defineContracts } from "../spec/contracts.ts";
import { UsageError } from "../spec/usage-error.ts";
import { conclude } from "./gate/conclude.ts";
import { mergeShards } from "./gate/merge.ts";
import { addGateOptions, type GateOptions } from "./gate/options.ts";
import { settingOf } from "./gate/setting.ts";
import { readConfig } from "./stored/config.ts";
import { findConfig } from "./stored/find-config.ts";
import { readResults } from "./stored/results-file.ts";

async function report(files: string[], options: GateOptions): Promise<void> {
  const run = mergeShards(files.map((file) => ({ ...readResults(file), file })));
  if (run.results.length === 0)
    throw new UsageError("These results hold no subject, so nothing was checked. Repeat the run.");
  const isOfConfig = run.run?.scope === "config";
  const usesConfig = options.config || (isOfConfig && findConfig());
  const config = usesConfig ? readConfig(options.config) : undefined;
  // The verdicts are about the contracts as they were then.
  defineContracts(run.contracts ?? {});
  const setting = await settingOf(options, config, files);
  if (isOfConfig && !setting.baseline) {
    console.error("There is no config here, so known failures stand as recorded. See --baseline.");
  }
  await conclude(run, setting);
}

/** It takes them from the results. */
export const ignoresOwnContracts = true;

export const command = addGateOptions(
  new Command("report")
    .description("merge the shards of a run, judge it, and write its reports")
    .argument("<files...>", "one results file, or every shard of one run"),
).action(report);
