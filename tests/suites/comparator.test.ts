import { catches, containing, passes } from "../support/check.ts";

const comparator = (name, rest = "") => `c/arrays.c#${name} cpp.strict_weak_order ${rest}`.trim();
const withoutNaNs = "--ignore quiet-nan,signaling-nan";

catches([
  [
    comparator("less"),
    "quiet-nan",
    { input: "1, NaN, 2", result: "a breach of transitivity of equivalence" },
  ],
  [comparator("less_or_equal"), "ordinary", { input: "1", result: "a breach of irreflexivity" }],
  [
    comparator("differs", withoutNaNs),
    "ordinary",
    { input: "1, 2", result: "a breach of asymmetry" },
  ],
  [
    comparator("less_but_traps_near_a_million", withoutNaNs),
    "ordinary",
    { result: containing("SIG") },
  ],
  [comparator("less_by_subtraction", "--format int32"), "ordinary"],
  [
    comparator("less_unless_close", withoutNaNs),
    "ordinary",
    { result: "a breach of transitivity of equivalence" },
  ],
]);

passes([[comparator("less", withoutNaNs)], [comparator("never_less")], [comparator("nans_last")]]);
