/** A Java method, in a source file or in a class on the class path. */
import { readFileSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { UsageError } from "../../spec/usage-error.ts";
import { removeFolder, temporaryFolder } from "../cleanup.ts";
import type { FoundFunction, FunctionLister } from "../functions.ts";
import { startDriver } from "../process-driver.ts";
import type { CallDescription } from "../protocol.ts";
import type { CallPlan } from "../signatures/plan.ts";
import { readingsOf } from "../signatures/readings.ts";
import type { Signature } from "../signatures/signature.ts";
import type { JavaSource } from "../source.ts";
import type { Program, Role, Subject, SubjectRequest, Toolchain } from "../subject.ts";
import { isFile } from "../tools.ts";
import { classesIn, Jdk, LOCALE } from "./java-build.ts";
import { subjectClass } from "./java-call.ts";
import { describeJava, type JavaCode, type JavaSignature } from "./java-signatures.ts";
import { compileCall } from "./java-user-call.ts";
import { buildSettlingOutput } from "./layout.ts";
import {
  asSubjectRequest,
  descriptionOf,
  flagNamed,
  following,
  planFor,
  type ValueTypes,
  valueType,
} from "./planned-call.ts";
import { requireName } from "./symbol.ts";

const types: ValueTypes = {
  ...{ binary32: "float", binary64: "double" },
  ...{ int8: "byte", int16: "short", int32: "int", int64: "long" },
  ...{ uint8: "byte", uint16: "short", uint32: "int", uint64: "long" },
};

const NAME = /^[\p{L}\w$]+(\.[\p{L}\w$]+)*$/u;
const MACHINE_FLAGS = [
  "-XX:-UsePerfData",
  // A crash must not leave its log in the user's folder.
  "-XX:+SuppressFatalErrorMessage",
  "-XX:-CreateCoredumpOnCrash",
  // The driver opens descriptor 3.
  "--add-opens=java.base/java.io=ALL-UNNAMED",
];

const simpleName = (owner: string): string => owner.replace(/^.*\./, "").replaceAll("$", ".");

interface Found {
  jdk: Jdk;
  code: JavaCode;
  type: string;
  /** By class, the likeliest first. */
  signatures: JavaSignature[][];
}

async function codeOf(
  request: SubjectRequest,
  jdk: Jdk,
  source: string | undefined,
  scratch: string,
): Promise<JavaCode> {
  const owner = request.symbol.split(".");
  const method = owner.pop() as string;
  if (!source) return { folders: [], classes: [[request.file, ...owner].join("$")], method };
  const folder = await jdk.compileSource(source, readFileSync(source, "utf8"), [], scratch);
  return { folders: [folder], classes: classesIn(folder, source, owner.join(".")), method };
}

async function find(request: SubjectRequest, scratch: string): Promise<Found> {
  const { directory, file } = request;
  const source = isFile(resolve(directory, file)) ? resolve(directory, file) : undefined;
  if (!source && (file.endsWith(".java") || !NAME.test(file)))
    throw new UsageError(`There is no file ${file}. Check the path.`);
  const type = valueType("Java", types, request);
  const jdk = new Jdk(request);
  const [code] = await Promise.all([
    request.call
      ? compileCall(request, jdk, source, type, scratch)
      : codeOf(request, jdk, source, scratch),
    jdk.driver(),
  ]);
  return { jdk, code, type, signatures: await describeJava(jdk, code, type, scratch) };
}

/** The mask, the field, and the classes that may have it, as InvalidFlag.java reads them. */
function flagText(request: SubjectRequest, owner: string): string {
  const flag = flagNamed(request, NAME);
  if (!flag) return "";
  const path = flag.variable.split(".");
  const field = path.pop();
  const own =
    request.call && NAME.test(request.file) && !request.file.endsWith(".java")
      ? request.file
      : owner;
  // As in source: inside the class or those around it, in its package, or by its full name.
  const scopes = [...`${own}$`.matchAll(/[.$]/g)].map(({ index }) => `${own}$`.slice(0, index + 1));
  const classes = [...scopes.toReversed(), ""].map((scope) =>
    path.length > 0 ? scope + path.join(scope ? "$" : ".") : scope.slice(0, -1),
  );
  return [BigInt(flag.mask), field, ...classes.filter(Boolean)].join(":");
}

/** With a receiver, the matcher's text has it as the first argument. */
function callOf(plan: CallPlan, request: SubjectRequest): CallDescription {
  const { receiver, owner } = (plan.signature as JavaSignature).method;
  if (!receiver || plan.arguments[0].role !== "given")
    return descriptionOf(plan, request.symbol, request);
  const name = `new ${simpleName(owner)}().${request.symbol.split(".").pop()}`;
  const signature = { ...plan.signature, parameters: plan.signature.parameters.slice(1) };
  const shifted = <T extends { argument?: number }>(place: T): T =>
    place.argument ? { ...place, argument: place.argument - 1 } : place;
  const own = { signature, arguments: plan.arguments.slice(1), results: plan.results.map(shifted) };
  return descriptionOf({ ...plan, ...own, values: plan.values?.map(shifted) }, name, request);
}

async function build(plan: CallPlan, request: SubjectRequest, found: Found): Promise<Subject> {
  const { jdk, code, type } = found;
  const { method } = plan.signature as JavaSignature;
  const generated = await jdk.compileGenerated(subjectClass(plan, request));
  const takesChars =
    type === "short" && /"descriptor":"(C|Ljava\/lang\/Character;)"/.test(JSON.stringify(method));
  const env = {
    ...LOCALE,
    FPMINMAX_OWNER: method.declarer,
    FPMINMAX_METHOD: code.method,
    FPMINMAX_DESCRIPTOR: method.descriptor,
    FPMINMAX_TYPE: takesChars ? "char" : type,
    FPMINMAX_INVALID_FLAG: flagText(request, method.owner),
  };
  const path = [await jdk.driver(), generated, ...code.folders, ...jdk.classPath].join(delimiter);
  const program = (flags: string[], condition: string, role: Role): Program => {
    const command = [...jdk.launcher, ...MACHINE_FLAGS, ...flags, "-cp", path, "fpminmax.Driver"];
    const launch = { command, env, channel: "descriptor 3" } as const;
    const start: Program["start"] = async () =>
      following(plan, request, await startDriver(request, launch));
    return { condition, roles: [role], start };
  };
  const { compiler = ["javac"], buildFlags = [] } = request;
  const source: JavaSource = {
    ...{ language: "java", request, plan, callee: code.method, type, classPath: jdk.classPath },
    builds: [[...compiler, ...buildFlags.filter((flag) => !flag.startsWith("-J"))]],
    launchers: ["-Xbatch", "-Xint"].map((flag) => [...jdk.launcher, flag]),
  };
  return {
    language: "Java",
    source,
    buildFlags: request.buildFlags,
    programs: [
      program([], "", "edges"),
      program(["-Xint"], "interpreted", "edges"),
      // Compiling in the foreground makes the moment of optimisation the same in each run.
      program(["-Xbatch"], "", "warm-up"),
    ],
    ...callOf(plan, request),
  };
}

/** `guava.jar#com.google.common.primitives.Doubles.min` is that class, with the archive on its path. */
function inArchive(request: SubjectRequest): SubjectRequest {
  const { file, symbol, directory, call, classPath = [] } = request;
  if (!file.endsWith(".jar")) return request;
  if (!isFile(resolve(directory, file)))
    throw new UsageError(`There is no file ${file}. Check the path.`);
  const path = symbol.split(".");
  const endsInClass = call && /^\p{Lu}/u.test(path[path.length - 1]);
  const method = endsInClass ? "" : (path.pop() as string);
  if (path.length === 0)
    throw new UsageError(`Name a class of the archive: ${file}#PACKAGE.CLASS.METHOD`);
  return { ...request, file: path.join("."), symbol: method, classPath: [file, ...classPath] };
}

export const openJava: Toolchain = async (asked) => {
  const request = inArchive(asked);
  if (!request.call) requireName(request, NAME);
  const scratch = temporaryFolder();
  const close = (): void => removeFolder(scratch);
  try {
    const found = await find(request, scratch);
    const fits = (signature: Signature): boolean => readingsOf(signature, request).length > 0;
    const likeliest = found.signatures.find((ofClass) => ofClass.some(fits));
    const plan = planFor(likeliest ?? found.signatures.flat(), request);
    const subject = await buildSettlingOutput(plan, request, (each) => build(each, request, found));
    return { ...subject, close };
  } catch (error) {
    close();
    throw error;
  }
};

/** A method of the likeliest class goes by its bare name, and any other by its class's too. */
function functionsOf(
  { signatures }: Found,
  { symbol }: SubjectRequest,
  lines: string[],
): FoundFunction[] {
  const bySymbol = new Map<string, JavaSignature[]>();
  for (const signature of signatures.flat()) {
    const { name, owner } = signature.method;
    const isLikeliest = owner === signatures[0][0].method.owner;
    const own = symbol || (isLikeliest ? name : `${simpleName(owner)}.${name}`);
    bySymbol.set(own, [...(bySymbol.get(own) ?? []), signature]);
  }
  const found = [...bySymbol].map(([own, overloads]) => {
    const firstStatement = Math.min(...overloads.map(({ method }) => method.line ?? Infinity));
    const head = `${overloads[0].method.name}(`;
    const line = lines.slice(0, firstStatement).findLastIndex((text) => text.includes(head)) + 1;
    return { symbol: own, signatures: overloads, line: line || undefined };
  });
  return found.sort((x, y) => (x.line ?? 0) - (y.line ?? 0));
}

export const listJava: FunctionLister = async (asked) => {
  const request = inArchive(asSubjectRequest(asked));
  if (request.symbol) requireName(request, NAME);
  const scratch = temporaryFolder();
  try {
    const path = resolve(request.directory, request.file);
    const lines = isFile(path) ? readFileSync(path, "utf8").split("\n") : [];
    const found = functionsOf(await find(request, scratch), request, lines);
    const { symbol } = asked;
    return symbol
      ? found.map((each) => ({ ...each, symbol }))
      : found.filter((each) => asked.isWanted(each.symbol));
  } finally {
    removeFolder(scratch);
  }
};
