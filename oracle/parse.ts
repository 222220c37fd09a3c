/** Reads a value as people type it. Decimals are rounded once, to nearest even. */
import { encodingOf } from "../spec/encoding.ts";
import type { FloatFormat, Format, IntegerFormat } from "../spec/formats.ts";
import { UsageError } from "../spec/usage-error.ts";

/** Beyond this every format has overflowed or underflowed, and the arithmetic would be slow. */
const EXPONENT_LIMIT = 100_000;

const bitLength = (value: bigint): number => value.toString(2).length;

/** The magnitude nearest to numerator ÷ denominator; undefined if it overflows. */
function round(format: FloatFormat, numerator: bigint, denominator: bigint): bigint | undefined {
  if (numerator === 0n) return 0n;
  const encoding = encodingOf(format);
  const scale = (power: number): [bigint, bigint] =>
    power < 0
      ? [numerator << BigInt(-power), denominator]
      : [numerator, denominator << BigInt(power)];
  let power = bitLength(numerator) - bitLength(denominator);
  const [top, bottom] = scale(power);
  if (top < bottom) power--;
  const exponent = Math.max(power + encoding.bias, 1);
  const [dividend, divisor] = scale(exponent - encoding.bias - format.fractionBits);
  const quotient = dividend / divisor;
  const twiceRest = 2n * (dividend % divisor);
  const roundsUp = twiceRest > divisor || (twiceRest === divisor && quotient % 2n === 1n);
  const significand = roundsUp ? quotient + 1n : quotient;
  const carried = exponent - 1 + Number(significand >> BigInt(format.fractionBits));
  const bits = encoding.pack(carried, significand & encoding.fractionMask);
  return bits > encoding.largestFinite ? undefined : bits;
}

function parseNaN(format: FloatFormat, signaling: boolean, payload?: string): bigint | undefined {
  const { canonicalNaN, largest, quietBit } = encodingOf(format);
  if (payload === undefined && !signaling) return canonicalNaN;
  const bits = BigInt(payload ?? 1);
  if (bits >= quietBit || (signaling && bits === 0n)) return;
  return (signaling ? largest : canonicalNaN) | bits;
}

function parseMagnitude(format: FloatFormat, text: string): bigint | undefined {
  if (/^(inf|infinity|∞)$/.test(text)) {
    return format.hasInfinity ? encodingOf(format).largest : undefined;
  }
  const nan = /^([sq]?)nan(?:\((0x[\da-f]+|\d+)\))?$/.exec(text);
  if (nan) return parseNaN(format, nan[1] === "s", nan[2]);

  const hex = /^0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/.exec(text);
  const match = hex ?? /^(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/.exec(text);
  if (!match) return;
  const [, whole, fraction = "", exponent = "0"] = match;
  const digits = BigInt(`${hex ? "0x" : ""}${whole}${fraction}`);
  const power = Number(exponent) - fraction.length * (hex ? 4 : 1);
  if (Math.abs(power) > EXPONENT_LIMIT) return;
  const factor = (hex ? 2n : 10n) ** BigInt(Math.abs(power));
  return power < 0 ? round(format, digits, factor) : round(format, digits * factor, 1n);
}

function parseInteger(format: IntegerFormat, text: string): bigint | undefined {
  if (!/^[+-]?\d+$/.test(text)) return;
  const value = BigInt(text);
  const wrap = format.signed ? BigInt.asIntN : BigInt.asUintN;
  return wrap(format.width, value) === value ? BigInt.asUintN(format.width, value) : undefined;
}

/** The bits of the value, or undefined if the text is not a value of the format. */
export function tryParseValue(format: Format, typed: string): bigint | undefined {
  const text = typed.trim().toLowerCase().replace("−", "-");
  if (/^0x[\da-f]+$/.test(text)) {
    return BigInt(text) >> BigInt(format.width) ? undefined : BigInt(text);
  }
  if (format.kind === "integer") return parseInteger(format, text);
  // A sign before raw bits would read as a hexadecimal number, which is another value.
  if (/^[+-]0x[\da-f]+$/.test(text)) return;
  const magnitude = parseMagnitude(format, text.replace(/^[+-]/, ""));
  if (magnitude === undefined) return;
  return text.startsWith("-") ? encodingOf(format).negate(magnitude) : magnitude;
}

export function parseValue(format: Format, typed: string): bigint {
  const bits = tryParseValue(format, typed);
  if (bits !== undefined) return bits;
  const examples = format.kind === "integer" ? "42" : "1.5, -0, 0x1p-3, inf, nan, snan or nan(0x1)";
  throw new UsageError(
    `"${typed}" is not a value of ${format.name}. Write one within its range, like ${examples}, ` +
      `or raw bits as 0x and up to ${format.width / 4} hex digits.`,
  );
}

const namedBefore = new WeakMap<Format, Map<string, bigint[]>>();

/** The values among these that the format has. A text may name several, with spaces between. */
export function valuesNamed(format: Format, ...names: string[]): bigint[] {
  const text = names.join(" ");
  const known = namedBefore.get(format) ?? new Map<string, bigint[]>();
  const values =
    known.get(text) ?? text.split(" ").flatMap((name) => tryParseValue(format, name) ?? []);
  namedBefore.set(format, known.set(text, values));
  return [...new Set(values)];
}
