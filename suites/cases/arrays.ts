/** The arrays that a subject gets. Within each family, shorter ones come first. */

import { AT_GUARD_PAGE, type Layout, layoutAt, PLAIN_LAYOUT } from "../../adapters/array-layout.ts";
import { Output } from "../../adapters/protocol.ts";
import { orderKey } from "../../oracle/order.ts";
import { valuesNamed } from "../../oracle/parse.ts";
import { runsOf, tidy } from "../../oracle/runs.ts";
import { isNaNBits } from "../../spec/encoding.ts";
import { interfaceOf } from "../../spec/shapes.ts";
import { type ArrayCase, arrayCase } from "../operands/array.ts";
import type { Run } from "../run/run.ts";
import type { CaseSource } from "../run/shape.ts";
import type { Pair } from "./arbitraries.ts";
import { closePairs, coreValues, crossed, edgeValues, tellingInputs } from "./edges.ts";
import { generatedArrays } from "./generated-arrays.ts";
import {
  HUGE,
  LONGEST_QUICK,
  LONGEST_SWEPT,
  longLengths,
  misalignments,
  placesIn,
  placesInEachLane,
  range,
  remainderLengths,
  seamsIn,
  strides,
} from "./lengths.ts";
import { plainPairs } from "./pairs.ts";
import { moved, type Pattern, patternsFor, withOne, withTwo } from "./patterns.ts";
import { ramps } from "./ramps.ts";

/** Long enough for a loop that vectorises or aligns itself only when that pays. */
const MIDDLING_LENGTH = 4115;
/** Past the usual thresholds of an unrolled kernel, yet short enough for every chief pattern. */
const BLOCKED_LENGTH = 8211;
/** Far from head and tail, and with alternating bits, so on no boundary of a vector or block. */
const IN_MIDDLING_BODY = 0x555;
const IN_LONGEST_BODY = 0x5555;
/** Their loops take too long for 2^24 elements in a quick run. */
const INTERPRETED = ["JavaScript", "Python", "process"];

function placed([background, value]: bigint[], length: number, position: number): ArrayCase {
  return arrayCase(tidy(withOne({ background, standouts: [value] }, length, position).runs));
}

export class ArrayCases implements CaseSource<ArrayCase> {
  readonly usualCount = 230_000;
  readonly #run: Run;
  readonly #single: Pattern[];
  readonly #double: Pattern[];
  /** The patterns that get every offset and the longest arrays. */
  readonly #chief: Pattern[];
  /** A plain extreme among plain values, for each direction. */
  readonly #deciding: Pattern[];

  constructor(run: Run) {
    const { format, plan } = run;
    const sets = (plan.direction ? [plan.direction] : (["min", "max"] as const)).map((each) =>
      patternsFor(format, each, run.asked),
    );
    const distinct = (patterns: Pattern[]): Pattern[] =>
      [
        ...new Map(
          patterns
            .toSorted((x, y) => x.sweptUpTo - y.sweptUpTo)
            .map((each) => [String([each.background, each.standouts]), each]),
        ).values(),
      ].toSorted((x, y) => y.sweptUpTo - x.sweptUpTo);
    this.#run = run;
    this.#single = distinct(sets.flatMap((set) => set.single));
    this.#double = distinct(sets.flatMap((set) => set.double));
    this.#chief = this.#single.filter(({ sweptUpTo }) => sweptUpTo >= 130);
    this.#deciding = this.#single.filter(({ sweptUpTo }) => sweptUpTo === LONGEST_SWEPT);
  }

