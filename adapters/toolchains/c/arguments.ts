/** The statements that make each argument of a call, in the common part of GNU C and C++. */
import { pointer } from "../../../spec/formats.ts";
import { interfaceOf } from "../../../spec/shapes.ts";
import { OUT } from "../../signatures/plan.ts";
import type { Type } from "../../signatures/signature.ts";
import { contentOf, referent } from "../../signatures/types.ts";
import {
  CASE,
  copyingValue,
  isNumber,
  numberIn,
  OPERANDS,
  type Site,
  takesArrays,
  typeIn,
  VALUE,
  variableOf,
  viewOf,
} from "./site.ts";

const LENGTH = `${CASE}->fpminmax_length`;
/** The widest vector. */
const SPARE_BYTES = 64;
const TAKES_VECTORS =
  "The subject writes more than one value through its first operand, so it seems to take vectors. " +
  "Check it with --shape lanes, --length-multiple LANES and a --call that loops over out, a and b.";

/** The argument that holds the result, if that is a pointer to one number. */
function isResultThrough({ plan, request }: Site, argument: number): boolean {
  const { type } = plan.arguments[argument].parameter;
  const isOfOne = type.kind === "pointer" && isNumber(type.to) && !takesArrays(request);
  return isOfOne && plan.results.some((place) => place.argument === argument);
}

/** One variable, of a parameter's type. Each method gives the statements that define it. */
class Variable {
  readonly #name: string;
  readonly #type: Type;
  readonly #isCpp: boolean;
  /** No result is made of this byte by chance, so one that is never written shows. */
  readonly #filler: number;

  constructor(site: Site, argument: number, type: Type) {
    this.#name = variableOf(site, argument);
    this.#filler = 0x55 + argument;
    this.#type = type;
    this.#isCpp = site.isCpp;
  }

