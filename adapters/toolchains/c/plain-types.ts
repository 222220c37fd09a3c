/** The C++ types that can be written without the source that they come from. */
import type { Preprocessed } from "./preprocessed.ts";

/** What the names in a type stand for, beside typedefs. */
export type Meanings = Readonly<Record<string, string>>;

/** All that the matcher reads of the standard's classes, without the time that their headers take. */
export const STAND_INS = `namespace std {
  template <class First, class Second> struct pair { First first; Second second; };
  template <class Element> struct vector {};
  template <class Element> struct span {};
  template <class Value> struct atomic {};
  namespace ranges { template <class Value> struct min_max_result { Value min, max; }; }
}
`;

const CLASSES = new Set(["pair", "vector", "span", "atomic"]);
const PLAIN_WORDS = new Set(
  "* & < > , const void bool char short int long signed unsigned float double".split(" "),
);
const RESTRICT = /^__restrict(__)?$/;
const LONGEST_CHAIN = 8;

function typedefOf(name: string, { text }: Preprocessed): string[] | undefined {
  const type = String.raw`([\w\s:*]+)`;
  const pattern = String.raw`\btypedef\s${type}\b${name}\s*;|\busing\s+${name}\s*=${type};`;
  const [, before, after] = new RegExp(pattern).exec(text) ?? [];
  return (before ?? after)?.match(/\w+|::|\*/g) ?? undefined;
}

/**
 * The likely meaning of a type, or undefined if it is not plain. Scopes are not looked at.
 *
 * @example
 * spelledOut(["const", "real", "*"], {}, source); // "const double *"
 */
export function spelledOut(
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
  const words = unqualified.map((token, at) => {
    if (PLAIN_WORDS.has(token)) return token;
    if (unqualified[at + 1] === "<") return CLASSES.has(token) ? `std::${token}` : undefined;
    const meaning = Object.hasOwn(meanings, token) ? meanings[token] : behindTypedef(token);
    // `const T` is a constant pointer, if T is a pointer.
    return meaning?.includes("*") ? `__typeof__(${meaning})` : meaning;
  });
  return words.includes(undefined) ? undefined : words.join(" ");
}
