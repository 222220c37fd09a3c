/**
 * Asks the compiler for types. A question is code that defines variables; the compiler's debugging
 * information then tells what their types are. Nothing is run, so a cross compiler serves too.
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "../../../spec/usage-error.ts";
import { buildError } from "../../tools.ts";
import { type Entry, Tag, unitsIn } from "./dwarf.ts";
import { restoreVectors, suspectsAmong } from "./lost-vectors.ts";
import { debugSectionsOf } from "./object-file.ts";
import type { Preprocessed } from "./preprocessed.ts";
import { BrokenSource, commandFor, DRIVER_FOLDER, Snapshot } from "./snapshot.ts";
import { generatedFile, type Source } from "./source.ts";
import { bytesOf, scopedName } from "./spelling.ts";
import type { Dialect } from "./types.ts";

export interface Answers {
  /** The type of each variable that a question defined. */
  readonly types: ReadonlyMap<string, Entry>;
  readonly dialect: Dialect;
  /** Of the questions that do not compile. */
  readonly errors: string;
}

const PREFIX = "fpminmax_";
const LONG_DOUBLE = "fpminmax_long_double";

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
  readonly snapshot: Snapshot;

  constructor(snapshot: Snapshot) {
    this.source = snapshot.source;
    this.preprocessed = snapshot.preprocessed;
    this.snapshot = snapshot;
  }

  static async of(source: Source): Promise<Inquiry> {
    return new Inquiry(await Snapshot.of(source));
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
    const outcome = await this.snapshot.compile([
      ...commandFor(source, source.builds[0], ...headers),
      ...["-g", "-fno-lto", ...own, question],
    ]);
    if ("errors" in outcome) return outcome.errors;
    const sections = debugSectionsOf(readFileSync(outcome.object));
    return sections ? [...unitsIn(sections)].flat() : [];
  }
}
