/** Runs the `go` command on a subject's package. */
import { basename, dirname, join, resolve } from "node:path";
import { UnavailableError, UsageError } from "../../spec/usage-error.ts";
import { cachedBuild } from "../build-cache.ts";
import type { SubjectRequest } from "../subject.ts";
import { buildError, isFile, requireTool, runTool, type ToolRun, toolVersion } from "../tools.ts";
import { GoPackage, MAIN_FOLDER, type Overlay, writeOverlay } from "./go-package.ts";

/** The first in which a file may ask for a later language than its module. */
const OLDEST_RELEASE = 21;
export const INSTALL_GO = "Install Go 1.21 or later, or name it with --compiler.";
const SETTINGS = ["GOVERSION", "GOROOT", "GOARCH", "GOHOSTARCH", "GOHOSTOS", "GOFLAGS"] as const;
/** `--call` may use these without the subject's file importing them. */
const ALWAYS_IN_SIGHT = ["math", "cmp", "slices"];
/** Writing them is half the time of a link. */
export const WITHOUT_SYMBOLS = "-ldflags=-s -w";
const IMPORT_PATH = /^[\w~][\w.~+-]*(\/[\w.~+-]+)*$/;

export type Settings = Record<(typeof SETTINGS)[number], string>;

interface Listed {
  ImportPath: string;
  Dir: string;
  Match?: string[];
  Export?: string;
  CompiledGoFiles?: string[];
  IgnoredGoFiles?: string[];
  ImportMap?: Record<string, string>;
  Error?: { Err: string };
}

/** A package that compiles. */
export interface Compiled {
  sources: Overlay;
  /** Where the text of its files is, the subject's own first. */
  files: string[];
  /** The export data of it and all that it imports. Go names each file after all that went into it. */
  exports: Record<string, string>;
}

export class GoTool {
  readonly settings: Settings;
  readonly unit: GoPackage;
  /** The import path of a subject that is not a file. */
  readonly installed: string | undefined;
  readonly #command: string[];
  readonly #request: SubjectRequest;
  readonly #scratch: string;

  static async for(request: SubjectRequest, scratch: string): Promise<GoTool> {
    const { directory, file } = request;
    const source = isFile(resolve(directory, file)) ? resolve(directory, file) : undefined;
    if (!source && (file.endsWith(".go") || !IMPORT_PATH.test(file)))
      throw new UsageError(`There is no file ${file}. Check the path.`);
    const command = requireTool(request.compiler ?? ["go"], directory, INSTALL_GO);
    const lines = (await toolVersion([...command, "env", ...SETTINGS], directory)).split("\n");
    const release = Number(/go1\.(\d+)/.exec(lines[0])?.[1]);
    if (!(release >= OLDEST_RELEASE))
      throw new UnavailableError(`${INSTALL_GO} Found: ${lines[0]}`);
    const settings = Object.fromEntries(SETTINGS.map((name, at) => [name, lines[at]])) as Settings;
    const unit = await GoPackage.at(source ? dirname(source) : directory, source, `1.${release}`);
    return new GoTool(request, command, settings, unit, scratch);
  }

  private constructor(
    request: SubjectRequest,
    command: string[],
    settings: Settings,
    unit: GoPackage,
    scratch: string,
  ) {
    this.#request = request;
    this.#command = command;
    this.#scratch = scratch;
    this.settings = settings;
    this.unit = unit;
    this.installed = unit.pattern === "." || request.file === "builtin" ? undefined : request.file;
  }

