/** Tallies each lane of a reply as a two-operand call, without BigInt. */

import { isMoved } from "../../adapters/array-layout.ts";
import { joinWords, type WordReader } from "../../adapters/words.ts";
import type { LanesCase, LanesOperands } from "../operands/lanes.ts";
import { scalarCase } from "../operands/scalars.ts";
import { FailureMap } from "../run/failure-map.ts";
import type { Feed } from "../run/feed.ts";
import type { Collector } from "../run/shape.ts";
import { countInGroups, Tally } from "./tally.ts";

const MOST_RESULTS = 4;

interface Place {
  item: LanesCase;
  lane: number;
}

/** One of the results that a telling pair gave, where it first did so, and where else. */
interface TellingResult extends Place {
  words: Uint32Array;
  map: FailureMap;
}

export class LanesCollector implements Collector<LanesCase> {
  readonly #feed: Feed;
  readonly #operands: LanesOperands;
  readonly #telling: Uint32Array;
  readonly #size: number;
  readonly #tally: Tally<Place>;
  /** By the pair's number in the telling table. */
  readonly #results: TellingResult[][] = [];
  #item: LanesCase | undefined;
  #lane = 0;

  constructor(feed: Feed, operands: LanesOperands, telling: Uint32Array) {
    this.#feed = feed;
    this.#operands = operands;
    this.#telling = telling;
    this.#size = feed.run.size;
    this.#tally = new Tally(feed.run.format, () => ({
      item: this.#item as LanesCase,
      lane: this.#lane,
    }));
  }

  collect(item: LanesCase, reader: WordReader): void {
    const size = this.#size;
    const { table, length, pairAt } = item;
    const start = reader.skip(length * size);
    // The tally's spare bit keeps an aligned example beside an unaligned one.
    const mark = isMoved(item.layout) ? 1 : 0;
    this.#item = item;
    for (let lane = 0; lane < length; lane++) {
      const number = pairAt(lane);
      this.#lane = lane;
      this.#tally.add(table, 2 * size * number, reader.words, start + lane * size, mark, 1);
      if (table === this.#telling) this.#keepResult(number, reader.words, start + lane * size);
    }
  }

  finish(): void {
    const feed = this.#feed;
    countInGroups(feed, this.#tally);
    for (const { item, lane, words, map } of this.#results.flat()) {
      const operands = scalarCase(this.#operands.pairIn(item, item.pairAt(lane))).runs;
      feed.answers
        .add(item, { operands, result: joinWords(words, 0, this.#size), lane }, 0)
        .map.include(map);
    }
  }

  #keepResult(number: number, results: Uint32Array, at: number): void {
    const size = this.#size;
    const item = this.#item as LanesCase;
    this.#results[number] ??= [];
    const known = this.#results[number];
    let found: TellingResult | undefined;
    for (const each of known) {
      let isSame = true;
      for (let i = 0; i < size; i++) isSame &&= each.words[i] === results[at + i];
      if (isSame) found = each;
    }
    if (!found && known.length < MOST_RESULTS) {
      const words = results.slice(at, at + size);
      found = { item, lane: this.#lane, words, map: new FailureMap() };
      known.push(found);
    }
    found?.map.add(item.length, this.#lane);
  }
}
