/** A source as the preprocessor read it at one moment, and what is compiled from it. */
import { readFileSync, statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { UsageError } from "../../../spec/usage-error.ts";
import { cachedBuild, hashOf } from "../../build-cache.ts";
import { packagePath, textsIn } from "../../package.ts";
import { buildError, isFile, runTool, type ToolRun } from "../../tools.ts";
import { withoutIncludes } from "../c-driver.ts";
import { Preprocessed } from "./preprocessed.ts";
import { generatedFile, including, type Source } from "./source.ts";

/** The source itself is at fault, whatever is asked of it. */
export class BrokenSource extends UsageError {}

export const DRIVER_FOLDER = packagePath("adapters/drivers/c");
const [OBJECT, ERRORS] = ["unit.o", "errors"];
/** These would hide the answers to a question, or stop at a warning. */
const UNHELPFUL = /^-(g(?!cc)|W(?![alp],)|w$|pedantic|flto|fdebug-types|femit-struct)/;

/** Without the warnings before it. Undefined if the compiler failed for another reason. */
function fromFirstError(diagnostics: string): string | undefined {
  const first = diagnostics.search(/^.*:\d+: error: /m);
  return first < 0 ? undefined : diagnostics.slice(first);
}

export class Snapshot {
  readonly source: Source;
  readonly preprocessed: Preprocessed;
  readonly #started: number;
  readonly #hashes = new Map<readonly string[], Promise<string>>();

  private constructor(source: Source, text: string, started: number) {
    this.source = source;
    this.preprocessed = new Preprocessed(text);
    this.#hashes.set(source.builds[0], Promise.resolve(hashOf(text)));
    this.#started = started;
  }

  /** `builds` are those that will be made, so that their texts can be read meanwhile. */
  static async of(source: Source, builds: readonly string[][] = []): Promise<Snapshot> {
    const started = Date.now();
    const main = preprocess(source, source.builds[0]);
    const others = builds.slice(1).map((each) => [each, hashUnder(source, each)] as const);
    const run = await main;
    if (!run.succeeded) throw await brokenOrMissing(source, run.stderr);
    const snapshot = new Snapshot(source, run.stdout, started);
    for (const [build, hash] of others) snapshot.#hashes.set(build, hash);
    return snapshot;
  }

  /** With the same compiler and flags, but only this code in place of the source. */
  async about(code: string): Promise<Snapshot> {
    const flags = withoutIncludes(this.source.flags);
    const builds = this.source.builds.map(withoutIncludes);
    const headers = [await generatedFile("alone.h", code)];
    return new Snapshot({ ...this.source, flags, builds, headers }, code, this.#started);
  }

  /** What is built after an edit must not be stored under the hash from before it. */
  #requireUnchanged(): void {
    for (const file of this.preprocessed.ownFiles()) {
      const path = resolve(this.source.directory, file);
      const written = Math.floor(statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0);
      if (written > this.#started && written <= Date.now())
        throw new UsageError(`${file} changed while it was being built. Run the check again.`);
    }
  }

  /**
   * The object that a command makes of the source and of what fpminmax adds, or the compiler's
   * errors. Those are cached too, since they may be an answer. `flags` are those of its build.
   */
  async compile(
    command: readonly string[],
    flags = this.source.builds[0],
  ): Promise<{ object: string } | { errors: string }> {
    const { source } = this;
    const hash = await (this.#hashes.get(flags) ?? hashUnder(source, flags));
    const inputs = [command, source.version, hash, textsIn(DRIVER_FOLDER)];
    const folder = await cachedBuild(inputs, async (draft) => {
      const output = ["-c", "-o", join(draft, OBJECT)];
      const run = await runTool([...command, ...output], source.directory, { TMPDIR: draft });
      this.#requireUnchanged();
      if (run.succeeded) return;
      const errors = fromFirstError(run.stderr);
      if (!errors) throw buildError(source.file, run.stderr);
      await writeFile(join(draft, ERRORS), errors);
    });
    const errors = join(folder, ERRORS);
    return isFile(errors)
      ? { errors: readFileSync(errors, "utf8") }
      : { object: join(folder, OBJECT) };
  }
}

function preprocess(source: Source, build: readonly string[]): Promise<ToolRun> {
  return runTool([...commandFor(source, build), "-w", "-E", "-dD", "/dev/null"], source.directory);
}

/** Each build sets other macros, and so may read other code. */
async function hashUnder(source: Source, build: readonly string[]): Promise<string> {
  const { stdout, stderr } = await preprocess(source, build);
  return hashOf(stdout + stderr);
}

export function commandFor(
  source: Source,
  build: readonly string[],
  ...headers: string[]
): string[] {
  const { command, language } = source.compiler;
  const flags = [...source.flags, ...build].filter((flag) => !UNHELPFUL.test(flag));
  return [...command, ...flags, ...including(source, ...headers), "-x", language];
}

async function brokenOrMissing(source: Source, diagnostics: string): Promise<UsageError> {
  for (const header of source.headers.filter((each) => !isFile(resolve(source.directory, each)))) {
    const test = `#if !__has_include(<${header}>)\n#error\n#endif\n`;
    const command = [...commandFor({ ...source, headers: [] }, source.builds[0]), "-E"];
    const run = await runTool([...command, await generatedFile("test", test)], source.directory);
    const works = await runTool([...command, "/dev/null"], source.directory);
    if (works.succeeded && !run.succeeded) {
      return new UsageError(
        `There is no file ${header}. Check the path, or give its folder with --include.`,
      );
    }
  }
  return new BrokenSource(buildError(source.file, diagnostics).message);
}
