/** The fields and landmark values of a format (IEEE 754-2019 §3.4). */
import type { FloatFormat, Format } from "./formats.ts";

export type ValueClass =
  | "zero"
  | "subnormal"
  | "normal"
  | "infinite"
  | "quiet-nan"
  | "signaling-nan"
  /** x87 only: the integer bit contradicts the exponent. */
  | "noncanonical";

export interface Fields {
  negative: boolean;
  exponent: number;
  fraction: bigint;
}

export class Encoding {
  readonly format: FloatFormat;
  readonly signBit: bigint;
  readonly fractionMask: bigint;
  /** Zero where the format has none. */
  readonly quietBit: bigint;
  readonly bias: number;
  readonly topExponent: number;
  readonly smallestNormal: bigint;
  readonly largestFinite: bigint;
  /** Infinity, or the largest finite value where the format has none. */
  readonly largest: bigint;
  readonly canonicalNaN: bigint;
  readonly #exponentShift: bigint;
  readonly #integerBit: bigint;
  /** For each sign: zero, the smallest normal, the largest finite, the largest, and the canonical NaN. */
  readonly #landmarks: readonly [positive: bigint[], negative: bigint[]];

  constructor(format: FloatFormat) {
    const fractionBits = BigInt(format.fractionBits);
    this.format = format;
    this.signBit = 1n << BigInt(format.width - 1);
    this.fractionMask = (1n << fractionBits) - 1n;
    this.quietBit = format.nans === "all-quiet" ? 0n : 1n << (fractionBits - 1n);
    this.bias = 2 ** (format.exponentBits - 1) - 1;
    this.topExponent = 2 ** format.exponentBits - 1;
    this.#integerBit = format.hasIntegerBit ? 1n << fractionBits : 0n;
    this.#exponentShift = fractionBits + (format.hasIntegerBit ? 1n : 0n);
    this.smallestNormal = this.pack(1, 0n);
    this.largestFinite = format.hasInfinity
      ? this.pack(this.topExponent - 1, this.fractionMask)
      : this.pack(this.topExponent, this.fractionMask - 1n);
    this.largest = format.hasInfinity ? this.pack(this.topExponent, 0n) : this.largestFinite;
    this.canonicalNaN = this.pack(this.topExponent, this.quietBit || this.fractionMask);
    const positive = [0n, this.smallestNormal, this.largestFinite, this.largest, this.canonicalNaN];
    this.#landmarks = [positive, positive.map((bits) => this.negate(bits))];
  }

  pack(exponent: number, fraction: bigint, negative = false): bigint {
    const integerBit = exponent === 0 ? 0n : this.#integerBit;
    const sign = negative ? this.signBit : 0n;
    return sign | (BigInt(exponent) << this.#exponentShift) | integerBit | fraction;
  }

  unpack(bits: bigint): Fields {
    return {
      negative: bits >= this.signBit,
      exponent: Number(this.magnitude(bits) >> this.#exponentShift),
      fraction: bits & this.fractionMask,
    };
  }

  magnitude(bits: bigint): bigint {
    return bits >= this.signBit ? bits - this.signBit : bits;
  }

  negate(bits: bigint): bigint {
    return bits ^ this.signBit;
  }

  /** It runs for each value judged, so it only compares: arithmetic on a BigInt allocates. */
  classOf(bits: bigint): ValueClass {
    if (this.format.hasIntegerBit) {
      const hasExponent = this.magnitude(bits) >> this.#exponentShift !== 0n;
      if (hasExponent !== ((bits & this.#integerBit) !== 0n)) return "noncanonical";
    }
    const landmarks = this.#landmarks[bits < this.signBit ? 0 : 1];
    if (bits < landmarks[1]) return bits === landmarks[0] ? "zero" : "subnormal";
    if (bits <= landmarks[2]) return "normal";
    if (bits === landmarks[3]) return "infinite";
    return this.quietBit !== 0n && bits < landmarks[4] ? "signaling-nan" : "quiet-nan";
  }
}

const encodings = new WeakMap<FloatFormat, Encoding>();
let latest: Encoding | undefined;

export function encodingOf(format: FloatFormat): Encoding {
  if (latest?.format === format) return latest;
  latest = encodings.get(format) ?? new Encoding(format);
  encodings.set(format, latest);
  return latest;
}

export function classOf(format: Format, bits: bigint): ValueClass {
  return format.kind === "integer" ? "normal" : encodingOf(format).classOf(bits);
}

export function isNaNClass(valueClass: ValueClass): boolean {
  return valueClass === "quiet-nan" || valueClass === "signaling-nan";
}

export function isNaNBits(format: Format, bits: bigint): boolean {
  return isNaNClass(classOf(format, bits));
}

/** A finite magnitude as significand × 2^power. */
export function scaled(format: FloatFormat, bits: bigint): { significand: bigint; power: number } {
  const encoding = encodingOf(format);
  const { exponent, fraction } = encoding.unpack(bits);
  return {
    significand: exponent === 0 ? fraction : fraction + encoding.fractionMask + 1n,
    power: Math.max(exponent, 1) - encoding.bias - format.fractionBits,
  };
}

export function toHex(format: Format, bits: bigint): string {
  return bits.toString(16).padStart(format.width / 4, "0");
}

/** Sets x87's integer bit to suit the exponent; any other format's bits are valid as they are. */
export function canonical(format: Format, bits: bigint): bigint {
  if (format.kind === "integer" || !format.hasIntegerBit) return bits;
  const { exponent, fraction, negative } = encodingOf(format).unpack(bits);
  return encodingOf(format).pack(exponent, fraction, negative);
}
