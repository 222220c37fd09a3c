/** A two-operand contract applied to its own earlier result, which may be any of a set. */
import type { PairContract } from "../spec/contract.ts";
import { encodingOf, isNaNBits } from "../spec/encoding.ts";
import type { Format } from "../spec/formats.ts";
import { accumulateFlags, type Outcomes, permits, union } from "./outcomes.ts";
import { applyRule, underEveryReading } from "./pair.ts";
import type { Runs } from "./runs.ts";

export type Operation = Pick<PairContract, "modes" | "direction">;

export function only(value: bigint): Outcomes {
  return { values: [value], nans: "none", invalid: "must-not" };
}

/** The results of `f` on each NaN that `earlier` allows wholesale. `other` is its other operand. */
function onWholesaleNaNs(
  format: Format,
  earlier: Outcomes,
  other: bigint,
  f: (nan: bigint) => Outcomes,
): Outcomes[] {
  if (earlier.nans === "none" || format.kind === "integer") return [];
  const { canonicalNaN, largest, quietBit, signBit } = encodingOf(format);
  if (format.width === 8) {
    const all = Array.from({ length: 256 }, (_, bits) => BigInt(bits));
    return all.filter((nan) => permits({ ...earlier, values: [] }, format, nan)).map(f);
  }
  // One payload, which the other operand lacks, stands for all. Where it comes through, any does.
  const payload = (other & 3n) === 1n ? 2n : 1n;
  const isStandIn = (value: bigint): boolean =>
    ((value | quietBit) & ~signBit) === (canonicalNaN | payload);
  return (earlier.nans === "any" ? [canonicalNaN, largest] : [canonicalNaN]).map((kind) => {
    const outcomes = f(kind | payload);
    const passed = outcomes.values.filter(isStandIn);
    if (passed.length === 0) return outcomes;
    const nans = passed.every((nan) => nan & quietBit) ? "quiet" : "any";
    return { ...outcomes, values: outcomes.values.filter((value) => !isStandIn(value)), nans };
  });
}

/** `f(earlier, value)`, for any of the earlier outcomes. The flag is sticky. */
export function nextOutcomes(
  operation: Operation,
  format: Format,
  earlier: Outcomes,
  value: bigint,
): Outcomes {
  const f = (first: bigint): Outcomes => {
    const hasNaN = isNaNBits(format, first) || isNaNBits(format, value);
    return hasNaN
      ? underEveryReading(operation, format, (rule, reading) =>
          applyRule(rule, operation.direction, reading, first, value),
        )
      : union(
          operation.modes.map((rule) => applyRule(rule, operation.direction, format, first, value)),
        );
  };
  const isOneValue = earlier.values.length === 1 && earlier.nans === "none";
  const { values, nans, invalid } = isOneValue
    ? f(earlier.values[0])
    : union([...earlier.values.map(f), ...onWholesaleNaNs(format, earlier, value, f)]);
  return { values, nans, invalid: accumulateFlags([earlier.invalid, invalid]) };
}

/** One element may come back as it is, or as `f(x, x)`. */
export function aloneOutcomes(operation: Operation, format: Format, value: bigint): Outcomes {
  return union([only(value), nextOutcomes(operation, format, only(value), value)]);
}

/** Whether the contract holds an array to its left fold. */
export function isFolded({ order }: PairContract, hasNaN: boolean): boolean {
  return order === "left-fold" || (order === "first-of-equals" && !hasNaN);
}

/** `f(f(f(x0, x1), x2), …)`, for an array that is not empty. */
export function foldOutcomes(operation: Operation, format: Format, runs: Runs): Outcomes {
  // A third equal element in a row changes nothing.
  const [first, ...rest] = runs.flatMap(({ value, count }) =>
    count > 1 ? [value, value] : [value],
  );
  if (rest.length === 0) return aloneOutcomes(operation, format, first);
  return rest.reduce(
    (earlier, value) => nextOutcomes(operation, format, earlier, value),
    only(first),
  );
}
