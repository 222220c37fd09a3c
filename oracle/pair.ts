/** What a two-operand contract allows. Every other judgement of such a contract rests on this. */
import type { Direction, InvalidRule, OneNaN, PairContract, Rule } from "../spec/contract.ts";
import { classOf, type Encoding, encodingOf, isNaNBits, isNaNClass } from "../spec/encoding.ts";
import type { FloatFormat, Format } from "../spec/formats.ts";
import { extremeOf, isBelow } from "./order.ts";
import { type InvalidFlag, type Outcomes, union } from "./outcomes.ts";

type Results = Omit<Outcomes, "invalid">;

const exactly = (...values: bigint[]): Results => ({ values, nans: "none" });
const anyQuietNaN: Results = { values: [], nans: "quiet" };
const anyNaN: Results = { values: [], nans: "any" };

/** Undefined if an operand is not a valid encoding. */
export function pairOutcomes(
  contract: PairContract,
  format: Format,
  a: bigint,
  b: bigint,
): Outcomes | undefined {
  const classes = [classOf(format, a), classOf(format, b)];
  if (classes.includes("noncanonical")) return;
  const outcomesOf = (rule: Rule, reading: Format): Outcomes =>
    applyRule(rule, contract.direction, reading, a, b);
  if (classes.some(isNaNClass)) return underEveryReading(contract, format, outcomesOf);
  return union(contract.modes.map((rule) => outcomesOf(rule, format)));
}

const quietReadings = new WeakMap<FloatFormat, FloatFormat>();

/** The union over the contract's modes and the ways to read the format's NaNs. */
export function underEveryReading(
  contract: Pick<PairContract, "modes">,
  format: Format,
  outcomesOf: (rule: Rule, reading: Format) => Outcomes,
): Outcomes {
  const sets = contract.modes.map((rule) => outcomesOf(rule, format));
  if (format.kind === "integer" || format.nans !== "disputed") return union(sets);
  const allQuiet = quietReadings.get(format) ?? { ...format, nans: "all-quiet" };
  quietReadings.set(format, allQuiet);
  for (const rule of contract.modes) {
    const set = outcomesOf(rule, allQuiet);
    sets.push(set.nans === "quiet" ? { ...set, nans: "any" } : set);
  }
  return union(sets);
}

export function applyRule(
  rule: Rule,
  direction: Direction,
  format: Format,
  a: bigint,
  b: bigint,
): Outcomes {
  if (format.kind === "integer" || !(isNaNBits(format, a) || isNaNBits(format, b))) {
    const values = ofNumbers(rule, direction, format, a, b);
    return { values, nans: "none", invalid: invalidFlag(rule.invalid, false, false) };
  }
  const nans = [a, b].filter((operand) => isNaNBits(format, operand));
  const signaling = nans.some((nan) => classOf(format, nan) === "signaling-nan");
  const invalid = invalidFlag(rule.invalid, true, signaling);
  const number = nans[0] === a ? b : a;
  let choice: OneNaN = signaling ? rule.oneSignalingNaN : rule.oneQuietNaN;
  if (nans.length === 2) choice = "nan";
  else if (beatsNaN(rule, direction, format, number)) choice = "number";
  else if (choice === "first") choice = number === a ? "number" : "nan";
  else if (choice === "second") choice = number === b ? "number" : "nan";
  if (choice === "number") return { values: [number], nans: "none", invalid };

  const nan = nanResults(rule, encodingOf(format), nans);
  const values = choice === "number-or-nan" ? [number, ...nan.values] : nan.values;
  return { values, nans: nan.nans, invalid };
}

/** Whether the number wins even against a NaN that the rule would otherwise return. */
export function beatsNaN(rule: Rule, direction: Direction, format: Format, bits: bigint): boolean {
  if (!rule.infinityBeatsNaN || classOf(format, bits) !== "infinite") return false;
  return bits === extremeOf(format, direction);
}

/** The results for two operands of which neither is a NaN. */
export function ofNumbers(
  rule: Rule,
  direction: Direction,
  format: Format,
  a: bigint,
  b: bigint,
): bigint[] {
  if (a === b) return [a];
  const ifBelow = direction === "min" ? a : b;
  const ifAbove = direction === "min" ? b : a;
  if (rule.byMagnitude && format.kind === "float") {
    const [sizeOfA, sizeOfB] = [a, b].map((operand) => encodingOf(format).magnitude(operand));
    if (sizeOfA !== sizeOfB) return sizeOfA < sizeOfB ? [ifBelow] : [ifAbove];
  }
  if (isBelow(format, a, b)) return [ifBelow];
  if (isBelow(format, b, a)) return [ifAbove];
  // Equal values with different bits: the two zeros.
  const negativeZero = a | b;
  const ordered = direction === "min" ? negativeZero : 0n;
  return { ordered: [ordered], either: [a, b], first: [a], second: [b] }[rule.zeros];
}

function nanResults(rule: Rule, encoding: Encoding, nans: bigint[]): Results {
  const { canonicalNaN, quietBit } = encoding;
  const signaling = nans.find((nan) => encoding.classOf(nan) === "signaling-nan");
  const quieted = nans.map((nan) => nan | quietBit);
  const eitherSign = (...values: bigint[]): Results => {
    const both: bigint[] = [];
    for (const value of values) if (!both.includes(value)) both.push(value, encoding.negate(value));
    return exactly(...both);
  };
  const operand = rule.dropsNaNSign ? eitherSign : exactly;
  switch (rule.nanResult) {
    case "any":
      return anyNaN;
    case "any-quiet":
      return anyQuietNaN;
    case "quiet-unless-signaling":
      return signaling === undefined ? anyQuietNaN : anyNaN;
    case "canonical":
      return exactly(canonicalNaN);
    case "canonical-or-arithmetic":
      return nans.every((nan) => encoding.magnitude(nan) === canonicalNaN)
        ? eitherSign(canonicalNaN)
        : anyQuietNaN;
    case "signaling-first":
      return exactly((signaling ?? nans[0]) | quietBit);
    case "canonical-or-operand":
      return eitherSign(canonicalNaN, ...nans, ...quieted);
    case "quieted-operand":
      return eitherSign(...quieted);
    case "first":
      return operand(nans[0]);
    case "first-unless-signaling":
      return signaling === undefined ? operand(nans[0]) : anyNaN;
    case "second":
      return operand(nans[nans.length - 1]);
  }
}

function invalidFlag(rule: InvalidRule, hasNaN: boolean, signaling: boolean): InvalidFlag {
  switch (rule) {
    case "on-signaling":
      return signaling ? "must" : "must-not";
    case "on-any-nan":
      return hasNaN ? "must" : "must-not";
    case "free-on-signaling":
      return signaling ? "may" : "must-not";
    case "free":
      return "may";
  }
}
