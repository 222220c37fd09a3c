/** From a request to the call that is to be made, or to the reason why there is none. */
import { interfaceOf } from "../../../spec/shapes.ts";
import { UsageError } from "../../../spec/usage-error.ts";
import { suggestCall } from "../../signatures/describe.ts";
import type { CallPlan } from "../../signatures/plan.ts";
import { readingsOf } from "../../signatures/readings.ts";
import { Cost } from "../../signatures/uses.ts";
import type { SubjectRequest } from "../../subject.ts";
import { valueSpellings } from "../c-values.ts";
import { callError, planFor } from "../planned-call.ts";
import { namesCalledIn, signatureOfCode } from "./code.ts";
import { parametersOf } from "./declarations.ts";
import type { Inquiry } from "./inquiry.ts";
import { lookUp, type Named } from "./names.ts";
import { plainSignatures } from "./plain.ts";
import { absence, isMentioned } from "./presence.ts";
import { aboutFunction, type NativeSignature } from "./questions.ts";
import { signaturesOf } from "./signatures.ts";
import { isNumber } from "./site.ts";
import { plainPrototype } from "./styles.ts";
import { tokensOf } from "./tokens.ts";
import { withWideBits } from "./wide-bits.ts";

export interface Prepared {
  readonly plan: CallPlan & { readonly signature: NativeSignature };
  /** The functions that the call names: the subject, or those in `--call`. */
  readonly called: readonly Named[];
}

const takesVectors = (signature: NativeSignature, request: SubjectRequest): boolean =>
  readingsOf(signature, request)[0]?.lanes !== undefined;

/** Scalars come before vectors, and what was declared before what was merely accepted. */
function inOrderOfTrust(signatures: NativeSignature[], request: SubjectRequest): NativeSignature[] {
  const scalar = signatures.filter((each) => !takesVectors(each, request));
  const declaredCounts = scalar
    .filter((each) => !each.style && hasReading(each, request))
    .map(({ parameters }) => parameters.length);
  return [
    ...scalar.filter(
      ({ style, parameters }) => !style || !declaredCounts.includes(parameters.length),
    ),
    ...signatures.filter((each) => !scalar.includes(each)),
  ];
}

/** A macro or a built-in has no signature, and is called as the plainest function of its shape. */
async function signatureOfShape(
  request: SubjectRequest,
  inquiry: Inquiry,
): Promise<NativeSignature[]> {
  const prototype = plainPrototype(request.shape, valueSpellings(request)[0], "(*)");
  const tokens = tokensOf(prototype).map(({ text }) => text);
  const parameters = parametersOf(tokens.slice(tokens.indexOf(")") + 2, -1));
  const type = `__typeof__(${prototype})`;
  const question = aboutFunction(request.symbol, "fpminmax_plain", type, () => undefined);
  const answers = await inquiry.ask(question.parts);
  const [signature] = question.read(answers);
  if (!signature) throw noSuchType(request, answers.errors);
  const named = signature.parameters.map((each, at) => ({ ...each, name: parameters[at].name }));
  return [{ ...signature, parameters: named, style: { parameters } }];
}

function noSuchType({ format }: SubjectRequest, errors: string): UsageError {
  return new UsageError(
    `The compiler has no type for ${format.name}. Add --operands bits, or name another with ` +
      `--compiler.\n${errors.split("\n")[0]}`,
  );
}

function uncallable(request: SubjectRequest, { declarations }: Named, errors: string): UsageError {
  const { file, symbol, shape, format } = request;
  const isMember = declarations.every(
    ({ scopes, text }) => scopes.at(-1)?.kind === "class" && !/\bstatic\b/.test(text),
  );
  const callee = isMember ? symbol.replace(/::(?=\w+$)/, "{}.") : symbol;
  const lines = [
    `${file} has no ${symbol} with the signature of the shape ${shape} and the format ` +
      `${format.name}, such as ${interfaceOf(shape).example}.`,
    ...declarations.slice(0, 3).map(({ text }) => `Found: ${text}`),
    ...(errors.match(/error: .*/) ?? []),
    "Check the name and any template arguments, or write the call yourself: " +
      `--call '${suggestCall(callee, undefined, request)}'`,
  ];
  return new UsageError(lines.join("\n"));
}

