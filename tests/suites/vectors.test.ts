import { expect, test } from "vitest";
import { catches, check, containing, passes } from "../support/check.ts";
import { requirePrograms } from "../support/toolchains.ts";

const line = (name) => `c/vector-faults.c#${name} x86.min --format binary32`;

catches([
  [line("wrong_on_rare_bits"), "ordinary", { result: containing("in lane 2") }],
  [`${line("wrong_at_one_exponent")} --cases 0`, "ordinary", { result: "+0 in lane 3" }],
  [line("crashes_on_a_large_subnormal"), "subnormals", { result: containing("SIGABRT") }],
]);

passes([[line("legal")], [line("overflows_on_a_rare_value"), "other-flags"]]);

test("each generated pair is judged, and ignored ones are not sent", async (context) => {
  requirePrograms(context, "cc");
  const casesOf = async (options) =>
    (await check(`${line("legal")} ${options}`)).result.verdicts[0].behaviours;
  const total = (behaviours) => behaviours.reduce((sum, { cases }) => sum + cases, 0);
  expect(total(await casesOf("--cases 20000")) - total(await casesOf("--cases 0"))).toBe(20_000);
  expect(await casesOf("--ignore quiet-nan")).toContainEqual(
    expect.objectContaining({ behaviour: "quiet-nan", cases: 0 }),
  );
});
