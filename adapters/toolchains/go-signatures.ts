/** Asks Go's type checker, in drivers/go/describe, for the signatures of a subject. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { interfaceOf } from "../../spec/shapes.ts";
import { UnavailableError, UsageError } from "../../spec/usage-error.ts";
import { cachedBuild } from "../build-cache.ts";
import type { FoundFunction } from "../functions.ts";
import { packagePath } from "../package.ts";
import type { Field, Parameter, Signature, Type } from "../signatures/signature.ts";
import type { SubjectRequest } from "../subject.ts";
import { runTool } from "../tools.ts";
import { isPairwise } from "./c-driver.ts";
import { goFilesIn } from "./go-package.ts";
import {
  type Compiled,
  type GoTool,
  INSTALL_GO,
  type Settings,
  WITHOUT_SYMBOLS,
} from "./go-tool.ts";
import { callVariables, flagNamed, type ValueTypes, valueType } from "./planned-call.ts";
import { requireName } from "./symbol.ts";

/** `Min`, `Min[float64]`, `Vector.Min`. */
export const GO_NAME = /^[\p{L}_][\p{L}\w]*(\[[\w[\], ]+\])?(\.[\p{L}_][\p{L}\w]*)*$/u;
const DESCRIBE_FOLDER = packagePath("adapters/drivers/go/describe");

const types: ValueTypes = {
  ...{ binary32: "float32", binary64: "float64" },
  ...{ int8: "int8", int16: "int16", int32: "int32", int64: "int64" },
  ...{ uint8: "uint8", uint16: "uint16", uint32: "uint32", uint64: "uint64" },
};

export interface GoSignature extends Signature {
  /** The expression to call, or the code of `--call`. */
  readonly callee: string;
  /** As Go returns them, one by one. */
  readonly results: readonly Field[];
}

export interface GoDescription {
  /** Of the format's values. */
  type: string;
  signatures: GoSignature[];
  /** The path for each name that the callee and the flag use, and for each that a type uses. */
  imports: Record<string, string>;
  aliases: Record<string, string>;
  /** Code that compiles only if the signature was guessed right. */
  assertion?: string;
}

type Described = Omit<GoSignature, "result">;

interface Answer extends Omit<GoDescription, "type" | "signatures"> {
  signatures: Described[] | null;
  functions: { symbol: string; signatures: Described[]; line?: number }[];
  problem?: string;
}

/** A last `bool` or `error` says whether the other results are there. */
function resultOf(results: readonly Field[]): Type {
  const last = results.at(-1)?.type;
  if (last?.spelling === "error" || (last?.kind === "boolean" && results.length > 1)) {
    const others = results.slice(0, -1);
    const of: Type = others.length > 1 ? { kind: "record", fields: others } : resultOf(others);
    return { kind: "optional", of };
  }
  return results.length > 1 ? { kind: "record", fields: results } : (last ?? { kind: "void" });
}

const describerText = (): string[] =>
  goFilesIn(DESCRIBE_FOLDER).map((path) => readFileSync(path, "utf8"));

/** It runs here, whatever the subject is built for. */
async function describeProgram(settings: Settings): Promise<string> {
  const { GOROOT, GOHOSTOS: GOOS, GOHOSTARCH: GOARCH } = settings;
  const sources = goFilesIn(DESCRIBE_FOLDER);
  const folder = await cachedBuild([GOROOT, settings.GOVERSION, describerText()], async (draft) => {
    const env = { GOOS, GOARCH, GOFLAGS: "", GOWORK: "off", GO111MODULE: "off", CGO_ENABLED: "0" };
    // Optimising the type checker would take longer than all its runs.
    const quickly = ["-gcflags=go/...=-N -l", WITHOUT_SYMBOLS];
    const command = [join(GOROOT, "bin/go"), "build", ...quickly, "-o", "describe"];
    const { succeeded, stderr } = await runTool([...command, ...sources], draft, env);
    if (!succeeded) throw new UnavailableError(`${INSTALL_GO}\n${stderr}`);
  });
  return join(folder, "describe");
}

