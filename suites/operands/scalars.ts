/** Cases of two or three single values. */

import { touchedByRuns } from "../../oracle/behaviour.ts";
import type { Runs } from "../../oracle/runs.ts";
import { scalarInput } from "../../oracle/witness-parts.ts";
import type { Pair } from "../cases/arbitraries.ts";
import { edgeValues, plainValues } from "../cases/edges.ts";
import type { Run } from "../run/run.ts";
import type { Case, Operands } from "../run/shape.ts";
import { shrinkPair } from "./shrink-pair.ts";
import { shrinkRuns } from "./shrink-runs.ts";

export interface ScalarCase extends Case {
  /** One run of one for each operand. */
  readonly runs: Runs;
  /** The number of a call site with constant operands. */
  readonly site?: number;
}

export function scalarCase(values: readonly bigint[], site?: number): ScalarCase {
  return { length: values.length, runs: values.map((value) => ({ value, count: 1 })), site };
}

export function* scalarCases(tuples: Iterable<readonly bigint[]>): Generator<ScalarCase> {
  for (const values of tuples) yield scalarCase(values);
}

export function valuesOf(runs: Runs): bigint[] {
  return runs.map(({ value }) => value);
}

export function scalars({ format }: Run): Operands<ScalarCase> {
  return {
    write({ runs, site }, writer) {
      if (site !== undefined) writer.word(site);
      for (const { value } of runs) writer.value(value);
    },
    touched: ({ runs }) => touchedByRuns(format, runs),
    show: ({ runs }) => scalarInput(format, valuesOf(runs)),
    async shrink({ runs, site }, fails, { mostCalls }) {
      const values = valuesOf(runs);
      if (site !== undefined) return;
      if (values.length > 2) {
        const failsOn = (plainer: Runs): Promise<boolean> => fails(scalarCase(valuesOf(plainer)));
        const shrinker = { plain: plainValues(format), keepsLength: true, fails: failsOn };
        await shrinkRuns(runs, shrinker, mostCalls);
      } else if (!values.every((value) => edgeValues(format).includes(value))) {
        await shrinkPair(format, values as Pair, (pair) => fails(scalarCase(pair)), mostCalls);
      }
    },
  };
}
