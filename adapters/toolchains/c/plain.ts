/**
 * The signatures that a C++ name seems to have, where its declarations are plain. To ask the
 * compiler takes one more pass over the headers, so these are tried first. The build of the call
 * then confirms the one that was chosen.
 */
import { interfaceOf } from "../../../spec/shapes.ts";
import type { SubjectRequest } from "../../subject.ts";
import { valueSpellings } from "../c-values.ts";
import { type Declaration, mostTelling } from "./declarations.ts";
import type { Inquiry } from "./inquiry.ts";
import { lookUp, type Named } from "./names.ts";
import type { Preprocessed } from "./preprocessed.ts";
import { aboutFunction, type NativeSignature } from "./questions.ts";
import { isWord, mentionsOf } from "./tokens.ts";

interface Guess {
  /** In words that need nothing of the source. */
  readonly result: string;
  readonly parameters: readonly string[];
  /** An object has none. */
  readonly declaration?: Declaration;
}

/** What the names in a type stand for, beside typedefs. */
type Meanings = Readonly<Record<string, string>>;

const PLAIN_WORDS = new Set(
  "* & < > , const void bool char short int long signed unsigned float double".split(" "),
);
const RESTRICT = /^__restrict(__)?$/;
const PAIR = "std::pair";
const LONGEST_CHAIN = 8;

function typedefOf(name: string, { text }: Preprocessed): string[] | undefined {
  const type = String.raw`([\w\s:*]+)`;
  const pattern = String.raw`\btypedef\s${type}\b${name}\s*;|\busing\s+${name}\s*=${type};`;
  const [, before, after] = new RegExp(pattern).exec(text) ?? [];
  return (before ?? after)?.match(/\w+|::|\*/g) ?? undefined;
}

/** Undefined if the type has more in it than numbers, pointers and pairs. */
function spelledOut(
  tokens: readonly string[],
  meanings: Meanings,
  source: Preprocessed,
  depth = 0,
): string | undefined {
  const behindTypedef = (name: string): string | undefined => {
    const type = /^\w+$/.test(name) && depth < LONGEST_CHAIN && typedefOf(name, source);
    return type ? spelledOut(type, {}, source, depth + 1) : undefined;
  };
  const unqualified = tokens.filter(
    (token, at) => token !== "::" && tokens[at + 1] !== "::" && !RESTRICT.test(token),
  );
  const words = unqualified.map((token) => {
    if (PLAIN_WORDS.has(token)) return token;
    const meaning = Object.hasOwn(meanings, token) ? meanings[token] : behindTypedef(token);
    // `const T` is a constant pointer, if T is a pointer.
    return meaning?.includes("*") ? `__typeof__(${meaning})` : meaning;
  });
  return words.includes(undefined) ? undefined : words.join(" ");
}

/** What a shape on single values gives. */
function resultOf(request: SubjectRequest): string | undefined {
  const { operands, results } = interfaceOf(request.shape);
  if (operands.some(({ kind }) => kind !== "value")) return;
  return results[0] === "boolean" ? "bool" : valueSpellings(request)[0];
}

/** A template's one parameter is taken for the value, or for an iterator if nothing else is. */
function meaningsIn(declaration: Declaration, request: SubjectRequest): Meanings | undefined {
  const needed = (declaration.templateParameters ?? []).filter((each) => !each.includes("="));
  if (needed.length === 0) return {};
  if (needed.length > 1) return;
  const [value] = valueSpellings(request);
  const name = needed[0][needed[0].length - 1];
  const types = declaration.parameters.map(({ type }) => type);
  if (resultOf(request) || types.some((type) => type.includes("*"))) return { [name]: value };
  return types.every((type) => type.join() === name) ? { [name]: `const ${value} *` } : undefined;
}

