/** The C++ algorithms on ranges ([alg.min.max], [alg.clamp]), with the precondition read by values. */
import type { Contract } from "../spec/contract.ts";
import { classOf, isNaNBits, isNaNClass } from "../spec/encoding.ts";
import type { Format } from "../spec/formats.ts";
import { areEqual, isBelow, less } from "./order.ts";
import { keepingLast, lengthOf, type Runs, runsOf } from "./runs.ts";

/** Where the first and last of the smallest and of the largest elements are. */
export interface Extremes {
  readonly firstMin: number;
  readonly firstMax: number;
  readonly lastMax: number;
}

/**
 * Undefined unless `<` is a strict weak order on the elements. A NaN is equivalent to everything,
 * so beside one all numbers must be equal. In an empty range every position is 0, the end.
 */
export const extremesOf = keepingLast((format, runs): Extremes | undefined => {
  const extremes = { firstMin: 0, firstMax: 0, lastMax: 0 };
  let smallest: bigint | undefined;
  let largest: bigint | undefined;
  let hasNaN = false;
  let start = 0;
  for (const { value, count } of runs) {
    const valueClass = classOf(format, value);
    if (valueClass === "noncanonical") return;
    if (isNaNClass(valueClass)) hasNaN = true;
    else if (largest === undefined || isBelow(format, largest, value)) {
      smallest ??= value;
      if (largest === undefined) extremes.firstMin = start;
      largest = value;
      extremes.firstMax = start;
      extremes.lastMax = start + count - 1;
    } else if (isBelow(format, value, smallest as bigint)) {
      smallest = value;
      extremes.firstMin = start;
    } else if (areEqual(format, value, largest)) extremes.lastMax = start + count - 1;
    start += count;
  }
  if (!hasNaN) return extremes;
  return smallest === largest ? { firstMin: 0, firstMax: 0, lastMax: start - 1 } : undefined;
});

/** Which of (v, lo, hi) `clamp` returns; undefined if the three are not defined input. */
export function clampChoice(format: Format, operands: readonly bigint[]): number | undefined {
  const [v, lo, hi] = operands;
  if (less(format, hi, lo) || !extremesOf(format, runsOf(operands))) return;
  return less(format, v, lo) ? 1 : less(format, hi, v) ? 2 : 0;
}

/** The positions that an algorithm must pick; undefined if the input is not defined. */
export function chosenPositions(
  contract: Contract,
  format: Format,
  runs: Runs,
): number[] | undefined {
  if (contract.kind === "clamp") {
    const operands = runs.flatMap((run) => Array<bigint>(run.count).fill(run.value));
    const choice = clampChoice(format, operands);
    return choice === undefined ? undefined : [choice];
  }
  const extremes = extremesOf(format, runs);
  if (!extremes) return;
  if (!contract.direction) return [extremes.firstMin, extremes.lastMax];
  return [contract.direction === "min" ? extremes.firstMin : extremes.firstMax];
}

/** Whether `kept` is the range, in any order, less one smallest and one largest element. */
export function isTrimOf(format: Format, runs: Runs, kept: Runs): boolean {
  if (lengthOf(kept) !== lengthOf(runs) - 2) return false;
  const left = new Map<bigint, number>();
  const add = (value: bigint, count: number): void => {
    if (count !== 0) left.set(value, (left.get(value) ?? 0) + count);
  };
  // Most subjects keep the order, and runs that stand side by side cancel at once.
  let next = 0;
  for (const { value, count } of runs)
    add(value, count - (kept[next]?.value === value ? kept[next++].count : 0));
  for (const { value, count } of kept.slice(next)) add(value, -count);
  if ([...left.values()].some((count) => count < 0)) return false;
  const [x, y] = [...left].flatMap(([value, count]) => Array<bigint>(count).fill(value));
  if (isNaNBits(format, x) || isNaNBits(format, y)) return true;
  const [low, high] = less(format, y, x) ? [y, x] : [x, y];
  return runs.every(({ value }) => !less(format, value, low) && !less(format, high, value));
}

/** Even "exactly" is an upper bound ([structure.specifications]), so fewer calls are legal. */
export function callBounds(
  contract: Contract,
  length: number,
  takesRange: boolean,
): { comparisons: number; projections: number } {
  if (contract.kind === "clamp") return { comparisons: 2, projections: 3 };
  const steps = length === 0 ? 0 : length - 1;
  let comparisons = steps;
  if (contract.kind === "minmax_element") comparisons = Math.floor((3 * steps) / 2);
  if (contract.kind === "minmax" && takesRange) comparisons = Math.floor((3 * length) / 2);
  return { comparisons, projections: 2 * comparisons };
}
