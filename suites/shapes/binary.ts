/** `T f(T a, T b)`. The shapes lanes and atomic are judged in the same way. */

import { constantSites } from "../../adapters/protocol.ts";
import type { Outcomes } from "../../oracle/outcomes.ts";
import { pairOutcomes } from "../../oracle/pair.ts";
import type { Runs } from "../../oracle/runs.ts";
import { isLegalIfAllQuiet } from "../../oracle/variations.ts";
import { recommendedWishes } from "../../oracle/wishes.ts";
import { allowedOutcomes } from "../../oracle/witness-parts.ts";
import type { Contract, PairContract } from "../../spec/contract.ts";
import { coreValues, edgeValues } from "../cases/edges.ts";
import { corePairs, edgePairs, generatedFamilies, plainPairs } from "../cases/pairs.ts";
import { talliedAtSites } from "../fast/batches.ts";
import { classifierOf } from "../fast/classify.ts";
import { packedCases } from "../fast/families.ts";
import type { PairResult } from "../fast/pairs.ts";
import { type ScalarCase, scalarCase, scalarCases, scalars } from "../operands/scalars.ts";
import type { Run } from "../run/run.ts";
import type { CaseSource, Cases, Judge, ShapeDescription } from "../run/shape.ts";

/** Only valid encodings are sent, for which a contract is always defined. */
export function outcomesOf({ format }: Run, contract: Contract, [a, b]: Runs): Outcomes {
  return pairOutcomes(contract as PairContract, format, a.value, b.value) as Outcomes;
}

export function pairJudge(run: Run): Judge<bigint> {
  const { format } = run;
  const classOf = classifierOf(format);
  return {
    accepts: (contract, { operands, result }) =>
      run.permits(outcomesOf(run, contract, operands), result),
    excuses: (contract, { operands: [a, b], result }) =>
      isLegalIfAllQuiet(contract as PairContract, format, a.value, b.value, result),
    wishes: recommendedWishes,
    classOf: ({ operands: [a, b], result }) => classOf(a.value, b.value, result),
    resultKey: ({ result }) => run.seen(result),
    valueIn: (result) => result,
    show: ({ result }) => run.show(result),
    allowed: (contract, operands) => allowedOutcomes(format, outcomesOf(run, contract, operands)),
  };
}

function constantCases({ format }: Run): Record<string, Cases<ScalarCase>[]> {
  const core = coreValues(format);
  const at = (isFirst: boolean, isSecond: boolean, partners: bigint[]): ScalarCase[] => {
    const own = constantSites(core).filter(
      ({ first, second }) =>
        (first !== undefined) === isFirst && (second !== undefined) === isSecond,
    );
    return partners.flatMap((partner) =>
      own.map(({ site, first = partner, second = partner }) => scalarCase([first, second], site)),
    );
  };
  const rest = edgeValues(format).slice(core.length);
  return {
    "both operands constant": [at(true, true, [0n])],
    "first operand constant": [at(true, false, core), talliedAtSites(at(true, false, rest))],
    "second operand constant": [at(false, true, core), talliedAtSites(at(false, true, rest))],
  };
}

export function pairCases(run: Run): CaseSource<ScalarCase> {
  const { format, plan } = run;
  const edges = (): Cases<ScalarCase> => packedCases(format, [{ pairs: edgePairs(format) }], true);
  return {
    plainest: () => scalarCases(plainPairs(format)),
    short: () => scalarCases([...corePairs(format), ...(plan.extraCases ?? [])]),
    systematic: () => [edges()],
    repeated: edges,
    generated: () => packedCases(format, generatedFamilies(plan)),
    holding: scalarCases,
    atSites: () => constantCases(run),
  };
}

export function describe(run: Run): ShapeDescription<ScalarCase, PairResult> {
  return {
    operands: scalars(run),
    cases: pairCases(run),
    read: (reader, { runs }) => [{ operands: runs, result: reader.value() }],
    judge: pairJudge(run),
    invalid: (contract, { runs }) => outcomesOf(run, contract, runs).invalid,
    hasSamples: true,
    async further(observation) {
      if (run.plan.depth === "exhaustive")
        await (await import("../fast/exhaustive.ts")).sendAllPairs(observation);
      return undefined;
    },
  };
}
