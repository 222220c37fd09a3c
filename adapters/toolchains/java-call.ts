/** Renders a plan as Java: a class that passes a case to the subject and puts its results. */
import { binary64 } from "../../spec/formats.ts";
import { interfaceOf, type ResultKind } from "../../spec/shapes.ts";
import { type Argument, type CallPlan, OUT, type Place } from "../signatures/plan.ts";
import type { Type } from "../signatures/signature.ts";
import { contentOf, unwrapped } from "../signatures/types.ts";
import type { SubjectRequest } from "../subject.ts";
import type { JavaSignature, JavaType } from "./java-signatures.ts";
import { type ArrayLayout, layoutOf } from "./layout.ts";
import { isThreeWay, planFor } from "./planned-call.ts";

export const SUBJECT_CLASS = "FpminmaxSubject";
const INTEGERS: Record<number, string> = { 8: "byte", 16: "short", 32: "int", 64: "long" };
const puts: Record<ResultKind, string> = {
  value: "putValue",
  index: "putPosition",
  boolean: "putBoolean",
  array: "putArray",
  remainder: "putRemainder",
};

const descriptorOf = (type?: Type): string => (type as JavaType).descriptor;

/** All values are objects here, and classes go by name, since the subject's may be private. */
class JavaCall {
  /** The declaration of each constant. The JIT inlines only through those that are static and final. */
  readonly constants = new Set<string>();
  readonly #plan: CallPlan;
  readonly #request: SubjectRequest;

  constructor(plan: CallPlan, request: SubjectRequest) {
    this.#plan = plan;
    this.#request = request;
  }

  statements(): string[] {
    const { arguments: all, results, values } = this.#plan;
    const names = all.map((_, at) => `argument${at}`);
    const lines = all.map((each, at) => `Object ${names[at]} = ${this.#argument(each)};`);
    lines.push(`Object result = METHOD.invokeExact(${this.#gathered(names).join(", ")});`);
    for (const [at, kind] of interfaceOf(this.#request.shape).results.entries()) {
      const lanes = this.#lanes(this.#read(results[at]), results[at].type);
      const put = isThreeWay(this.#plan, this.#request) ? "putSign" : puts[kind];
      lines.push(...lanes.map((lane) => `operands.${put}(${lane});`));
      if (values) lines.push(`operands.putElement(${this.#read(values[at])});`);
    }
    return lines;
  }

  #constant(type: string, code: string): string {
    const declaration = [...this.constants].find((each) => each.endsWith(` = ${code};`));
    const name = declaration?.split(" ")[3] ?? `CONSTANT_${this.constants.size}`;
    this.constants.add(`static final ${type} ${name} = ${code};`);
    return name;
  }

  #class(descriptor: string): string {
    return this.#constant("Class<?>", `Subject.type(${JSON.stringify(descriptor)})`);
  }

  #array(name: string): string {
    const arrays = interfaceOf(this.#request.shape).operands.filter((it) => it.kind === "array");
    const at = arrays.findIndex((each) => each.name === name);
    return name === OUT ? "operands.out" : `operands.arrays[${at}]`;
  }

