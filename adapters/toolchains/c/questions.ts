/** The questions that lead from a name to its signatures. */
import type { Parameter, Signature, Type } from "../../signatures/signature.ts";
import { isInteger, referent } from "../../signatures/types.ts";
import type { Declaration, DeclaredParameter } from "./declarations.ts";
import { type Entry, Tag } from "./dwarf.ts";
import type { Answers } from "./inquiry.ts";
import { bytesOf, declaring, resolved, spell, unqualified } from "./spelling.ts";
import type { Style } from "./styles.ts";
import { sourceOf } from "./tokens.ts";
import { type Dialect, typeOf } from "./types.ts";

export interface NativeSignature extends Signature {
  /** What the subject was offered, where it declares no types of its own. */
  readonly style?: Style;
  readonly declaration?: Declaration;
  /** It was guessed, and this code compiles only if the guess is right. */
  readonly assertion?: string;
}

export interface Question {
  /** Each part may fail alone. */
  readonly parts: readonly string[];
  /** Empty if it went unanswered. */
  read(answers: Answers): NativeSignature[];
}

const OTHER: Type = { kind: "other", spelling: "" };

/** The function that a variable of this type points to. */
export function functionBehind(entry: Entry | undefined): Entry | undefined {
  const pointer = resolved(entry);
  const target = pointer?.tag === Tag.pointer ? resolved(pointer.type) : undefined;
  return target?.tag === Tag.functionType ? target : undefined;
}

export function parameterEntries({ children }: Entry): Entry[] {
  return children.filter(({ tag }) => tag === Tag.parameter);
}

/** `types` and `result` are functions: one has the parameters, and the other the result. */
export function signatureOf(
  symbol: string,
  { types, result }: { types: Entry; result: Entry | undefined },
  declared: readonly DeclaredParameter[],
  dialect: Dialect,
): Signature {
  const entries = parameterEntries(types);
  const known = declared.length === entries.length ? declared : [];
  const parameters = entries.map(
    (entry, at): Parameter => ({
      name: entry.name ?? known[at]?.name,
      type: typeOf(unqualified(entry.type), dialect),
      ...(known[at]?.hasDefault && { optional: true }),
    }),
  );
  if (types.children.some(({ tag }) => tag === Tag.ellipsis))
    parameters.push({ type: { ...OTHER, spelling: "..." } });
  const returned = result ? typeOf(unqualified(result.type), dialect) : OTHER;
  const list = parameters.map(({ name, type }) => declaring(type.spelling ?? "", name));
  const text = `${declaring(returned.spelling ?? "", symbol).trim()}(${list.join(", ")})`;
  return { text, parameters, result: returned };
}

/** `float a[4]` and `vec4 a` are pointers to the function, but say how much they point to. */
function arrayTypeOf({ type }: DeclaredParameter): string | undefined {
  const tokens = type.filter((token) => !["static", "restrict", "__restrict"].includes(token));
  const text = sourceOf(tokens);
  return /^[\w\s:]+(\[ \d+ \])?$/.test(text) ? text : undefined;
}

/** With the arrays' lengths; and without them too, if a parameter could give another length. */
function withArrays(
  signature: NativeSignature,
  variable: string,
  answers: Answers,
): NativeSignature[] {
  const parameters = signature.parameters.map((parameter, at): Parameter => {
    const array = answers.types.get(`${variable}_${at}`)?.type;
    if (parameter.type.kind !== "pointer" || resolved(array)?.tag !== Tag.array) return parameter;
    const to = {
      ...typeOf(array, answers.dialect),
      spelling: spell(array, answers.dialect.language),
    };
    return { ...parameter, type: { ...parameter.type, to } };
  });
  if (parameters.every((each, at) => each === signature.parameters[at])) return [signature];
  const hasCount = parameters.some(({ type }) => isInteger(type));
  return [...(hasCount ? [signature] : []), { ...signature, parameters }];
}

