/** The generated part of a program: what drivers/c/subject.c needs to know of the call. */
import { UsageError } from "../../../spec/usage-error.ts";
import type { Type } from "../../signatures/signature.ts";
import { contentOf, unwrapped } from "../../signatures/types.ts";
import type { SubjectRequest } from "../../subject.ts";
import { valueSpellings } from "../c-values.ts";
import { flagNamed } from "../planned-call.ts";
import { checkingArguments, definingArgument } from "./arguments.ts";
import type { Inquiry } from "./inquiry.ts";
import type { Prepared } from "./prepare.ts";
import { isMentioned, isOnlyDeclared } from "./presence.ts";
import { asExpression } from "./questions.ts";
import { deliveringResults } from "./results.ts";
import {
  CASE,
  isNumber,
  OPERANDS,
  RESULT,
  RETURNED,
  type Site,
  takesArrays,
  variableOf,
} from "./site.ts";

const VARIABLE = /^[\w:]+((\.|->)\w+|\[\d+\])*$/;

function vectorBytes(type: Type): number {
  const inner = unwrapped(contentOf(type) ?? type);
  return inner.kind === "vector" ? inner.bytes : 0;
}

/**
 * How a vector is passed depends on the instructions that a function may use, so the caller must
 * have the callee's. A library's x86 function on wide vectors was surely built for them.
 */
function targetOf(
  { plan, called }: Prepared,
  inquiry: Inquiry,
  isExternal: boolean,
): string | undefined {
  const widest = Math.max(0, ...plan.arguments.map(({ parameter }) => vectorBytes(parameter.type)));
  if (widest === 0) return;
  const own = [plan.signature.declaration, ...called.flatMap(({ declarations }) => declarations)];
  const target = own.find((each) => each?.target)?.target;
  const has = (macro: string): boolean => inquiry.preprocessed.macro(macro) !== undefined;
  if (target || !isExternal || !(has("__x86_64__") || has("__i386__"))) return target;
  if (widest === 64 && !has("__AVX512F__")) return '"avx512f"';
  return widest === 32 && !has("__AVX__") ? '"avx"' : undefined;
}

function calling(site: Site, callee: string): string {
  const { plan, request, isCpp } = site;
  const passed = plan.arguments.flatMap(({ role, parameter: { type } }, at) => {
    const name = variableOf(site, at);
    if (role === "omitted") return [];
    return [type.spelling?.endsWith("&&") ? `static_cast<${type.spelling}>(${name})` : name];
  });
  const call = request.call ? asExpression(request.call) : `${callee}(${passed.join(", ")})`;
  const { result } = plan.signature;
  if (result.kind === "void") return `${call};`;
  // Naming the type converts what a macro gives.
  const type = isNumber(result) ? result.spelling : isCpp ? "auto &&" : "__auto_type";
  return `${type} ${RETURNED} = ${call};`;
}

/** With literals right in the call, a macro or built-in can fold them even at -O0. */
function directCall({ plan }: Prepared, request: SubjectRequest, callee: string): string[] {
  const { arguments: given, results, signature } = plan;
  const isPlain = ({ kind }: Type): boolean => kind === "float" || kind === "integer";
  const isDirect =
    given.length === 2 &&
    given.every(({ role, parameter }) => role === "operand" && isPlain(parameter.type)) &&
    results[0].steps.length === 0 &&
    isPlain(signature.result);
  if (request.call || !isDirect) return [];
  const casts = given.map(({ parameter }, at) => `(${parameter.type.spelling})(${OPERANDS[at]})`);
  return [`#define FPMINMAX_DIRECT(${OPERANDS.slice(0, 2)}) ${callee}(${casts.join(", ")})`];
}

function softFlag(request: SubjectRequest, inquiry: Inquiry): string[] {
  const flag = flagNamed(request, VARIABLE);
  if (!flag) return [];
  const [name] = flag.variable.split(/\W/).filter(Boolean);
  if (!isMentioned(name, inquiry.preprocessed))
    throw new UsageError(`${request.file} has no variable ${name}. Check --invalid-flag.`);
  return [`#define FPMINMAX_FLAGS (${flag.variable})`, `#define FPMINMAX_INVALID ${flag.mask}ull`];
}

function aboutCalled(
  { plan, called }: Prepared,
  request: SubjectRequest,
  isCpp: boolean,
): string[] {
  const defined = called.filter(
    ({ declarations }) =>
      declarations.some(({ isDefinition, text }) => isDefinition && !/\bstatic\b/.test(text)) &&
      declarations.some(({ text }) => /inline_*\b/.test(text)),
  );
  // A C99 inline function gets a body of its own only from a declaration without `inline`.
  const bodies = isCpp ? [] : defined.map(({ name }) => `extern __typeof__(${name}) (${name});`);
  // A pointer to a function may have no declaration but through a typedef.
  const isPointer = !isCpp && !request.call && plan.signature.declaration?.isPointer;
  const [subject] = isPointer ? called : called.filter(isOnlyDeclared);
  if (!subject || (isCpp && (request.call || subject.symbol !== subject.name))) return bodies;
  const { parameters, result } = plan.signature;
  const overload = `(${result.spelling} (*)(${parameters.map(({ type }) => type.spelling)}))`;
  return [...bodies, `#define FPMINMAX_ADDRESS (void *)${isCpp ? overload : ""}${subject.symbol}`];
}

/** A pointer to call in place of the subject, with the code that declares it. */
export interface Loaded {
  callee: string;
  lines: string[];
  symbol: string;
}

export function unitFor(
  prepared: Prepared,
  request: SubjectRequest,
  inquiry: Inquiry,
  loaded?: Loaded,
): string {
  const { plan, called } = prepared;
  const isCpp = inquiry.source.compiler.language === "c++";
  const callee = loaded?.callee ?? request.symbol;
  const site = { plan, request, isCpp };
  const [first, ...others] = OPERANDS;
  const parameters = takesArrays(request)
    ? [`fpminmax_case *${CASE}`]
    : [`void *${first}`, ...others.map((name) => `const void *${name}`), `void *${RESULT}`];
  const target = targetOf(prepared, inquiry, loaded !== undefined || called.some(isOnlyDeclared));
  const header = plan.signature.style?.header;
  const lines = [
    ...(header ? [`#include <${header}>`] : []),
    `typedef ${valueSpellings(request)[0]} fpminmax_value;`,
    ...(plan.signature.assertion ? [plan.signature.assertion] : []),
    `#define FPMINMAX_LANES ${plan.lanes ?? 1}`,
    `#define FPMINMAX_TARGET ${target ? `__attribute__((target(${target})))` : ""}`,
    ...(loaded?.lines ?? [...aboutCalled(prepared, request, isCpp), ...softFlag(request, inquiry)]),
    ...directCall(prepared, request, callee),
    `FPMINMAX_TARGET FPMINMAX_INLINE void fpminmax_call(${parameters.join(", ")}) {`,
    ...plan.arguments.flatMap((_, at) => definingArgument(site, at)),
    calling(site, callee),
    ...checkingArguments(site),
    ...deliveringResults(site),
    "}",
  ];
  return `${lines.join("\n")}\n`;
}
