/** `T f(const T *x, size_t n)`: the smallest or largest element, under a two-operand contract. */
import type { Outcomes } from "../../oracle/outcomes.ts";
import { reductionOutcomes } from "../../oracle/reduction.ts";
import { orderedClass, reductionClass } from "../../oracle/reduction-class.ts";
import type { Runs } from "../../oracle/runs.ts";
import { orderWishes } from "../../oracle/wishes.ts";
import { allowedOutcomes } from "../../oracle/witness-parts.ts";
import type { Contract, PairContract } from "../../spec/contract.ts";
import { ArrayCases } from "../cases/arrays.ts";
import { type ArrayCase, array } from "../operands/array.ts";
import type { Run } from "../run/run.ts";
import type { ShapeDescription } from "../run/shape.ts";

export function reductionOf({ format }: Run, contract: Contract, runs: Runs): Outcomes {
  return reductionOutcomes(contract as PairContract, format, runs) as Outcomes;
}

export function describe(run: Run): ShapeDescription<ArrayCase, bigint> {
  const { format, plan } = run;
  const classOf = plan.inOrder ? orderedClass : reductionClass;
  return {
    operands: array(run),
    minLength: 1,
    cases: new ArrayCases(run),
    read: (reader, { runs }) => [{ operands: runs, result: run.seen(reader.value()) }],
    judge: {
      accepts: (contract, { operands, result }) =>
        run.permits(reductionOf(run, contract, operands), result),
      wishes: orderWishes,
      classOf: ({ operands, result }) => classOf(format, operands, result),
      resultKey: ({ result }) => result,
      valueIn: (result) => result,
      show: ({ result }) => run.show(result),
      allowed: (contract, operands) =>
        allowedOutcomes(format, reductionOf(run, contract, operands)),
    },
    invalid: (contract, { runs }) => reductionOf(run, contract, runs).invalid,
    hasSamples: true,
  };
}
