/** What the runner needs to know of a shape. docs/design.md walks through one. */

import type { Layout } from "../../adapters/array-layout.ts";
import type { WordReader, WordWriter } from "../../adapters/words.ts";
import type { InvalidFlag } from "../../oracle/outcomes.ts";
import type { Runs } from "../../oracle/runs.ts";
import type { Wish } from "../../oracle/wishes.ts";
import type { AllowedPart, InputPart, ResultPart } from "../../oracle/witness-parts.ts";
import type { Contract } from "../../spec/contract.ts";
import type { Witness } from "../../spec/results.ts";
import type { Pair } from "../cases/arbitraries.ts";
import type { Family } from "../fast/family.ts";
import type { Feed } from "./feed.ts";
import type { Finding } from "./findings.ts";
import type { Observation } from "./observation.ts";

/** One input to a subject. */
export interface Case {
  /** Of the array, or the number of operands. */
  readonly length: number;
  /** Absent where the case is many calls, one in each lane. */
  readonly runs?: Runs;
  /** Where arrays lie in memory. */
  readonly layout?: Layout;
  /** Where the deciding element is, if one decides. */
  readonly position?: number;
}

/** What a contract judges. Most cases give one. */
export interface Call<Result = unknown> {
  readonly operands: Runs;
  readonly result: Result;
  readonly lane?: number;
}

/** Any `fast` way to feed them gives the verdict that feeding them one by one gives. */
export type Cases<Item extends Case = Case> = Iterable<Item> & {
  fast?(feed: Feed): Promise<void>;
  /** The same cases packed, if they are pairs. */
  readonly families?: Iterable<Family>;
};

export interface CaseSource<Item extends Case> {
  /** About how many systematic cases there are, if so many that their progress is shown. */
  readonly usualCount?: number;
  /** Ordinary input that any subject of the shape can take. */
  plainest(): Iterable<Item>;
  /** The first of the systematic cases. Their results are compared between conditions. */
  short(): Iterable<Item>;
  /** The other systematic cases, by the kind of fault that they expose. */
  systematic(): Cases<Item>[];
  /** Those that are repeated under each condition, beside the short ones. */
  repeated?(): Cases<Item>;
  generated(): Cases<Item>;
  /** Cases that hold these pairs, for warming up and for flushing. Arrays get this length. */
  holding(pairs: Iterable<Pair>, length: number): Iterable<Item>;
  /** For a program with constant call sites: the cases of each kind of site, by its name. */
  atSites?(): Record<string, Cases<Item>[]>;
}

/** How cases travel, print and shrink. */
export interface Operands<Item extends Case = Case> {
  write(item: Item, writer: WordWriter): void;
  /** The behaviours that it touches. */
  touched(item: Item): number;
  /** Its generators leave out ignored behaviours themselves, since `touched` is costly. */
  omitsIgnored?: true;
  show(item: Item): InputPart & Pick<Witness, "condition">;
  /** Offers plainer cases to `fails`, which keeps the last that failed. */
  shrink(item: Item, fails: (item: Item) => Promise<boolean>, limits: ShrinkLimits): Promise<void>;
  /** For arrays: the same contents with another length or layout. */
  reshaped?(item: Item, length: number, layout: Layout): Item;
  /** For arrays: the same length and layout, with ordinary values. */
  withPlainValues?(item: Item): Item;
}

export interface ShrinkLimits {
  mostCalls?: number;
  /** The lane that failed. */
  lane?: number;
}

/** The way to the oracle. A judge holds no rule of its own. */
export interface Judge<Result = unknown> {
  /** Without it, all input is. */
  isDefined?(contract: Contract, operands: Runs): boolean;
  /** On defined input. */
  accepts(contract: Contract, call: Call<Result>): boolean;
  /** On undefined input: whether the result points outside the array. */
  isHarmful?(call: Call<Result>): boolean;
  /** Whether a compiler that folds a signalling NaN as if it were quiet may give this. */
  excuses?(contract: Contract, call: Call<Result>): boolean;
  wishes?(contract: Contract): Wish[];
  /** The call class. Without it, each call is judged at once under every contract of the shape. */
  classOf?(call: Call<Result>): string | number;
  /**
   * Arrays are alike if they differ only in how often an element repeats beyond twice. Calls on
   * like arrays with one key here must have one class, which saves finding that again.
   */
  resultKey?(call: Call<Result>): unknown;
  /** Where the result is one value, of which several may be legal. */
  valueIn?(result: Result): bigint;
  show(call: Call<Result>): ResultPart;
  allowed(contract: Contract, operands: Runs): AllowedPart;
  /** Says more than `show` and `allowed` do, where a result can be wrong in several ways. */
  explain?(contract: Contract, call: Call<Result>): Partial<Witness> | undefined;
}

/** Takes the results of a feed's cases in bulk, in place of `read`. */
export interface Collector<Item = Case> {
  collect(item: Item, reader: WordReader): void;
  finish(): void;
}

export interface ShapeDescription<Item extends Case = Case, Result = unknown> {
  operands: Operands<Item>;
  cases: CaseSource<Item>;
  /** Reads a case's whole result. There is no call if the subject has no way to take the case. */
  read(reader: WordReader, item: Item): Call<Result>[];
  judge: Judge<Result>;
  /** The shortest array that it takes. */
  minLength?: number;
  /** What may happen to the invalid flag. Without it, anything. */
  invalid?(contract: Contract, item: Item): InvalidFlag;
  /** What was due where the subject gave no result, if the judge cannot tell that from `runs`. */
  expected?(contract: Contract, item: Item): AllowedPart;
  /** Reports show its results for the telling pairs. */
  hasSamples?: true;
  /** A fast path. */
  collector?(feed: Feed): Collector<Item>;
  /** What else the shape does after its cases have run. */
  further?(observation: Observation): Promise<((contract: Contract) => Finding[]) | undefined>;
  notes?(): string[];
}
