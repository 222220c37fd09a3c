/** Sends packed pairs in blocks, and tallies their results by call class, without BigInt. */
import { type Failure, Flag, Operation, Option } from "../../adapters/protocol.ts";
import { BLOCK_CALLS, WordReader } from "../../adapters/words.ts";
import { scalarCase } from "../operands/scalars.ts";
import type { Feed } from "../run/feed.ts";
import { PackedPairs } from "./packed.ts";
import { countInGroups, Tally } from "./tally.ts";

/** The result of an atomic call is the value stored, unless it returned the wrong one. */
export type PairResult = bigint | { returned: bigint };

interface Answered {
  cases: Uint32Array;
  results: Uint32Array;
}

export class PairSender {
  readonly feed: Feed;
  readonly tally: Tally;
  readonly packed: PackedPairs;
  readonly #options: number;
  /** Words before the result in a reply, and in all. */
  readonly #resultAt: number;
  readonly #replyStep: number;
  #flagsSeen: number = Flag.invalid;

  constructor(feed: Feed, readsFlags = feed.run.judgesFlags) {
    const { format, size, plan, flagOption } = feed.run;
    this.feed = feed;
    this.tally = new Tally(format, () => undefined);
    this.packed = new PackedPairs(format);
    this.#options = readsFlags ? flagOption : 0;
    this.#resultAt = plan.shape === "atomic" ? size : 0;
    this.#replyStep = this.#resultAt + size + (this.#options ? 1 : 0);
  }

  /** The driver works on one block while the last is tallied and the next is made. */
  async send(sources: Iterable<Uint32Array>): Promise<void> {
    const { run } = this.feed;
    const blockWords = BLOCK_CALLS * 2 * run.size;
    let underWay: Promise<Answered> | undefined;
    for (const words of sources) {
      for (let at = 0; at < words.length && !run.isOver; at += blockWords) {
        const answered = await underWay;
        underWay = this.#exchange(
          words.length > blockWords ? words.subarray(at, at + blockWords) : words,
        );
        if (answered) this.#tally(answered);
      }
      if (run.isOver) break;
    }
    if (underWay) this.#tally(await underWay);
  }

  /** Looks for the input behind a failure of calls that went to the driver in a shorter form. */
  async retrace(failure: Failure, sources: Iterable<Uint32Array>): Promise<void> {
    const { observation, run } = this.feed;
    const blocks = [...sources];
    const before = observation.failures.all.length;
    await this.send(blocks);
    // What seemed a hang may have been a slow subject, but a crash stands even if it does not recur.
    if (observation.failures.all.length === before && failure.kind !== "hang" && !run.isOver)
      await this.#blame(blocks[0], { ...failure, index: undefined });
  }

  /** Hands the tally over to the runner. */
  finish(): void {
    const { feed } = this;
    countInGroups(feed, this.tally);
    for (const { a, b, result, invalid, count } of this.#options ? this.tally.examples() : []) {
      const item = scalarCase([a, b]);
      const [call, flags] = [{ operands: item.runs, result }, invalid ? Flag.invalid : 0];
      feed.observation.flags.add(feed, item, call, flags, this.#options, count);
    }
  }

  async #exchange(words: Uint32Array): Promise<Answered> {
    const { run, setting } = this.feed;
    while (!run.isOver) {
      const cases = this.packed.without(run.leftOut, words);
      const count = cases.length / (2 * run.size);
      if (count === 0) break;
      const request = { operation: Operation.call, options: this.#options, count, words: cases };
      const reply = await setting.driver.send({ ...request, replyWords: count * this.#replyStep });
      if (!reply.failure) return { cases, results: reply.words };
      await this.#blame(cases, reply.failure);
    }
    return { cases: new Uint32Array(), results: new Uint32Array() };
  }

  #blame(cases: Uint32Array, failure: Failure): Promise<void> {
    const pair = this.packed.pairAt(cases, (failure.index ?? 0) * 2 * this.feed.run.size);
    return this.feed.observation.failures.handle(this.feed, scalarCase(pair), failure);
  }

  #tally({ cases, results }: Answered): void {
    const { feed, tally } = this;
    const { size, judgesFlags } = feed.run;
    const [resultAt, replyStep] = [this.#resultAt, this.#replyStep];
    if (replyStep === size) {
      tally.addAll(cases, results);
      return;
    }
    const hasFlags = (this.#options & Option.reportFlags) !== 0;
    for (let at = 0, to = 0; at < cases.length; at += 2 * size, to += replyStep) {
      const flags = hasFlags ? results[to + resultAt + size] : 0;
      let returnsCell = true;
      for (let i = 0; i < resultAt; i++) returnsCell &&= cases[at + i] === results[to + i];
      const invalid = judgesFlags && flags & Flag.invalid ? 1 : 0;
      if (returnsCell) tally.add(cases, at, results, to + resultAt, invalid, 1);
      if (returnsCell && (flags & ~this.#flagsSeen) === 0) continue;

      // What is rare takes the plain way.
      const item = scalarCase(this.packed.pairAt(cases, at));
      const [call] = feed.observation.shape.read(new WordReader(results.subarray(to), size), item);
      if (!returnsCell) feed.observation.groups.of({ feed, item, call }).count++;
      if (hasFlags)
        feed.observation.flags.add(feed, item, call, flags, this.#options, returnsCell ? 0 : 1);
      this.#flagsSeen |= flags;
    }
  }
}
