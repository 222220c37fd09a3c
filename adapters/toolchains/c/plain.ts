/**
 * The signatures that a C++ name seems to have, where its declarations are plain. To ask the
 * compiler takes one more pass over the headers, so these are tried first. The build of the call
 * then confirms the one that was chosen.
 */
import { interfaceOf } from "../../../spec/shapes.ts";
import type { SubjectRequest } from "../../subject.ts";
import { valueSpellings } from "../c-values.ts";
import { type Declaration, mostTelling } from "./declarations.ts";
import { Inquiry } from "./inquiry.ts";
import { lookUp, type Named } from "./names.ts";
import { type Meanings, STAND_INS, spelledOut } from "./plain-types.ts";
import type { Preprocessed } from "./preprocessed.ts";
import { aboutFunction, type NativeSignature } from "./questions.ts";
import { isWord, mentionsOf } from "./tokens.ts";

interface Guess {
  /** In words that need nothing of the source. */
  readonly result: string;
  readonly parameters: readonly string[];
  /** Without one, the subject is only offered the parameters. */
  readonly declaration?: Declaration;
}

const takesValues = ({ shape }: SubjectRequest): boolean =>
  interfaceOf(shape).operands.every(({ kind }) => kind === "value");

/** What the standard's own function of the shape takes and gives, as those of `std::ranges` do. */
function usualFor(request: SubjectRequest): Guess | undefined {
  const [value] = valueSpellings(request);
  const { operands, results } = interfaceOf(request.shape);
  const [kind] = results;
  if (takesValues(request))
    return { result: kind === "boolean" ? "bool" : value, parameters: operands.map(() => value) };
  if (operands.length > 1 || (kind !== "value" && kind !== "index")) return;
  const each = kind === "index" ? `const ${value} *` : value;
  return {
    result: results.length > 1 ? `std::ranges::min_max_result<${each}>` : each,
    parameters: kind === "index" ? [each, each] : [`std::span<const ${value}>`],
  };
}

function guessFrom(
  declaration: Declaration,
  request: SubjectRequest,
  source: Preprocessed,
): Guess | undefined {
  const { templateParameters = [], scopes, isPointer, text } = declaration;
  const needed = templateParameters.filter((each) => !each.includes("="));
  const needsObject = scopes.some(({ kind }) => kind !== "namespace") && !/\bstatic\b/.test(text);
  if (needed.length > 1 || isPointer || needsObject) return;

  // A template's one parameter is taken for the value, unless it stands for a range or an iterator.
  const [[value], usual, generic] = [valueSpellings(request), usualFor(request), needed[0]?.at(-1)];
  const types = declaration.parameters.map(({ type }) => type);
  const isBare =
    generic && !takesValues(request) && !types.flat().some((token) => /[*<]/.test(token));
  if (isBare && types.length === 1) return request.shape === "reduce" ? usual : undefined;
  if (isBare && !types.every((type) => type.join() === generic)) return;
  const meanings: Meanings = generic ? { [generic]: isBare ? `const ${value} *` : value } : {};

  const deduced = takesValues(request) ? usual : undefined;
  const spelled = (type: readonly string[], auto?: string): string | undefined =>
    spelledOut(type, { ...meanings, ...(auto && { auto }) }, source);
  const parameters = types.flatMap((type) => spelled(type, deduced?.parameters[0]) ?? []);
  const result = parameters.length === types.length && spelled(declaration.result, deduced?.result);
  return result ? { result, parameters, declaration } : undefined;
}

/** `std::less<double>{}`, or a variable such as `std::ranges::min`. */
function isObject({ symbol, name, isElsewhere }: Named, { text }: Preprocessed): boolean {
  if (symbol.endsWith("{}")) return true;
  const variable = new RegExp(String.raw`[\w>] +${mentionsOf(name).source} *[{=;]`);
  return isElsewhere && variable.test(text);
}

function guessesAt(named: Named, request: SubjectRequest, source: Preprocessed): Guess[] {
  const { symbol, name } = named;
  if (named.macro || named.isForwarded || !isWord(name)) return [];
  if (isObject(named, source)) {
    // Only names tell a clamp's bounds from its value, and arrays are passed in many ways.
    const takesTwo = takesValues(request) && interfaceOf(request.shape).operands.length === 2;
    const usual = takesTwo || symbol.startsWith("std::ranges::") ? usualFor(request) : undefined;
    return usual ? [usual] : [];
  }
  if (named.templateArguments !== undefined) return [];
  // This is how <cmath> has the overloads for double.
  const isImported = symbol !== name && source.text.includes(`using ::${name};`);
  const imported = isImported ? lookUp(name, source).declarations : [];
  return mostTelling([...named.declarations, ...imported]).flatMap(
    (each) => guessFrom(each, request, source) ?? [],
  );
}

/** See drivers/c/call-support.h. */
function assertionOf(symbol: string, guess: Guess, isOfObject: boolean): string {
  const { result, parameters, declaration } = guess;
  const given = `decltype(${symbol}(${parameters.map((type) => `fpminmax::variable<${type}>()`)}))`;
  const sized = [
    `fpminmax::Same<${result}, ${declaration ? given : `fpminmax::Bare<${given}>::type`}>`,
    ...(declaration ? [`static_cast<${result} (*)(${parameters})>(${symbol})`] : []),
    ...(isOfObject ? [`*fpminmax::taking<${parameters[0]}>(${symbol}, 0)`] : []),
  ];
  return `static_assert(${sized.map((each) => `sizeof(${each})`).join(" && ")}, "");`;
}

export async function plainSignatures(
  named: Named,
  request: SubjectRequest,
  inquiry: Inquiry,
): Promise<NativeSignature[]> {
  const { symbol } = named;
  const guesses = guessesAt(named, request, inquiry.preprocessed);
  if (guesses.length === 0) return [];
  const questions = guesses.map(({ result, parameters, declaration }, at) => {
    const type = `decltype(fpminmax::completed((${result} (*)(${parameters}))0))`;
    return aboutFunction(symbol, `fpminmax_${at}`, type, () => declaration);
  });
  const alone = new Inquiry(await inquiry.snapshot.about(STAND_INS));
  const answers = await alone.ask(questions.flatMap(({ parts }) => parts));
  const isOfObject = isObject(named, inquiry.preprocessed);
  return guesses.flatMap((guess, at) => {
    const assertion = assertionOf(symbol, guess, isOfObject);
    const needsHeader = !guess.declaration && guess.parameters[0].startsWith("std::span");
    const style = needsHeader ? { parameters: [], header: "span" } : undefined;
    return questions[at].read(answers).map((each) => ({ ...each, assertion, style }));
  });
}