  *plainest(): Generator<ArrayCase> {
    for (const length of [3, 64]) yield* this.holding(plainPairs(this.#run.format), length);
  }

  *holding(pairs: Iterable<Pair>, length: number): Generator<ArrayCase> {
    for (const pair of pairs) yield placed(pair, length, length >> 1);
  }

  *short(): Generator<ArrayCase> {
    const { format } = this.#run;
    const core = coreValues(format);
    // These come first, since reports show their results even if a later case crashes.
    const telling = tellingInputs.map((names) => valuesNamed(format, ...names));
    const shortest = [[], ...core.map((value) => [value]), ...crossed(core)];
    for (const values of [...telling.filter(({ length }) => length === 2), ...shortest])
      yield arrayCase(runsOf(values));
    yield* this.#sweep(1, 20);
  }

  systematic(): Iterable<ArrayCase>[] {
    return [
      this.#everyLength(this.#endOfMemory, LONGEST_SWEPT),
      this.#sweep(21, LONGEST_SWEPT),
      this.#twoStandouts(),
      this.#values(),
      this.#layouts(),
      this.#otherPaths(),
      this.#long(),
      this.#longBodies(),
      ramps(this.#run.format),
      this.#huge(),
    ];
  }

  get #endOfMemory(): Layout {
    return this.#run.abilities.offsets ? AT_GUARD_PAGE : PLAIN_LAYOUT;
  }

  get #hasOutput(): boolean {
    return interfaceOf(this.#run.plan.shape).results.includes("array");
  }

  *#sweep(shortest: number, longest: number): Generator<ArrayCase> {
    for (const length of range(shortest, longest)) {
      for (const pattern of this.#single.filter(({ sweptUpTo }) => length <= sweptUpTo)) {
        for (let position = 0; position < length; position++)
          yield withOne(pattern, length, position);
      }
    }
  }

  /** Uniform arrays show a wrong seed or padding; ending at a guard page shows a read too far. */
  *#everyLength(layout: Layout, longest: number): Generator<ArrayCase> {
    const core = coreValues(this.#run.format);
    yield arrayCase([], layout);
    for (const length of range(1, longest)) {
      for (const value of core)
        yield arrayCase([{ value, count: length }], length % 2 ? layout : PLAIN_LAYOUT);
      for (const pattern of this.#single) {
        for (const position of [0, length >> 1, length - 1])
          yield withOne(pattern, length, position, layout);
      }
    }
  }

  /** Ties and NaNs in the same lane as the extreme, in another lane, and in the tail. */
  *#twoStandouts(): Generator<ArrayCase> {
    for (const pattern of this.#double) {
      for (const length of [
        ...range(2, pattern.sweptUpTo),
        ...(pattern.sweptUpTo >= 20 ? [35, 67] : []),
      ]) {
        for (let first = 0; first < length; first++) {
          for (let second = 0; second < length; second++) {
            if (first !== second) yield withTwo(pattern, length, first, second);
          }
        }
      }
      for (const length of range(21, LONGEST_SWEPT)) yield* this.#spreadPairs(pattern, length);
    }
    // The extreme on either side of whole vectors of NaN, and runs of equal extremes.
    for (const { background, standouts } of this.#double) {
      for (const lead of range(0, 17)) {
        for (const count of [2, 3, 4, 8, 16, 33, 64, 130]) {
          const runs = [
            { value: background, count: lead },
            { value: standouts[0], count: 1 + (lead % 2) },
            { value: standouts[1], count },
            { value: background, count: (5 * lead) % 37 },
          ];
          yield* [arrayCase(tidy(runs)), arrayCase(tidy(runs.toReversed()))];
        }
      }
    }
  }

