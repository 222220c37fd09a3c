/** The generated module of a Rust driver: the entry points of drivers/c/entry.h around the call. */
import { interfaceOf } from "../../spec/shapes.ts";
import { packagePath } from "../package.ts";
import { constantSites } from "../protocol.ts";
import type { CallPlan } from "../signatures/plan.ts";
import type { SubjectRequest } from "../subject.ts";
import { isPairwise } from "./c-driver.ts";
import { flagNamed, type ValueTypes } from "./planned-call.ts";
import { CASE, operandName, RUNTIME, RustCall } from "./rust-call.ts";

export const DRIVER_FOLDER = packagePath("adapters/drivers/rust");
/** `min`, `f16::min`, `min::<f64>`. */
export const RUST_PATH = /^(r#)?[\p{L}\w]+(::(<[\w, ]+>|(r#)?[\p{L}\w]+))*$/u;
/** Only a build with this condition has the call sites, which take long to compile. */
export const WITH_SITES = "fpminmax_sites";

export const rustTypes: ValueTypes = {
  ...{ binary16: "f16", binary32: "f32", binary64: "f64", binary128: "f128" },
  ...{ int8: "i8", int16: "i16", int32: "i32", int64: "i64" },
  ...{ uint8: "u8", uint16: "u16", uint32: "u32", uint64: "u64", uint80: "u128", uint128: "u128" },
};

const T = `${RUNTIME}::T`;
const LANES = `${RUNTIME}::Lanes`;

export function stringLiteral(text: string): string {
  const escaped = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;
  return `"${text.replace(/[^\w/. -]/gu, escaped)}"`;
}

const included = (name: string): string =>
  `include!(${stringLiteral(`${DRIVER_FOLDER}/${name}`)});`;

function entry(head: string, body: string): string {
  return `#[unsafe(no_mangle)]
unsafe extern "C" fn ${head} {
${RUNTIME}::guarded(|| { ${body} })
}`;
}

function sites({ constants }: SubjectRequest): string {
  const operand = (bits: bigint | undefined, name: string): string =>
    bits === undefined ? name : `${RUNTIME}::constant(0x${bits.toString(16)})`;
  const all = constantSites(constants).map(
    ({ first, second }) => `|a, b| fpminmax_call(${operand(first, "a")}, ${operand(second, "b")})`,
  );
  return `#[cfg(${WITH_SITES})] {
let sites: &[fn(${T}, ${T}) -> ${T}] = &[${all.join(",\n")}];
*out = sites[site as usize](*a, *b);
}`;
}

function scalarEntries(plan: CallPlan, request: SubjectRequest, statements: string): string[] {
  const { operands, results } = interfaceOf(request.shape);
  const result = results[0] === "boolean" ? "bool" : LANES;
  const parameters = operands.map(
    ({ name, kind }) => `${operandName(name)}: ${kind === "cell" ? `*mut ${T}` : LANES}`,
  );
  const passed = operands.map(({ kind }, at) => `${kind === "cell" ? "" : "*"}${"abc"[at]}.add(i)`);
  const columns = ["a", "b", "c"].map((name) => `${name}: *mut ${LANES}`).join(", ");
  const entries = [
    `#[inline(always)]\nunsafe fn fpminmax_call(${parameters.join(", ")}) -> ${result} {\n${statements}\n}`,
    entry(
      `fpminmax_scalars(${columns}, out: *mut ${result}, n: usize)`,
      `for i in 0..n { *out.add(i) = fpminmax_call(${passed.join(", ")}); }`,
    ),
  ];
  if (!isPairwise(request.shape)) return entries;
  const sweep = `${RUNTIME}::sweep(pivot, side, first, out, |a, b| fpminmax_call(a, b))`;
  return [
    ...entries,
    entry(
      `fpminmax_block(pivot: u32, side: i32, first: u32, out: *mut ${T})`,
      plan.lanes ? "" : sweep,
    ),
    entry(
      `fpminmax_site(site: u32, a: *const ${T}, b: *const ${T}, out: *mut ${T})`,
      plan.lanes ? "" : sites(request),
    ),
  ];
}

/** It is a child of the subject's module, where it sees private functions and can inline them. */
export function callModule(
  plan: CallPlan,
  request: SubjectRequest,
  callee: string,
  type: string,
): string {
  const statements = new RustCall(plan, request).statements(callee).join("\n");
  const takesArrays = interfaceOf(request.shape).operands.some(({ kind }) => kind === "array");
  const entries = takesArrays
    ? [entry(`fpminmax_arrays(${CASE}: &mut ${RUNTIME}::Case)`, `\n${statements}\n`)]
    : scalarEntries(plan, request, statements);
  const flag = flagNamed(request, RUST_PATH);
  if (flag) {
    const swap = `${RUNTIME}::swap_flag(&${flag.variable}, ${flag.mask}, fpminmax_raised != 0)`;
    entries.push(entry("fpminmax_exchange_invalid(fpminmax_raised: i32) -> i32", `${swap} as i32`));
  }
  return `use super::*;

mod ${RUNTIME} {
pub type T = ${type};
pub type Bits = ${rustTypes[`uint${request.format.width}`]};
pub type Lanes = ${plan.lanes ? `[T; ${plan.lanes}]` : "T"};
${["entry.rs", ...(flag ? ["flags.rs"] : [])].map(included).join("\n")}
}

${entries.join("\n\n")}
`;
}
