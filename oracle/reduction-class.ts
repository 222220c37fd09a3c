/**
 * Sorts reductions into classes that no contract can tell apart, as call-class.ts does for pairs.
 * It records what part each element could play and how it is related to the result, and no rule.
 */
import { classOf, encodingOf, isNaNBits } from "../spec/encoding.ts";
import type { Format } from "../spec/formats.ts";
import { compare, compareMagnitudes, isBelow } from "./order.ts";
import { likeArraysText, type Runs } from "./runs.ts";

/** The role of a number that is no landmark. */
const BYSTANDER = "number 0 ";

function kindOf(format: Format, value: bigint): string {
  const valueClass = classOf(format, value);
  if (format.kind === "integer" || valueClass === "normal" || valueClass === "subnormal")
    return "number";
  // Each reading of a disputed format has a canonical NaN of its own.
  if (format.nans === "disputed" && isNaNBits(format, value)) return String(value);
  const { canonicalNaN, signBit } = encodingOf(format);
  const isCanonical = (value & ~signBit) === canonicalNaN;
  if (isNaNBits(format, value) && !isCanonical) return valueClass;
  return `${value >= signBit ? "-" : "+"}${isCanonical ? "canonical" : valueClass}`;
}

/** The least and the greatest of the numbers, by value and by magnitude. */
function extremesAmong(format: Format, runs: Runs): bigint[] {
  let extremes: bigint[] | undefined;
  // Of equal magnitudes, the negative number counts as the smaller.
  const isSmaller = (a: bigint, b: bigint): boolean =>
    (compareMagnitudes(format, a, b) || compare(format, a, b)) < 0;
  for (const { value } of runs) {
    if (isNaNBits(format, value)) continue;
    extremes ??= [value, value, value, value];
    if (isBelow(format, value, extremes[0])) extremes[0] = value;
    else if (isBelow(format, extremes[1], value)) extremes[1] = value;
    if (isSmaller(value, extremes[2])) extremes[2] = value;
    else if (isSmaller(extremes[3], value)) extremes[3] = value;
  }
  return extremes ?? [];
}

export function reductionClass(format: Format, runs: Runs, result: bigint): string {
  const landmarks = [...extremesAmong(format, runs), result];
  const encoding = format.kind === "float" ? encodingOf(format) : undefined;
  const freeBits = encoding ? encoding.signBit | encoding.quietBit : 0n;
  const counts = new Map<string, number>();
  let bystanders = 0;
  for (const { value, count } of runs) {
    // Most elements of a varied array play no part, and are not worth naming one by one.
    if (classOf(format, value) === "normal" && !landmarks.includes(value)) {
      bystanders += count;
      continue;
    }
    const places = landmarks.reduce((bits, landmark) => 2 * bits + Number(landmark === value), 0);
    const sharesPayload = isNaNBits(format, value) && ((value ^ result) & ~freeBits) === 0n;
    const role = `${kindOf(format, value)} ${places} ${sharesPayload ? value ^ result : ""}`;
    counts.set(role, (counts.get(role) ?? 0) + count);
  }
  if (bystanders > 0) counts.set(BYSTANDER, (counts.get(BYSTANDER) ?? 0) + bystanders);
  const roles = [...counts].map(([role, count]) => (count > 1 ? `${role} twice` : role));
  // Only the zeros are equal and yet differ, so this tells whether the first of equals came back.
  const isFirstZero = result === runs.find(({ value }) => classOf(format, value) === "zero")?.value;
  return [kindOf(format, result), isFirstZero, ...roles.sort()].join();
}

/** The class under `--in-order`. Beside a NaN, every element's place may matter. */
export function orderedClass(format: Format, runs: Runs, result: bigint): string {
  if (!runs.some(({ value }) => isNaNBits(format, value))) {
    const isLastZero =
      result === runs.findLast(({ value }) => classOf(format, value) === "zero")?.value;
    return `${reductionClass(format, runs, result)} ${isLastZero}`;
  }
  return `${likeArraysText(runs)} ${result}`;
}
