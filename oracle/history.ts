/** Whether concurrent `fetch_` calls on one cell fit a sequential order ([atomics.order]). */
import type { PairContract } from "../spec/contract.ts";
import type { Format } from "../spec/formats.ts";
import type { Outcomes } from "./outcomes.ts";
import { pairOutcomes } from "./pair.ts";

export interface AtomicCall {
  readonly argument: bigint;
  readonly returned: bigint;
}

export interface History {
  readonly initial: bigint;
  /** Each thread's calls, in the order in which it made them. */
  readonly threads: readonly (readonly AtomicCall[])[];
  readonly final: bigint;
}

/** A thread's call has been placed next in the order, and leaves one of `cell` behind. */
interface Step {
  readonly thread: number;
  readonly cell: Outcomes;
  /** The thread to try after it. */
  nextThread: number;
}

/**
 * Each call must return what the call before it may have stored. `stores` gives the outcomes of
 * one call, and `holds` says whether a value is among them.
 */
export function fitsSequentialOrder(
  history: History,
  stores: (call: AtomicCall) => Outcomes,
  holds: (cell: Outcomes, value: bigint) => boolean,
): boolean {
  const { threads } = history;
  const total = threads.reduce((sum, calls) => sum + calls.length, 0);
  const done = threads.map(() => 0);
  const deadEnds = new Set<string>();
  const start: Outcomes = { values: [history.initial], nans: "none", invalid: "may" };
  // A depth-first search with its own stack, since a history can be longer than the call stack.
  const path: Step[] = [{ thread: -1, cell: start, nextThread: 0 }];

  while (path.length > 0) {
    const step = path[path.length - 1];
    if (path.length > total && holds(step.cell, history.final)) return true;
    const thread = step.nextThread++;
    if (thread === threads.length) {
      deadEnds.add(`${done} ${step.thread}`);
      if (step.thread >= 0) done[step.thread]--;
      path.pop();
      continue;
    }
    const call = threads[thread][done[thread]];
    if (!call || !holds(step.cell, call.returned)) continue;
    done[thread]++;
    if (deadEnds.size > 0 && deadEnds.has(`${done} ${thread}`)) done[thread]--;
    else path.push({ thread, cell: stores(call), nextThread: 0 });
  }
  return false;
}

/** Tells whether histories fit a sequential order of calls that meet the contract. */
export function historyJudge(
  contract: PairContract,
  format: Format,
  holds: (cell: Outcomes, value: bigint) => boolean,
): (history: History) => boolean {
  const known = new Map<bigint, Outcomes>();
  const stores = ({ returned, argument }: AtomicCall): Outcomes => {
    const key = (returned << BigInt(format.width)) | argument;
    const outcomes =
      known.get(key) ?? (pairOutcomes(contract, format, returned, argument) as Outcomes);
    known.set(key, outcomes);
    return outcomes;
  };
  return (history) => fitsSequentialOrder(history, stores, holds);
}

export function showHistory({ threads }: History, show: (value: bigint) => string): string {
  const showCall = ({ argument, returned }: AtomicCall): string =>
    `${show(argument)} → ${show(returned)}`;
  const lines = threads.map(
    (calls, index) => `Thread ${index + 1}: ${calls.map(showCall).join(", ") || "no call"}.`,
  );
  return `Each call as argument → returned. ${lines.join(" ")}`;
}
