import { storedBytes } from "../../adapters/array-layout.ts";
import type { CallPlan, Step } from "../../adapters/signatures/plan.ts";
import type { Type } from "../../adapters/signatures/signature.ts";
import { contentOf, referent, unwrapped } from "../../adapters/signatures/types.ts";
import type { CSource } from "../../adapters/source.ts";
import { asExpression } from "../../adapters/toolchains/c/questions.ts";
import { isForQsort } from "../../adapters/toolchains/c/results.ts";
import type { PlacedField } from "../../adapters/toolchains/c/types.ts";
import { invalidFlagOf } from "../../adapters/toolchains/c-driver.ts";
import { isThreeWay } from "../../adapters/toolchains/planned-call.ts";
import type { Found, Notation } from "../planned-call.ts";

export const COPY = "__builtin_memcpy";

const isPlain = ({ kind }: Type): boolean => kind !== "record" && kind !== "vector";

export function notationFor({ language, request, type: T }: CSource, plan: CallPlan): Notation {
  const flag = invalidFlagOf(request);
  const isCpp = language === "cpp";
  const own = (type: Type): string => (type.spelling ?? T).replace(/^const /, "");
  const pointerTo = (type: Type, code: string): string =>
    [T, "void"].includes(own(contentOf(type) ?? type)) ? code : `(${type.spelling})(${code})`;

  function step({ code, missing }: Found, { into, index }: Step): Found {
    if (into.kind === "sequence") return { code: `${code}[${index}]`, missing };
    if (into.kind === "reference") return { code, missing };
    if (into.kind !== "record") return { code: `(*${code})`, missing: [...missing, `!${code}`] };
    const { name, type, offset } = into.fields[index] as PlacedField;
    // A member of a class may be private or inherited.
    const member =
      name && !isCpp ? `${code}.${name}` : `(*(${own(type)} *)((char *)&${code} + ${offset}))`;
    return { code: member, missing };
  }

  return {
    value(variable, type, declare) {
      if (isPlain(type)) return variable;
      const source = plan.lanes ? variable : `&${variable}`;
      return declare(
        (name) => `${own(type)} ${name}; ${COPY}((void *)&${name}, ${source}, sizeof ${name});`,
      );
    },
    count: (code, type) =>
      type.kind === "record" ? `(${own(type)}){(${own(unwrapped(type))})(${code})}` : code,
    address(code, type, declare) {
      const name = declare((each) => `${own(contentOf(type) ?? type)} ${each} = ${code};`);
      return type.kind === "pointer" ? `&${name}` : name;
    },
    array(variable, { parameter: { type } }, declare) {
      const target = referent(type);
      if (target.kind !== "sequence")
        return target.kind === "pointer" ? pointerTo(target, variable) : variable;
      const extent = plan.strided.includes(variable) ? "(n ? (n - 1) * stride + 1 : 0)" : "n";
      const end = `${variable} + ${plan.offsets.includes(variable) ? "offset + " : ""}${extent}`;
      const range = `${own(target)}(${variable}, ${end})`;
      if (!target.resizable || target.readonly) return range;
      const copy = declare((name) => `auto ${name} = ${range};`);
      declare(() => `${variable} = ${copy}.data();`);
      return copy;
    },
    end: (variable, type) => pointerTo(type, `${variable} + n`),
    cell: (type) =>
      type.kind === "pointer"
        ? pointerTo(type, "&cell")
        : `*(${own(contentOf(type) ?? type)} *)&cell`,
    room(type, count, declare) {
      const name = declare(
        (each) => `${own(contentOf(type) ?? type)} ${each}[${count}] = {${isCpp ? "" : "0"}};`,
      );
      return [type.kind === "reference" ? `${name}[0]` : name, name];
    },
    given: () => undefined,
    invoke(passed) {
      const { result } = plan.signature;
      const call = request.call
        ? asExpression(request.call)
        : `${request.symbol}(${passed.join(", ")})`;
      const bindings = request.call
        ? plan.arguments.flatMap(({ role, parameter }, at) =>
            role === "result"
              ? `${parameter.type.spelling} ${parameter.name} = ${passed[at]};`
              : [],
          )
        : [];
      const type = isCpp
        ? "auto &&"
        : isPlain(result) && result.spelling
          ? own(result)
          : "__auto_type";
      return [...bindings, result.kind === "void" ? `${call};` : `${type} result = ${call};`];
    },
    step,
    bits: (code, _, lane) =>
      `bits_at(${lane ? `(char *)&${code} + ${lane * storedBytes(request.format)}` : `&${code}`})`,
    integer({ code, missing }, type, none) {
      const plain = unwrapped(type);
      const inner = type.kind === "record" ? `*(${own(plain)} *)&${code}` : code;
      const isNull = type.kind === "pointer" ? [`!${code}`] : [];
      const number =
        type.kind === "pointer"
          ? `(const ${T} *)${code} - x`
          : type.kind === "sequence"
            ? `${code}.size()`
            : inner;
      if (request.shape === "comparator")
        return `${inner} ${isThreeWay(plan, request, isForQsort) ? "<" : "!="} 0`;
      const absent = [...missing, ...isNull].join(" || ");
      return absent ? `${absent} ? ${none} : ${number}` : number;
    },
    element: (code, at) => `bits_at(&${code}[${at}])`,
    state(kind) {
      if (kind === "cell") return "bits_at(&cell)";
      return flag ? `(${flag.variable} & ${flag.mask}) != 0` : "fetestexcept(FE_INVALID) != 0";
    },
  };
}
