/** Two-operand cases at constant sites or in vectors, tallied straight from the words that travel. */
import { Operation, Option, type Request } from "../../adapters/protocol.ts";
import { BLOCK_CALLS } from "../../adapters/words.ts";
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
}

async function sendTallied(feed: Feed, batches: Iterable<Batch>): Promise<void> {
  const { observation, run } = feed;
  const { lanes } = run.abilities;
  const packed = new PackedPairs(run.format);
  let [batch, index, lane] = [undefined as Batch | undefined, 0, 0];
  const tally = new Tally(run.format, () => ({ item: batch?.caseAt(index), lane: lanes && lane }));
  // By the behaviours that a case touches, and the flags that it raises.
  const flagged = new Map<number, { item: Case; flags: number; count: number }>();
  for (batch of batches) {
    const { request, pairs, pairAt, caseAt } = batch;
    if (run.isOver || request.count === 0) continue;
    const flagWords = request.options & Option.reportFlags ? 1 : 0;
    const replyWords = request.count * ((lanes ?? 1) * run.size + flagWords);
    const reply = await feed.setting.driver.send({ ...request, replyWords });
    if (reply.failure) {
      await observation.failures.handle(feed, caseAt(reply.failure.index ?? 0), reply.failure);
      await feed.send(Array.from({ length: request.count }, (_, each) => caseAt(each)));
      continue;
    }
    let at = 0;
    for (index = 0; index < request.count; index++) {
      let touched = 0;
      for (lane = 0; lane < (lanes ?? 1); lane++, at += run.size) {
        tally.add(pairs, pairAt(index, lane), reply.words, at, 0, 1);
        if (flagWords) touched |= packed.touchedAt(pairs, pairAt(index, lane));
      }
      if (!flagWords) continue;
      const flags = reply.words[at++];
      const key = (flags << 8) | touched;
      const group = flagged.get(key) ?? { item: caseAt(index), flags, count: 0 };
      if (group.count++ === 0) flagged.set(key, group);
    }
  }
  countInGroups(feed, tally);
  for (const { item, flags, count } of flagged.values())
    observation.flags.add(feed, item, undefined, flags, run.flagOption, count);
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
