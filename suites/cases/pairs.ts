/** The pairs that a two-operand subject gets, packed as a, b, a, b, … */
import * as fc from "fast-check";
import { WordWriter } from "../../adapters/words.ts";
import { valuesNamed } from "../../oracle/parse.ts";
import { isNaNBits } from "../../spec/encoding.ts";
import { type Format, wordsPerValue } from "../../spec/formats.ts";
import type { Family } from "../fast/family.ts";
import { generatedCases, isInShard, type Plan } from "../plan.ts";
import { type Pair, pairArbitrary } from "./arbitraries.ts";
import { BulkPairs } from "./bulk.ts";
import {
  closePairs,
  coreValues,
  crossed,
  edgeValues,
  exponentPairs,
  onceFor,
  plainValues,
} from "./edges.ts";

const QUICK_CASES = 200_000;
/** fast-check is a hundred times slower than the bulk generator, so it makes only the first few. */
const EXPLORED_CASES = 1000;
/** Progress is shown from here on. */
const LONG_RUN_CASES = 500_000;

export function packPairs(format: Format, pairs: Iterable<Pair>): Uint32Array {
  const writer = new WordWriter(wordsPerValue(format));
  for (const pair of pairs) {
    writer.value(pair[0]);
    writer.value(pair[1]);
  }
  return writer.take();
}

export function corePairs(format: Format): Pair[] {
  return [...crossed(coreValues(format))];
}

export const edgePairs = onceFor(
  (format): Uint32Array =>
    packPairs(format, [
      ...crossed(edgeValues(format)),
      ...closePairs(format),
      ...exponentPairs(format),
    ]),
);

export function plainPairs(format: Format): Pair[] {
  const [one, two] = plainValues(format);
  return [
    [one, two],
    [two, one],
  ];
}

/** What a JIT is warmed up on, round by round. */
export function warmUpRounds(format: Format): [name: string, pairs: Pair[]][] {
  const pairsOf = (names: string): Pair[] => [...crossed(valuesNamed(format, names))];
  return [
    ["small integers", pairsOf("1 2 3 4 6 8 0 -1 -2 -3")],
    ["fractions", pairsOf("0.5 1.5 2.5 -0.75 -1.25 1")],
    ["edge values", corePairs(format)],
  ];
}

/** For a run with subnormals flushed, where a NaN's payload plays no part. */
export function flushedPairs(format: Format): Pair[] {
  const core = coreValues(format);
  return [
    ...crossed(
      edgeValues(format).filter((value) => !isNaNBits(format, value) || core.includes(value)),
    ),
  ];
}

function* familiesFor(plan: Plan, total: number): Generator<Family> {
  const { format, seed } = plan;
  const explored = Math.min(total, EXPLORED_CASES);
  if (explored > 0) {
    const sampled = fc.sample(pairArbitrary(format), { seed, numRuns: explored });
    const own = sampled.filter((_, index) => isInShard(plan, index));
    yield { pairs: packPairs(format, own) };
  }
  yield* new BulkPairs(format, seed).families(total - explored, (number, done) => {
    if (done * total > LONG_RUN_CASES) plan.onProgress?.(done);
    return isInShard(plan, number);
  });
}

const lastQuickRun = onceFor((): { key?: string; families: Family[] } => ({ families: [] }));

/** A process that checks many subjects makes the pairs of a quick run only once. */
export function* generatedFamilies(plan: Plan, quickCases = QUICK_CASES): Generator<Family> {
  const total = generatedCases(plan, quickCases);
  const [last, key] = [lastQuickRun(plan.format), `${plan.seed} ${total}`];
  if (total > QUICK_CASES || plan.shard) return yield* familiesFor(plan, total);
  if (last.key !== key) Object.assign(last, { key, families: [...familiesFor(plan, total)] });
  yield* last.families;
}
