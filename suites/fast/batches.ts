/** Two-operand cases at constant sites, in vectors or in groups, tallied from the words that travel. */
import { Operation, Option, type Request } from "../../adapters/protocol.ts";
import { BLOCK_CALLS, WordWriter } from "../../adapters/words.ts";
import type { Answered } from "../../oracle/breaches.ts";
import { type ScalarCase, scalarCase } from "../operands/scalars.ts";
import type { Feed } from "../run/feed.ts";
import type { Case, Cases } from "../run/shape.ts";
import { type Family, membersOf } from "./family.ts";
import { PackedPairs } from "./packed.ts";
import { countInGroups, Tally } from "./tally.ts";

interface Batch {
  request: Request;
  pairs: Uint32Array;
  /** Where in `pairs` the operands of this lane of this case are. */
  pairAt(index: number, lane: number): number;
  caseAt(index: number): Case;
  /** What is sent again after a failure, if not just each case. */
  plainly?(): Iterable<Case>;
  /** Takes a comparator's answers, in order. */
  onAnswers?(answers: boolean[]): void;
}

async function sendTallied(feed: Feed, batches: Iterable<Batch>): Promise<void> {
  const { observation, run } = feed;
  const { lanes } = run.abilities;
  const packed = new PackedPairs(run.format);
  let [batch, index, lane] = [undefined as Batch | undefined, 0, 0];
  const tally = new Tally(run.format, () => ({ item: batch?.caseAt(index), lane: lanes && lane }));
  // By the behaviours that a case touches, and the flags that it raises.
  const flagged = new Map<number, { item: Case; flags: number; count: number; answer?: boolean }>();
  for (batch of batches) {
    const { request, pairs, pairAt, caseAt, onAnswers } = batch;
    if (run.isOver || request.count === 0) continue;
    const flagWords = request.options & Option.reportFlags ? 1 : 0;
    const resultWords = onAnswers ? 1 : run.size;
    const replyWords = request.count * ((lanes ?? 1) * resultWords + flagWords);
    const reply = await feed.setting.driver.send({ ...request, replyWords });
    if (reply.failure) {
      await observation.failures.handle(feed, caseAt(reply.failure.index ?? 0), reply.failure);
      await feed.send(
        batch.plainly?.() ?? Array.from({ length: request.count }, (_, at) => caseAt(at)),
      );
      continue;
    }
    const answers: boolean[] = [];
    let at = 0;
    for (index = 0; index < request.count; index++) {
      let touched = 0;
      for (lane = 0; lane < (lanes ?? 1); lane++, at += resultWords) {
        const pair = pairAt(index, lane);
        if (onAnswers) answers.push(reply.words[at] !== 0);
        if (onAnswers) tally.add(pairs, pair, pairs, pair, Number(answers[index]), 1);
        else tally.add(pairs, pair, reply.words, at, 0, 1);
        if (flagWords) touched |= packed.touchedAt(pairs, pair);
      }
      if (!flagWords) continue;
      const flags = reply.words[at++];
      const key = (flags << 8) | touched;
      const group = flagged.get(key) ?? { item: caseAt(index), flags, count: 0 };
      if (group.count++ === 0) flagged.set(key, Object.assign(group, { answer: answers[index] }));
    }
    onAnswers?.(answers);
  }
  countInGroups(feed, tally, batch?.onAnswers !== undefined);
  for (const { item, flags, count, answer } of flagged.values()) {
    const call = answer === undefined ? undefined : { operands: item.runs ?? [], result: answer };
    observation.flags.add(feed, item, call, flags, run.flagOption, count);
  }
}

export function talliedAtSites(cases: readonly ScalarCase[]): Cases<ScalarCase> {
  const fast = (feed: Feed): Promise<void> => {
    const items = feed.observation.sendable(cases);
    const request = feed.request(items, 0);
    const pairAt = (index: number): number => index * (2 * feed.run.size + 1) + 1;
    return sendTallied(feed, [
      { request, pairs: request.words, pairAt, caseAt: (at) => items[at] },
    ]);
  };
  return { [Symbol.iterator]: () => cases.values(), fast };
}

/** Each row of pairs is sent `turns` times, and moves on by one lane each time. */
export function sendInVectors(
  feed: Feed,
  families: Iterable<Family>,
  turns: number,
  vectorOf: (at: (lane: number) => ScalarCase) => Case,
): Promise<void> {
  const { run } = feed;
  const { size, flagOption: options } = run;
  const lanes = run.abilities.lanes as number;
  const packed = new PackedPairs(run.format);
  function batchOf(pairs: Uint32Array): Batch {
    const total = pairs.length / (2 * size);
    const count = Math.ceil(total / lanes) * turns;
    const pairAt = (index: number, lane: number): number =>
      2 * size * ((((index / turns) | 0) * lanes + ((lane + index) % lanes)) % total);
    const words = new Uint32Array(2 * size * lanes * count);
    for (let index = 0, to = 0; index < count; index++, to += size * lanes) {
      for (let lane = 0; lane < lanes; lane++) {
        for (let i = 0, from = pairAt(index, lane); i < size; i++, to++) {
          words[to] = pairs[from + i];
          words[to + size * lanes] = pairs[from + size + i];
        }
      }
    }
    const caseAt = (index: number): Case =>
      vectorOf((lane) => scalarCase(packed.pairAt(pairs, pairAt(index, lane))));
    return { request: { operation: Operation.call, options, count, words }, pairs, pairAt, caseAt };
  }
  function* batches(): Generator<Batch> {
    for (const words of membersOf(families)) {
      for (let at = 0, step = 2 * size * BLOCK_CALLS; at < words.length && !run.isOver; at += step)
        yield batchOf(packed.without(run.leftOut.withEveryMix(), words.subarray(at, at + step)));
    }
  }
  return sendTallied(feed, batches());
}

/** Asks a comparator about every pair within each group. `casesOf` lists the same calls. */
export function sendGroups(
  feed: Feed,
  groups: Iterable<bigint[]>,
  casesOf: (groups: bigint[][]) => Iterable<Case>,
  onAnswered: (group: Answered) => void,
): Promise<void> {
  const { size, format, flagOption: options } = feed.run;
  const [writer, packed] = [new WordWriter(size), new PackedPairs(format)];
  function batchOf(some: bigint[][]): Batch {
    const words = writer.take();
    const request = { operation: Operation.call, options, count: words.length / (2 * size), words };
    const pairAt = (index: number): number => 2 * size * index;
    const caseAt = (index: number): Case => scalarCase(packed.pairAt(words, pairAt(index)));
    const onAnswers = (all: boolean[]): void => {
      let at = 0;
      for (const values of some) {
        onAnswered({ values, answers: all.slice(at, at + values.length ** 2) });
        at += values.length ** 2;
      }
    };
    return { request, pairs: words, pairAt, caseAt, onAnswers, plainly: () => casesOf(some) };
  }
  function* batches(): Generator<Batch> {
    const some: bigint[][] = [];
    for (const values of groups) {
      some.push(values);
      for (const a of values) for (const b of values) writer.pair(a, b);
      if (writer.length >= 2 * size * BLOCK_CALLS) yield batchOf(some.splice(0));
    }
    yield batchOf(some);
  }
  return sendTallied(feed, batches());
}
