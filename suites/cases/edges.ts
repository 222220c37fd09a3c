/** The edge values of a format, simplest first, so that the first failure is the plainest. */
import { extremeOf } from "../../oracle/order.ts";
import { valuesNamed } from "../../oracle/parse.ts";
import { canonical, encodingOf, isNaNBits } from "../../spec/encoding.ts";
import type { FloatFormat, Format, IntegerFormat } from "../../spec/formats.ts";

const unique = (values: bigint[]): bigint[] => [...new Set(values)];
const bit = (position: number): bigint => 1n << BigInt(position);

/** Makes the value once for each format. */
export function onceFor<T>(make: (format: Format) => T): (format: Format) => T {
  const made = new WeakMap<Format, T>();
  return (format) => made.get(format) ?? (made.set(format, make(format)).get(format) as T);
}

/** What a witness is shrunk towards, the plainest first. */
export function plainValues(format: Format): bigint[] {
  return valuesNamed(format, "1 2 3 -1");
}

/** The pairs on which contracts differ most. Reports show what a subject gives for them. */
export const tellingInputs = [
  ["NaN", "1"],
  ["1", "NaN"],
  ["sNaN", "1"],
  ["+0", "-0"],
  ["-0", "+0"],
];

function withNegatives(format: FloatFormat, values: bigint[]): bigint[] {
  return values.flatMap((value) => [value, encodingOf(format).negate(value)]);
}

/** A value of each class and sign. These are the constants of folded call sites. */
export function coreValues(format: Format): bigint[] {
  if (format.kind === "integer") {
    const signBit = bit(format.width - 1);
    const highest = [2n * signBit - 1n, 2n * signBit - 2n];
    const extremes = [extremeOf(format, "min"), extremeOf(format, "max")];
    return unique([1n, 2n, 0n, ...highest, ...extremes, signBit, signBit - 1n]);
  }
  const { largestFinite, smallestNormal } = encodingOf(format);
  const named = valuesNamed(format, "1 2 -1 -2 0 -0 nan inf -inf snan -nan");
  const limits = [...withNegatives(format, [1n, largestFinite]), smallestNormal];
  return unique([...named, ...limits, named[0] + 1n]);
}

/** Fractions with the lowest bit, the highest, one machine word, or all bits set. */
function fractionPatterns(bits: number): bigint[] {
  const all = bit(bits) - 1n;
  const patterns = [1n, 2n, bit(bits - 1), all, 0x5555555555555555555555555555n];
  for (const boundary of [8, 16, 29, 32, 64, 96].filter((position) => position < bits)) {
    patterns.push(bit(boundary), bit(boundary - 1));
  }
  for (let word = 0; word < bits; word += 32) patterns.push(0xffffffffn << BigInt(word));
  return unique(patterns.map((pattern) => pattern & all)).filter((pattern) => pattern !== 0n);
}

function nanValues(format: FloatFormat): bigint[] {
  const { canonicalNaN, largest, quietBit } = encodingOf(format);
  if (quietBit === 0n) return [canonicalNaN];
  const payloads = fractionPatterns(format.fractionBits - 1);
  return payloads.flatMap((payload) => [canonicalNaN | payload, largest | payload]);
}

function floatEdges(format: FloatFormat): bigint[] {
  const encoding = encodingOf(format);
  const { bias, fractionMask, topExponent } = encoding;
  const [one] = valuesNamed(format, "1");
  const nearLimits = [
    one + 1n,
    one + 2n,
    encoding.pack(bias - 1, fractionMask),
    2n,
    bit(format.fractionBits - 1),
    bit(format.fractionBits >> 1),
    fractionMask,
    encoding.smallestNormal,
    encoding.smallestNormal + 1n,
    encoding.pack(topExponent - 1, 0n),
    encoding.largestFinite - 1n,
  ];
  // Where a detour through an integer or a narrower format goes wrong.
  const conversions = valuesNamed(
    format,
    "0.5 3 1.5 0.1 10 256 65504 65536 16777216 16777217",
    "2147483647 4294967295 9007199254740991",
    "0x1p31 0x1p32 0x1p53 0x1p63 0x1p64 1e-20 1e-30",
    "0x1.fffffep127 0x1p128 0x1p-126 0x1p-150 1e300 1e-300 1e400 1e-400",
  );
  return withNegatives(format, [...conversions, ...nearLimits, ...nanValues(format)]);
}

function integerEdges(format: IntegerFormat): bigint[] {
  const powers = [7, 8, 15, 16, 24, 31, 32, 53, 62, 63].filter((power) => power < format.width);
  const near = powers.flatMap((power) => [bit(power) - 1n, bit(power), bit(power) + 1n]);
  return [3n, ...near].flatMap((value) => [value, BigInt.asUintN(format.width, -value)]);
}

/** The core values, then the rest. An 8-bit format gives all its values. */
export const edgeValues = onceFor((format): bigint[] => {
  const further = format.kind === "float" ? floatEdges(format) : integerEdges(format);
  const all = format.width === 8 ? Array.from({ length: 256 }, (_, bits) => BigInt(bits)) : [];
  return unique([...coreValues(format), ...further, ...all]);
});

/** Each value with each, in both orders; pairs of earlier values come first. */
export function* crossed(values: readonly bigint[]): Generator<[bigint, bigint]> {
  for (const [index, value] of values.entries()) {
    for (const earlier of values.slice(0, index)) {
      yield [value, earlier];
      yield [earlier, value];
    }
    yield [value, value];
  }
}

/** Pairs that differ in one bit, for each bit, and pairs on either side of each carry. */
export function* closePairs(format: Format): Generator<[bigint, bigint]> {
  const bases = valuesNamed(format, "1 -1 0 -0 0.1 -0.1 inf nan -inf -nan");
  for (const base of bases) {
    for (let position = 0; position < format.width; position++) {
      const flipped = canonical(format, base ^ bit(position));
      const carry = canonical(format, base | (bit(position) - 1n));
      const carried = canonical(format, BigInt.asUintN(format.width, carry + 1n));
      const partner = isNaNBits(format, flipped) ? bases[0] : base;
      yield* [
        [flipped, partner],
        [partner, flipped],
        [carry, carried],
        [carried, carry],
      ];
    }
  }
}

/** For each exponent, a power of two beside its neighbours, with both signs. */
export function* exponentPairs(format: Format): Generator<[bigint, bigint]> {
  if (format.kind === "integer") return;
  const { fractionMask, topExponent } = encodingOf(format);
  const encoding = encodingOf(format);
  for (let exponent = 1; exponent < topExponent; exponent++) {
    const negative = exponent % 2 === 0;
    const power = encoding.pack(exponent, 0n, negative);
    yield [power, encoding.pack(exponent - 1, fractionMask, negative)];
    yield [encoding.negate(power), encoding.pack(exponent, 1n, !negative)];
  }
}

function bitsSetIn(value: bigint): number {
  let count = 0;
  for (let rest = value; rest > 0n; rest >>= 32n)
    for (let word = Number(BigInt.asIntN(32, rest)); word !== 0; word &= word - 1) count++;
  return count;
}

const placesOf = onceFor((format) => new Map(edgeValues(format).map((edge, at) => [edge, at])));

/** Lower is simpler: a value's place among the edge values, or else how many bits it has set. */
export function complexity(format: Format, value: bigint): number {
  const edges = placesOf(format);
  return edges.get(value) ?? edges.size + bitsSetIn(value);
}
