/** The calls of a run, grouped by call class. Each group is judged by its plainest call. */

import { isMoved } from "../../adapters/array-layout.ts";
import { touchedByRuns } from "../../oracle/behaviour.ts";
import type { Runs } from "../../oracle/runs.ts";
import type { Contract } from "../../spec/contract.ts";
import { contractsFor } from "../../spec/contracts.ts";
import type { Format } from "../../spec/formats.ts";
import { complexity } from "../cases/edges.ts";
import { FailureMap } from "./failure-map.ts";
import type { Feed } from "./feed.ts";
import type { Run } from "./run.ts";
import type { Call, Case, Judge } from "./shape.ts";

/** Added for each step from the plain run, so that a condition is named only if it matters. */
export const CONDITION_RANK = 2 ** 40;

/** A call, and where it was seen. */
export interface Example {
  feed: Feed;
  item: Case;
  call: Call;
}

export interface Group {
  example: Example;
  rank: number;
  readonly key: string | number;
  readonly touched: number;
  count: number;
  readonly map: FailureMap;
}

/** Any aligned array is plainer than an unaligned one, so a witness is moved only if it must be. */
export function bulkOf({ length, layout }: Case): number {
  return length + (isMoved(layout) ? 2 ** 28 : 0);
}

/** Lower is plainer. It stops counting once it has reached `toBeat`. */
export function rankOf(
  format: Format,
  order: number,
  item: Case,
  operands: Runs = [],
  toBeat = Infinity,
): number {
  let rank = order * CONDITION_RANK + 1024 * bulkOf(item);
  for (let i = 0; i < 3 && i < operands.length && rank < toBeat; i++)
    rank += complexity(format, operands[i].value);
  return rank;
}

export class Groups {
  readonly all: Group[] = [];
  readonly #run: Run;
  readonly #judge: Judge;
  readonly #contracts: Contract[];
  /** By what a class may leave out: the behaviours touched, emptiness and the compiler's freedom. */
  readonly #byKey = new Map<number, Map<string | number, Group>>();

  constructor(run: Run, judge: Judge) {
    const { shape, direction } = run.plan;
    this.#run = run;
    this.#judge = judge;
    this.#contracts = contractsFor(shape, run.format).filter(
      (each) => !direction || each.direction === direction || run.asked.includes(each),
    );
  }

  /** The group of this call, which it now stands for if it is the plainest. Nothing is counted. */
  of(example: Example, key = this.#classOf(example.call)): Group {
    const { feed, item, call } = example;
    const touched = touchedByRuns(this.#run.format, call.operands);
    const part = 4 * touched + (item.length === 0 ? 2 : 0) + (feed.setting.mayFoldAsQuiet ? 1 : 0);
    const groups = this.#byKey.get(part) ?? new Map<string | number, Group>();
    let group = groups.get(key);
    if (!group) {
      group = { example, rank: Infinity, key, touched, count: 0, map: new FailureMap() };
      this.#byKey.set(part, groups.set(key, group));
      this.all.push(group);
    }
    this.offer(group, example);
    return group;
  }

  offer(group: Group, example: Example): void {
    const { feed, item, call } = example;
    const rank = rankOf(this.#run.format, feed.order, item, call.operands, group.rank);
    if (rank < group.rank) Object.assign(group, { example, rank });
  }

  #classOf(call: Call): string | number {
    const judge = this.#judge;
    if (judge.classOf) return judge.classOf(call);
    let key = judge.isHarmful?.(call) ? "!" : "";
    for (const contract of this.#contracts) {
      if (judge.isDefined?.(contract, call.operands) === false) key += "u";
      else key += judge.accepts(contract, call) ? "y" : "n";
    }
    return key;
  }
}