  #run(verb: string, own: string[], patterns: string[]): Promise<ToolRun> {
    const flags = ["-buildvcs=false", ...own, ...(this.#request.buildFlags ?? [])];
    const env = this.unit.isInModule ? {} : { GOWORK: "off" };
    return runTool([...this.#command, verb, ...flags, ...patterns], this.unit.folder, env);
  }

  #leftOut(text: string): UsageError {
    const condition = /^\/\/go:build .*\S/m.exec(text)?.[0] ?? "its name, or its use of cgo";
    return new UsageError(
      `${this.#request.file} is left out of the build by ${condition}. Give --build-flags=-tags=NAME, ` +
        "or for another processor --compiler 'env GOARCH=NAME go' with a --runner.",
    );
  }

  /** Gives the compiler's errors if there are any. */
  async #compile(withSiblings: boolean): Promise<Compiled | string> {
    const { unit, installed } = this;
    const sources = unit.sources(withSiblings);
    const [overlay, copies] = writeOverlay(sources, this.#scratch);
    const fields =
      "-json=ImportPath,Dir,Match,Export,CompiledGoFiles,IgnoredGoFiles,ImportMap,Error";
    const patterns = [unit.pattern, ...ALWAYS_IN_SIGHT, ...(installed ? [installed] : [])];
    const flags = [overlay, "-e", "-deps", "-export", "-compiled", fields];
    const { succeeded, stdout, stderr } = await this.#run("list", flags, patterns);
    if (!succeeded) return stderr;
    const listed: Listed[] = JSON.parse(`[${stdout.replaceAll("\n}\n{", "\n},{")}]`);
    const absent = listed.find(({ ImportPath, Dir }) => ImportPath === installed && !Dir);
    if (absent) {
      throw new UnavailableError(
        `There is no file or Go package ${installed}. Check the name, or run the check in a ` +
          `module that has it: go get ${installed}\n${absent.Error?.Err ?? ""}`.trimEnd(),
      );
    }
    const errors = listed.flatMap((each) => each.Error?.Err.trim() ?? []);
    const own = listed.find(({ Match }) => Match?.includes(unit.pattern));
    // Another file may define the function for this machine, and would pass in its place.
    if (own?.IgnoredGoFiles?.includes(basename(unit.ownFile)))
      throw this.#leftOut(sources.get(unit.ownFile) ?? "");
    if (errors.length > 0 || !own?.Export) return errors.join("\n") || stderr;

    const exports = Object.fromEntries(listed.map((each) => [each.ImportPath, each.Export ?? ""]));
    for (const [path, actual] of Object.entries(own.ImportMap ?? {}))
      exports[path] = exports[actual];
    const paths = (own.CompiledGoFiles ?? []).map((name) => resolve(own.Dir, name));
    const ownFirst = paths.toSorted(
      (x, y) => Number(y === unit.ownFile) - Number(x === unit.ownFile),
    );
    return { sources, exports, files: ownFirst.map((path) => copies[path] ?? path) };
  }

  /**
   * In a module the whole package is built, and outside one the file alone. Where that fails the other
   * is tried, since a folder may hold unrelated programs, and a package needs no go.mod to be one.
   */
  async compile(): Promise<Compiled> {
    const first = await this.#compile(this.unit.isInModule);
    if (typeof first !== "string") return first;
    const other = this.installed ? first : await this.#compile(!this.unit.isInModule);
    if (typeof other !== "string") return other;
    throw buildError(this.#request.file, errorsIn(first));
  }

  /** The program around the call. `failure` makes the error for a call that does not compile. */
  async link(
    compiled: Compiled,
    call: string,
    failure: (errors: string) => Error,
  ): Promise<string> {
    const program = this.unit.program(compiled.sources, call);
    const key = [
      this.#command,
      this.settings,
      this.#request.buildFlags,
      compiled.exports,
      [...program],
    ];
    const folder = await cachedBuild(key, async (draft) => {
      const [overlay] = writeOverlay(program, this.#scratch);
      const own = [overlay, WITHOUT_SYMBOLS, "-o", join(draft, "driver")];
      const { succeeded, stderr } = await this.#run("build", own, [`./${MAIN_FOLDER}`]);
      if (!succeeded) throw failure(errorsIn(stderr));
    });
    return join(folder, "driver");
  }
}

/** Without the headings, and with each file of the overlay under its own name. */
function errorsIn(output: string): string {
  const lines = output.trim().split("\n");
  return lines
    .filter((line) => !/^#|too many errors$/.test(line))
    .map((line) => line.replace(/^\S*\/\d+-(?=\S+\.go:)/, ""))
    .join("\n");
}
