/** The signatures of a C or C++ name, as its compiler sees them. */
import { interfaceOf, type Shape } from "../../../spec/shapes.ts";
import type { Type } from "../../signatures/signature.ts";
import { type Declaration, declarationsIn, mostTelling } from "./declarations.ts";
import { type Entry, Tag } from "./dwarf.ts";
import type { Answers, Inquiry } from "./inquiry.ts";
import type { Named } from "./names.ts";
import {
  aboutCallable,
  aboutFunction,
  aboutOverload,
  aboutStyle,
  listOf,
  type NativeSignature,
  type Question,
} from "./questions.ts";
import { genericStyles } from "./styles.ts";

/** What generic code is to be tried with. */
export interface Instance {
  /** Without it, only the declarations are read. */
  shape?: Shape;
  /** The spellings of the value type: `long` and `long long`. */
  types: readonly string[];
}

/** The declarations of the typedefs through which a function, or a pointer to one, got its type. */
function behindTypedefs(entry: Entry | undefined, inquiry: Inquiry): Declaration[] {
  if (!entry || entry.tag === Tag.functionType) return [];
  const own =
    entry.tag === Tag.typedef && entry.name ? declarationsIn(inquiry.preprocessed, entry.name) : [];
  return [...own, ...behindTypedefs(entry.type, inquiry)];
}

function questionInC(
  { symbol, declarations }: Named,
  variable: string,
  inquiry: Inquiry,
): Question {
  const [own] = mostTelling(declarations);
  const declarationFor = (_: Entry, pointer: Entry): Declaration | undefined =>
    own ?? mostTelling(behindTypedefs(pointer, inquiry))[0];
  // The comma turns a function into a pointer, and leaves a pointer its typedef.
  return aboutFunction(symbol, variable, `__typeof__((0, ${symbol}))`, declarationFor, own);
}

/** The first that an array holds is the value type. Any other is taken to count. */
function templateArgumentsFor(
  { templateParameters = [], parameters }: Declaration,
  type: string,
  takesArrays: boolean,
): string | undefined {
  const needed = templateParameters.filter((tokens) => !tokens.includes("="));
  const element = needed.find((tokens) =>
    parameters.some(
      (each) => each.type.includes(tokens[tokens.length - 1]) && /[*<[]/.test(each.type.join("")),
    ),
  );
  if (takesArrays ? !element : needed.length > 1) return;
  return needed
    .map((each) => (element && each !== element && takesArrays ? "long" : type))
    .join(", ");
}

function isGeneric({ templateParameters, parameters }: Declaration): boolean {
  return templateParameters !== undefined || parameters.some(({ type }) => type.includes("auto"));
}

function canBeRestated({ scopes, qualifiers, parameters, isPointer }: Declaration): boolean {
  const isOpenEnded = parameters.some(({ type }) => type.includes("auto") || type.includes("..."));
  const isInTemplate = scopes.some(({ kind }) => kind === "class template");
  return !isOpenEnded && !isInTemplate && !isPointer && qualifiers.length === 0;
}

/** A function is often declared twice, and only one of the two may have the defaults. */
function overloadsAmong(declarations: readonly Declaration[]): Declaration[] {
  const overloads = new Map<string, Declaration>();
  for (const each of mostTelling(declarations.filter(canBeRestated))) {
    const key = JSON.stringify([each.scopes, each.templateParameters, listOf(each.parameters)]);
    const first = overloads.get(key) ?? each;
    const parameters = first.parameters.map((parameter, at) =>
      each.parameters[at].hasDefault ? { ...parameter, hasDefault: true } : parameter,
    );
    overloads.set(key, { ...first, parameters });
  }
  return [...overloads.values()];
}

/** `std::max(first, last)` compiles, but compares the iterators. */
function refersToPointer(type: Type): boolean {
  if (type.kind === "record") return type.fields.some((field) => refersToPointer(field.type));
  return type.kind === "reference" && type.to.kind === "pointer";
}

function questionInCpp(
  named: Named,
  variable: string,
  inquiry: Inquiry,
  { shape, types }: Instance,
): Question {
  const { declarations, templateArguments, macro } = named;
  const symbol = macro ? `(${named.symbol})` : named.symbol;
  let count = 0;
  const next = (): string => `${variable}_${count++}_`;
  const takesArrays = shape !== undefined && interfaceOf(shape).operands[0].kind === "array";

  const overloads = overloadsAmong(declarations).flatMap((declaration) => {
    if (!declaration.templateParameters)
      return templateArguments === undefined
        ? [aboutOverload(symbol, next(), declaration, "")]
        : [];
    const guesses = types.map((type) => templateArgumentsFor(declaration, type, takesArrays));
    return [...new Set(templateArguments === undefined ? guesses : [templateArguments])]
      .filter((given) => given !== undefined)
      .map((given) => aboutOverload(symbol, next(), declaration, given));
  });
  const isPlain =
    overloads.length > 0 && declarations.every((each) => !isGeneric(each) && !each.isPointer);
  const { preprocessed } = inquiry;
  const callable = aboutCallable(symbol, next(), (className) => {
    const own = declarations.length > 0 ? declarations : declarationsIn(preprocessed, named.name);
    if (className === undefined || declarations.length > 0) return mostTelling(own);
    const operators = declarationsIn(preprocessed, "operator");
    return mostTelling(operators.filter(({ scopes }) => scopes.at(-1)?.name === className));
  });
  const styles = shape && !isPlain ? types.flatMap((type) => genericStyles(shape, type)) : [];
  const offers = styles.map((style) => aboutStyle(symbol, next(), style));

  const read = (questions: Question[], answers: Answers): NativeSignature[] =>
    questions.flatMap((question) => question.read(answers));
  return {
    parts: [...overloads, callable, ...offers].flatMap(({ parts }) => parts),
    read(answers) {
      const [declared, only] = [read(overloads, answers), callable.read(answers)];
      // What has one signature would take other types too, by silent conversion.
      if (only.length > 0) return declared.length > 0 ? declared : only;
      const offered = read(offers, answers).filter(
        ({ result }) => !takesArrays || !refersToPointer(result),
      );
      return [...declared, ...offered];
    },
  };
}

/** For each name its signatures, all from one run of the compiler. A macro has none. */
export async function signaturesOf(
  names: readonly Named[],
  inquiry: Inquiry,
  instance: Instance,
): Promise<{ signatures: NativeSignature[][]; errors: string }> {
  const questions = names.map((named, at): Question => {
    const variable = `fpminmax_${at}`;
    if (named.macro && named.declarations.length === 0) return { parts: [], read: () => [] };
    return inquiry.source.compiler.language === "c"
      ? questionInC(named, variable, inquiry)
      : questionInCpp(named, variable, inquiry, instance);
  });
  const answers = await inquiry.ask(questions.flatMap(({ parts }) => parts));
  // C before C23 lets a function leave its parameters open.
  const isKnown = ({ parameters }: NativeSignature): boolean =>
    parameters[0]?.type.spelling !== "...";
  const signatures = questions.map((question) => question.read(answers).filter(isKnown));
  return { signatures, errors: answers.errors };
}
