/** The arrays that a lanes subject gets. */

import { AT_GUARD_PAGE, type Layout, layoutAt, PLAIN_LAYOUT } from "../../adapters/array-layout.ts";
import { Output } from "../../adapters/protocol.ts";
import { touchedBy } from "../../oracle/behaviour.ts";
import { valuesNamed } from "../../oracle/parse.ts";
import { encodingOf } from "../../spec/encoding.ts";
import { membersOf } from "../fast/family.ts";
import { PackedPairs } from "../fast/packed.ts";
import { type LanesCase, lanesCase } from "../operands/lanes.ts";
import type { Run } from "../run/run.ts";
import type { CaseSource } from "../run/shape.ts";
import type { Pair } from "./arbitraries.ts";
import {
  HUGE,
  LONGEST_QUICK,
  LONGEST_SWEPT,
  longLengths,
  misalignments,
  range,
  remainderLengths,
  strides,
} from "./lengths.ts";
import { corePairs, edgePairs, generatedFamilies, packPairs, plainPairs } from "./pairs.ts";

const QUICK_PAIRS = 100_000;
/** One plain pair for each way round, then those that contracts differ on. Each comes in both orders. */
const telling = [
  ...["1 2", "-1 -2", "-3 2", "0 -0", "nan 1", "-nan -1", "snan 1", "nan nan(0x1)", "snan nan"],
  ...["inf -inf", "-inf nan", "0x1 0x2", "0x1 0"],
];

/** Each of the three arrays moved alone. */
function eachMoved(offset: number): Layout[] {
  return [0, 1, 2].map((array) => ({
    ...PLAIN_LAYOUT,
    offsets: [array === 0 ? offset : 0, array === 1 ? offset : 0, array === 2 ? offset : 0],
  }));
}

export class LanesCases implements CaseSource<LanesCase> {
  /** The pairs that go in every lane of every length. The ordinary ones come first. */
  readonly pairs: Pair[];
  readonly table: Uint32Array;
  readonly usualCount = 35_000;
  readonly #run: Run;
  readonly #ordinary: number;

  constructor(run: Run) {
    const { format } = run;
    const [one] = valuesNamed(format, "1");
    const largest =
      format.kind === "float" ? encodingOf(format).largestFinite : 1n << BigInt(format.width - 1);
    const named = telling.map((names) => valuesNamed(format, names));
    const pairs = [[one, one + 1n], [largest, one], ...named].filter(
      (pair): pair is Pair => pair.length === 2,
    );
    const usable = pairs.filter((pair) => !(touchedBy(format, pair) & run.ignored));
    this.#run = run;
    this.pairs = usable
      .toSorted((x, y) => touchedBy(format, x) - touchedBy(format, y))
      .flatMap(([a, b]): Pair[] => [
        [a, b],
        [b, a],
      ]);
    this.#ordinary = this.pairs.filter((pair) => touchedBy(format, pair) === 1).length;
    this.table = packPairs(format, this.pairs);
  }

