/** Where a comparator's answers about a group of values fail to be a strict weak order. */
import { isNaNBits } from "../spec/encoding.ts";
import type { Format } from "../spec/formats.ts";
import { type Axiom, findBreaches } from "./axioms.ts";
import { touchedBy } from "./behaviour.ts";
import type { Reading } from "./comparison.ts";

export interface Answered {
  values: bigint[];
  /** `f(values[i], values[j])` is at `i * values.length + j`. */
  answers: (boolean | undefined)[];
}

export interface Breach {
  axiom: Axiom;
  reading: Reading;
  values: bigint[];
}

function breachesUnder(
  reading: Reading,
  format: Format,
  { values, answers }: Answered,
  rankOf: (value: bigint) => number,
): Breach[] {
  // Under the converse reading, single answers settle all but the order among NaNs.
  const places: number[] = [];
  for (let place = 0; place < values.length; place++)
    if (reading === "itself" || isNaNBits(format, values[place])) places.push(place);
  if (places.length === 0) return [];
  const table: number[] = [];
  for (const i of places) {
    for (const j of places) {
      const isBefore =
        reading === "itself" ? answers[i * values.length + j] : !answers[j * values.length + i];
      table.push(isBefore ? 1 : 0);
    }
  }
  let facts: { touched: number; rank: number }[] | undefined;
  const plainest = new Map<number, { axiom: Axiom; indexes: number[]; rank: number }>();
  findBreaches(places.length, table, (axiom, ...indexes) => {
    facts ??= places.map((place) => ({
      touched: touchedBy(format, [values[place]]),
      rank: rankOf(values[place]),
    }));
    let [mask, rank] = [0, 2 ** 20 * indexes.length];
    for (const index of indexes)
      [mask, rank] = [mask | facts[index].touched, rank + facts[index].rank];
    if (rank < (plainest.get(mask)?.rank ?? Infinity)) plainest.set(mask, { axiom, indexes, rank });
  });
  return [...plainest.values()].map(({ axiom, indexes }) => ({
    axiom,
    reading,
    values: indexes.map((index) => values[places[index]]),
  }));
}

/** For each reading and each mix of behaviours, the breach with the fewest values of the lowest rank. */
export function plainestBreaches(
  format: Format,
  group: Answered,
  rankOf: (value: bigint) => number,
): Breach[] {
  const itself = breachesUnder("itself", format, group, rankOf);
  return itself.concat(breachesUnder("converse", format, group, rankOf));
}
