/** The steps from a signature to a running call that the compiled languages share. */
import { binary64, pointer } from "../../spec/formats.ts";
import { interfaceOf } from "../../spec/shapes.ts";
import { UsageError } from "../../spec/usage-error.ts";
import type { FunctionsRequest } from "../functions.ts";
import { type Abilities, type CallDescription, Flag } from "../protocol.ts";
import { abilitiesOf, callUses } from "../signatures/abilities.ts";
import { withStridesOf } from "../signatures/call-strides.ts";
import { describeCall } from "../signatures/describe.ts";
import { matchSignature } from "../signatures/match.ts";
import { type CallPlan, OUT } from "../signatures/plan.ts";
import { readingsOf } from "../signatures/readings.ts";
import type { Signature } from "../signatures/signature.ts";
import { contentOf, unwrapped } from "../signatures/types.ts";
import type { Driver, SubjectRequest } from "../subject.ts";
import { invalidFlagOf } from "./c-driver.ts";
import { missingFunction } from "./symbol.ts";

const MOST_DIAGNOSTIC_LINES = 6;

/** A language's types by format. Bits travel in the type of `uint8`, `uint16`, and so on. */
export type ValueTypes = Readonly<Record<string, string>>;

/** The type in which the language holds the request's values. */
export function valueType(language: string, types: ValueTypes, request: SubjectRequest): string {
  const { shape, format, operands } = request;
  if (interfaceOf(shape).isTemplate)
    throw new UsageError(`${language} has no shape ${shape}. Choose another --shape.`);
  const bitsType = format === pointer ? undefined : types[`uint${format.width}`];
  const type = operands === "bits" && format.kind === "float" ? bitsType : types[format.name];
  if (type) return type;
  const remedy = bitsType ? "Add --operands bits." : "Choose another --format.";
  throw new UsageError(`${language} has no type for ${format.name}. ${remedy}`);
}

/** A listing has no shape or format, so generic code is read as it would be for the default ones. */
export function asSubjectRequest({ symbol = "", ...request }: FunctionsRequest): SubjectRequest {
  const purpose = { shape: "binary", format: binary64, algorithm: "pair" } as const;
  const plain = { call: undefined, invalidFlag: undefined, operands: undefined };
  return { ...request, ...purpose, ...plain, symbol, judgesFlags: false, constants: [] };
}

export interface CallVariable {
  name: string;
  kind: "value" | "cell" | "array" | "count" | "output" | "positions";
}

/** What the code of `--call` sees. It is the body of a function that has these parameters. */
export function callVariables({ shape, call = "" }: SubjectRequest): CallVariable[] {
  const { operands, results } = interfaceOf(shape);
  if (!operands.some(({ kind }) => kind === "array")) return [...operands];
  const optional: CallVariable[] = [
    { name: "stride", kind: "count" },
    { name: OUT, kind: results.includes("index") ? "positions" : "output" },
  ];
  const named = optional.filter(({ name }) => callUses(call, name));
  return [...operands, { name: "n", kind: "count" }, ...named];
}

/** The plan for one of the subject's signatures, or for that of the function around `--call`. */
export function planFor(signatures: readonly Signature[], request: SubjectRequest): CallPlan {
  const { call, shape, format } = request;
  if (signatures.length === 0) throw missingFunction(request);
  const read = call ? readingsOf(signatures[0], request)[0] : matchSignature(signatures, request);
  const plan = call && read ? withStridesOf(call, read, shape) : read;
  if (!plan) {
    throw new UsageError(
      `--call does not give the result of the shape ${shape} and the format ${format.name}, as ` +
        `${interfaceOf(shape).example} does.\nFound: ${signatures[0].text}`,
    );
  }
  const isUnsigned = plan.arguments.some(({ role, parameter: { type } }) => {
    const integer = unwrapped(contentOf(type) ?? type);
    return role === "stride" && integer.kind === "integer" && integer.signed === false;
  });
  if (isUnsigned && request.negativeStrides) {
    throw new UsageError(
      `--negative-strides needs a stride that can be negative.\nFound: ${plan.signature.text}`,
    );
  }
  // A slice cannot reach what lies before its start.
  const cannotGoBack = plan.arguments.some((argument) => {
    const { type } = argument.parameter;
    const name = argument.role === "operand" ? argument.of : argument.role;
    const hasOffset = plan.offsets.includes(name);
    return plan.strided.includes(name) && !hasOffset && contentOf(type) && type.kind !== "pointer";
  });
  if (cannotGoBack && request.negativeStrides === "first") {
    throw new UsageError(
      "--negative-strides first needs an offset or a pointer to the first element, and the subject " +
        `takes neither. Try --negative-strides blas.\nFound: ${plan.signature.text}`,
    );
  }
  return plan;
}

/** Whether a comparator's integer is a sign, if the user does not say. */
export type SignGuess = (plan: CallPlan) => boolean;

const isSigned: SignGuess = ({ results }) => {
  const type = unwrapped(results[0].type);
  return type.kind === "integer" && type.signed !== false;
};

/** Whether a comparator's result is negative for "less", as that of `qsort` is. */
export function isThreeWay(
  plan: CallPlan,
  { shape, comparator }: SubjectRequest,
  guess = isSigned,
): boolean {
  const { kind } = unwrapped(plan.results[0].type);
  if (interfaceOf(shape).results[0] !== "boolean" || kind === "boolean") return false;
  return kind === "ordering" || (comparator ? comparator === "three-way" : guess(plan));
}

export function descriptionOf(
  plan: CallPlan,
  name: string,
  request: SubjectRequest,
  guess?: SignGuess,
): CallDescription {
  const described = request.call ? { call: request.call } : describeCall(name, plan, request);
  return { ...described, isThreeWay: isThreeWay(plan, request, guess) };
}

/** For a call that the compiler refuses, although the subject itself builds. */
export function callError(described: CallDescription, diagnostics: string): UsageError {
  const { call, signature, suggestedCall } = described;
  const lines = [
    `The call ${call} does not compile.`,
    ...diagnostics.trim().split("\n").slice(0, MOST_DIAGNOSTIC_LINES),
    ...(signature ? [`Found: ${signature}`] : []),
    ...(suggestedCall ? [`Write the call yourself, such as --call '${suggestedCall}'`] : []),
  ];
  return new UsageError(lines.join("\n"));
}

/** The variable goes into generated code, so it must match the language's pattern for a name. */
export function flagNamed(request: SubjectRequest, name: RegExp): ReturnType<typeof invalidFlagOf> {
  const flag = invalidFlagOf(request);
  if (!flag || name.test(flag.variable)) return flag;
  throw new UsageError(`--invalid-flag: "${flag.variable}" is not the name of a variable.`);
}

/** The driver, with what it can do thanks to the code that was generated for the plan. */
export function following(plan: CallPlan, request: SubjectRequest, driver: Driver): Driver {
  const abilities: Abilities = {
    ...driver.abilities,
    ...abilitiesOf(plan, request),
    widePositions: true,
    ...(request.invalidFlag && { flags: true, presetFlags: Flag.invalid }),
  };
  return { abilities, send: (each) => driver.send(each), close: () => driver.close() };
}
