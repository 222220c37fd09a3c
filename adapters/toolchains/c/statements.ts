/** Cuts preprocessed source into declarations, and passes over the bodies of functions. */
import { isWord, LITERAL, outermost, tokensOf } from "./tokens.ts";

export interface Scope {
  /** A `linkage` is `extern "C" {`. */
  readonly kind: "namespace" | "class" | "class template" | "linkage";
  /** It is empty where the scope has no name. */
  readonly name: string;
  readonly isInline?: boolean;
}

export interface Statement {
  /** It ends before its `;` or its body. */
  readonly start: number;
  readonly end: number;
  readonly hasBody: boolean;
  readonly scopes: readonly Scope[];
}

/** Only the match's end is read, so that a megabyte of headers allocates nothing. */
const STRUCTURE = new RegExp(`[(){};]|^#.*\\n|${LITERAL}`, "gm");
const CLASS_KEYS = ["struct", "class", "union"];
const CLASS_DECORATIONS = ["__attribute__", "alignas", "__declspec", "final", "decltype"];

/** The scopes that the text before a `{` opens. `namespace a::b` opens two. */
function scopesOpenedBy(head: string): Scope[] {
  const all = tokensOf(head).map(({ text }) => text);
  if (all.at(-2) === "extern") return [{ kind: "linkage", name: "" }];
  const tokens = outermost(all)
    .filter((at) => ![all[at], all[at] === "(" && all[at - 1]].some(isDecoration))
    .map((at) => all[at]);
  const key = tokens.findIndex((token) => token === "namespace" || CLASS_KEYS.includes(token));
  if (key < 0 || ["(", "=", "enum"].some((token) => tokens.includes(token))) return [];
  const bases = tokens.indexOf(":", key);
  const names = tokens
    .slice(key + 1, bases < 0 ? undefined : bases)
    .filter((token) => isWord(token) && token !== "inline");
  const classKind = tokens.includes("template") ? "class template" : "class";
  const kind = tokens[key] === "namespace" ? "namespace" : classKind;
  const isInline = tokens.includes("inline");
  return (names.length > 0 ? names : [""]).map((name) => ({ kind, name, isInline }));
}

function isDecoration(token: string | false): boolean {
  return token !== false && CLASS_DECORATIONS.includes(token);
}

/** What stands before an open brace. It is read only if something inside is wanted. */
interface Head {
  readonly start: number;
  readonly end: number;
  scopes?: Scope[];
}

/** Undefined inside the body of a function. */
function scopesOf(heads: readonly Head[], text: string): Scope[] | undefined {
  for (const head of heads) {
    head.scopes ??= scopesOpenedBy(text.slice(head.start, head.end));
    if (head.scopes.length === 0) return;
  }
  return heads.flatMap(({ scopes = [] }) => scopes);
}

/** `nextWanted` gives the first place of interest from a place on, or -1. */
export function statementsIn(text: string, nextWanted: (from: number) => number): Statement[] {
  const statements: Statement[] = [];
  const heads: Head[] = [];
  let [start, parentheses, wanted] = [0, 0, nextWanted(0)];
  STRUCTURE.lastIndex = 0;
  while (wanted >= 0 && STRUCTURE.test(text)) {
    const end = STRUCTURE.lastIndex - 1;
    const sign = text[end];
    if (sign === "(" || sign === ")") parentheses += sign === "(" ? 1 : -1;
    if (parentheses > 0 || (sign !== "{" && sign !== "}" && sign !== ";")) continue;
    const head = sign === "{" ? { start, end } : undefined;
    if (wanted < end) {
      const scopes = sign === "}" ? undefined : scopesOf(heads, text);
      const opensScope = scopes && head && scopesOf([head], text);
      if (scopes && !opensScope) statements.push({ start, end, hasBody: sign === "{", scopes });
      wanted = nextWanted(end + 1);
    }
    if (head) heads.push(head);
    if (sign === "}") heads.pop();
    start = end + 1;
  }
  return statements;
}
