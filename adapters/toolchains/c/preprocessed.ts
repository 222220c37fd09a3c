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

  constructor(text: string) {
    this.text = text;
  }

  locate(at: number): Location {
    const { text } = this;
    for (let lines = 0, end = text.lastIndexOf("\n", at - 1); end > 0; lines++) {
      const start = text.lastIndexOf("\n", end - 1);
      const marker = text[start + 1] === "#" && markerIn(text.slice(start + 1, end));
      if (marker) return { ...marker, line: marker.line + lines };
      end = start;
    }
    return { file: "", line: 0, isSystem: false };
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