  *#spreadPairs(pattern: Pattern, length: number): Generator<ArrayCase> {
    const [middle, last] = [length >> 1, length - 1];
    const wide = 1 << (31 - Math.clz32(middle));
    const apart = [
      [1, last],
      [last - 1, last],
      [3, 3 + wide],
      [3, 2 + wide],
      [middle, middle + 8],
    ];
    for (const [first, second] of length > LONGEST_SWEPT ? apart.slice(0, 4) : apart) {
      yield withTwo(pattern, length, first, second);
      if (pattern.standouts[0] !== pattern.standouts[1])
        yield withTwo(pattern, length, second, first);
    }
  }

  /** The two-operand edge cases, alone, in a vector's body, in its tail, and in a long array. */
  *#values(): Generator<ArrayCase> {
    const { format } = this.#run;
    const edges = edgeValues(format);
    const numbers = edges
      .filter((value) => !isNaNBits(format, value))
      .toSorted((a, b) => Number(orderKey(format, a) - orderKey(format, b)));
    const neighbours = numbers.slice(1).flatMap((value, index) => [
      [value, numbers[index]],
      [numbers[index], value],
    ]);
    const againstOne = edges.flatMap((value) => [
      [edges[0], value],
      [value, edges[0]],
      [value, value],
    ]);
    const telling = [...crossed(coreValues(format)), ...againstOne, ...neighbours];
    for (const pair of [...telling, ...closePairs(format)])
      yield* [placed(pair, 2, 1), placed(pair, 67, 21), placed(pair, 67, 66)];
    for (const pair of telling) yield placed(pair, MIDDLING_LENGTH, IN_MIDDLING_BODY);
  }

  *#layouts(): Generator<ArrayCase> {
    const offsets = misalignments(this.#run);
    const apart = (offset: number): Layout[] => [
      { ...PLAIN_LAYOUT, offsets: [offset, offset, 0] },
      { ...PLAIN_LAYOUT, offsets: [0, 0, offset] },
    ];
    const layouts = [
      ...offsets.map((offset) => layoutAt(offset)),
      ...(this.#hasOutput
        ? offsets.filter((offset) => !(offset & (offset - 1))).flatMap(apart)
        : []),
      ...strides(this.#run).map((stride) => layoutAt(0, stride)),
    ];
    for (const layout of layouts) yield* moved(this.#headsAndTails(offsets.length + 1), layout);
  }

  *#headsAndTails(vector: number): Generator<ArrayCase> {
    for (const position of [...range(0, vector), MIDDLING_LENGTH - 1]) {
      for (const pattern of this.#deciding) yield withOne(pattern, MIDDLING_LENGTH, position);
    }
    for (const length of [...range(1, 20), 33, 67, 4 * vector + 131, 1031]) {
      const ends = [...range(0, vector), ...range(length - 3, length - 1), length >> 1];
      for (const position of new Set(ends.filter((place) => place >= 0 && place < length))) {
        for (const pattern of this.#chief) yield withOne(pattern, length, position);
      }
      for (const pattern of length > 20 ? this.#double : [])
        yield* this.#spreadPairs(pattern, length);
    }
  }

  /** A stride parameter or output over the input leads to code of its own, with its own unrolling. */
  *#otherPaths(): Generator<ArrayCase> {
    const { abilities, plan } = this.#run;
    const offset = abilities.offsets && this.#run.limits.alignment === 1 ? 3 : 0;
    const layouts = [
      ...(abilities.strides === "positive" || plan.hasNegativeStrides
        ? [layoutAt(0, 2), layoutAt(offset, 3)]
        : []),
      ...(abilities.strides === true && plan.hasNegativeStrides
        ? [layoutAt(0, -1), layoutAt(offset, -2)]
        : []),
      ...(this.#hasOutput && (plan.inPlace || abilities.inPlace)
        ? [layoutAt(0, 1, Output.overFirst)]
        : []),
    ];
    for (const layout of layouts) {
      const brief = [this.short(), this.#everyLength(layout, 70)];
      const kinds = [...brief, this.#sweep(21, 70), this.#twoStandouts(), this.#values()];
      for (const kind of layout.offsets[0] === 0 ? kinds : brief) yield* moved(kind, layout);
      for (const position of [...placesInEachLane(BLOCKED_LENGTH), BLOCKED_LENGTH - 1])
        for (const pattern of this.#deciding)
          yield withOne(pattern, BLOCKED_LENGTH, position, layout);
      for (const position of placesIn(LONGEST_QUICK))
        for (const pattern of this.#deciding)
          yield withOne(pattern, LONGEST_QUICK, position, layout);
    }
  }

  *#long(): Generator<ArrayCase> {
    const { format } = this.#run;
    for (let position = 0; position < 1031; position++) {
      for (const pattern of this.#chief) yield withOne(pattern, 1031, position);
    }
    for (const length of [...range(LONGEST_SWEPT + 1, 1023), ...remainderLengths]) {
      const positions = length < 65_536 ? [length & ~7, length - 1] : [length - 1];
      for (const position of positions.filter((place) => place < length)) {
        for (const pattern of this.#deciding) yield withOne(pattern, length, position);
      }
    }
    for (const length of longLengths) {
      const isSpotlit = length < 5000 || length === LONGEST_QUICK;
      for (const [index, position] of placesIn(length).entries()) {
        const patterns = this.#chief.filter(
          (pattern) =>
            pattern.sweptUpTo === LONGEST_SWEPT ||
            (isSpotlit && index < 9) ||
            position === length - 1,
        );
        for (const pattern of patterns)
          yield withOne(pattern, length, position, index % 2 ? this.#endOfMemory : PLAIN_LAYOUT);
      }
      for (const pattern of isSpotlit ? this.#double.slice(0, 4) : this.#double.slice(0, 1))
        yield* this.#spreadPairs(pattern, length);
      for (const value of isSpotlit ? coreValues(format) : [])
        yield arrayCase([{ value, count: length }]);
    }
  }

  /** Long arrays often get a kernel of their own: unrolled further, aligned first, or threaded. */
  *#longBodies(): Generator<ArrayCase> {
    for (const position of placesInEachLane(BLOCKED_LENGTH)) {
      for (const pattern of this.#chief) yield withOne(pattern, BLOCKED_LENGTH, position);
    }
    for (const pattern of this.#single) yield withOne(pattern, LONGEST_QUICK, IN_LONGEST_BODY);
    const head = this.#run.abilities.offsets ? [0, ...misalignments(this.#run)] : [];
    for (const pattern of this.#deciding) {
      for (const position of [...placesInEachLane(LONGEST_QUICK), ...seamsIn(LONGEST_QUICK)])
        yield withOne(pattern, LONGEST_QUICK, position);
      for (const position of head) yield withOne(pattern, LONGEST_QUICK, position, layoutAt(1));
    }
  }

  *#huge(): Generator<ArrayCase> {
    const { plan, subject } = this.#run;
    if (plan.depth !== "full") {
      // Vector code often keeps its indexes in float lanes, which round past 2^24.
      const mayRound =
        interfaceOf(plan.shape).results.includes("index") &&
        !INTERPRETED.includes(subject.language);
      for (const pattern of mayRound ? this.#deciding : [])
        yield withOne(pattern, HUGE, 2 ** 24 + 1);
      return;
    }
    for (const length of [2 ** 19 + 7, 2 ** 20 + 67, 2 ** 22 + 3, HUGE]) {
      const power = 1 << (31 - Math.clz32(length));
      for (const pattern of this.#chief) {
        for (const position of [power + 1, length - 2]) yield withOne(pattern, length, position);
      }
      for (const pattern of this.#double.slice(0, 1))
        yield withTwo(pattern, length, power + 1, length - 1);
    }
  }

  generated(): Iterable<ArrayCase> {
    return generatedArrays(this.#run);
  }
}
