import { layoutAt } from "../../adapters/array-layout.ts";
import { FLUSH_WITH_END } from "../../adapters/protocol.ts";
import { orderKey } from "../../oracle/order.ts";
import { runsOf } from "../../oracle/runs.ts";
import { isNaNBits } from "../../spec/encoding.ts";
import { type ArrayCase, arrayCase } from "../operands/array.ts";
import { generatedNumbers } from "../plan.ts";
import type { Run } from "../run/run.ts";
import { valuePools } from "./bulk.ts";
import { coreValues } from "./edges.ts";
import { misalignments, strides } from "./lengths.ts";
import { Random } from "./random.ts";

const QUICK_ARRAYS = 1500;
const ARRAYS_PER_POOL = 16;

/** Arrays of a few values, of many, and sorted ones; with and without NaNs. */
export function* generatedArrays(run: Run): Generator<ArrayCase> {
  const { format, plan, abilities, limits } = run;
  const poolFor = valuePools(format, plan.seed, ARRAYS_PER_POOL, 512);
  const offsets =
    abilities.offsets && limits.alignment === 1 ? [0, FLUSH_WITH_END, ...misalignments(run)] : [0];
  const [core, steps] = [coreValues(format), [1, 1, ...strides(run)]];
  for (const number of generatedNumbers(plan, QUICK_ARRAYS)) {
    const pool = poolFor(number);
    const random = new Random(plan.seed, number);
    const start = random.below(pool.length - 128);
    const few = [pool[start], pool[start + 1], random.pick(core), random.pick(pool)];
    const many = pool.slice(start, start + 128).filter((value) => !isNaNBits(format, value));
    const palette = random.below(2) && many.length > 0 ? many : few.slice(0, 2 + random.below(3));
    const values = Array.from({ length: 2 + random.below(random.pick([8, 40, 200])) }, () =>
      random.pick(palette),
    );
    if (random.below(8) === 0)
      values.sort((a, b) => Number(orderKey(format, a) - orderKey(format, b)));
    const runs = runsOf(random.below(2) ? values : values.reverse());
    yield arrayCase(runs, layoutAt(random.pick(offsets), random.pick(steps)));
  }
}
