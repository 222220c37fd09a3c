/** `--depth exhaustive`: every pair of a 16-bit format, or every 32-bit value against a few pivots. */
import { availableParallelism } from "node:os";
import { Operation } from "../../adapters/protocol.ts";
import { WordReader } from "../../adapters/words.ts";
import { valuesNamed } from "../../oracle/parse.ts";
import { showValue } from "../../oracle/show.ts";
import type { Format } from "../../spec/formats.ts";
import { coreValues } from "../cases/edges.ts";
import { isInShard } from "../plan.ts";
import type { Observation } from "../run/observation.ts";
import { PairSender } from "./pairs.ts";
import { type Row, SweepReader } from "./sweep.ts";

const ROW_LENGTH = 2 ** 16;
/** Bounds a reply at 32 MB, even for a subject whose results are noise. */
const ROWS_IN_REQUEST = 64;

function pivotsOf(format: Format): bigint[] {
  if (format.kind === "integer") return coreValues(format);
  return valuesNamed(format, "0 -0 1 -1 inf -inf nan snan");
}

/** The row with a given number, and how many there are. */
function rowsOf(format: Format): [rowAt: (number: number) => Row, count: number] {
  const length = ROW_LENGTH;
  if (format.width === 16)
    return [(pivot) => ({ pivot, pivotIsSecond: false, first: 0, length }), 2 ** 16];
  const pivots = pivotsOf(format).map(Number);
  const rowAt = (number: number): Row => ({
    pivot: pivots[number >>> 17],
    pivotIsSecond: ((number >>> 16) & 1) === 1,
    first: (number & 0xffff) * length,
    length,
  });
  return [rowAt, pivots.length * 2 ** 17];
}

function* spelledOut(rows: readonly Row[]): Generator<Uint32Array> {
  for (const { pivot, pivotIsSecond, first, length } of rows) {
    const words = new Uint32Array(2 * length).fill(pivot);
    for (let i = 0; i < length; i++) words[2 * i + (pivotIsSecond ? 0 : 1)] = first + i;
    yield words;
  }
}

async function sendRows(
  sender: PairSender,
  reader: SweepReader,
  rows: readonly Row[],
): Promise<void> {
  const { run, setting } = sender.feed;
  // A sweep carries no flags. Where one fails, single calls find the input.
  if (run.abilities.sweep && !run.judgesFlags) {
    const words = Uint32Array.from(
      rows.flatMap((row) => [row.pivot, Number(row.pivotIsSecond), row.first, row.length]),
    );
    const weights = rows.map((row) => row.length);
    const reply = await setting.driver.send({
      operation: Operation.sweep,
      options: 0,
      count: rows.length,
      words,
      weights,
    });
    if (reply.failure) return sender.retrace(reply.failure, spelledOut(rows));
    const runs = new WordReader(reply.words, 1);
    for (const row of rows) reader.read(row, runs);
    return;
  }
  await sender.send(spelledOut(rows));
}

function describe(format: Format): string {
  if (format.width <= 16) return `Exhaustive: all 2^${2 * format.width} pairs of ${format.name}.`;
  const pivots = pivotsOf(format).map((pivot) => showValue(format, pivot));
  return `Exhaustive on pivots only, not on all pairs: all 2^32 values against ${pivots.join(", ")}, in both orders.`;
}

export async function sendAllPairs(observation: Observation): Promise<void> {
  const { run, failures } = observation;
  const { format, plan, subject } = run;
  // The edge values of an 8-bit format are all its values.
  const [rowAt, rowCount] = format.width === 8 ? [rowsOf(format)[0], 0] : rowsOf(format);
  const requests = rowCount / ROWS_IN_REQUEST;
  // The optimising tier, where there is one, is both the faster and the likelier to be wrong.
  const program =
    subject.programs.find(({ roles }) => roles.includes("warm-up")) ?? subject.programs[0];
  let next = 0;

  async function work(): Promise<void> {
    const sender = new PairSender(observation.open({ driver: await run.start(program) }));
    const reader = new SweepReader(format, (call, count) => {
      if (run.leftOut.isEmpty || !run.leftOut.has(sender.packed.touchedAt(call, 0)))
        sender.tally.add(call, 0, call, 2, 0, count);
    });
    while (next < requests && failures.all.length === 0) {
      const request = next++;
      if (!isInShard(plan, request)) continue;
      const rows = Array.from({ length: ROWS_IN_REQUEST }, (_, index) =>
        rowAt(request * ROWS_IN_REQUEST + index),
      );
      await sendRows(sender, reader, rows);
      plan.onProgress?.(next / requests);
    }
    sender.finish();
  }

  // One more than the cores, so that none idles while this process reads a reply.
  await Promise.all(Array.from({ length: requests && availableParallelism() + 1 }, work));
  if (failures.all.length > 0) run.isOver = true;
  else
    run.notes.push(
      describe(format) + (plan.ignore.length > 0 ? " Ignored behaviours are left out." : ""),
    );
}
