/** A subject of a scalar shape that takes vectors: its cases go side by side, and each lane is judged. */
import { accumulateFlags } from "../../oracle/outcomes.ts";
import { runsOf } from "../../oracle/runs.ts";
import { allowedText, arrayInput } from "../../oracle/witness-parts.ts";
import { UsageError } from "../../spec/usage-error.ts";
import { sendInVectors } from "../fast/batches.ts";
import type { Feed } from "../run/feed.ts";
import type { Run } from "../run/run.ts";
import type { Case, Cases, ShapeDescription } from "../run/shape.ts";
import type { ScalarCase } from "./scalars.ts";

interface VectorCase extends Case {
  readonly lanes: readonly ScalarCase[];
}

/** Beyond the short cases, each is tried in so many lanes. */
const MOST_TURNS = 4;

export function inVectors<Result>(
  run: Run,
  shape: ShapeDescription<ScalarCase, Result>,
): ShapeDescription<VectorCase, Result> {
  const { cases, judge, operands } = shape;
  const length = run.abilities.lanes as number;
  if (run.plan.depth === "exhaustive") {
    throw new UsageError(
      "--depth exhaustive cannot cover a function on vectors. Use --depth full.",
    );
  }
  const vector = (at: (lane: number) => ScalarCase): VectorCase => ({
    length,
    lanes: Array.from({ length }, (_, lane) => at(lane)),
  });
  const [plain] = cases.plainest();

  /** A case that is left out or undefined would take its neighbours with it. */
  function* usable(items: Iterable<ScalarCase>): Generator<ScalarCase> {
    for (const item of items) {
      const isDefined = run.sentFor.some(
        (contract) => judge.isDefined?.(contract, item.runs) ?? true,
      );
      if (isDefined && !run.leftOut.withEveryMix().has(operands.touched(item))) yield item;
    }
  }

  function* sideBySide(items: Iterable<ScalarCase>, turns: number): Generator<VectorCase> {
    let made = 0;
    function* turned(row: ScalarCase[]): Generator<VectorCase> {
      for (let turn = 0; turn < turns; turn++) {
        const shift = made++ % length;
        yield vector((lane) => row[((lane + shift) % length) % row.length]);
      }
    }
    let row: ScalarCase[] = [];
    for (const item of usable(items)) {
      if (row.push(item) < length) continue;
      yield* turned(row);
      row = [];
    }
    if (row.length > 0) yield* turned(row);
  }

  function inBulk(items: Cases<ScalarCase>, wanted: number): Cases<VectorCase> {
    const { families } = items;
    const turns = Math.min(wanted, length);
    const plainly = sideBySide(items, turns);
    if (!families || run.plan.shape !== "binary") return plainly;
    return Object.assign(plainly, {
      fast: (feed: Feed) => sendInVectors(feed, families, turns, vector),
    });
  }

  /** For code that branches on whole vectors, and to tell whose lane raises a flag. */
  function* aloneAndEverywhere(): Generator<VectorCase> {
    for (const item of usable(cases.short())) {
      yield vector(() => item);
      for (let place = 0; place < length; place++)
        yield vector((lane) => (lane === place ? item : plain));
    }
  }

  return {
    judge,
    hasSamples: shape.hasSamples,
    cases: {
      plainest: () => sideBySide(cases.plainest(), 1),
      short: () => sideBySide(cases.short(), length),
      systematic: () => [
        aloneAndEverywhere(),
        ...cases.systematic().map((kind) => inBulk(kind, MOST_TURNS)),
      ],
      repeated: () => inBulk(cases.repeated?.() ?? [], 1),
      generated: () => inBulk(cases.generated(), 1),
      holding: (pairs, wanted) => sideBySide(cases.holding(pairs, wanted), 1),
    },
    operands: {
      write({ lanes }, writer) {
        for (const operand of plain.runs.keys())
          for (const { runs } of lanes) writer.value(runs[operand].value);
      },
      touched: ({ lanes }) => lanes.reduce((mask, item) => mask | operands.touched(item), 0),
      show: ({ lanes }) =>
        arrayInput(
          run.format,
          ...plain.runs.map((_, operand) => runsOf(lanes.map(({ runs }) => runs[operand].value))),
        ),
      async shrink(start, fails, limits) {
        let { lanes } = start;
        const failsWith = async (lane: number, item: ScalarCase): Promise<boolean> => {
          const isFailing = await fails({ length, lanes: lanes.with(lane, item) });
          if (isFailing) lanes = lanes.with(lane, item);
          return isFailing;
        };
        const { lane: culprit } = limits;
        for (const lane of lanes.keys()) if (lane !== culprit) await failsWith(lane, plain);
        if (culprit !== undefined)
          await operands.shrink(lanes[culprit], (item) => failsWith(culprit, item), limits);
      },
    },
    read: (reader, { lanes }) =>
      lanes.flatMap((item, lane) =>
        shape
          .read(reader, item)
          .map((call) => (call.operands === item.runs ? { ...call, lane } : call)),
      ),
    invalid: (contract, { lanes }) =>
      accumulateFlags(lanes.map((item) => shape.invalid?.(contract, item) ?? "may")),
    expected: () => allowedText("a result in each lane"),
    notes: () => [`Each of its ${length} lanes was judged.`],
  };
}
