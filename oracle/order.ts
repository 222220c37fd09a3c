/** The order of numbers, read from their bits. No host comparison of floats is involved. */
import type { Direction } from "../spec/contract.ts";
import { encodingOf, isNaNBits } from "../spec/encoding.ts";
import type { Format } from "../spec/formats.ts";

/** An integer that orders as the value does. Both zeros give 0. Not for NaNs. */
export function orderKey(format: Format, bits: bigint): bigint {
  if (format.kind === "integer") return format.signed ? BigInt.asIntN(format.width, bits) : bits;
  const { signBit } = encodingOf(format);
  return bits >= signBit ? signBit - bits : bits;
}

/** Whether the key of `a` is below that of `b`, without making either. */
export function isBelow(format: Format, a: bigint, b: bigint): boolean {
  if (format.kind === "integer") return orderKey(format, a) < orderKey(format, b);
  const { signBit } = encodingOf(format);
  if (a < signBit) return a < b && b < signBit;
  return b < signBit ? !(a === signBit && b === 0n) : a > b;
}

/** Whether two numbers are one, or are the two zeros. */
export function areEqual(format: Format, a: bigint, b: bigint): boolean {
  if (a === b || format.kind === "integer") return a === b;
  return a === 0n ? b === encodingOf(format).signBit : b === 0n && a === encodingOf(format).signBit;
}

/** Negative if `a` is below `b`, and zero if they are equal. Not for NaNs. */
export function compare(format: Format, a: bigint, b: bigint): number {
  return areEqual(format, a, b) ? 0 : isBelow(format, a, b) ? -1 : 1;
}

export function compareMagnitudes(format: Format, a: bigint, b: bigint): number {
  const [x, y] = [magnitudeOf(format, a), magnitudeOf(format, b)];
  return x < y ? -1 : x > y ? 1 : 0;
}

function magnitudeOf(format: Format, bits: bigint): bigint {
  if (format.kind === "float") return encodingOf(format).magnitude(bits);
  const key = orderKey(format, bits);
  return key < 0n ? -key : key;
}

/** The operator `<`: false if either operand is a NaN. */
export function less(format: Format, a: bigint, b: bigint): boolean {
  return isBelow(format, a, b) && !isNaNBits(format, a) && !isNaNBits(format, b);
}

/** Whether `a` is strictly further in the direction than `b`. */
export function beats(format: Format, direction: Direction, a: bigint, b: bigint): boolean {
  return direction === "min" ? less(format, a, b) : less(format, b, a);
}

/** The value that nothing beats: an infinity, where the format has one. */
export function extremeOf(format: Format, direction: Direction): bigint {
  if (format.kind === "float") {
    const encoding = encodingOf(format);
    return direction === "max" ? encoding.largest : encoding.negate(encoding.largest);
  }
  const half = 1n << BigInt(format.width - 1);
  if (format.signed) return direction === "max" ? half - 1n : half;
  return direction === "max" ? 2n * half - 1n : 0n;
}
