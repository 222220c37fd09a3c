/**
 * What a function's declaration says and its type does not: the names of its parameters, their
 * defaults, and whether it has a body. No type is read here; the compiler is asked for those.
 */
import type { Location, Preprocessed, Span } from "./preprocessed.ts";
import { type Scope, type Statement, statementsIn } from "./statements.ts";
import {
  closing,
  isWord,
  mentionsOf,
  outermost,
  sourceOf,
  splitAtCommas,
  tokensOf,
} from "./tokens.ts";

export interface DeclaredParameter {
  readonly name?: string;
  /** Its tokens, without the name, any attribute and the default. */
  readonly type: readonly string[];
  readonly hasDefault?: boolean;
}

export interface Declaration extends Location {
  readonly name: string;
  /** From its start to the end of its parameters. */
  readonly text: string;
  readonly scopes: readonly Scope[];
  /** The `lib` of `double lib::min(…)`. */
  readonly qualifiers: readonly string[];
  readonly parameters: readonly DeclaredParameter[];
  /** The tokens of the type before its name. */
  readonly result: readonly string[];
  /** The tokens of each, if it is a template. */
  readonly templateParameters?: readonly string[][];
  readonly isDefinition: boolean;
  /** It declares a pointer to a function, or a type for one. */
  readonly isPointer: boolean;
  /** The arguments of its attribute `target`, or of the pragmas around it. */
  readonly target?: string;
}

const words = (text: string): Set<string> => new Set(text.split(" "));
const ATTRIBUTES = words("__attribute__ __attribute __declspec alignas _Alignas");
const ASSEMBLER = words("asm __asm __asm__");
const TYPE_WORDS = words(
  "void char short int long float double signed unsigned bool _Bool auto _Complex __int128 " +
    "_Float16 __bf16 __fp16 _Float32 _Float64 _Float128 __float128",
);
const QUALIFIERS = words(
  "const volatile restrict __restrict __restrict__ __const register _Atomic _Nonnull _Nullable " +
    "struct class union enum typename",
);
/** These too are followed by a parenthesis. */
const OPERATORS = words(
  "decltype typeof __typeof __typeof__ noexcept throw requires explicit sizeof operator " +
    "static_assert _Static_assert __extension__",
);
const SPECIFIERS = words('static extern "C" inline __inline __inline__ constexpr __extension__');

function isName(token: string | undefined): token is string {
  const reserved = [ATTRIBUTES, ASSEMBLER, TYPE_WORDS, QUALIFIERS, OPERATORS];
  return token !== undefined && isWord(token) && !reserved.some((set) => set.has(token));
}

function withoutAttributes(tokens: readonly string[]): string[] {
  const kept: string[] = [];
  for (let at = 0; at < tokens.length; at++) {
    if (ATTRIBUTES.has(tokens[at])) at = closing(tokens, at + 1);
    else if (tokens[at] === "[" && tokens[at + 1] === "[") at = closing(tokens, at);
    else if (tokens[at] !== "register") kept.push(tokens[at]);
  }
  return kept;
}

/** The name is the last word, unless that is all there is of the type. */
function parameterOf(written: readonly string[]): DeclaredParameter {
  const all = withoutAttributes(written);
  const equals = outermost(all).find((at) => all[at] === "=");
  const tokens = all.slice(0, equals);
  const outer = outermost(tokens).filter((at) => tokens[at] !== "[");
  const last = outer.at(-1) ?? 0;
  const followsType = outer.slice(0, -1).some((at) => !QUALIFIERS.has(tokens[at]));
  const isNamed = isName(tokens[last]) && followsType && tokens[last - 1] !== "::";
  return {
    ...(isNamed && { name: tokens[last] }),
    type: isNamed ? tokens.toSpliced(last, 1) : tokens,
    ...(equals !== undefined && { hasDefault: true }),
  };
}

export function parametersOf(tokens: readonly string[]): DeclaredParameter[] {
  return tokens.join() === "void" ? [] : splitAtCommas(tokens).map(parameterOf);
}

const inside = (tokens: readonly string[], open: number): string[] =>
  tokens.slice(open + 1, closing(tokens, open));

