/** A running min or max: each element of the result is a reduction of the array up to there. */
import type { PairContract } from "../spec/contract.ts";
import { isNaNBits } from "../spec/encoding.ts";
import type { Format } from "../spec/formats.ts";
import { aloneOutcomes, isFolded, nextOutcomes, only } from "./fold.ts";
import type { Outcomes } from "./outcomes.ts";
import { reductionOutcomes } from "./reduction.ts";
import { reductionClass } from "./reduction-class.ts";
import { type Run, type Runs, runsOf } from "./runs.ts";

/** What is allowed at each position, as runs. The array must hold valid encodings. */
export function* scanOutcomes(
  contract: PairContract,
  format: Format,
  runs: Runs,
): Generator<Run<Outcomes>> {
  // In any order, a reduction depends only on which values occur once, and which more often.
  const counts = new Map<bigint, number>();
  let hasNaN = false;
  let allowed: Outcomes | undefined;

  function after(value: bigint): Outcomes {
    const [[first, times] = [value, 0]] = counts;
    const earlier = counts.size === 1 && times === 1 ? only(first) : allowed;
    const before = counts.get(value) ?? 0;
    counts.set(value, before + 1);
    hasNaN ||= isNaNBits(format, value);
    if (!earlier) return aloneOutcomes(contract, format, value);
    if (isFolded(contract, hasNaN)) return nextOutcomes(contract, format, earlier, value);
    if (before >= 2) return earlier;
    // Among numbers alone, only those that lead so far can still win.
    const prefix = hasNaN
      ? [...counts].map(([value, count]) => ({ value, count }))
      : runsOf([...earlier.values, value]);
    return reductionOutcomes(contract, format, prefix) as Outcomes;
  }

  for (const { value, count } of runs) {
    for (const length of count > 1 ? [1, count - 1] : [1]) {
      allowed = after(value);
      yield { value: allowed, count: length };
    }
  }
}

export interface WrongElement {
  index: number;
  result: bigint;
  allowed: Outcomes;
}

/** `out` is as long as the array. */
export function firstWrongInScan(
  contract: PairContract,
  format: Format,
  runs: Runs,
  out: Runs,
  permits: (allowed: Outcomes, result: bigint) => boolean,
): WrongElement | undefined {
  let [index, at, outEnd] = [0, -1, 0];
  for (const { value: allowed, count } of scanOutcomes(contract, format, runs)) {
    for (const end = index + count; index < end; index = Math.min(end, outEnd)) {
      while (outEnd <= index) outEnd += out[++at].count;
      if (!permits(allowed, out[at].value)) return { index, result: out[at].value, allowed };
    }
  }
}

/** A scan is legal if each of its reductions is, so the classes of those are its class. */
export function scanClass(format: Format, runs: Runs, out: Runs): string {
  const classes = new Set<string>();
  const prefix: Run[] = [];
  let [index, at, outEnd] = [0, -1, 0];
  for (const { value, count } of runs) {
    // A third equal element in a row changes nothing.
    for (const [times, length] of count > 1
      ? [
          [1, 1],
          [2, count - 1],
        ]
      : [[1, 1]]) {
      const soFar = [...prefix, { value, count: times }];
      for (const end = index + length; index < end; index = Math.min(end, outEnd)) {
        while (outEnd <= index) outEnd += out[++at].count;
        classes.add(reductionClass(format, soFar, out[at].value));
      }
    }
    prefix.push({ value, count });
  }
  return [...classes].sort().join(";");
}
