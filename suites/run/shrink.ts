/** From a call that a contract does not allow to the plainest witness. */

import { isPlain, PLAIN_LAYOUT } from "../../adapters/array-layout.ts";
import { leadingBehaviour, touchedByRuns } from "../../oracle/behaviour.ts";
import { joinConditions } from "../../oracle/witness-parts.ts";
import type { Contract } from "../../spec/contract.ts";
import type { Witness } from "../../spec/results.ts";
import type { Feed } from "./feed.ts";
import type { Example } from "./groups.ts";
import type { Call, Case, ShrinkLimits } from "./shape.ts";
import { describe } from "./witness.ts";

/** The plain layout first, then what the shape offers. `fails` keeps the last case that failed. */
export async function shrinkCase(
  feed: Feed,
  item: Case,
  fails: (item: Case) => Promise<boolean>,
  limits: ShrinkLimits = {},
): Promise<void> {
  const { operands } = feed.observation.shape;
  if (feed.run.isOver) return;
  const moved =
    item.layout && !isPlain(item.layout) && operands.reshaped?.(item, item.length, PLAIN_LAYOUT);
  await operands.shrink(moved && (await fails(moved)) ? moved : item, fails, limits);
}

export async function shrunkWitness(start: Example, contract: Contract): Promise<[Witness, Call]> {
  const { feed } = start;
  const { shape, run, feeds } = feed.observation;
  const behaviourOf = ({ operands }: Call): string =>
    leadingBehaviour(touchedByRuns(run.format, operands));
  const behaviour = behaviourOf(start.call);
  const isWrongAlike = (call: Call): boolean =>
    behaviourOf(call) === behaviour &&
    shape.judge.isDefined?.(contract, call.operands) !== false &&
    !shape.judge.accepts(contract, call);
  let example = start;
  const fails = async (item: Case): Promise<boolean> => {
    const call = (await feed.try(item))?.calls.find(isWrongAlike);
    if (call) example = { feed, item, call };
    return call !== undefined;
  };
  await shrinkCase(feed, start.item, fails, { lane: start.call.lane });
  const witness = describe(example, contract);

  // The first program's condition is named only where another program gets the same case right.
  const { condition } = run.subject.programs[0];
  const others = feeds.filter(({ setting }) => setting.driver !== run.main && !setting.atSites);
  const other = condition && feed.order === 0 && !run.isOver ? others[0] : undefined;
  const elsewhere = (await other?.try(example.item))?.calls ?? [];
  if (elsewhere.length > 0 && !elsewhere.some(isWrongAlike))
    witness.condition = joinConditions(witness.condition, condition);
  return [witness, example.call];
}