  /** It is, or leads to, what is at the address: `count` elements, if it can tell. */
  at(address: string, count = "1"): string[] {
    const [name, type] = [this.#name, this.#type];
    const held = referent(type);
    const asPointerTo = (target: Type): string => `(${typeIn(target)} *)${address}`;
    if (held.kind === "sequence") {
      const start = asPointerTo(held.of);
      return [
        `${held.spelling} ${name}(${start}, ${held.resizable ? `${start} + ` : ""}${count});`,
      ];
    }
    if (type.kind === "reference") {
      const isClass = held.kind === "atomic" && !type.spelling?.endsWith("&");
      if (isClass) return [`${type.spelling} ${name}(*${asPointerTo(held.of)});`];
      return [`${typeIn(held)} &${name} = *${asPointerTo(held)};`];
    }
    if (type.kind !== "pointer") return [`${type.spelling} ${name} = *${asPointerTo(type)};`];
    // An iterator is made from a pointer.
    if (this.#isCpp && isNumber(type.to))
      return [`${type.spelling} ${name}(${asPointerTo(type.to)});`];
    return [`${type.spelling} ${name} = (${type.spelling})${address};`];
  }

  /** It has room of its own. That is raw bytes, since a class's constructors cannot be guessed. */
  withRoom(count: number, fill: (bytes: string) => string[] = () => []): string[] {
    const held = referent(this.#type);
    const content = contentOf(held.kind === "sequence" ? held : this.#type) ?? held;
    const type = content.kind === "void" ? VALUE : typeIn(content);
    const [bytes, size] = [`fpminmax_bytes_${this.#name}`, `${count} * sizeof(${type})`];
    const spare = this.#type.kind === "pointer" ? SPARE_BYTES : 0;
    return [
      `unsigned char ${bytes}[${size} + ${spare}] __attribute__((aligned(__alignof__(${type}))));`,
      `__builtin_memset(${bytes}, ${this.#filler}, sizeof ${bytes});`,
      ...fill(bytes),
      ...this.at(bytes, String(count)),
    ];
  }

  /** After the call: a pointer that was taken for that of one value may be that of a small vector. */
  checkingSpareRoom(): string[] {
    const bytes = `fpminmax_bytes_${this.#name}`;
    const first = `${bytes}[sizeof ${bytes} - ${SPARE_BYTES}]`;
    return [
      `if (${first} != ${this.#filler}) fpminmax_note_failure("a write to more than one value", "");`,
    ];
  }

  /**
   * For an operand that the result replaces. The lanes after it are below the other operand's in some
   * calls and above them in the rest, so a vector's min or max changes them sooner or later.
   */
  withChangingLanes(operand: string): string[] {
    const [bytes, filler] = [`fpminmax_bytes_${this.#name}`, `fpminmax_filler_${this.#name}`];
    return this.withRoom(1, () => [
      `unsigned char ${filler} = *(const unsigned char *)${operand} & 1 ? 0x11 : 0x77;`,
      `__builtin_memset(${bytes}, ${filler}, sizeof ${bytes});`,
      copyingValue(bytes, operand),
    ]);
  }

  checkingChangingLanes(): string[] {
    const [bytes, filler] = [`fpminmax_bytes_${this.#name}`, `fpminmax_filler_${this.#name}`];
    const changes = [1, 2, 3].map((lane) => `${bytes}[${lane} * sizeof(${VALUE})] != ${filler}`);
    return [`if (${changes.join(" || ")}) fpminmax_refuse_call("${TAKES_VECTORS}");`];
  }

  equalTo(expression: string): string[] {
    const { spelling } = this.#type;
    return [`${spelling} ${this.#name} = (${spelling})(${expression});`];
  }

  counting(number: string): string[] {
    if (isNumber(this.#type)) return this.equalTo(number);
    const integer = numberIn(contentOf(this.#type) ?? this.#type);
    const own = `fpminmax_number_${this.#name}`;
    return this.withRoom(1, (bytes) => [
      `${integer} ${own} = (${integer})(${number});`,
      `__builtin_memcpy(${bytes}, &${own}, sizeof ${own});`,
    ]);
  }
}

export function definingArgument(site: Site, at: number): string[] {
  const { plan, request } = site;
  const argument = plan.arguments[at];
  const { operands } = interfaceOf(request.shape);
  const place =
    argument.role === "operand" ? operands.findIndex(({ name }) => name === argument.of) : -1;
  // A reference binds to any variable, so one is made only for memory that is written.
  const declared = argument.parameter.type;
  const isPlain = isNumber(referent(declared)) || referent(declared).kind === "pointer";
  const isWritten = argument.role === "result" || operands[place]?.kind === "cell";
  const type = isPlain && !isWritten ? referent(declared) : declared;
  const variable = new Variable(site, at, type);
  const array = (name: string): string[] =>
    variable.at(viewOf(site, name, "base"), viewOf(site, name, "extent"));
  switch (argument.role) {
    case "operand": {
      if (operands[place].kind === "array") return array(argument.of);
      if (operands[place].kind === "cell") return variable.at(OPERANDS[place]);
      if (isNumber(type) || request.format === pointer)
        return variable.equalTo(`*(const ${VALUE} *)${OPERANDS[place]}`);
      if (isResultThrough(site, at)) return variable.withChangingLanes(OPERANDS[place]);
      return variable.withRoom(1, (bytes) => [copyingValue(bytes, OPERANDS[place])]);
    }
    case "out":
      return array(OUT);
    case "result":
      return variable.withRoom(argument.count);
    case "length":
      return variable.counting(LENGTH);
    case "constant":
      return variable.counting(String(argument.value));
    case "stride":
    case "offset":
      return variable.counting(
        argument.role === "offset" && plan.offsets.length === 0
          ? "0"
          : viewOf(site, argument.of, argument.role),
      );
    case "end": {
      const end = `${viewOf(site, argument.of, "offset")} + ${LENGTH}`;
      if (type.kind !== "pointer") return variable.counting(end);
      return variable.at(`((${VALUE} *)${viewOf(site, argument.of, "base")} + ${end})`);
    }
    default:
      return [];
  }
}

export function checkingArguments(site: Site): string[] {
  const hasCell = interfaceOf(site.request.shape).operands[0].kind === "cell";
  return site.plan.arguments.flatMap(({ role, parameter }, at) => {
    if (!isResultThrough(site, at)) return [];
    const variable = new Variable(site, at, parameter.type);
    if (role === "result") return variable.checkingSpareRoom();
    return hasCell || site.request.format === pointer ? [] : variable.checkingChangingLanes();
  });
}
