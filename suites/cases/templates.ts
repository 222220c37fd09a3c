/** The arrays that a template gets, each in every call that can take it. */

import { PLAIN_LAYOUT } from "../../adapters/array-layout.ts";
import { FLUSH_WITH_END } from "../../adapters/protocol.ts";
import {
  protocolCalls,
  type TemplateCall,
  takesIterators,
  templateCalls,
} from "../../adapters/template-calls.ts";
import { valuesNamed } from "../../oracle/parse.ts";
import { filled, lengthOf, type Runs, runsOf } from "../../oracle/runs.ts";
import { generatedNumbers } from "../plan.ts";
import type { Run } from "../run/run.ts";
import type { Case, CaseSource } from "../run/shape.ts";
import { coreValues } from "./edges.ts";
import { LONGEST_QUICK, placesIn, range } from "./lengths.ts";
import { Random } from "./random.ts";

export interface TemplateCase extends Case {
  readonly runs: Runs;
  readonly call: TemplateCall;
  /** As in a `Layout`. Only pointers to the format's own type see it. */
  readonly offset: number;
}

const QUICK_ARRAYS = 60;
/** As many as instrumented.cpp instantiates. */
const LONGEST_LIST = 6;
/** The count of calls is shown for this length. */
export const SHOWN_LENGTH = 100;
/** Pointers with `<` get all the arrays for vector code, and the calls like them one in so many. */
const SHARE = 4;

function callsFor({ plan, subject }: Run): TemplateCall[] {
  if (subject.language === "C++") return templateCalls(plan);
  const takesArray = subject.language === "JavaScript" && plan.algorithm !== "clamp";
  return protocolCalls(plan, takesArray ? ["operands", "range"] : undefined);
}

/** Where a library may leave its loop for vector code. */
function isOnNumbersInARow(call: TemplateCall): boolean {
  const isInARow = ["contiguous iterators", "pointers", "pointers to const"].includes(
    call.iterators,
  );
  return takesIterators(call) && isInARow && call.elements !== "class";
}

/** Whether the call may get so many elements, and their type holds these values exactly. */
export function fitting({
  format,
  plan,
  limits,
}: Run): (call: TemplateCall, runs: Runs) => boolean {
  const whole = (first: number, last: number): bigint[] =>
    valuesNamed(format, ...range(first, last).map(String));
  const floats = new Set([...whole(-255, 255), ...valuesNamed(format, "-0 inf -inf nan")]);
  const held: Partial<Record<TemplateCall["elements"], Set<bigint>>> = {
    float: floats,
    double: floats,
    int: new Set(whole(-255, 255)),
    "unsigned char": new Set(whole(0, 255)),
  };
  return ({ form, elements }, runs) => {
    const length = lengthOf(runs);
    if (form === "operands" && length !== (plan.algorithm === "clamp" ? 3 : 2)) return false;
    if (form !== "operands" && !limits.admits({ length, layout: PLAIN_LAYOUT })) return false;
    if (form === "initializer list" && length > LONGEST_LIST) return false;
    if (length === 0) return plan.algorithm.endsWith("element");
    return runs.every(({ value }) => held[elements]?.has(value) ?? true);
  };
}

function* words(alphabet: readonly bigint[], length: number): Generator<bigint[]> {
  if (length === 0) yield [];
  else
    for (const head of words(alphabet, length - 1))
      for (const last of alphabet) yield [...head, last];
}