function guessFrom(
  declaration: Declaration,
  request: SubjectRequest,
  source: Preprocessed,
): Guess | undefined {
  const meanings = meaningsIn(declaration, request);
  const isMember = declaration.scopes.some(({ kind }) => kind !== "namespace");
  if (!meanings || declaration.isPointer || (isMember && !/\bstatic\b/.test(declaration.text)))
    return;
  const deduced = resultOf(request);
  const forResult = { ...meanings, pair: PAIR, ...(deduced && { auto: deduced }) };
  const forParameters = { ...meanings, ...(deduced && { auto: valueSpellings(request)[0] }) };
  const parameters = declaration.parameters.flatMap(
    ({ type }) => spelledOut(type, forParameters, source) ?? [],
  );
  if (parameters.length < declaration.parameters.length) return;
  const result = spelledOut(declaration.result, forResult, source);
  return result ? { result, parameters, declaration } : undefined;
}

/** `std::less<double>{}`, or a variable such as `std::ranges::min`. */
function isObject({ symbol, name, isElsewhere }: Named, { text }: Preprocessed): boolean {
  if (symbol.endsWith("{}")) return true;
  const variable = new RegExp(String.raw`[\w>] +${mentionsOf(name).source} *[{=;]`);
  return isElsewhere && variable.test(text);
}

function guessesAt(named: Named, request: SubjectRequest, source: Preprocessed): Guess[] {
  if (named.macro || named.isForwarded || !isWord(named.name)) return [];
  if (isObject(named, source)) {
    const [result, [value]] = [resultOf(request), valueSpellings(request)];
    // Only names tell a clamp's bounds from its value.
    const takesTwo = interfaceOf(request.shape).operands.length === 2;
    return result && takesTwo ? [{ result, parameters: [value, value] }] : [];
  }
  if (named.templateArguments !== undefined) return [];
  // This is how <cmath> has the overloads for double.
  const isImported = named.symbol !== named.name && source.text.includes(`using ::${named.name};`);
  const imported = isImported ? lookUp(named.name, source).declarations : [];
  return mostTelling([...named.declarations, ...imported]).flatMap(
    (each) => guessFrom(each, request, source) ?? [],
  );
}

/** See drivers/c/call-support.h. */
function assertionOf(symbol: string, { result, parameters, declaration }: Guess): string {
  const call = `${symbol}(${parameters.map((type) => `fpminmax::variable<${type}>()`)})`;
  const checks = declaration
    ? [
        `static_cast<${result} (*)(${parameters})>(${symbol})`,
        `fpminmax::Same<${result}, decltype(${call})>`,
      ]
    : [
        `*fpminmax::taking<${parameters[0]}>(${symbol}, 0)`,
        `fpminmax::Same<${result}, fpminmax::Bare<decltype(${call})>::type>`,
      ];
  return `static_assert(${checks.map((each) => `sizeof(${each})`).join(" && ")}, "");`;
}

export async function plainSignatures(
  named: Named,
  request: SubjectRequest,
  inquiry: Inquiry,
): Promise<NativeSignature[]> {
  const guesses = guessesAt(named, request, inquiry.preprocessed);
  if (guesses.length === 0) return [];
  const questions = guesses.map(({ result, parameters, declaration }, at) =>
    aboutFunction(
      named.symbol,
      `fpminmax_${at}`,
      `__typeof__(${result} (*)(${parameters}))`,
      () => declaration,
    ),
  );
  // A template's instance has no members until its size is asked for.
  const pairs = guesses.map(({ result }) => result).filter((result) => result.startsWith(PAIR));
  const alone = await inquiry.about(pairs.length > 0 ? "#include <utility>\n" : "");
  const answers = await alone.ask([
    ...pairs.map((pair) => `static_assert(sizeof(${pair}), "");`),
    ...questions.flatMap(({ parts }) => parts),
  ]);
  return questions.flatMap((question, at) =>
    question
      .read(answers)
      .map((each) => ({ ...each, assertion: assertionOf(named.symbol, guesses[at]) })),
  );
}
