/** Builds a Rust subject's crate with a generated module in it. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { dirname, join, resolve } from "node:path";
import { UnavailableError, UsageError } from "../../spec/usage-error.ts";
import { cachedBuild } from "../build-cache.ts";
import { temporaryFolder } from "../cleanup.ts";
import { textsIn } from "../package.ts";
import type { SubjectRequest } from "../subject.ts";
import { buildError, isFile, requireTool, toolVersion } from "../tools.ts";
import { valueType } from "./planned-call.ts";
import {
  type Crate,
  cargoCrate,
  fileCrate,
  INSTALL_RUST,
  manifestOf,
  ownPackage,
} from "./rust-crate.ts";
import { CallFailure, outsideCrate } from "./rust-errors.ts";
import { installedCrate } from "./rust-installed.ts";
import { Mirror } from "./rust-mirror.ts";
import { DRIVER_FOLDER, rustTypes } from "./rust-source.ts";
import { type CrateDoc, isStandard } from "./rustdoc.ts";

/** The first with `#[unsafe(no_mangle)]`, which every edition accepts. */
const OLDEST_RELEASE = 82;
const CALL_FILE = "fpminmax_call.rs";
const WITH_CALL = `\n#[path = "${CALL_FILE}"]\nmod fpminmax;\n`;
const OUTPUT = "libsubject.so";
export const STRIPPED = ["-Cstrip=debuginfo"];

interface Located {
  crate: Crate;
  /** The subject's path, from the module that the generated one is a child of. */
  callee: string;
  /** Where the compiler reads the generated module. */
  callFile: string;
  isPackage: boolean;
  /** rustdoc has nothing to say of the standard library. */
  isStandard?: boolean;
  origin?: string;
  dependency?: string[];
}

function locateFile(request: SubjectRequest, rustc: string[], mirror: Mirror): Located {
  const source = resolve(request.directory, request.file);
  const call = join(dirname(source), CALL_FILE);
  mirror.replace(source, readFileSync(source, "utf8") + WITH_CALL);
  mirror.replace(call, "");
  const manifest = manifestOf(source);
  const crate = manifest
    ? cargoCrate(request, rustc, ownPackage(request, mirror, manifest))
    : fileCrate(request, rustc, mirror.pathOf(source));
  return {
    crate,
    callee: request.symbol,
    callFile: mirror.pathOf(call),
    isPackage: Boolean(manifest),
  };
}

/** `half#f16::min`, `std::cmp#min` or `f64#clamp`, from a crate that imports all of that one. */
async function locateByName(
  request: SubjectRequest,
  rustc: string[],
  version: string,
  mirror: Mirror,
  folder: string,
): Promise<Located> {
  const { file, symbol } = request;
  if (!/^[\w-]+(::\w+)*$/.test(file))
    throw new UsageError(`There is no file ${file}. Check the path.`);
  const [root, ...path] = [...(/^[fiu]\d+$/.test(file) ? ["std"] : []), ...file.split("::")];
  const host = /^host: (.+)/m.exec(version)?.[1] ?? "";
  const installed = isStandard(root)
    ? undefined
    : await installedCrate(request, root, host, mirror, folder);
  const source = join(folder, "lib.rs");
  const callFile = join(folder, CALL_FILE);
  // Without a symbol, the path names a module whose items `--call` is to see.
  const imported = [installed?.name ?? "std", ...(symbol || /^[fiu]\d+$/.test(file) ? [] : path)];
  writeFileSync(source, `use ${imported.join("::")}::*;${WITH_CALL}`);
  writeFileSync(callFile, "");
  const found = { callee: [...path, symbol].join("::"), callFile };
  if (!installed)
    return {
      ...found,
      crate: fileCrate(request, rustc, source),
      isPackage: false,
      isStandard: true,
    };
  return {
    ...found,
    crate: cargoCrate(request, rustc, installed.unit),
    isPackage: true,
    origin: installed.origin,
    dependency: installed.dependency,
  };
}

export class RustBuilder {
  /** Of the format's values. */
  readonly type: string;
  readonly version: string;
  readonly callee: string;
  readonly origin: string | undefined;
  readonly dependency: string[] | undefined;
  /** The flags of each build, the optimised first. */
  readonly builds: string[][];
  readonly #request: SubjectRequest;
  readonly #located: Located;
  readonly #mirror: Mirror;
  readonly #folder: string;
  /** For each build, all that goes into it but the generated module, where that is known. */
  #keys: unknown[] = [];

  /** `folder` is for temporary files. */
  static async for(request: SubjectRequest, folder: string): Promise<RustBuilder> {
    const { directory, file } = request;
    const rustc = requireTool(request.compiler ?? ["rustc"], directory, INSTALL_RUST);
    const version = await toolVersion([...rustc, "--version", "--verbose"], directory);
    if (!(Number(/^rustc 1\.(\d+)/m.exec(version)?.[1]) >= OLDEST_RELEASE))
      throw new UnavailableError(`${INSTALL_RUST} Found: ${version.split("\n")[0]}`);
    const mirror = new Mirror(join(folder, "mirror"));
    const located = isFile(resolve(directory, file))
      ? locateFile(request, rustc, mirror)
      : await locateByName(request, rustc, version, mirror, temporaryFolder(folder));
    const builder = new RustBuilder(request, version, located, mirror, folder);
    const keys = builder.builds.map(async (_, build) => {
      const flags = builder.#flagsOf(build);
      const inputs = await located.crate.inputs(flags, join(folder, `${build}.d`));
      const processor = flags.some((flag) => flag.endsWith("=native")) && cpus()[0]?.model;
      return inputs && [rustc, version, processor, flags, inputs];
    });
    builder.#keys = await Promise.all(keys);
    return builder;
  }

