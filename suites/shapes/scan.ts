/** `void f(const T *x, T *out, size_t n)`: a running min or max. */
import { lengthOf, type Runs } from "../../oracle/runs.ts";
import { firstWrongInScan, outputKey, scanClass, type WrongElement } from "../../oracle/scan.ts";
import { showRuns } from "../../oracle/show.ts";
import { orderWishes } from "../../oracle/wishes.ts";
import { allowedOutcomes, allowedText } from "../../oracle/witness-parts.ts";
import type { Contract, PairContract } from "../../spec/contract.ts";
import { UsageError } from "../../spec/usage-error.ts";
import { ArrayCases } from "../cases/arrays.ts";
import { type ArrayCase, array, readRuns } from "../operands/array.ts";
import type { Run } from "../run/run.ts";
import type { Call, ShapeDescription } from "../run/shape.ts";
import { reductionOf } from "./reduce.ts";

export function describe(run: Run): ShapeDescription<ArrayCase, Runs> {
  const { format } = run;
  const firstWrong = (
    contract: Contract,
    { operands, result }: Call<Runs>,
  ): WrongElement | undefined =>
    firstWrongInScan(contract as PairContract, format, operands, result, (allowed, value) =>
      run.permits(allowed, value),
    );
  return {
    operands: array(run, true),
    cases: new ArrayCases(run),
    read(reader, { runs, length }) {
      const out = readRuns(run, reader);
      if (lengthOf(out) === length) return [{ operands: runs, result: out }];
      throw new UsageError("The driver's runs do not add up to the array; see docs/protocol.md.");
    },
    judge: {
      accepts: (contract, call) => !firstWrong(contract, call),
      wishes: orderWishes,
      classOf: ({ operands, result }) => scanClass(format, operands, result, run.plan.inOrder),
      resultKey: ({ operands, result }) => outputKey(operands, result),
      show: ({ result }) => ({ result: showRuns(format, result), resultBits: [] }),
      allowed: () => allowedText("at each index a reduction of the elements up to there"),
      explain(contract, call) {
        const wrong = firstWrong(contract, call);
        if (!wrong) return;
        const { allowed, allowedBits } = allowedOutcomes(format, wrong.allowed);
        return {
          resultBits: run.show(wrong.result).resultBits,
          allowed: `${allowed} at index ${wrong.index}`,
          allowedBits,
        };
      },
    },
    invalid: (contract, { runs }) =>
      runs.length === 0 ? "may" : reductionOf(run, contract, runs).invalid,
  };
}
