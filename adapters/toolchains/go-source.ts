/** The generated files of a Go driver. */
import { constantSites } from "../protocol.ts";
import type { CallPlan } from "../signatures/plan.ts";
import type { SubjectRequest } from "../subject.ts";
import { CASE, convert, DRIVER, GoCall } from "./go-call.ts";
import { GO_NAME, type GoDescription, type GoSignature } from "./go-signatures.ts";
import { type ArrayLayout, layoutOf } from "./layout.ts";
import { flagNamed } from "./planned-call.ts";

/** Go's constants have no NaN, infinity or -0, but its compiler folds these calls. */
function constant(type: string, bits: bigint): string {
  const [, kind, width] = /(\D+)(\d+)/.exec(type) ?? [];
  if (kind === "float") return `fpminmax_math.Float${width}frombits(0x${bits.toString(16)})`;
  return `${type}(${kind === "int" ? BigInt.asIntN(Number(width), bits) : bits})`;
}

/** A site is a plain function of two values, so only such a subject has them. */
export function hasSites({ arguments: all, results, lanes }: CallPlan): boolean {
  const isPlain = all.every(({ parameter }) => !("to" in parameter.type));
  return !lanes && isPlain && results[0].argument === undefined && results[0].steps.length === 0;
}

function sites(plan: CallPlan, request: SubjectRequest, callee: string, type: string): string[] {
  return (hasSites(plan) ? constantSites(request.constants) : []).map(({ first, second }) => {
    const operands = [first, second].map((bits, at) => {
      const operand = bits === undefined ? `fpminmax_${at}` : constant(type, bits);
      return convert(operand, undefined, plan.arguments[at].parameter.type);
    });
    const call = `${callee}(${operands.join(", ")})`;
    const result = convert(call, plan.results[0].type, { kind: "unknown", spelling: type });
    return `func(fpminmax_0, fpminmax_1 ${type}) ${type} { return ${result} },`;
  });
}

function layoutLiteral(plan: CallPlan, request: SubjectRequest): string {
  const { values, hasCell, arrays, output } = layoutOf(plan, request);
  const fields = (array: ArrayLayout): string =>
    `{${[array.isStrided, array.hasLead, array.hasTrail, array.offsetIsOfFirst].join(", ")}}`;
  const inputs = `[]${DRIVER}.ArrayLayout{${arrays.map(fields).join(", ")}}`;
  const out = output ? `&${DRIVER}.ArrayLayout${fields(output)}` : "nil";
  return `${DRIVER}.Layout{Values: ${values}, HasCell: ${hasCell}, Arrays: ${inputs}, Output: ${out}}`;
}

/** The function around `--call`. */
function userFunction({ parameters, results, callee }: GoSignature): string {
  const declared = parameters.map(({ name, type }) => `${name} ${type.spelling}`).join(", ");
  const returned = results.map(({ type }) => type.spelling).join(", ");
  return `func fpminmax_call(${declared}) (${returned}) { ${returned && "return"} ${callee}\n}`;
}

function swapInvalid(request: SubjectRequest): string {
  const flag = flagNamed(request, GO_NAME);
  if (!flag) return "nil";
  const { variable, mask } = flag;
  return `func(fpminmax_raise bool) bool { return ${DRIVER}.Swap(&${variable}, ${mask}, fpminmax_raise) }`;
}

/** What follows the package clause in the file that calls the subject. */
export function callSource(
  plan: CallPlan,
  { imports, aliases, type, assertion = "" }: GoDescription,
  request: SubjectRequest,
  driverPath: string,
): string {
  const signature = plan.signature as GoSignature;
  const callee = request.call ? "fpminmax_call" : signature.callee;
  const body = `var _ = fpminmax_math.Float64frombits
var _ fpminmax_unsafe.Pointer

${request.call ? userFunction(signature) : assertion}

var FpminmaxSubject = ${DRIVER}.Subject[${type}]{
Layout: ${layoutLiteral(plan, request)},
SwapInvalid: ${swapInvalid(request)},
Call: func(${CASE} *${DRIVER}.Case[${type}]) {
${new GoCall(plan, request, type).statements(callee).join("\n")}
},
Sites: []func(a, b ${type}) ${type}{
${sites(plan, request, callee, type).join("\n")}
},
}
`;
  const all = {
    ...{ fpminmax_math: "math", fpminmax_unsafe: "unsafe", [DRIVER]: driverPath },
    ...imports,
    // Go refuses an import that is not used.
    ...Object.fromEntries(Object.entries(aliases).filter(([name]) => body.includes(name))),
  };
  const lines = Object.entries(all).map(([name, path]) => `import ${name} ${JSON.stringify(path)}`);
  return `${lines.join("\n")}\n\n${body}`;
}

export function mainSource(subjectPath: string): string {
  return `import subject ${JSON.stringify(subjectPath)}

func main() { subject.FpminmaxSubject.Serve() }
`;
}