  private constructor(
    request: SubjectRequest,
    version: string,
    located: Located,
    mirror: Mirror,
    folder: string,
  ) {
    const { buildFlags = [], define = [] } = request;
    const conditions = define.map(
      (each) => `--cfg=${each.replace(/=(.*)/s, (_, value) => `=${JSON.stringify(value)}`)}`,
    );
    const hasLevel = buildFlags.some((flag) => /^-O$|^(-C|--codegen=)?opt[-_]level/.test(flag));
    // Cargo would build each dependency twice.
    const levels = located.isPackage ? [3] : [3, 0];
    const own = [...buildFlags, ...conditions];
    this.builds = hasLevel ? [own] : levels.map((level) => [`-Copt-level=${level}`, ...own]);
    this.type = valueType("Rust", rustTypes, request);
    this.version = version;
    this.callee = located.callee;
    this.origin = located.origin;
    this.dependency = located.dependency;
    this.#request = request;
    this.#located = located;
    this.#mirror = mirror;
    this.#folder = folder;
  }

  #flagsOf(build: number): string[] {
    const { include = [], libraries = [], directory } = this.#request;
    return [
      ...["--cap-lints=allow", "-Ccodegen-units=1", ...this.builds[build]],
      ...include.map((path) => `-L${resolve(directory, path)}`),
      ...libraries.map((argument) => `-Clink-arg=${argument}`),
    ];
  }

  /** The folder that `build` fills. Without a key it is not kept. */
  async #kept(
    key: unknown,
    more: unknown[],
    build: (folder: string) => Promise<unknown>,
  ): Promise<string> {
    if (key) return cachedBuild([key, ...more], async (draft) => void (await build(draft)));
    const folder = temporaryFolder(this.#folder);
    await build(folder);
    return folder;
  }

  /** Builds that run at the same time must have the same module. */
  #use(module: string): void {
    const { callFile } = this.#located;
    if (readFileSync(callFile, "utf8") !== module) writeFileSync(callFile, module);
  }

  #declarationsKey(dependency?: string): unknown {
    const declarations = this.#located.crate.declarations(dependency);
    return this.#keys[0] ?? (declarations && [this.version, this.builds[0], declarations]);
  }

  /** What `find` gave for the question, now or while the crate declared the same. */
  async remembered(question: unknown, find: () => Promise<number>): Promise<number> {
    const asked = [this.#request.file, question];
    const folder = await this.#kept(this.#declarationsKey(), asked, async (draft) =>
      writeFileSync(join(draft, "answer"), String(await find())),
    );
    return Number(readFileSync(join(folder, "answer"), "utf8"));
  }

  /** The JSON for the crate with the module in it, or for a dependency. Undefined if rustdoc fails. */
  async document(module: string, dependency?: string): Promise<CrateDoc | undefined> {
    const { crate } = this.#located;
    if (this.#located.isStandard) return;
    const { file } = this.#request;
    const key = this.#declarationsKey(dependency);
    const jsonIn = (folder: string): string => {
      const name = readdirSync(folder).find((each) => each.endsWith(".json"));
      if (!name) throw new CallFailure([]);
      return join(folder, name);
    };
    try {
      const folder = await this.#kept(
        key,
        ["rustdoc", dependency ?? [file, module]],
        async (draft) => {
          const output = temporaryFolder(this.#folder);
          this.#use(module);
          await crate.document(this.#flagsOf(0), output, dependency);
          writeFileSync(join(draft, "doc"), readFileSync(jsonIn(output)));
        },
      );
      return JSON.parse(readFileSync(join(folder, "doc"), "utf8"));
    } catch (error) {
      if (!(error instanceof CallFailure)) throw error;
    }
  }

  /** The path of the library with the module in it, or of its LLVM IR. Throws a `CallFailure`. */
  async compile(
    module: string,
    build: number,
    more: string[],
    emit: "link" | "llvm-ir" = "link",
  ): Promise<string> {
    const runtime = textsIn(DRIVER_FOLDER);
    const folder = await this.#kept(
      this.#keys[build],
      [module, runtime, more, emit],
      async (draft) => {
        this.#use(module);
        const flags = [...this.#flagsOf(build), ...more];
        const { succeeded, stderr } = await this.#located.crate.compile(
          flags,
          emit,
          join(draft, OUTPUT),
        );
        if (succeeded) return;
        // The generated module would have brought a `no_std` crate its panic handler.
        if (stderr.includes("`#[panic_handler]` function required"))
          throw outsideCrate(this.#request);
        const errors = stderr.split("\n").filter((line) => /:\d+:\d+: error/.test(line));
        const ofSubject = errors.filter(
          (line) => !line.includes(CALL_FILE) && !line.includes(DRIVER_FOLDER),
        );
        if (ofSubject.length === 0 && errors.length > 0) throw new CallFailure(errors);
        throw buildError(
          this.#request.file,
          this.#mirror.restorePaths(ofSubject.join("\n") || stderr),
        );
      },
    );
    return join(folder, OUTPUT);
  }
}
