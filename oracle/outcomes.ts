/** A set of allowed results, and what may happen to the invalid flag. */
import { classOf, isNaNBits } from "../spec/encoding.ts";
import type { Format } from "../spec/formats.ts";

export type InvalidFlag = "must" | "may" | "must-not";

/**
 * What a contract allows for one input.
 *
 * @example
 * const eitherZero: Outcomes = { values: [0n, 0x8000n], nans: "none", invalid: "must-not" };
 */
export interface Outcomes {
  /** Bit patterns that are allowed one by one. */
  readonly values: readonly bigint[];
  /** NaNs that are allowed wholesale, with any sign and payload. */
  readonly nans: "none" | "quiet" | "any";
  readonly invalid: InvalidFlag;
}

export function permits(outcomes: Outcomes, format: Format, result: bigint): boolean {
  if (outcomes.values.includes(result)) return true;
  if (outcomes.nans === "any") return isNaNBits(format, result);
  return outcomes.nans === "quiet" && classOf(format, result) === "quiet-nan";
}

export function permitsFlag(invalid: InvalidFlag, raised: boolean): boolean {
  return invalid !== (raised ? "must-not" : "must");
}

export function permitsSomeNaN(outcomes: Outcomes, format: Format): boolean {
  return outcomes.nans !== "none" || outcomes.values.some((value) => isNaNBits(format, value));
}

/** The usual case, which needs no merging. */
function isSameSingleton(x: readonly bigint[], y: readonly bigint[]): boolean {
  return x.length === 1 && y.length === 1 && x[0] === y[0];
}

export function union(sets: readonly Outcomes[]): Outcomes {
  return sets.reduce((x, y) => ({
    values: isSameSingleton(x.values, y.values)
      ? x.values
      : [...new Set([...x.values, ...y.values])],
    nans: x.nans === "any" || y.nans === "none" ? x.nans : y.nans,
    invalid: x.invalid === y.invalid ? x.invalid : "may",
  }));
}

/** The sticky flag after several operations. */
export function accumulateFlags(flags: readonly InvalidFlag[]): InvalidFlag {
  if (flags.includes("must")) return "must";
  return flags.includes("may") ? "may" : "must-not";
}
