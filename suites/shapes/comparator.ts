/** `bool f(T a, T b)`: each answer is judged, and the answers within a group of values together. */
import { showBreach } from "../../oracle/axioms.ts";
import { touchedBy } from "../../oracle/behaviour.ts";
import { type Answered, type Breach, plainestBreaches } from "../../oracle/breaches.ts";
import { allowedAnswers, comparisonFlag, strictOrderOf } from "../../oracle/comparison.ts";
import { showValue } from "../../oracle/show.ts";
import { allowedText, scalarInput } from "../../oracle/witness-parts.ts";
import { chains, generatedGroups } from "../cases/comparisons.ts";
import { closePairs, complexity, coreValues, edgeValues, exponentPairs } from "../cases/edges.ts";
import { plainPairs } from "../cases/pairs.ts";
import { sendGroups } from "../fast/batches.ts";
import { classifierOf } from "../fast/classify.ts";
import {
  type ScalarCase,
  scalarCase,
  scalarCases,
  scalars,
  valuesOf,
} from "../operands/scalars.ts";
import type { Feed } from "../run/feed.ts";
import type { Run } from "../run/run.ts";
import type { Call, Cases, ShapeDescription } from "../run/shape.ts";

/** An answer; or, for a call whose operands are up to three values, the axiom that they break. */
type Result = boolean | Breach;

interface Group extends Answered {
  missing: number;
}

interface Question extends ScalarCase {
  group?: Group;
  place?: number;
}

export function describe(run: Run): ShapeDescription<Question, Result> {
  const { format, plan } = run;
  const classOf = classifierOf(format);

  function* usable(groups: Iterable<readonly bigint[]>): Generator<bigint[]> {
    for (const values of groups)
      yield [...new Set(values)].filter((value) => !run.leftOut.has(touchedBy(format, [value])));
  }

  function* questions(groups: Iterable<readonly bigint[]>): Generator<Question> {
    for (const values of usable(groups)) {
      const runs = scalarCase(values).runs;
      const group = { values, answers: [], missing: values.length ** 2 };
      let place = 0;
      for (const a of runs)
        for (const b of runs) yield { length: 2, runs: [a, b], group, place: place++ };
    }
  }

  const breachesIn = (group: Answered): Call<Result>[] =>
    plainestBreaches(format, group, (value) => complexity(format, value)).map((result) => ({
      operands: scalarCase(result.values).runs,
      result,
    }));
  const inBulk = (groups: Iterable<readonly bigint[]>): Cases<Question> =>
    Object.assign(questions(groups), {
      fast: (feed: Feed) =>
        sendGroups(feed, usable(groups), questions, (group) => {
          for (const call of breachesIn(group))
            feed.answers.add(scalarCase([group.values[0], group.values[0]]), call);
        }),
    });

  return {
    operands: scalars(run),
    cases: {
      plainest: () => scalarCases(plainPairs(format)),
      short: () => questions([coreValues(format), ...(plan.extraCases ?? [])]),
      systematic: () => [
        inBulk([
          edgeValues(format),
          ...chains(format),
          ...closePairs(format),
          ...exponentPairs(format),
        ]),
      ],
      generated: () => inBulk(generatedGroups(plan)),
      holding: scalarCases,
    },
    read(reader, { runs, group, place = 0 }) {
      const call = { operands: runs, result: reader.word() !== 0 };
      if (!group || group.answers[place] !== undefined) return [call];
      group.answers[place] = call.result;
      return --group.missing > 0 ? [call] : [call, ...breachesIn(group)];
    },
    judge: {
      accepts: (contract, { operands: [a, b], result }) =>
        typeof result === "boolean"
          ? allowedAnswers(contract, format, a.value, b.value).includes(result)
          : result.reading !== strictOrderOf(contract),
      classOf: ({ operands: [a, b], result }) =>
        typeof result === "boolean"
          ? 2 * classOf(a.value, b.value, a.value) + Number(result)
          : result.reading,
      show: ({ result }) => ({
        result: typeof result === "boolean" ? String(result) : `a breach of ${result.axiom}`,
        resultBits: [],
      }),
      allowed: (contract, [a, b = a]) =>
        allowedText(allowedAnswers(contract, format, a.value, b.value).toReversed().join(" or ")),
      explain(_, { result }) {
        if (typeof result === "boolean") return;
        const { values } = result;
        const [breach, allowed] = showBreach(
          result.axiom,
          values.map((value) => showValue(format, value)),
        );
        const reading =
          result.reading === "converse" ? ", where x is before y if f(y, x) is false" : "";
        return {
          ...scalarInput(format, values),
          ...allowedText(allowed),
          note: `${breach}${reading}.`,
        };
      },
    },
    invalid: (contract, { runs }) => comparisonFlag(contract, format, valuesOf(runs)),
  };
}