/** The code that declares `name` where the declaration stands, and the name as seen from outside. */
function beside(
  { scopes }: Declaration,
  name: string,
  code: string,
): { code: string; name: string } {
  const namespaces = scopes.filter(({ kind }) => kind === "namespace").map((scope) => scope.name);
  const classes = scopes.slice(namespaces.length).map((scope) => scope.name);
  const heir = classes.length > 0 ? `${name}_class` : "";
  const member = heir ? `struct ${heir} : ${classes.join("::")} { ${code} };` : code;
  return {
    code: namespaces.reduceRight((inner, each) => `namespace ${each} { ${inner} }`, member),
    name: [...namespaces, heir, name].filter(Boolean).join("::"),
  };
}

function arrayParts(declaration: Declaration | undefined, variable: string): string[] {
  if (!declaration || declaration.templateParameters) return [];
  return declaration.parameters.flatMap((parameter, at) => {
    const type = arrayTypeOf(parameter);
    if (!type) return [];
    const alias = `${variable}_type_${at}`;
    const { code, name } = beside(declaration, alias, `typedef __typeof__(${type}) ${alias};`);
    return [`${code} FPMINMAX_ANSWER ${name} *${variable}_${at};`];
  });
}

export function listOf(parameters: readonly DeclaredParameter[]): string {
  return parameters.map(({ type }) => sourceOf(type)).join(", ");
}

/** `type` is that of a pointer to the function. */
export function aboutFunction(
  symbol: string,
  variable: string,
  type: string,
  declarationFor: (types: Entry, pointer: Entry) => Declaration | undefined,
  likeliest?: Declaration,
): Question {
  return {
    parts: [`FPMINMAX_ANSWER ${type} ${variable};`, ...arrayParts(likeliest, variable)],
    read(answers) {
      const pointer = answers.types.get(variable);
      const types = functionBehind(pointer);
      if (!pointer || !types) return [];
      const declaration = declarationFor(types, pointer);
      const declared = declaration?.parameters ?? [];
      const signature = signatureOf(symbol, { types, result: types }, declared, answers.dialect);
      return withArrays({ ...signature, declaration }, variable, answers);
    },
  };
}

/** A deduced result has lost the name `__m128i`, which alone tells that its lanes are open. */
function withNamedVector(signature: Signature): Signature {
  const { parameters, result } = signature;
  const isLikeResult = (type: Type): boolean =>
    type.kind === "vector" &&
    result.kind === "vector" &&
    type.bytes === result.bytes &&
    type.of.kind === "unknown";
  const named = parameters.map(({ type }) => referent(type)).find(isLikeResult);
  return named ? { ...signature, result: named } : signature;
}

/** From two variables: one has the parameters, and one the result. */
function signatureIn(
  answers: Answers,
  symbol: string,
  variable: string,
  declared: readonly DeclaredParameter[],
): Signature | undefined {
  const [types, result] = [variable, `${variable}_result`].map((name) =>
    functionBehind(answers.types.get(name)),
  );
  if (!types || !result) return;
  const [returned, [size]] = [resolved(result.type), parameterEntries(result)];
  if (returned?.isVector && size) returned.bytes = bytesOf(resolved(size.type)?.type);
  return withNamedVector(signatureOf(symbol, { types, result }, declared, answers.dialect));
}

/** In C++: what the subject gives for the parameters of the function that `code` lets `variable` point to. */
function aboutResult(
  symbol: string,
  variable: string,
  code: string,
  from: { style: Style } | { declaration: Declaration },
): Question {
  const callee = `${variable}_callee`;
  const call = `${symbol}(static_cast<A_ &&>(fpminmax_x)...)`;
  const declaration = "declaration" in from ? from.declaration : undefined;
  const { parameters } = "style" in from ? from.style : from.declaration;
  const asked = [
    code,
    `struct ${callee} { template <class... A_> auto operator()(A_ &&...fpminmax_x) const -> decltype(${call}); };`,
    `FPMINMAX_ANSWER decltype(fpminmax::result<${callee}>(${variable}, 0)) ${variable}_result;`,
  ];
  return {
    parts: [asked.join("\n"), ...arrayParts(declaration, variable)],
    read(answers) {
      const signature = signatureIn(answers, symbol, variable, parameters);
      return signature ? withArrays({ ...signature, ...from }, variable, answers) : [];
    },
  };
}

