/** Groups of values for a comparator, which is asked about every pair within each. */

import { valuesNamed } from "../../oracle/parse.ts";
import { canonical, encodingOf } from "../../spec/encoding.ts";
import type { Format } from "../../spec/formats.ts";
import { generatedNumbers, type Plan } from "../plan.ts";
import { valuePools } from "./bulk.ts";
import { Random } from "./random.ts";

const QUICK_GROUPS = 1000;
const GROUPS_PER_BLOCK = 64;
/** A tolerance between one and two steps, or between two and three, breaks such a chain. */
const CHAIN = [0n, 1n, 2n, 3n];

/** Evenly spaced values at every spacing from one ulp upward, at many magnitudes. */
export function* chains(format: Format): Generator<bigint[]> {
  const named = valuesNamed(format, "1 0 1e-300 1e-30 1e-9 0.001 0.1 1.5 100 1e6 1e15 1e30 1e300");
  const signBit = 1n << BigInt(format.width - 1);
  const limit = format.kind === "float" ? encodingOf(format).largestFinite : signBit - 1n;
  for (const base of named) {
    for (let power = 0n; power < format.width - 1; power++) {
      const values = CHAIN.map((step) => canonical(format, base + (step << power))).filter(
        (value) => value <= limit,
      );
      yield values;
      yield values.map((value) => value | signBit);
    }
  }
  if (format.kind === "integer") return;
  // Around zero and between binades, where steps in bits are not steps in value.
  const encoding = encodingOf(format);
  const stride = Math.ceil(encoding.topExponent / 2048);
  for (let exponent = 1; exponent < encoding.topExponent - 1; exponent += stride) {
    const power = encoding.pack(exponent, 0n);
    yield [0n, power, encoding.pack(exponent + 1, 0n), power | signBit];
  }
}

export function* generatedGroups(plan: Plan): Generator<bigint[]> {
  const poolFor = valuePools(plan.format, plan.seed, GROUPS_PER_BLOCK, 512);
  for (const number of generatedNumbers(plan, QUICK_GROUPS)) {
    const [pool, random] = [poolFor(number), new Random(plan.seed, number)];
    const starts = [0, 1, 2].map(() => 2 * random.below(pool.length / 2));
    yield starts.flatMap((at) => [pool[at], pool[at + 1]]);
  }
}
