/** fast-check arbitraries of bit patterns, built from classes and relations. */

import * as fc from "fast-check";
import { canonical, encodingOf } from "../../spec/encoding.ts";
import type { Format } from "../../spec/formats.ts";
import { edgeValues } from "./edges.ts";

export type Pair = [bigint, bigint];

function upToBits(count: number): fc.Arbitrary<bigint> {
  return fc.bigInt({ min: 0n, max: (1n << BigInt(count)) - 1n });
}

/** Any value of the format. Edge values, subnormals and NaNs of any payload are all common. */
export function valueArbitrary(format: Format): fc.Arbitrary<bigint> {
  const edge = fc.constantFrom(...edgeValues(format));
  if (format.kind === "integer") return fc.oneof(edge, upToBits(format.width));
  const encoding = encodingOf(format);
  const { bias, topExponent } = encoding;
  const exponent = fc.oneof(
    fc.integer({ min: bias - 3, max: bias + 3 }),
    fc.integer({ min: 0, max: topExponent }),
    fc.constantFrom(0, topExponent),
  );
  const built = fc.tuple(exponent, upToBits(format.fractionBits), fc.boolean());
  return fc.oneof(edge, { weight: 3, arbitrary: built.map((fields) => encoding.pack(...fields)) });
}

/** Two values that are unrelated, equal, opposite, neighbours, or one bit apart. */
export function pairArbitrary(format: Format): fc.Arbitrary<Pair> {
  const value = valueArbitrary(format);
  const signBit = 1n << BigInt(format.width - 1);
  const relation = fc.oneof(
    fc.constantFrom(
      (a: bigint) => a,
      (a: bigint) => a ^ signBit,
    ),
    fc.bigInt({ min: -4n, max: 4n }).map((steps) => (a: bigint) => a + steps),
    fc.nat(format.width - 1).map((position) => (a: bigint) => a ^ (1n << BigInt(position))),
  );
  const related = fc.tuple(value, relation, fc.boolean()).map(([a, relate, swapped]): Pair => {
    const b = canonical(format, BigInt.asUintN(format.width, relate(a)));
    return swapped ? [b, a] : [a, b];
  });
  return fc.oneof(fc.tuple(value, value), related);
}