/** `variable` gets the type of `expression`, in which `Later` puts off any error; or else char. */
function ifWellFormed(variable: string, expression: string): string {
  return [
    `template <class Later> auto ${variable}_try(int) -> decltype(${expression});`,
    `template <class Later> char ${variable}_try(long);`,
    `FPMINMAX_ANSWER decltype(${variable}_try<void>(0)) ${variable};`,
  ].join("\n");
}

/** A function or an object that has just one signature. */
export function aboutCallable(
  symbol: string,
  variable: string,
  declarationsOf: (className?: string) => Declaration[],
): Question {
  const object = `${variable}_object`;
  return {
    parts: [
      ifWellFormed(variable, `fpminmax::signature<Later>(${symbol})`),
      ifWellFormed(object, `fpminmax::address<Later>(${symbol})`),
    ],
    read(answers) {
      const type = resolved(answers.types.get(object)?.type);
      const isObject = type?.tag === Tag.struct || type?.tag === Tag.class;
      const alike = (types: Entry): Declaration | undefined =>
        declarationsOf(isObject ? (type.name ?? "").replace(/<.*/, "") : undefined).find(
          ({ parameters }) => parameters.length === parameterEntries(types).length,
        );
      return aboutFunction(symbol, variable, "", alike).read(answers);
    },
  };
}

/**
 * One of several overloads has no type that code could name. So its parameters are declared once
 * more, for a function of our own in the same scope.
 */
export function aboutOverload(
  symbol: string,
  variable: string,
  declaration: Declaration,
  templateArguments: string,
): Question {
  const { templateParameters, parameters, scopes } = declaration;
  const own = `${variable}_overload`;
  const list = ["class fpminmax_later", ...(templateParameters ?? []).map(sourceOf)].join(", ");
  const storage = scopes.some(({ kind }) => kind === "class") ? "static " : "";
  const head = templateParameters ? `template <${list}> ` : "";
  const { code, name } = beside(
    declaration,
    own,
    `${head}${storage}void ${own}(${listOf(parameters)});`,
  );
  const given = ["Later", templateArguments].filter(Boolean).join(", ");
  const pointer = templateParameters
    ? ifWellFormed(variable, `&${name}<${given}>`)
    : `FPMINMAX_ANSWER decltype(&${name}) ${variable};`;
  return aboutResult(symbol, variable, `${code}\n${pointer}`, { declaration });
}

export function aboutStyle(symbol: string, variable: string, style: Style): Question {
  const include = style.header ? `#include <${style.header}>\n` : "";
  const code = `${include}FPMINMAX_ANSWER void (*${variable})(${listOf(style.parameters)});`;
  return aboutResult(symbol, variable, code, { style });
}

/** The code of `--call` as an expression. */
export function asExpression(code: string): string {
  return `__extension__ ({ ${code.replace(/[\s;]+$/, "")}\n; })`;
}

/** Without these C would call an undeclared function, or pass the wrong pointer, and only warn. */
const STRICT_IN_C = [
  "implicit-function-declaration",
  "incompatible-pointer-types",
  "int-conversion",
];

export function aboutCode(code: string, variable: string, style: Style, isCpp: boolean): Question {
  const list = style.parameters.map(({ type, name }) => `${sourceOf(type)} ${name}`).join(", ");
  const expression = `\n#line 1 "--call"\n${asExpression(code)}`;
  const result = isCpp
    ? `auto fpminmax_run = [&] { return ${expression}; };
       FPMINMAX_ANSWER fpminmax::Giving<decltype(fpminmax_run())>::type ${variable}_result;`
    : `FPMINMAX_ANSWER __typeof__(${expression}) (*${variable}_result)(void);`;
  const asked = [
    ...(isCpp ? [] : STRICT_IN_C.map((name) => `#pragma GCC diagnostic error "-W${name}"`)),
    `FPMINMAX_ANSWER void (*${variable})(${list});`,
    `FPMINMAX_ANSWER void ${variable}_body(${list}) { ${result} }`,
  ];
  return {
    parts: [asked.join("\n")],
    read: (answers) => [signatureIn(answers, "call", variable, style.parameters) ?? []].flat(),
  };
}