  /** The pairs in turn; an odd period keeps each from sticking to one lane. */
  #rotated(
    length: number,
    turn: number,
    kinds = this.pairs.length,
    layout = PLAIN_LAYOUT,
  ): LanesCase {
    const pairAt = (lane: number): number => ((lane + turn) % (kinds | 1)) % kinds;
    return lanesCase(this.table, length, pairAt, kinds | 1, layout);
  }

  /** A table's pairs, cut into arrays of these lengths in turn. */
  *#dealt(all: Uint32Array, lengths: readonly number[]): Generator<LanesCase> {
    const table = new PackedPairs(this.#run.format).without(this.#run.leftOut.withEveryMix(), all);
    const total = table.length / (2 * this.#run.size);
    for (let start = 0, turn = 0; start < total; turn++) {
      const first = start;
      const most = Math.min(this.#run.limits.longest, total - start);
      const length = Math.min(lengths[turn % lengths.length], most);
      yield lanesCase(table, length, (lane) => first + lane);
      start += length;
    }
  }

  *short(): Generator<LanesCase> {
    const { format } = this.#run;
    for (const length of range(1, 36)) {
      for (const index of this.pairs.keys()) yield lanesCase(this.table, length, () => index);
    }
    yield* this.#dealt(packPairs(format, corePairs(format)), [19]);
  }

  *plainest(): Generator<LanesCase> {
    const table = packPairs(this.#run.format, plainPairs(this.#run.format));
    if (this.#ordinary > 0)
      for (const length of [2, 64]) yield lanesCase(table, length, (lane) => lane % 2, 2);
  }

  holding(pairs: Iterable<Pair>, length: number): Iterable<LanesCase> {
    return this.#dealt(packPairs(this.#run.format, pairs), [length]);
  }

  *#layouts(kinds: number): Generator<LanesCase> {
    const { abilities, plan } = this.#run;
    const offsets = misalignments(this.#run);
    const outputs = abilities.inPlace || plan.inPlace ? [Output.overFirst, Output.overSecond] : [];
    const layouts = [
      ...offsets.flatMap((offset) => [layoutAt(offset), ...eachMoved(offset)]),
      ...strides(this.#run).map((stride) => layoutAt(0, stride)),
      ...outputs.map((output) => layoutAt(0, 1, output)),
    ];
    for (const length of [...range(1, 20), 33, 67, 131, 4 * offsets.length + 135]) {
      for (const [index, layout] of layouts.entries()) {
        // Strided and in-place code are paths of their own, so every pair gets to every lane there.
        const step = index < 4 * offsets.length ? 3 : 1;
        for (let turn = index % step; turn < kinds; turn += step)
          yield this.#rotated(length, turn, kinds, layout);
      }
    }
  }

  /** Long arrays often get a kernel of their own, which aligns one pointer or skips NaN handling. */
  *#longBodies(): Generator<LanesCase> {
    const { abilities, format } = this.#run;
    const kinds = this.pairs.length;
    // Each also leaves another remainder by four.
    for (const [index, layout] of eachMoved(abilities.offsets ? 1 : 0).entries())
      yield this.#rotated(LONGEST_QUICK - 1 - index, 0, this.#ordinary, layout);
    // Each pair alone in its vector; the odd period brings it to every lane.
    const GAP = 33;
    const pairAt = (lane: number): number =>
      lane % GAP === 0 ? ((lane / GAP) % (kinds | 1)) % kinds : 0;
    yield lanesCase(this.table, LONGEST_QUICK, pairAt, GAP * (kinds | 1));
    // Every edge pair, repeated to fill a long array.
    for (const { table, length, pairAt } of this.#dealt(edgePairs(format), [LONGEST_QUICK]))
      yield lanesCase(table, LONGEST_QUICK, (lane) => pairAt(lane % length), length);
  }

  systematic(): Iterable<LanesCase>[] {
    const withOrdinary = [this.#everyLength(), this.#layouts(this.#ordinary), this.#longBodies()];
    const withAll = [this.#everyLane(), this.#layouts(this.pairs.length), this.#long()];
    // Ordinary values first, so that a fault of length or layout is not laid on a NaN.
    return [...(this.#ordinary > 0 ? withOrdinary : []), ...(this.pairs.length > 0 ? withAll : [])];
  }

  *#everyLength(): Generator<LanesCase> {
    for (const layout of this.#run.abilities.offsets
      ? [PLAIN_LAYOUT, AT_GUARD_PAGE]
      : [PLAIN_LAYOUT]) {
      const remainders =
        layout === PLAIN_LAYOUT ? remainderLengths.filter((each) => each < 4128) : [];
      for (const length of [...range(0, LONGEST_SWEPT), 1031, LONGEST_QUICK, ...remainders])
        yield this.#rotated(length, length, this.#ordinary, layout);
    }
  }

  *#everyLane(): Generator<LanesCase> {
    const { format } = this.#run;
    const kinds = this.pairs.length;
    for (const length of range(1, LONGEST_SWEPT)) {
      for (let turn = 0; turn < (kinds | 1); turn++) yield this.#rotated(length, turn);
    }
    // One special lane among ordinary ones, and the reverse, for code that branches on whole vectors.
    for (const length of this.#ordinary > 0 ? [...range(2, 17), 33, 67] : []) {
      for (let index = this.#ordinary; index < kinds; index++) {
        for (let position = 0; position < length; position++) {
          yield lanesCase(this.table, length, (lane) =>
            lane === position ? index : lane % this.#ordinary,
          );
          if (length <= 17)
            yield lanesCase(this.table, length, (lane) => (lane === position ? 0 : index));
        }
      }
    }
    // Every edge pair in a vector's body, and again in a tail.
    yield* this.#dealt(edgePairs(format), [256]);
    yield* this.#dealt(edgePairs(format), [3, 1, 7, 19]);
  }

  *#long(): Generator<LanesCase> {
    const { format, plan } = this.#run;
    // Three arrays of 2^24 values of 16 bytes, and a reply, would pass 1 GB.
    const longest = format.width > 64 ? HUGE >> 1 : HUGE;
    for (const length of [
      ...longLengths,
      ...(plan.depth === "full" ? [2 ** 20 + 67, longest] : []),
    ])
      yield this.#rotated(length, length);
  }

  *generated(): Generator<LanesCase> {
    for (const table of membersOf(generatedFamilies(this.#run.plan, QUICK_PAIRS)))
      yield* this.#dealt(table, [67, 5, 256, 23, 1000]);
  }
}
