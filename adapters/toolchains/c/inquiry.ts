/**
 * Asks the compiler for types. A question is code that defines variables; the compiler's debugging
 * information then tells what their types are. Nothing is run, so a cross compiler serves too.
 */
import { readFileSync, statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { UsageError } from "../../../spec/usage-error.ts";
import { cachedBuild, hashOf } from "../../build-cache.ts";
import { packagePath, textsIn } from "../../package.ts";
import { buildError, isFile, runTool, type ToolRun } from "../../tools.ts";
import { withoutIncludes } from "../c-driver.ts";
import { type Entry, Tag, unitsIn } from "./dwarf.ts";
import { restoreVectors, suspectsAmong } from "./lost-vectors.ts";
import { debugSectionsOf } from "./object-file.ts";
import { Preprocessed } from "./preprocessed.ts";
import { generatedFile, including, type Source } from "./source.ts";
import { bytesOf, scopedName } from "./spelling.ts";
import type { Dialect } from "./types.ts";

/** The source itself is at fault, whatever is asked of it. */
export class BrokenSource extends UsageError {}

export interface Answers {
  /** The type of each variable that a question defined. */
  readonly types: ReadonlyMap<string, Entry>;
  readonly dialect: Dialect;
  /** Of the questions that do not compile. */
  readonly errors: string;
}

export const DRIVER_FOLDER = packagePath("adapters/drivers/c");
const [OBJECT, ERRORS] = ["unit.o", "errors"];
const PREFIX = "fpminmax_";
const LONG_DOUBLE = "fpminmax_long_double";
/** These would hide the answers, or stop at a warning. */
const UNHELPFUL = /^-(g(?!cc)|W(?![alp],)|w$|pedantic|flto|fdebug-types|femit-struct)/;

/** Without the warnings before it. Undefined if the compiler failed for another reason. */
function fromFirstError(diagnostics: string): string | undefined {
  const first = diagnostics.search(/^.*:\d+: error: /m);
  return first < 0 ? undefined : diagnostics.slice(first);
}

function answersIn(entries: readonly Entry[], { compiler }: Source): Answers {
  const types = new Map<string, Entry>();
  for (const { tag, name, type } of entries) {
    if (tag === Tag.variable && name?.startsWith(PREFIX) && type) types.set(name, type);
  }
  if (!types.has(LONG_DOUBLE)) {
    throw new UsageError(
      `${compiler.command[0]} wrote no DWARF in an ELF or Mach-O object, so signatures cannot be ` +
        "read. Name a gcc or clang with --compiler.",
    );
  }
  const longDoubleDigits = bytesOf(types.get(LONG_DOUBLE));
  return { types, dialect: { language: compiler.language, longDoubleDigits }, errors: "" };
}

export class Inquiry {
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
  static async of(source: Source, builds: readonly string[][] = []): Promise<Inquiry> {
    const started = Date.now();
    const main = preprocess(source, source.builds[0]);
    const others = builds.slice(1).map((each) => [each, hashUnder(source, each)] as const);
    const run = await main;
    if (!run.succeeded) throw await brokenOrMissing(source, run.stderr);
    const inquiry = new Inquiry(source, run.stdout, started);
    for (const [build, hash] of others) inquiry.#hashes.set(build, hash);
    return inquiry;
  }

  /** With the same compiler and flags, but only this code in place of the source. */
  async about(code: string): Promise<Inquiry> {
    const flags = withoutIncludes(this.source.flags);
    const builds = this.source.builds.map(withoutIncludes);
    const headers = [await generatedFile("alone.h", code)];
    return new Inquiry({ ...this.source, flags, builds, headers }, code, this.#started);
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

  /** A question that does not compile goes unanswered, and does not spoil the others. */
  async ask(
    questions: readonly string[],
    options: { heedsWarnings?: boolean } = {},
  ): Promise<Answers> {
    const together = await this.#answer(questions.join("\n"), options.heedsWarnings);
    if (typeof together !== "string") {
      await this.#restoreVectors(together);
      return answersIn(together, this.source);
    }
    const none = await this.requireSound();
    if (questions.length < 2) return { ...none, errors: together };
    const half = questions.length >> 1;
    const parts = [questions.slice(0, half), questions.slice(half)];
    const [first, second] = await Promise.all(parts.map((part) => this.ask(part, options)));
    const types = new Map([...first.types, ...second.types]);
    return { ...first, types, errors: first.errors || second.errors };
  }

  /** Tells a fault in the source from a fault in what was added to it. */
  async requireSound(): Promise<Answers> {
    const answers = await this.#answer("");
    if (typeof answers !== "string") return answersIn(answers, this.source);
    throw new BrokenSource(buildError(this.source.file, answers).message);
  }

  async #restoreVectors(entries: readonly Entry[]): Promise<void> {
    const suspects = suspectsAmong(entries, this.preprocessed);
    if (suspects.length === 0) return;
    const sizes = await this.#answer(
      suspects
        .map((each, at) => `FPMINMAX_ANSWER char ${PREFIX}${at}[sizeof(${scopedName(each)})];`)
        .join("\n"),
    );
    if (typeof sizes === "string") return;
    const { types } = answersIn(sizes, this.source);
    const bytes = suspects.map((each, at) => [each, bytesOf(types.get(PREFIX + at))] as const);
    restoreVectors(entries, new Map(bytes));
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

  async #answer(code: string, heedsWarnings = false): Promise<Entry[] | string> {
    const { source } = this;
    const headers = ["entry.h", "question.h"].map((name) => join(DRIVER_FOLDER, name));
    // gcc then leaves out all the code, which no question needs.
    const own = source.isClang ? ["-fstandalone-debug"] : ["-fwhole-program"];
    if (!source.isClang && source.compiler.language === "c++")
      own.push("-femit-class-debug-always");
    if (!heedsWarnings) own.push("-w");
    const text = `${code}\nFPMINMAX_ANSWER char ${LONG_DOUBLE}[__LDBL_MANT_DIG__] = {0};\n`;
    const question = await generatedFile("question", text);
    const outcome = await this.compile([
      ...commandFor(source, source.builds[0], ...headers),
      ...["-g", "-fno-lto", ...own, question],
    ]);
    if ("errors" in outcome) return outcome.errors;
    const sections = debugSectionsOf(readFileSync(outcome.object));
    return sections ? [...unitsIn(sections)].flat() : [];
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

function commandFor(source: Source, build: readonly string[], ...headers: string[]): string[] {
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
