/** Compiles Java: the driver, a subject's source, and the code that is generated around it. */
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { UnavailableError } from "../../spec/usage-error.ts";
import { cachedBuild } from "../build-cache.ts";
import { removeFolder, temporaryFolder } from "../cleanup.ts";
import { packagePath } from "../package.ts";
import type { SubjectRequest } from "../subject.ts";
import { buildError, isFile, requireTool, runTool, type ToolRun } from "../tools.ts";
import { plainSubjectClass, SUBJECT_CLASS } from "./java-call.ts";

const PLAIN_CALL = "plain-call";
const INSTALL_JAVA =
  "Install a JDK, 17 or later (on Debian: default-jdk-headless), or name its javac with --compiler.";

/** The compiler and the describer run too briefly to gain from an optimising JIT. */
const QUICK_START = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"];
/** In the C locale the virtual machine cannot name files beyond ASCII. */
export const LOCALE = { LC_ALL: "C.UTF-8" };

export class Jdk {
  /** The virtual machine beside the compiler, with the flags that `-J` gave it. */
  readonly launcher: string[];
  readonly classPath: string[];
  /** Whatever tells one release from another. */
  readonly identity: unknown;
  readonly #javac: string[];
  readonly #flags: string[];
  readonly #request: SubjectRequest;
  #driver: Promise<string> | undefined;

