/** Sorted and nearly sorted arrays, on which the running extreme changes at every step or never. */

import { valuesNamed } from "../../oracle/parse.ts";
import { runsOf } from "../../oracle/runs.ts";
import type { Format } from "../../spec/formats.ts";
import { type ArrayCase, arrayCase } from "../operands/array.ts";
import { LONGEST_SWEPT, range } from "./lengths.ts";

export function* ramps(format: Format): Generator<ArrayCase> {
  const steps = Math.min(66_000, 2 ** (format.width - 3));
  const start = format.kind === "float" ? valuesNamed(format, "1")[0] : 1n;
  for (const length of [...range(3, 40), 257, steps].filter((each) => each <= steps)) {
    const rising = runsOf(range(0, length - 1).map((step) => start + BigInt(step)));
    for (const ramp of [rising, rising.toReversed()]) {
      yield arrayCase(ramp);
      // With its first element moved inward, it fools a shortcut for sorted input.
      for (const place of length <= LONGEST_SWEPT ? [length - 2, length - 1] : [])
        yield arrayCase(ramp.slice(1).toSpliced(place, 0, ramp[0]));
    }
  }
}