/** Where a name and its parameters are: `f(…)`, `(f)(…)`, `(*f)(…)`, `operator()(…)` or `f = [](…)`. */
function declaratorsIn(tokens: readonly string[]): { name: number; open: number }[] {
  const outer = outermost(tokens);
  const found: { name: number; open: number }[] = [];
  let isInitialiser = false;
  for (const [index, open] of outer.entries()) {
    const before = outer[index - 1];
    if (tokens[open] === ",") isInitialiser = false;
    if (tokens[open] === "=") isInitialiser = true;
    if (tokens[open] === "->" || (tokens[open] === ":" && found.length > 0)) break;
    if (tokens[open] !== "(" || tokens[outer[index + 1]] === "(") continue;
    if (tokens[before - 1] === "operator" && tokens[before] === "(")
      found.push({ name: before - 1, open });
    const isLambda = tokens[before] === "[" && tokens[before - 1] === "=";
    const afterName = isLambda ? before - 1 : tokens[before] === "(" ? open - 1 : open;
    const name = tokens[before] === "<" ? before - 1 : afterName - 1;
    if (isName(tokens[name]) && (isLambda || !isInitialiser)) found.push({ name, open });
  }
  return found;
}

function tidy(text: string): string {
  return text.replace(/ (?=[(),<>[\]]|::)|(?<=[(<[*&]|::) /g, "");
}

function declarationsAt(statement: Statement, source: Preprocessed): Declaration[] {
  const { start, end, hasBody, scopes } = statement;
  const placed = tokensOf(source.text.slice(start, end), start);
  const tokens = placed.map(({ text }) => text);
  const template = outermost(tokens).find((at) => tokens[at] === "template");
  const attribute = (name: string): number =>
    tokens.findIndex((token, at) => token.replaceAll("__", "") === name && tokens[at + 1] === "(");
  const ownTarget =
    attribute("target") < 0 ? [] : [sourceOf(inside(tokens, attribute("target") + 1))];
  const isBound = ["alias", "ifunc", "asm"].some((name) => attribute(name) >= 0);

  return declaratorsIn(tokens).map(({ name, open }) => {
    const qualifiers: string[] = [];
    for (let at = name; tokens[at - 1] === "::"; at -= 2) qualifiers.unshift(tokens[at - 2]);
    const list = inside(tokens, open);
    // Before C23 the parameters' types could follow the list of their names.
    const isOldStyle = isName(tokens.at(-1)) && list.includes(tokens[tokens.length - 1]);
    const isPointer = tokens[name + 1] === ")" && tokens[name - 1] !== "(";
    const first = template === undefined ? 0 : closing(tokens, template + 1) + 1;
    const before = withoutAttributes(tokens.slice(first, name - 2 * qualifiers.length));
    return {
      ...source.locate(placed[name].at),
      name: tokens[name],
      text: tidy(sourceOf(withoutAttributes(tokens.slice(0, open + list.length + 2)))),
      scopes: scopes.filter(({ kind }) => kind !== "linkage"),
      qualifiers,
      parameters: parametersOf(list),
      result: before.filter((token) => !SPECIFIERS.has(token)),
      ...(template !== undefined && {
        templateParameters: splitAtCommas(inside(tokens, template + 1)),
      }),
      isDefinition: hasBody || isOldStyle || isBound || (isPointer && !tokens.includes("extern")),
      isPointer: isPointer || tokens.includes("typedef"),
      target: [...source.targetsAt(end), ...ownTarget].join(", ") || undefined,
    };
  });
}

const declarationsByName = new WeakMap<Preprocessed, Map<string, Declaration[]>>();

/** Those of the name, in whatever scope, and in the order of the source. */
export function declarationsIn(source: Preprocessed, name: string): readonly Declaration[] {
  const mentions = mentionsOf(name);
  const next = (from: number): number => {
    mentions.lastIndex = from;
    return mentions.exec(source.text)?.index ?? -1;
  };
  const known = declarationsByName.get(source) ?? new Map<string, Declaration[]>();
  const declarations =
    known.get(name) ??
    statementsIn(source.text, next)
      .flatMap((statement) => declarationsAt(statement, source))
      .filter((each) => each.name === name);
  declarationsByName.set(source, known.set(name, declarations));
  return declarations;
}

export function declarationsWithin(source: Preprocessed, spans: readonly Span[]): Declaration[] {
  const next = (from: number): number => {
    const span = spans.find(({ end }) => end > from);
    return span ? Math.max(from, span.start) : -1;
  };
  return statementsIn(source.text, next).flatMap((statement) => declarationsAt(statement, source));
}

const hasNames = ({ parameters }: Declaration): boolean => parameters.some(({ name }) => name);

/** A definition's names are the surest, and any are better than none. */
export function mostTelling(declarations: readonly Declaration[]): Declaration[] {
  const rank = (each: Declaration): number =>
    2 * Number(hasNames(each)) + Number(each.isDefinition);
  return declarations.toSorted((x, y) => rank(y) - rank(x));
}
