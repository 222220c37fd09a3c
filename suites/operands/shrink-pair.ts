/** Shrinks a failing pair, whichever generator found it, with fast-check. */
import * as fc from "fast-check";
import { encodingOf } from "../../spec/encoding.ts";
import type { Format } from "../../spec/formats.ts";
import type { Pair } from "../cases/arbitraries.ts";

/** A few calls a bit are enough; the limit is for subjects that fail at random. */
const MOST_CALLS = 3000;

/** Integers that describe a pair and are all 0 for (1, 1). The second operand is relative to the first. */
interface Coordinates {
  of(pair: Pair): bigint[];
  pairAt(coordinates: bigint[]): Pair | undefined;
}

function coordinatesFor(format: Format): Coordinates {
  if (format.kind === "integer") {
    return {
      of: ([a, b]) => [a, b - a],
      pairAt: ([a, gap]) => [
        BigInt.asUintN(format.width, a),
        BigInt.asUintN(format.width, a + gap),
      ],
    };
  }
  const encoding = encodingOf(format);
  const allDigits = BigInt(format.fractionBits);
  const truncate = (fraction: bigint, digits: bigint): bigint =>
    (fraction >> (allDigits - digits)) << (allDigits - digits);
  return {
    of(pair) {
      const [a, b] = pair.map((bits) => encoding.unpack(bits));
      const heads = [a.negative, b.negative, a.exponent - encoding.bias, b.exponent - a.exponent];
      return [...heads.map(BigInt), allDigits, allDigits, a.fraction, a.fraction ^ b.fraction];
    },
    pairAt([signOfA, signOfB, power, gap, digitsOfA, digitsOfB, fraction, difference]) {
      const exponents = [power, power + gap].map((exponent) => Number(exponent) + encoding.bias);
      if (exponents.some((exponent) => exponent < 0 || exponent > encoding.topExponent)) return;
      const first = truncate(fraction, digitsOfA);
      return [
        encoding.pack(exponents[0], first, signOfA === 1n),
        encoding.pack(exponents[1], truncate(first ^ difference, digitsOfB), signOfB === 1n),
      ];
    },
  };
}

export async function shrinkPair(
  format: Format,
  pair: Pair,
  fails: (pair: Pair) => Promise<boolean>,
  mostCalls = MOST_CALLS,
): Promise<Pair> {
  const { of, pairAt } = coordinatesFor(format);
  const start = of(pair);
  const towardsZero = start.map((n) =>
    fc.bigInt(n < 0n ? { min: n, max: 0n } : { min: 0n, max: n }),
  );
  let calls = 0;
  const property = fc.asyncProperty(fc.tuple(...towardsZero), async (coordinates) => {
    const candidate = pairAt(coordinates);
    return !candidate || calls++ > mostCalls || !(await fails(candidate));
  });
  const { counterexample } = await fc.check(property, { examples: [[start]], numRuns: 1, seed: 0 });
  return (counterexample && pairAt(counterexample[0])) ?? pair;
}
