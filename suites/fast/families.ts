/** Pairs in volume. A driver that can vary a block gets a whole family in one request. */
import { Operation, type Reply } from "../../adapters/protocol.ts";
import { WordReader, WordWriter } from "../../adapters/words.ts";
import { type Format, wordsPerValue } from "../../spec/formats.ts";
import { type ScalarCase, scalarCase } from "../operands/scalars.ts";
import type { Cases } from "../run/shape.ts";
import { type Family, membersOf } from "./family.ts";
import { kernelFor } from "./kernel.ts";
import { PackedPairs } from "./packed.ts";
import { PairSender } from "./pairs.ts";

function send({ feed }: PairSender, size: number, { pairs, masks = [] }: Family): Promise<Reply> {
  const writer = new WordWriter(size);
  writer.word(masks.length);
  for (const words of [...masks, pairs]) writer.append(words);
  const count = pairs.length / (2 * size);
  return feed.setting.driver.send({
    operation: Operation.vary,
    options: 0,
    count,
    words: writer.take(),
    weights: [count * masks.length],
  });
}

async function sendFamilies(sender: PairSender, families: Iterable<Family>): Promise<void> {
  const { run } = sender.feed;
  const kernel = kernelFor(run.size);
  // The operation carries no flags, and cannot leave a pair out.
  if (!kernel || !run.abilities.vary || run.judgesFlags || !run.leftOut.isEmpty)
    return sender.send(membersOf(families));

  let hasFailed = false;
  // The driver works on one family while the last is tallied and the next is made.
  let underWay: { family: Family; reply: Promise<Reply> } | undefined;
  const advance = async (next?: Family): Promise<void> => {
    const last = underWay && { family: underWay.family, reply: await underWay.reply };
    if (last?.reply.failure) {
      hasFailed = true;
      await sender.retrace(last.reply.failure, membersOf([last.family]));
    }
    const isVaried = next?.masks && !hasFailed && run.leftOut.isEmpty;
    underWay = isVaried ? { family: next, reply: send(sender, run.size, next) } : undefined;
    if (last && !last.reply.failure) {
      const { pairs, masks = [] } = last.family;
      const reader = new WordReader(last.reply.words, run.size);
      for (const { operands, results } of kernel.spellOut(pairs, masks, reader))
        sender.tally.addAll(operands, results);
      reader.requireEnd();
    }
    if (next && !isVaried) await sender.send(membersOf([next]));
  };

  for (const family of families) {
    if (run.isOver) break;
    await advance(family);
  }
  await advance();
}

/** The pairs of these families, with the fast way to send them. */
export function packedCases(
  format: Format,
  families: Iterable<Family>,
  alwaysReadsFlags?: true,
): Cases<ScalarCase> {
  return {
    families,
    *[Symbol.iterator]() {
      const packed = new PackedPairs(format);
      for (const words of membersOf(families))
        for (let at = 0; at < words.length; at += 2 * wordsPerValue(format))
          yield scalarCase(packed.pairAt(words, at));
    },
    async fast(feed) {
      const sender = new PairSender(feed, alwaysReadsFlags);
      await sendFamilies(sender, families);
      sender.finish();
    },
  };
}
