/**
 * Which behaviours a case touches, as a bit mask. `--ignore` drops a case that touches an ignored
 * behaviour at all; its verdict goes to the last one that it touches.
 */

import { type Behaviour, behaviours } from "../spec/behaviours.ts";
import { classOf, type ValueClass } from "../spec/encoding.ts";
import type { Format } from "../spec/formats.ts";
import type { Runs } from "./runs.ts";

export function maskOf(list: readonly Behaviour[]): number {
  return list.reduce((mask, behaviour) => mask | (1 << behaviours.indexOf(behaviour)), 0);
}

const ORDINARY = maskOf(["ordinary"]);
const ZEROS = maskOf(["zeros"]);
const byClass: Record<ValueClass, number> = {
  zero: 0,
  normal: 0,
  noncanonical: 0,
  subnormal: maskOf(["subnormals"]),
  infinite: maskOf(["infinities"]),
  "quiet-nan": maskOf(["quiet-nan"]),
  "signaling-nan": maskOf(["signaling-nan"]),
};

/** A case touches `zeros` if it holds nothing else, or holds both of them. */
export function touchedBy(format: Format, values: readonly bigint[]): number {
  let mask = 0;
  let zeros = 0;
  let zeroSigns = 0;
  for (const value of values) {
    const valueClass = classOf(format, value);
    if (valueClass === "normal") continue;
    mask |= byClass[valueClass];
    if (valueClass !== "zero") continue;
    zeros++;
    zeroSigns |= value === 0n ? 1 : 2;
  }
  if (zeroSigns === 3 || (zeros > 0 && zeros === values.length)) mask |= ZEROS;
  return mask || ORDINARY;
}

export function leadingBehaviour(mask: number): Behaviour {
  return behaviours[31 - Math.clz32(mask)];
}

export function behaviourOf(format: Format, values: readonly bigint[]): Behaviour {
  return leadingBehaviour(touchedBy(format, values));
}

export function touchedByRuns(format: Format, runs: Runs): number {
  // Most arrays hold ordinary numbers alone, and need no list of their values.
  let isOrdinary = true;
  for (let at = 0; isOrdinary && at < runs.length; at++)
    isOrdinary = classOf(format, runs[at].value) === "normal";
  if (isOrdinary) return ORDINARY;
  return touchedBy(
    format,
    runs.map(({ value }) => value),
  );
}