  /** The arguments of varargs go into one array, unless they are one already. */
  #gathered(names: string[]): string[] {
    const { signature, arguments: all } = this.#plan;
    const rest = signature.parameters.find((each) => each.rest);
    if (!rest || all.some((each) => each.role === "operand" && each.spread)) return names;
    const fixed = signature.parameters.length - 1;
    const element = this.#class(descriptorOf(rest.type));
    const elements = [element, ...names.slice(fixed)].join(", ");
    return [...names.slice(0, fixed), `Sequence.arrayOf(${elements})`];
  }

  /** `next` gives the content of each field in turn. */
  #wrapped(type: Type, next: () => string): string {
    if (type.kind !== "record") return next();
    const fields = type.fields.map((field) => this.#wrapped(field.type, next));
    return `Compound.make(${[this.#class(descriptorOf(type)), ...fields].join(", ")})`;
  }

  #field(code: string, owner: Type, index: number): string {
    const field = `Results.fieldsOf(${this.#class(descriptorOf(owner))}).get(${index})`;
    return `Results.field(${code}, ${this.#constant("java.lang.reflect.Field", field)})`;
  }

  /** Each lane of a vector. A newtype is one, and the driver opens it. */
  #lanes(code: string, type: Type): string[] {
    if (type.kind !== "record" || !this.#plan.lanes) return [code];
    return type.fields.flatMap((field, at) => this.#lanes(this.#field(code, type, at), field.type));
  }

  #elements(of: string, type: Type): string {
    const array = this.#array(of);
    const element = this.#class(descriptorOf(contentOf(type)));
    const forms = {
      array: `toArray(${element})`,
      list: `toList(${element})`,
      iterator: `toList(${element}).iterator()`,
      stream: `toList(${element}).stream()`,
      "primitive stream": `toStream(${element})`,
    };
    return `${array}.${forms[(type as JavaType).form ?? "array"]}`;
  }

  #operand(of: string, type: Type): string {
    const { operands } = interfaceOf(this.#request.shape);
    const kind = operands.find((each) => each.name === of)?.kind;
    if (kind === "array") return this.#elements(of, type);
    if (kind === "cell") return "operands.cell";
    const at = operands.filter((it) => it.kind === "value").findIndex((it) => it.name === of);
    let lane = at * (this.#plan.lanes ?? 1);
    return this.#wrapped(type, () => `operands.value(${lane++})`);
  }

  #argument(argument: Argument): string {
    const { type } = argument.parameter;
    const count = (code: string): string => {
      const integer = unwrapped(type);
      const name = INTEGERS["width" in integer ? integer.width : 32];
      return this.#wrapped(type, () => `(${name}) (${code})`);
    };
    switch (argument.role) {
      case "operand":
        if (!argument.spread) return this.#operand(argument.of, type);
        return `${this.#array(argument.of)}.toArray(${this.#class(descriptorOf(type))})`;
      case "out":
        return this.#elements(OUT, type);
      case "length":
        return count("operands.arrays[0].length");
      case "stride":
        return count(`${this.#array(argument.of)}.stride`);
      case "offset":
        return count(`${this.#array(argument.of)}.offset`);
      case "end":
        return count(`${this.#array(argument.of)}.offset + operands.arrays[0].length`);
      case "constant":
        return count(String(argument.value));
      case "result": {
        const element = this.#class(descriptorOf(contentOf(type)));
        return (type as JavaType).form === "list"
          ? `new java.util.ArrayList<>(java.util.Collections.nCopies(${argument.count}, null))`
          : `java.lang.reflect.Array.newInstance(${element}, ${argument.count})`;
      }
      default: {
        const { receiver } = (this.#plan.signature as JavaSignature).method;
        const found = `Subject.constructor(${this.#class(descriptorOf(receiver))})`;
        return `${this.#constant("java.lang.reflect.Constructor<?>", found)}.newInstance()`;
      }
    }
  }

  #read({ argument, steps }: Place): string {
    const given = argument === undefined ? undefined : this.#plan.arguments[argument];
    if (given?.role === "out") return this.#array(OUT);
    if (given?.role === "operand") return this.#array(given.of);
    const count = interfaceOf(this.#request.shape).results.length;
    return steps.reduce(
      (code, { into, index }) => {
        if (into.kind === "optional") return `Results.present(${code})`;
        if (into.kind === "sequence")
          return `Results.element(${code}, ${index}, ${given?.role === "result" ? given.count : count})`;
        return this.#field(code, into, index);
      },
      given ? `argument${argument}` : "result",
    );
  }
}

function layoutExpression(plan: CallPlan, request: SubjectRequest): string {
  const { values, hasCell, arrays, output } = layoutOf(plan, request);
  const made = ({ isStrided, hasLead, hasTrail, offsetIsOfFirst }: ArrayLayout): string =>
    `new ArrayLayout(${[isStrided, hasLead, hasTrail, offsetIsOfFirst].join(", ")})`;
  const inputs = `new ArrayLayout[] {${arrays.map(made).join(", ")}}`;
  return `new Layout(${values}, ${hasCell}, ${inputs}, ${output ? made(output) : "null"})`;
}

/** It does not name the method, so subjects of the same style share one build. */
export function subjectClass(plan: CallPlan, request: SubjectRequest): string {
  const call = new JavaCall(plan, request);
  const statements = call.statements();
  return `import fpminmax.*;

public final class ${SUBJECT_CLASS} implements Subject {
  static final java.lang.invoke.MethodHandle METHOD = Subject.method();
  ${[...call.constants].join("\n  ")}

  public Layout layout() {
    return ${layoutExpression(plan, request)};
  }

  public void call(Case operands) throws Throwable {
    ${statements.join("\n    ")}
  }
}
`;
}

/** That of `T f(T a, T b)`, in any format. */
export function plainSubjectClass(): string {
  const request = { shape: "binary", format: binary64, symbol: "f" } as SubjectRequest;
  const type: JavaType = { kind: "float", format: "binary64", descriptor: "D" };
  const signature = { text: "", parameters: [{ type }, { type }], result: type };
  return subjectClass(planFor([signature], request), request);
}
