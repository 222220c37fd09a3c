/** Which positions a search for the smallest or largest element may give. */
import type { Contract, Direction, IndexContract } from "../spec/contract.ts";
import { classOf, isNaNClass } from "../spec/encoding.ts";
import type { Format } from "../spec/formats.ts";
import { compare, compareMagnitudes, orderKey } from "./order.ts";
import { chosenPositions } from "./ranges.ts";
import { elementAt, keepingLast, lengthOf, type Runs } from "./runs.ts";

/** Consecutive positions, both ends included. */
export type Span = readonly [first: number, last: number];

interface Survey {
  readonly nans: readonly Span[];
  /** The numbers that none beats. */
  readonly leaders: readonly Span[];
  readonly areEqual: boolean;
  readonly hasFinite: boolean;
}

/** Undefined if the array holds an invalid encoding. */
function survey(
  direction: Direction,
  byMagnitude: boolean,
  format: Format,
  runs: Runs,
): Survey | undefined {
  const order = byMagnitude ? compareMagnitudes : compare;
  const sign = direction === "min" ? -1 : 1;
  const nans: Span[] = [];
  let leaders: Span[] = [];
  let best: bigint | undefined;
  let end = 0;
  let numbers = 0;
  let hasFinite = false;
  for (const { value, count } of runs) {
    const valueClass = classOf(format, value);
    end += count;
    if (valueClass === "noncanonical") return;
    if (isNaNClass(valueClass)) {
      nans.push([end - count, end - 1]);
      continue;
    }
    numbers++;
    hasFinite ||= valueClass !== "infinite";
    const gain = best === undefined ? 1 : sign * order(format, value, best);
    if (gain < 0) continue;
    if (gain > 0) leaders = [[end - count, end - 1]];
    else leaders.push([end - count, end - 1]);
    best = value;
  }
  return { nans, leaders, areEqual: leaders.length === numbers, hasFinite };
}

const surveysFor = (direction: Direction) =>
  [false, true].map((byMagnitude) =>
    keepingLast((format, runs) => survey(direction, byMagnitude, format, runs)),
  );
const surveys = { min: surveysFor("min"), max: surveysFor("max") };

/** Where the winning elements are, before ties are broken. */
function winners(
  { rule, direction }: IndexContract,
  format: Format,
  runs: Runs,
): readonly Span[] | undefined {
  const found = surveys[direction][rule.byMagnitude ? 1 : 0](format, runs);
  if (!found) return;
  const { nans, leaders, areEqual, hasFinite } = found;
  if (rule.nans === "skipped") return hasFinite ? leaders : undefined;
  if (nans.length === 0) return leaders;
  if (rule.nans === "win") return nans;
  return rule.nans === "equivalent" && areEqual ? [[0, lengthOf(runs) - 1]] : undefined;
}

function searched(
  contract: IndexContract,
  format: Format,
  runs: Runs,
): readonly Span[] | undefined {
  const { empty, ties } = contract.rule;
  if (lengthOf(runs) === 0) return empty === "length" ? [[0, 0]] : undefined;
  const spans = winners(contract, format, runs);
  if (!spans || ties === "any") return spans;
  const position = ties === "first" ? spans[0][0] : spans[spans.length - 1][1];
  return [[position, position]];
}

/** The allowed positions for each result of the contract; undefined if the input is not defined. */
export function allowedPositions(
  contract: Contract,
  format: Format,
  runs: Runs,
): (readonly Span[])[] | undefined {
  if (contract.kind !== "element")
    return chosenPositions(contract, format, runs)?.map((position) => [[position, position]]);
  const spans = searched(contract, format, runs);
  return spans && [spans];
}

export function isAmong(spans: readonly Span[], position: number): boolean {
  return spans.some(([first, last]) => first <= position && position <= last);
}

/** Whether each position is allowed, and a value that came with one is the element there. */
export function areAllowed(
  contract: Contract,
  format: Format,
  runs: Runs,
  found: readonly { position: number; value?: bigint }[],
): boolean {
  return (allowedPositions(contract, format, runs) ?? []).every((spans, which) => {
    const { position, value } = found[which];
    return (
      isAmong(spans, position) &&
      (value === undefined || isValueAt(contract, format, elementAt(runs, position), value))
    );
  });
}

/** `0`, or `1 or 3 to 5`. */
export function showSpans(spans: readonly Span[], base = 0): string {
  return spans
    .map(([first, last]) => (first === last ? first + base : `${first + base} to ${last + base}`))
    .join(" or ");
}

/**
 * Whether a value that comes with an index is that element. A search by magnitude may give the
 * magnitude, and either zero or any NaN will do, since the value is often found first.
 */
export function isValueAt(
  contract: Contract,
  format: Format,
  element: bigint,
  value: bigint,
): boolean {
  const [ofElement, ofValue] = [element, value].map((bits) => classOf(format, bits));
  if (isNaNClass(ofElement) || isNaNClass(ofValue))
    return isNaNClass(ofElement) && isNaNClass(ofValue);
  const [key, given] = [orderKey(format, element), orderKey(format, value)];
  const isMagnitude =
    contract.kind === "element" && contract.rule.byMagnitude && given > 0n && given === -key;
  return given === key || isMagnitude === true;
}
