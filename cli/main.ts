#!/usr/bin/env node
import { existsSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { release } from "../adapters/package.ts";
import { UsageError } from "../spec/usage-error.ts";
import { examplesOf } from "./examples.ts";
import { EXIT_UNUSABLE } from "./exit-codes.ts";
import { refuseMissingValues } from "./missing-values.ts";
import { loadOwnContracts } from "./stored/find-config.ts";

interface CommandModule {
  command: Command;
  /** It gets no `--config`, and no config's contracts are defined for it. */
  ignoresOwnContracts?: true;
}

// Only the command that is asked for is loaded, which keeps start-up short.
const commands = new Map<string, () => Promise<CommandModule>>([
  ["check", () => import("./check.ts")],
  ["identify", () => import("./identify.ts")],
  ["init", () => import("./init.ts")],
  ["verify", () => import("./verify.ts")],
  ["vectors", () => import("./vectors.ts")],
  ["toolchain", () => import("./toolchain.ts")],
  ["matrix", () => import("./matrix.ts")],
  ["report", () => import("./report.ts")],
  ["eval", () => import("./eval.ts")],
  ["compare", () => import("./compare.ts")],
  ["list", () => import("./list.ts")],
]);

function completed({ command, ignoresOwnContracts }: CommandModule): Command {
  command.exitOverride().addHelpText("after", examplesOf(command.name()));
  if (ignoresOwnContracts) return command;
  const hasConfig = command.options.some(({ long }) => long === "--config");
  if (!hasConfig) command.option("--config <file>", "the config that has your own contracts");
  return command.hook("preAction", async () => {
    const { config } = command.opts();
    // `init` may be about to write it.
    if (command.name() !== "init" || !config || existsSync(config)) await loadOwnContracts(config);
    if (!hasConfig) delete command.opts().config;
  });
}

async function main(): Promise<void> {
  const program = new Command("fpminmax")
    .description("Tells which floating-point min/max an implementation really is.")
    .version(release)
    .addHelpText("after", examplesOf("fpminmax"))
    .enablePositionalOptions()
    .exitOverride();
  const asked = commands.get(process.argv[2]);
  for (const load of asked ? [asked] : commands.values()) {
    const command = completed(await load());
    if (asked) refuseMissingValues(command, process.argv.slice(3));
    program.addCommand(command);
  }
  await program.parseAsync();
}

function explain(error: unknown): string {
  if (error instanceof UsageError) return error.message;
  if (error instanceof Error && "syscall" in error) return error.message;
  if (process.env.FPMINMAX_DEBUG && error instanceof Error) return String(error.stack);
  return `${error}\nThis is a fault in fpminmax. Set FPMINMAX_DEBUG=1 for the details.`;
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_UNUSABLE;
    return;
  }
  process.stderr.write(`fpminmax: ${explain(error)}\n`);
  process.exitCode = EXIT_UNUSABLE;
}

// A reader such as `head` may leave early; the exit code must still be the verdict.
process.stdout.on("error", (error: NodeJS.ErrnoException) => error.code === "EPIPE" || fail(error));
// Exiting, rather than dying of the signal, runs the hooks that end children and remove folders.
for (const [signal, number] of Object.entries({ SIGHUP: 1, SIGINT: 2, SIGTERM: 15 })) {
  process.on(signal, () => process.exit(128 + number));
}
process.on("uncaughtException", (error) => {
  fail(error);
  process.exit();
});

main().catch(fail);
