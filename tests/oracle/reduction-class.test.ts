import fc from "fast-check";
import { expect, test } from "vitest";
import { permits } from "../../oracle/outcomes.ts";
import { valuesNamed } from "../../oracle/parse.ts";
import { reductionOutcomes } from "../../oracle/reduction.ts";
import { reductionClass } from "../../oracle/reduction-class.ts";
import { runsOf } from "../../oracle/runs.ts";
import { firstWrongInScan, scanClass } from "../../oracle/scan.ts";
import { inOrder } from "../../oracle/variations.ts";
import { contractsFor } from "../../spec/contracts.ts";
import { formatNamed } from "../../spec/formats.ts";
import { coreValues } from "../../suites/cases/edges.ts";

test.for(["binary32", "e4m3", "e5m2", "int32"])(
  "%s reductions of one call class get one verdict",
  (name) => {
    const format = formatNamed(name);
    const contracts = contractsFor("reduce", format);
    const values = [
      ...coreValues(format),
      ...valuesNamed(format, "nan(0x1)", "-nan(0x1)", "-snan", "snan(0x2)", "nan(0x2)"),
    ];
    const arrays = fc.sample(fc.array(fc.constantFrom(...values), { minLength: 1, maxLength: 4 }), {
      seed: 754,
      numRuns: 600,
    });
    const verdicts = new Map();
    for (const runs of arrays.map(runsOf)) {
      const sets = contracts.map((contract) => reductionOutcomes(contract, format, runs));
      for (const result of values) {
        const verdict = sets.map((set) => `${permits(set, format, result)} ${set.invalid}`).join();
        const callClass = reductionClass(format, runs, result);
        if (verdicts.has(callClass)) expect(verdict, callClass).toBe(verdicts.get(callClass));
        verdicts.set(callClass, verdict);
      }
    }
    expect(verdicts.size).toBeLessThan((arrays.length * values.length) / 2);
  },
);

test.for(["binary32", "e5m2"])("%s scans of one call class get one verdict", (name) => {
  const format = formatNamed(name);
  const contracts = contractsFor("scan", format).flatMap((contract) =>
    contract.promisesOrder ? [contract, inOrder(contract, "first-of-equals")] : [contract],
  );
  const values = valuesNamed(format, "1 2 -1 0 -0 inf nan snan nan(0x1)");
  const steps = fc.tuple(fc.constantFrom(...values), fc.nat(3));
  const scans = fc.sample(fc.array(steps, { minLength: 1, maxLength: 4 }), {
    seed: 754,
    numRuns: 3000,
  });
  const verdicts = new Map();
  for (const scan of scans) {
    const runs = runsOf(scan.map(([value]) => value));
    const out = runsOf(scan.map(([, pick], index) => scan[pick % (index + 1)][0]));
    const allows = (allowed, result) => permits(allowed, format, result);
    const verdict = contracts
      .map((each) => !firstWrongInScan(each, format, runs, out, allows))
      .join();
    const callClass = scanClass(format, runs, out);
    expect(verdict, callClass).toBe(verdicts.get(callClass) ?? verdict);
    verdicts.set(callClass, verdict);
  }
  expect(verdicts.size).toBeLessThan(scans.length / 2);
});
