/** What a name after the `#` stands for in a source. */
import { type Declaration, declarationsIn } from "./declarations.ts";
import type { Macro, Preprocessed } from "./preprocessed.ts";
import { closing, isWord, outermost, sourceOf, tokensOf } from "./tokens.ts";

export interface Named {
  /** With its macros expanded, as far as they only rename a function. */
  readonly symbol: string;
  /** `min` in `lib::min<double>`. */
  readonly name: string;
  readonly templateArguments?: string;
  readonly declarations: readonly Declaration[];
  /** The scope that was named declares no such function. */
  readonly isElsewhere: boolean;
  /** It is a macro that does more than to pass its arguments on. */
  readonly macro?: Macro;
  /** It is the function to which the macro of the name passes its arguments. */
  readonly isForwarded?: boolean;
}

const LONGEST_CHAIN = 16;

function forwardedTo({ parameters = [], body }: Macro): string | undefined {
  const bare = body.filter((token) => !["(", ")", ","].includes(token));
  const isForward = isWord(bare[0]) && bare.slice(1).join() === parameters.join();
  return isForward && parameters.length > 0 ? bare[0] : undefined;
}

function expanded(tokens: string[], source: Preprocessed, depth = 0): string[] {
  return tokens.flatMap((token) => {
    const macro = isWord(token) && depth < LONGEST_CHAIN ? source.macro(token) : undefined;
    if (!macro || macro.parameters || macro.body.includes(token)) return [token];
    return expanded(macro.body, source, depth + 1);
  });
}

/** An inline or unnamed namespace may be left out of a name. */
function isInScope({ scopes, qualifiers }: Declaration, wanted: readonly string[]): boolean {
  const left = [...wanted];
  const path = [...scopes, ...qualifiers.map((name) => ({ name, isInline: false }))];
  const isReached = path.every(({ name, isInline }) =>
    name === left[0] ? left.shift() !== undefined : isInline || name === "",
  );
  return isReached && left.length === 0;
}

export function lookUp(symbol: string, source: Preprocessed, depth = 0): Named {
  const written = tokensOf(symbol).map(({ text }) => text);
  const tokens = expanded(written, source);
  const words = outermost(tokens).filter((at) => isWord(tokens[at]));
  const last = words.at(-1) ?? 0;
  const [name = symbol, path] = [tokens[last], words.slice(0, -1).map((at) => tokens[at])];
  const all = symbol.endsWith("{}") ? [] : declarationsIn(source, name);
  const exact = all.filter((each) => isInScope(each, path));
  // A using-declaration or an alias can bring in a function of any namespace.
  const reachable = all.filter(({ scopes }) => scopes.every(({ kind }) => kind === "namespace"));
  const declarations = exact.length > 0 ? exact : reachable;

  const macro = tokens.length === 1 ? source.macro(name) : undefined;
  const target = macro && forwardedTo(macro);
  if (target && target !== name && depth < LONGEST_CHAIN) {
    const behind = lookUp(target, source, depth + 1);
    if (behind.declarations.length > 0) return { ...behind, isForwarded: true };
  }
  const hasArguments = tokens[last + 1] === "<";
  return {
    symbol: tokens.join() === written.join() ? symbol : sourceOf(tokens),
    name,
    ...(hasArguments && {
      templateArguments: sourceOf(tokens.slice(last + 2, closing(tokens, last + 1))),
    }),
    declarations,
    isElsewhere: exact.length === 0,
    ...(macro?.parameters && { macro }),
  };
}
