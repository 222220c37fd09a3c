/** What the preprocessor made of a source, with its macros (`-E -dD`). */
import { splitAtCommas, tokensOf } from "./tokens.ts";

export interface Location {
  /** As the compiler writes it. */
  readonly file: string;
  readonly line: number;
  readonly isSystem: boolean;
}

export interface Macro extends Location {
  /** Absent if it is not like a function. */
  readonly parameters?: string[];
  readonly body: string[];
}

export interface Span {
  start: number;
  end: number;
}

const LINE_MARKER = /^# (\d+) "(.*)"(.*)$/;

function markerIn(line: string): Location | undefined {
  const [, number, quoted, flags] = LINE_MARKER.exec(line) ?? [];
  if (!number) return;
  const bytes = Buffer.from(quoted)
    .toString("latin1")
    .replace(/\\([0-7]{3}|.)/g, (_, escaped) =>
      escaped.length > 1 ? String.fromCharCode(Number.parseInt(escaped, 8)) : escaped,
    );
  const file = Buffer.from(bytes, "latin1").toString();
  return { file, line: Number(number), isSystem: flags.includes("3") };
}

export class Preprocessed {
  readonly text: string;
  #pragmas?: RegExpMatchArray[];

  constructor(text: string) {
    this.text = text;
  }

  locate(at: number): Location {
    const { text } = this;
    const start = text.lastIndexOf("\n# ", at - 1) + 1;
    const lines = text.slice(start, at).split("\n");
    const marker = markerIn(lines[0]);
    return marker
      ? { ...marker, line: marker.line + lines.length - 2 }
      : { file: "", line: 0, isSystem: false };
  }

  /** The arguments of each `#pragma GCC target` that is in force. */
  targetsAt(at: number): string[] {
    this.#pragmas ??= [...this.text.matchAll(/\n#pragma GCC (\w+_options|target) *\(?([^)\n]*)/g)];
    const saved: string[][] = [];
    let targets: string[] = [];
    for (const [, name, rest] of this.#pragmas.filter(({ index = 0 }) => index < at)) {
      if (name === "push_options") saved.push(targets);
      else if (name === "target") targets = [...targets, rest];
      else targets = (name === "pop_options" && saved.pop()) || [];
    }
    return targets;
  }

  /** As it is defined at the end of the source. */
  macro(name: string): Macro | undefined {
    const { text } = this;
    const escaped = name.replaceAll(/[^\p{L}\w]/gu, "\\$&");
    const last = [...text.matchAll(new RegExp(`\\n#(define|undef) ${escaped}[( \\n]`, "g"))].at(-1);
    if (last?.[1] !== "define") return;
    const at = last.index;
    const rest = text.slice(at + `\n#define ${name}`.length, text.indexOf("\n", at + 1));
    const tokens = tokensOf(`; ${rest}`)
      .slice(1)
      .map((token) => token.text);
    const location = this.locate(at + 1);
    if (!rest.startsWith("(")) return { ...location, body: tokens };
    const end = tokens.indexOf(")");
    const parameters = splitAtCommas(tokens.slice(1, end)).map((each) => each.join(""));
    return { ...location, parameters, body: tokens.slice(end + 1) };
  }

  /** The parts of the text that came from some of the files. */
  spansOf(isWanted: (location: Location) => boolean): Span[] {
    const markers = [...this.text.matchAll(/^# \d.*/gm)];
    return markers.flatMap(({ 0: line, index: start }, at) => {
      const marker = markerIn(line);
      const end = markers[at + 1]?.index ?? this.text.length;
      return marker && isWanted(marker) ? [{ start, end }] : [];
    });
  }

  /** The files that were read, but for the system's. */
  ownFiles(): string[] {
    return (this.text.match(/^# 1 ".*" 1$/gm) ?? []).flatMap((line) => markerIn(line)?.file ?? []);
  }

  /** Only those that are like functions. */
  macroNamesIn({ start, end }: Span): string[] {
    return this.text.slice(start, end).match(/(?<=^#define )[^\s(]+(?=\()/gm) ?? [];
  }

  /** For each file that was read: the lines that no `#if` removed, as far as they left a trace. */
  files(): Map<string, { isSystem: boolean; lines: Set<number> }> {
    const files: ReturnType<Preprocessed["files"]> = new Map();
    let lines = new Set<number>();
    let number = 0;
    for (const line of this.text.split("\n")) {
      const marker = markerIn(line);
      if (marker) {
        const file = files.get(marker.file) ?? { isSystem: marker.isSystem, lines: new Set() };
        files.set(marker.file, file);
        [lines, number] = [file.lines, marker.line];
      } else if (line.trim()) lines.add(number++);
      else number++;
    }
    return files;
  }
}
