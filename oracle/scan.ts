/** A running min or max: each element of the result is a reduction of the array up to there. */
import type { PairContract } from "../spec/contract.ts";
import { isNaNBits } from "../spec/encoding.ts";
import type { Format } from "../spec/formats.ts";
import { aloneOutcomes, isFolded, nextOutcomes, only } from "./fold.ts";
import type { Outcomes } from "./outcomes.ts";
import { reductionOutcomes } from "./reduction.ts";
import { reductionClass } from "./reduction-class.ts";
import { likeArraysText, type Run, type Runs, runsOf } from "./runs.ts";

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

/** Each stretch over which neither `expected` nor the equally long `out` changes, by its first index. */
function* sideBySide<T>(
  expected: Iterable<Run<T>>,
  out: Runs,
): Generator<{ index: number; expected: T; result: bigint }> {
  let [index, at, outEnd] = [0, -1, 0];
  for (const { value, count } of expected) {
    for (const end = index + count; index < end; index = Math.min(end, outEnd)) {
      while (outEnd <= index) outEnd += out[++at].count;
      yield { index, expected: value, result: out[at].value };
    }
  }
}

/** `out` is as long as the array. */
export function firstWrongInScan(
  contract: PairContract,
  format: Format,
  runs: Runs,
  out: Runs,
  permits: (allowed: Outcomes, result: bigint) => boolean,
): WrongElement | undefined {
  for (const { index, expected, result } of sideBySide(scanOutcomes(contract, format, runs), out))
    if (!permits(expected, result)) return { index, result, allowed: expected };
}

/** The array up to each position, as runs. A third equal element in a row changes nothing. */
function* prefixesOf(runs: Runs): Generator<Run<Runs>> {
  for (const [at, { value, count }] of runs.entries()) {
    const before = runs.slice(0, at);
    yield { value: [...before, { value, count: 1 }], count: 1 };
    if (count > 1) yield { value: [...before, { value, count: 2 }], count: count - 1 };
  }
}

/** A class costs the square of the runs, so beyond this each array is a class of its own. */
const MOST_RUNS_CLASSED = 7;

/** Each value of out, and where it starts: at a run's first element, its second, or later. */
export function outputKey(runs: Runs, out: Runs): string {
  let [key, at, offset] = ["", 0, 0];
  for (const { value, count } of out) {
    key += `${value.toString(32)}@${at}.${Math.min(offset, 2)} `;
    for (offset += count; at < runs.length && offset >= runs[at].count; at++)
      offset -= runs[at].count;
  }
  return key;
}

/** A scan is legal if each of its reductions is, so the classes of those are its class. */
export function scanClass(format: Format, runs: Runs, out: Runs, isInOrder = false): string {
  if (isInOrder || runs.length > MOST_RUNS_CLASSED)
    return `${likeArraysText(runs)} ${outputKey(runs, out)}`;
  const classes = Array.from(sideBySide(prefixesOf(runs), out), ({ expected, result }) =>
    reductionClass(format, expected, result),
  );
  return [...new Set(classes)].sort().join(";");
}