/** Tails, narrow counters, ties between lanes, signs, and edge values in the body of a loop. */
function* forVectorCode({ format }: Run): Generator<Runs> {
  const [one, two, three] = valuesNamed(format, "1 2 3");
  const withExtremes = (length: number, place: number): Runs =>
    filled(length, two, [place, one], [(place + (length >> 1)) % length, three]);
  for (const length of [...range(6, 40), ...range(63, 67), 129, 131])
    for (const place of range(0, length - 1)) yield withExtremes(length, place);
  for (const length of [600, LONGEST_QUICK])
    for (const place of placesIn(length)) yield withExtremes(length, place);
  const ties = ["2 1 1", "2 3 3", "1 0 -0", "1 -0 0", "-1 0 -0", "-1 -0 0"].map((names) =>
    names.split(" ").flatMap((name) => valuesNamed(format, name)),
  );
  for (const [filler, first, second] of ties.filter(({ length }) => length === 3)) {
    for (const place of [0, 1, 7, 30, 255])
      for (const gap of [1, 3, 4, 8, 16, 31, 32, 64, 256, 299 - place])
        yield filled(300, filler, [place, first], [place + gap, second]);
  }
  const edges = [...coreValues(format), ...valuesNamed(format, "-3 -2 127 128"), one + 1n];
  for (const filler of edges) for (const other of edges) yield filled(70, filler, [21, other]);
}

export function templateCases(run: Run): CaseSource<TemplateCase> {
  const { format, plan } = run;
  const calls = callsFor(run);
  const fits = fitting(run);
  const ladder = valuesNamed(format, ...range(1, SHOWN_LENGTH).map(String));
  function* inEveryCall(values: bigint[]): Generator<TemplateCase> {
    const joined = runsOf(values);
    for (const call of calls.filter((each) => fits(each, joined))) {
      const runs = call.form === "operands" ? values.map((value) => ({ value, count: 1 })) : joined;
      yield { length: values.length, runs, call, offset: 0 };
    }
  }
  function* short(): Generator<TemplateCase> {
    for (const length of range(0, 5))
      for (const values of words(ladder.slice(0, 3), length)) yield* inEveryCall(values);
  }
  function* edges(): Generator<TemplateCase> {
    for (const names of ["0 -0", "1 nan", "1 snan", "inf -inf", "0x1 0x2", "-2 -1", "-1 1"]) {
      for (const length of range(1, 4)) {
        for (const values of words(valuesNamed(format, names), length)) yield* inEveryCall(values);
      }
    }
  }
  function* ramps(): Generator<TemplateCase> {
    for (const length of [...range(6, 33), SHOWN_LENGTH]) {
      const rising = range(0, length - 1).map((index) => ladder[index % ladder.length]);
      for (const values of [rising, rising.toReversed(), rising.map(() => ladder[0])])
        yield* inEveryCall(values);
    }
  }
  function* numbersInARow(): Generator<TemplateCase> {
    const some = calls.filter(isOnNumbersInARow);
    if (some.length === 0) return;
    // Its seed is fixed, since these cases are the same in every run.
    const random = new Random(0, 0);
    for (const runs of forVectorCode(run)) {
      for (const call of some) {
        const isMain = call.iterators === "pointers" && call.ordering === "operator<";
        if (!(isMain || random.below(SHARE) === 0) || !fits(call, runs)) continue;
        const isPlaced = call.elements === "own" && call.iterators !== "contiguous iterators";
        const offset = isPlaced && !plan.alignment ? random.pick([0, FLUSH_WITH_END]) : 0;
        yield { length: lengthOf(runs), runs, call, offset };
      }
    }
  }
  function* holding(pairs: Iterable<bigint[]>): Generator<TemplateCase> {
    for (const [a, b] of pairs) yield* inEveryCall(plan.algorithm === "clamp" ? [a, b, b] : [a, b]);
  }
  return {
    short,
    plainest: () => holding([[ladder[0], ladder[1]]]),
    systematic: () => [edges(), ramps(), numbersInARow()],
    holding,
    *generated() {
      for (const number of generatedNumbers(plan, QUICK_ARRAYS)) {
        const random = new Random(plan.seed, number);
        const palette = ladder.slice(0, random.pick([2, 5, 50]));
        const length = plan.algorithm === "clamp" ? 3 : random.pick([2, 6 + random.below(300)]);
        yield* inEveryCall(Array.from({ length }, () => random.pick(palette)));
      }
    },
  };
}
