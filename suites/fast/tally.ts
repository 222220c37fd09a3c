/** Counts calls by call class and keeps the first of each as its example. */
import { joinWords } from "../../adapters/words.ts";
import { CALL_CLASS_BITS, Classifier } from "../../oracle/call-class.ts";
import type { Call } from "../../oracle/recorded-call.ts";
import type { Format } from "../../spec/formats.ts";
import { scalarCase } from "../operands/scalars.ts";
import type { Feed } from "../run/feed.ts";
import type { Case } from "../run/shape.ts";
import { forEachGroup } from "./kernel.ts";

export interface Example<Origin> extends Call {
  /** Where the call came from: a line number, a lane. */
  readonly origin: Origin;
  /** How many calls it stands for. */
  readonly count: number;
  /** Its call class and its flag, as one number. */
  readonly key: number;
}

export class Tally<Origin = undefined> {
  readonly classifier: Classifier;
  /** For each key, its example's place from 1. Under half of the keys can occur, so 16 bits do. */
  readonly #places = new Uint16Array(2 << CALL_CLASS_BITS);
  readonly #examples: Omit<Example<Origin>, "count">[] = [];
  readonly #counts: number[] = [];
  readonly #origin: () => Origin;

  /** `origin` is asked only when a call is the first of its call class. */
  constructor(format: Format, origin: () => Origin) {
    this.classifier = new Classifier(format);
    this.#origin = origin;
  }

  /** The two operands start at `at`. `invalid` is 0 or 1. */
  add(
    operands: Uint32Array,
    at: number,
    results: Uint32Array,
    resultAt: number,
    invalid: number,
    count: number,
  ): void {
    const key = (this.classifier.ofCall(operands, at, results, resultAt) << 1) | invalid;
    if (this.#places[key] === 0) this.#keep(key, operands, at, results, resultAt);
    this.#counts[this.#places[key] - 1] += count;
  }

  /** `add` for up to `MOST_CALLS` packed pairs and their results, none with invalid raised. */
  addAll(operands: Uint32Array, results: Uint32Array): void {
    const { size } = this.classifier;
    forEachGroup(this.classifier, { operands, results }, (first, count) =>
      this.add(operands, 2 * size * first, results, size * first, 0, count),
    );
  }

  #keep(
    key: number,
    operands: Uint32Array,
    at: number,
    results: Uint32Array,
    resultAt: number,
  ): void {
    const { size } = this.classifier;
    this.#places[key] = this.#counts.push(0);
    this.#examples.push({
      a: joinWords(operands, at, size),
      b: joinWords(operands, at + size, size),
      result: joinWords(results, resultAt, size),
      invalid: (key & 1) === 1,
      origin: this.#origin(),
      key,
    });
  }

  /** In the order in which they were first seen. */
  examples(): Example<Origin>[] {
    return this.#examples.map(({ a, b, result, invalid, origin, key }, place) => {
      return { a, b, result, invalid, origin, key, count: this.#counts[place] };
    });
  }
}

/** The case and lane of a call. A call without a case is its own. */
export interface Place {
  item?: Case;
  lane?: number;
}

/** With `areAnswers`, the result of each call is the bit that usually holds its flag. */
export function countInGroups(
  feed: Feed,
  tally: Tally<Place | undefined>,
  areAnswers = false,
): void {
  for (const { a, b, result, invalid, key, count, origin } of tally.examples()) {
    const alone = scalarCase([a, b]);
    const call = {
      operands: alone.runs,
      result: areAnswers ? invalid : result,
      lane: origin?.lane,
    };
    const example = { feed, item: origin?.item ?? alone, call };
    feed.observation.groups.of(example, areAnswers ? key : key >> 1).count += count;
  }
}