  constructor(request: SubjectRequest) {
    const { directory, compiler = ["javac"], buildFlags = [], classPath = [] } = request;
    this.#request = request;
    this.#javac = requireTool(compiler, directory, INSTALL_JAVA);
    const real = realpathSync(this.#javac[0]);
    const beside = join(dirname(real), "java");
    const release = join(real, "../../release");
    const version = isFile(release) ? readFileSync(release, "utf8") : statSync(real).mtimeMs;
    this.identity = [this.#javac, real, version];
    this.#flags = buildFlags.filter((flag) => !flag.startsWith("-J"));
    this.launcher = [
      ...requireTool([isFile(beside) ? beside : "java"], directory, INSTALL_JAVA),
      "-XX:+UseSerialGC",
      ...buildFlags.filter((flag) => flag.startsWith("-J")).map((flag) => flag.slice(2)),
    ];
    this.classPath = classPath
      .flatMap((path) => path.split(delimiter))
      .map((path) => resolve(directory, path));
  }

  #compile(flags: readonly string[]): Promise<ToolRun> {
    const machine = [...QUICK_START, "-Duser.language=en"].map((flag) => `-J${flag}`);
    const common = ["-encoding", "UTF-8", "-proc:none", "-nowarn", "-parameters"];
    const command = [...this.#javac, ...machine, ...common, ...flags];
    return runTool(command, this.#request.directory, LOCALE);
  }

  /** The folder with the classes of drivers/java. javac is slow to start, so the usual call is in it too. */
  driver(): Promise<string> {
    if (this.#driver) return this.#driver;
    const folder = packagePath("adapters/drivers/java");
    const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
    const sources = names.filter((name) => name.endsWith(".java")).map((it) => join(folder, it));
    const texts = sources.map((path) => readFileSync(path, "utf8"));
    this.#driver = cachedBuild([this.identity, texts, plainSubjectClass()], async (draft) => {
      const call = join(draft, PLAIN_CALL, SUBJECT_CLASS);
      mkdirSync(dirname(call));
      writeFileSync(`${call}.java`, plainSubjectClass());
      // Joining strings the usual way would cost each start tens of milliseconds.
      const own = ["-XDstringConcat=inline", "-d", draft, ...sources, `${call}.java`];
      // The default class path is the user's folder, whose classes would hide the driver's.
      const flags = ["-cp", draft, ...own];
      const { succeeded, stderr } = await this.#compile(flags);
      if (!succeeded) throw new UnavailableError(`${INSTALL_JAVA}\n${stderr.split("\n")[0]}`);
      renameSync(join(draft, `${SUBJECT_CLASS}.class`), `${call}.class`);
    });
    return this.#driver;
  }

  /** Runs a program of drivers/java/describe. */
  async run(command: string[], classes: readonly string[], env = {}): Promise<ToolRun> {
    const path = [await this.driver(), ...classes, ...this.classPath].join(delimiter);
    const machine = [...this.launcher, ...QUICK_START, "-cp", path];
    return runTool([...machine, ...command], this.#request.directory, { ...LOCALE, ...env });
  }

  /** The class around the subject, which needs nothing but the driver. */
  async compileGenerated(text: string): Promise<string> {
    const driver = await this.driver();
    if (text === plainSubjectClass()) return join(driver, PLAIN_CALL);
    return cachedBuild([driver, text], async (draft) => {
      const path = join(draft, `${SUBJECT_CLASS}.java`);
      writeFileSync(path, text);
      const { succeeded, stderr } = await this.#compile(["-cp", driver, "-d", draft, path]);
      if (!succeeded) throw new Error(`The generated call does not compile.\n${stderr}`);
    });
  }

  /**
   * The folder of the classes for a source file's text. One that needs no other file is cached. Any
   * other is compiled into `scratch` each time, since javac copies constants from whatever it reads.
   * `needs` are folders of fpminmax's own classes.
   */
  async compileSource(
    source: string,
    text: string,
    needs: string[],
    scratch: string,
  ): Promise<string> {
    const { directory, file, include = [] } = this.#request;
    const flags = this.#flags;
    // javac wants the file of a public class to bear its name, so it is given a copy that does.
    let name = `${basename(source, ".java")}.java`;
    const compileInto = async (output: string, paths: string[]): Promise<void> => {
      const copies = temporaryFolder(scratch);
      writeFileSync(join(copies, name), text);
      const all = [...flags, ...paths, "-d", output, join(copies, name)];
      const { succeeded, stderr } = await this.#compile(all);
      removeFolder(copies);
      if (succeeded) return;
      const wanted = /should be declared in a file named (\S+\.java)/.exec(stderr)?.[1];
      if (!wanted || wanted === name || name !== `${basename(source, ".java")}.java`)
        throw buildError(file, stderr.replaceAll(join(copies, name), file));
      name = wanted;
      return compileInto(output, paths);
    };

    const alone = (draft: string): Promise<void> =>
      compileInto(draft, ["-cp", [draft, ...needs].join(delimiter)]);
    const readsMore =
      this.classPath.length > 0 || flags.some((flag) => /path$|^-(cp|p)$|^@/.test(flag));
    const key = [this.identity, "-parameters", flags, name, text, needs];
    const cached = readsMore ? undefined : await cachedBuild(key, alone).catch(() => undefined);
    if (cached) return cached;

    const output = join(temporaryFolder(scratch), "classes");
    mkdirSync(output);
    const roots = [sourceRoot(source, text), ...include.map((path) => resolve(directory, path))];
    await compileInto(output, [
      ...["-cp", [output, ...needs, ...this.classPath].join(delimiter)],
      ...["-sourcepath", roots.join(delimiter), "-Xprefer:source"],
    ]);
    return output;
  }
}

/** The folder that the file's package starts from. */
function sourceRoot(source: string, text: string): string {
  const packageName = /^\s*package\s+([\p{L}\w.]+)\s*;/mu.exec(text)?.[1] ?? "";
  const suffix = `/${packageName.replaceAll(".", "/")}`;
  const folder = dirname(source);
  return folder.endsWith(suffix) ? folder.slice(0, -suffix.length) : folder;
}

/** The classes in a folder that `owner` may name, those of the file's own name first. */
export function classesIn(folder: string, source: string, owner: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".class"))
    .map((path) => path.slice(0, -".class".length).replaceAll("/", "."));
  const text = readFileSync(source, "utf8");
  const outermost = (name: string): string => name.replace(/^.*\.|\$.*$/g, "");
  const declared = [...text.matchAll(/\b(?:class|interface|enum|record)\s+([\p{L}\w]+)/gu)].map(
    (match) => match[1],
  );
  const rank = (name: string): number =>
    2 * Number(outermost(name) !== basename(source, ".java")) + Number(name.includes("$"));
  return names
    .filter((name) => declared.includes(outermost(name)))
    .filter((name) => `.${name.replaceAll("$", ".")}`.endsWith(owner && `.${owner}`))
    .sort((x, y) => rank(x) - rank(y));
}