const hasReading = (signature: NativeSignature, request: SubjectRequest): boolean =>
  readingsOf(signature, request).length > 0;

/** A macro takes what the functions in it take, if those are vectors or newtypes. */
async function macroSignature(
  request: SubjectRequest,
  inquiry: Inquiry,
): Promise<NativeSignature[]> {
  const { operands } = interfaceOf(request.shape);
  if (operands[0].kind !== "value") return signatureOfShape(request, inquiry);
  const code = `${request.symbol}(${operands.map(({ name }) => name).join(", ")})`;
  const outcome = await signatureOfCode(code, request, inquiry);
  const isWrapped = typeof outcome !== "string" && !isNumber(outcome.parameters[0].type);
  if (!isWrapped) return signatureOfShape(request, inquiry);
  return [{ ...outcome, text: outcome.text.replace("call(", `${request.symbol}(`) }];
}

async function signaturesFor(
  named: Named,
  request: SubjectRequest,
  inquiry: Inquiry,
): Promise<NativeSignature[]> {
  const { preprocessed, source } = inquiry;
  const isBuiltIn = /^__(builtin|atomic|sync)_/.test(named.name);
  const isMacro = named.macro !== undefined || named.isForwarded;
  if (!isBuiltIn && !isMacro && !isMentioned(named.name, preprocessed))
    throw await absence(request, named, inquiry);
  const instance = { shape: request.shape, types: valueSpellings(request) };
  const { signatures, errors } = await signaturesOf([named], inquiry, instance);
  const isBigEndian = preprocessed.macro("__BYTE_ORDER__")?.body[0] === "__ORDER_BIG_ENDIAN__";
  const found = signatures[0].map((each) => (isBigEndian ? each : withWideBits(each, request)));

  // A macro converts numbers, or picks a function by their type, as those of <tgmath.h> do.
  const isLoose = (each: NativeSignature): boolean =>
    !hasReading(each, request) &&
    each.parameters.length === interfaceOf(request.shape).operands.length &&
    each.parameters.every(({ type }) => isNumber(type));
  if (isMacro && found.every(isLoose)) return macroSignature(request, inquiry);
  if (found.length > 0) return found;
  const isOldStyle = source.compiler.language === "c" && named.declarations.length > 0;
  if (isBuiltIn || isOldStyle) return signatureOfShape(request, inquiry);
  if (named.declarations.length === 0) throw await absence(request, named, inquiry);
  throw uncallable(request, named, errors);
}

function choosing(
  found: readonly NativeSignature[],
  named: Named,
  request: SubjectRequest,
): Prepared {
  const shown = found.map((each) => ({
    ...each,
    text: each.text.replace(`${named.symbol}(`, `${request.symbol}(`),
  }));
  return { plan: planFor(inOrderOfTrust(shown, request), request), called: [named] };
}

async function forCode(code: string, request: SubjectRequest, inquiry: Inquiry): Promise<Prepared> {
  const called = namesCalledIn(code).map((name) => lookUp(name, inquiry.preprocessed));
  const outcome = await signatureOfCode(code, request, inquiry);
  if (typeof outcome === "string") throw callError({ call: code }, outcome);
  return { plan: planFor([outcome], request), called };
}

/** `declared` is the name under which the source has the subject's prototype. */
export async function prepareCall(
  request: SubjectRequest,
  inquiry: Inquiry,
  declared = request.symbol,
): Promise<Prepared> {
  if (request.call) return forCode(request.call, request, inquiry);
  const named = lookUp(declared, inquiry.preprocessed);
  return choosing(await signaturesFor(named, request, inquiry), named, request);
}

/** The call for a signature that was guessed. Its build fails if the guess is wrong. */
export async function guessCall(
  request: SubjectRequest,
  inquiry: Inquiry,
): Promise<Prepared | undefined> {
  if (request.call || inquiry.source.compiler.language === "c") return;
  const named = lookUp(request.symbol, inquiry.preprocessed);
  const guessed = await plainSignatures(named, request, inquiry);
  // An overload that is not plain might fit better than a poor fit.
  const fitting = guessed.filter((each) => readingsOf(each, request)[0]?.cost < Cost.surplus);
  return fitting.length > 0 ? choosing(fitting, named, request) : undefined;
}