function parametersOfCall(request: SubjectRequest, type: string): string {
  const slice = `[]${type}`;
  const spellings = {
    ...{ value: type, cell: `*${type}`, array: slice },
    ...{ count: "int", output: slice, positions: "[]int" },
  };
  return callVariables(request)
    .map(({ name, kind }) => `${name} ${spellings[kind]}`)
    .join(", ");
}

/** Go's own `min` and `max` have no signature, so they are checked as a call. */
export function withBuiltinCall(request: SubjectRequest): SubjectRequest {
  if (request.file !== "builtin" || request.call) return request;
  requireName(request, GO_NAME);
  const operands = interfaceOf(request.shape).operands.map(({ name }) => name);
  return { ...request, call: `${request.symbol}(${operands.join(", ")})` };
}

async function ask(
  request: SubjectRequest,
  go: GoTool,
  compiled: Compiled,
  more: object,
): Promise<Answer> {
  const { settings, installed } = go;
  const { files, exports } = compiled;
  const { symbol, file } = request;
  const question = { exports, installed, architecture: settings.GOARCH, symbol, ...more };
  const folder = await cachedBuild([describerText(), question, file], async (draft) => {
    const program = await describeProgram(settings);
    const path = join(draft, "answer.json");
    writeFileSync(path, JSON.stringify({ ...question, files }));
    const { succeeded, stdout, stderr } = await runTool([program, path], draft);
    if (!succeeded) throw new UsageError(`Go's type checker cannot read ${file}.\n${stderr}`);
    writeFileSync(path, stdout);
  });
  return JSON.parse(readFileSync(join(folder, "answer.json"), "utf8"));
}

/** Go has no pointer to the end of an array, so without a length each pointer is to one value. */
function completed({ parameters, ...rest }: Described): GoSignature {
  const hasCount = parameters.some(({ type }) => type.kind === "integer");
  const own = parameters.map((each): Parameter => {
    const { type } = each;
    return type.kind === "pointer" && !hasCount
      ? { ...each, type: { ...type, kind: "reference" } }
      : each;
  });
  return { ...rest, parameters: own, result: resultOf(rest.results) };
}

/** The type checker takes seconds to build, so `func(a, b T) T` is tried first. The compiler confirms it. */
export function plainDescription(request: SubjectRequest, go: GoTool): GoDescription | undefined {
  const { symbol: callee, shape, format, call, invalidFlag, operands } = request;
  if (call || invalidFlag || operands === "bits" || go.installed) return;
  if (!isPairwise(shape) || format.kind !== "float" || !/^[a-zA-Z]\w*$/.test(callee)) return;
  const spelling = valueType("Go", types, request);
  const value = { type: { kind: "float", format: format.name, spelling } } as Parameter;
  const text = `func ${callee}(${spelling}, ${spelling}) ${spelling}`;
  const signature = completed({ callee, text, parameters: [value, value], results: [value] });
  // A generic function could be assigned too, but has no type of its own.
  const assertion = `var fpminmax_plain = ${callee}\nvar _ *func(a, b ${spelling}) ${spelling} = &fpminmax_plain`;
  return { type: spelling, signatures: [signature], imports: {}, aliases: {}, assertion };
}

export async function describeGo(
  request: SubjectRequest,
  go: GoTool,
  compiled: Compiled,
): Promise<GoDescription> {
  const { call } = request;
  if (!call) requireName(request, GO_NAME);
  const type = valueType("Go", types, request);
  const parameters = call && parametersOfCall(request, type);
  const flag = flagNamed(request, GO_NAME)?.variable;
  const answer = await ask(request, go, compiled, { type, call, parameters, flag });
  if (answer.problem) throw new UsageError(answer.problem);
  return { ...answer, type, signatures: (answer.signatures ?? []).map(completed) };
}

export async function goFunctions(request: SubjectRequest, go: GoTool): Promise<FoundFunction[]> {
  if (request.symbol) requireName(request, GO_NAME);
  const { functions } = await ask(request, go, await go.compile(), { listed: true });
  return functions.map((each) => ({ ...each, signatures: each.signatures.map(completed) }));
}
