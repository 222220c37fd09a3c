/** Cases of one array. */

import { type Layout, PLAIN_LAYOUT, showLayout } from "../../adapters/array-layout.ts";
import type { WordReader, WordWriter } from "../../adapters/words.ts";
import { touchedByRuns } from "../../oracle/behaviour.ts";
import { extremeOf } from "../../oracle/order.ts";
import { lengthOf, type Runs, resized, type Run as Stretch, tidy } from "../../oracle/runs.ts";
import { arrayInput, joinConditions } from "../../oracle/witness-parts.ts";
import { plainValues } from "../cases/edges.ts";
import type { Run } from "../run/run.ts";
import type { Case, Operands } from "../run/shape.ts";
import { shrinkRuns } from "./shrink-runs.ts";

export interface ArrayCase extends Case {
  readonly runs: Runs;
  readonly layout: Layout;
}

/** Cases are made here alone, and without spreading: one hidden class keeps their readers quick. */
export function arrayCase(runs: Runs, layout = PLAIN_LAYOUT, position?: number): ArrayCase {
  return { length: lengthOf(runs), runs, layout, position };
}

function writeRuns(runs: Runs, writer: WordWriter): void {
  writer.word(runs.length);
  for (const { value, count } of runs) {
    writer.word(count);
    writer.value(value);
  }
}

export function readRuns(run: Run, reader: WordReader): Runs {
  const runs: Stretch[] = [];
  for (let left = reader.word(); left > 0; left--) {
    const count = reader.word();
    runs.push({ value: run.seen(reader.value()), count });
  }
  return runs;
}

/** `hasOutput`: the subject writes a second array of the same length. */
export function array({ format, plan }: Run, hasOutput = false): Operands<ArrayCase> {
  // A read past either end finds a value that would win.
  const margin = extremeOf(format, plan.direction ?? "min");
  const plain = plainValues(format);
  return {
    write({ length, runs, layout }, writer) {
      writer.word(length);
      writer.word(layout.offsets[1]);
      writer.word(layout.stride);
      writer.value(margin);
      writeRuns(runs, writer);
      if (!hasOutput) return;
      writer.word(layout.offsets[2]);
      writer.word(layout.output);
    },
    touched: ({ runs }) => touchedByRuns(format, runs),
    show: ({ runs, layout }) => ({
      ...arrayInput(format, runs),
      condition: joinConditions(...showLayout(format, layout, hasOutput ? ["x", "out"] : ["x"])),
    }),
    async shrink({ runs, layout }, fails, { mostCalls }) {
      const failsOn = (plainer: Runs): Promise<boolean> => fails(arrayCase(plainer, layout));
      await shrinkRuns(runs, { plain, fails: failsOn }, mostCalls);
    },
    reshaped: (item, length, layout) =>
      arrayCase(length === item.length ? item.runs : resized(item.runs, length), layout),
    withPlainValues: ({ length, layout }) =>
      arrayCase(tidy([{ value: plain[0], count: length }]), layout),
  };
}
