/** The contents of swept arrays: a background, and one or two elements that stand out from it. */

import { type Layout, PLAIN_LAYOUT } from "../../adapters/array-layout.ts";
import { extremeOf } from "../../oracle/order.ts";
import { valuesNamed } from "../../oracle/parse.ts";
import { tidy } from "../../oracle/runs.ts";
import type { Contract, Direction } from "../../spec/contract.ts";
import type { Format } from "../../spec/formats.ts";
import { type ArrayCase, arrayCase } from "../operands/array.ts";

export interface Pattern {
  background: bigint;
  standouts: bigint[];
  /** Every position of every length up to this is tried. */
  sweptUpTo: number;
}

export interface Patterns {
  single: Pattern[];
  double: Pattern[];
}

/** The names are for min; for max they are mirrored. A pattern with a value that the format lacks is left out. */
export function patternsFor(
  format: Format,
  direction: Direction,
  contracts: readonly Contract[],
): Patterns {
  const searches = contracts.flatMap((each) => (each.kind === "element" ? [each.rule] : []));
  const rules = [
    ...searches,
    ...contracts.flatMap((each) => (each.kind === "pair" ? each.modes : [])),
  ];
  const byMagnitude = rules.some((rule) => rule.byMagnitude);
  const nansWin = searches.some((rule) => rule.nans === "win");
  const isMin = direction === "min";
  const mirrored: Record<string, string> = {
    best: isMin ? "1" : "3",
    "best negated": isMin ? "-1" : "-3",
    middle: "2",
    worst: isMin ? "3" : "1",
    "negative best": isMin ? "-3" : "-1",
    "negative worst": isMin ? "-1" : "-3",
    "short of zero": isMin ? "1" : "-1",
    "past zero": isMin ? "-1" : "1",
    "best zero": isMin ? "-0" : "0",
    "worst zero": isMin ? "0" : "-0",
    unbeaten: `0x${extremeOf(format, direction).toString(16)}`,
    "beaten by all": `0x${extremeOf(format, isMin ? "max" : "min").toString(16)}`,
  };
  const pattern = (sweptUpTo: number, ...names: string[]): Pattern[] => {
    const values = names.flatMap((name) => valuesNamed(format, mirrored[name] ?? name));
    return values.length === names.length
      ? [{ background: values[0], standouts: values.slice(1), sweptUpTo }]
      : [];
  };
  const hasTwoZeros = format.kind === "float";
  return {
    single: [
      pattern(300, "middle", "best"),
      pattern(260, "middle", "nan"),
      hasTwoZeros
        ? [...pattern(130, "worst zero", "best zero"), ...pattern(70, "best zero", "worst zero")]
        : [],
      pattern(130, "nan", "middle"),
      pattern(70, "negative worst", "negative best"),
      pattern(40, "negative best", "negative worst"),
      pattern(40, "best", "middle"),
      pattern(40, "short of zero", "past zero"),
      pattern(40, "past zero", "short of zero"),
      pattern(70, "middle", "snan"),
      pattern(40, "middle", "-nan"),
      pattern(40, "middle", "unbeaten"),
      pattern(40, "beaten by all", "middle"),
      pattern(20, "beaten by all", "nan"),
      pattern(20, "unbeaten", "nan"),
      // Where magnitudes decide, signs must not.
      byMagnitude
        ? [
            ...pattern(70, "middle", "best negated"),
            ...pattern(70, "-2", "best"),
            ...pattern(70, "-2", "best negated"),
          ]
        : [],
    ].flat(),
    double: [
      pattern(20, "middle", "best", "best"),
      pattern(20, "middle", "best", "nan"),
      hasTwoZeros ? pattern(20, "short of zero", "worst zero", "best zero") : [],
      pattern(20, "middle", "best", "worst"),
      pattern(12, "worst", "best", "middle"),
      pattern(12, "middle", "best", "snan"),
      byMagnitude ? pattern(20, "middle", "best", "best negated") : [],
      nansWin
        ? [
            ...pattern(20, "middle", "nan", "nan"),
            ...pattern(12, "middle", "nan", "-nan"),
            ...pattern(12, "middle", "nan", "unbeaten"),
          ]
        : [],
      pattern(8, "nan", "best", "middle"),
      pattern(8, "middle", "unbeaten", "beaten by all"),
    ].flat(),
  };
}

export function withOne(
  { background, standouts }: Omit<Pattern, "sweptUpTo">,
  length: number,
  position: number,
  layout = PLAIN_LAYOUT,
): ArrayCase {
  const before = { value: background, count: position };
  const one = { value: standouts[0], count: 1 };
  const after = { value: background, count: length - 1 - position };
  const runs = after.count > 0 ? [before, one, after] : [before, one];
  return arrayCase(position === 0 ? runs.slice(1) : runs, layout, position);
}

export function withTwo(
  { background, standouts }: Pattern,
  length: number,
  first: number,
  second: number,
): ArrayCase {
  const isInOrder = first < second;
  const early = isInOrder ? first : second;
  const late = isInOrder ? second : first;
  const runs = tidy([
    { value: background, count: early },
    { value: standouts[isInOrder ? 0 : 1], count: 1 },
    { value: background, count: late - early - 1 },
    { value: standouts[isInOrder ? 1 : 0], count: 1 },
    { value: background, count: length - late - 1 },
  ]);
  return arrayCase(runs, PLAIN_LAYOUT, first);
}

/** The same arrays elsewhere in memory. They are left off the map of positions. */
export function* moved(cases: Iterable<ArrayCase>, layout: Layout): Generator<ArrayCase> {
  for (const { runs } of cases) yield arrayCase(runs, layout);
}
