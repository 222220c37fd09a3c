/** Arrays are held as runs of equal elements, so that a long, nearly uniform one costs little. */
import type { Format } from "../spec/formats.ts";

export interface Run<T = bigint> {
  readonly value: T;
  readonly count: number;
}

export type Runs<T = bigint> = readonly Run<T>[];

export function lengthOf(runs: Runs<unknown>): number {
  let length = 0;
  for (const run of runs) length += run.count;
  return length;
}

/** Whether both have the same values in the same order, and repeat the same ones. */
export function holdsAlike(x: Runs, y: Runs): boolean {
  if (x.length !== y.length) return false;
  for (let i = 0; i < x.length; i++) {
    if (x[i].value !== y[i].value || x[i].count > 1 !== y[i].count > 1) return false;
  }
  return true;
}

/** Drops empty runs and joins equal neighbours. */
export function tidy<T>(runs: Runs<T>): Run<T>[] {
  const joined: Run<T>[] = [];
  for (const run of runs) {
    if (run.count === 0) continue;
    const last = joined.length - 1;
    if (last >= 0 && joined[last].value === run.value) {
      joined[last] = { value: run.value, count: joined[last].count + run.count };
    } else joined.push(run);
  }
  return joined;
}

export function runsOf<T>(values: readonly T[]): Run<T>[] {
  return tidy(values.map((value) => ({ value, count: 1 })));
}

export function elementAt<T>(runs: Runs<T>, index: number): T {
  let end = 0;
  for (const run of runs) {
    end += run.count;
    if (index < end) return run.value;
  }
  throw new RangeError(`index ${index} is beyond the array's ${end} elements`);
}

/** The same text for arrays that hold alike. */
export function likeArraysText(runs: Runs): string {
  return runs.map(({ value, count }) => value.toString(32) + (count > 1 ? "+" : "")).join();
}

/** Which run holds the index, and how far into that run it is. */
export function placeOf(runs: Runs<unknown>, index: number): [run: number, offset: number] {
  let [run, offset] = [0, index];
  for (; run < runs.length && offset >= runs[run].count; run++) offset -= runs[run].count;
  return [run, offset];
}

/** Several contracts ask about one array in a row, and it is then read only once. */
export function keepingLast<T>(
  read: (format: Format, runs: Runs) => T,
): (format: Format, runs: Runs) => T {
  let last: { format: Format; runs: Runs; answer: T } | undefined;
  return (format, runs) => {
    if (last?.runs !== runs || last.format !== format)
      last = { format, runs, answer: read(format, runs) };
    return last.answer;
  };
}

/** The longest runs give or take the difference, so that what stands out stays. */
export function resized(runs: Runs, length: number): Runs {
  const counts = runs.map(({ count }) => count);
  let gain = length - lengthOf(runs);
  for (const index of [...counts.keys()].toSorted((x, y) => counts[y] - counts[x])) {
    const change = Math.max(gain, 1 - counts[index]);
    counts[index] += change;
    gain -= change;
  }
  return runs.slice(0, length).map(({ value }, index) => ({ value, count: counts[index] }));
}

/** `filler` everywhere but at the places given. Of two values for one place, the first holds. */
export function filled(length: number, filler: bigint, ...others: [number, bigint][]): Runs {
  const runs = [];
  let next = 0;
  for (const [place, value] of others.toSorted((x, y) => x[0] - y[0])) {
    if (place < next || place >= length) continue;
    runs.push({ value: filler, count: place - next }, { value, count: 1 });
    next = place + 1;
  }
  return tidy([...runs, { value: filler, count: length - next }]);
}
