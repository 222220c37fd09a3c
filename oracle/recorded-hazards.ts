/** What is legal in a recording, but worth knowing. */

import type { HazardKind } from "../spec/results.ts";
import type { Lines, Verification } from "../spec/verification.ts";
import { modesOf } from "./modes.ts";
import type { Call, CallJudge } from "./recorded-call.ts";
import { asRecommended } from "./variations.ts";
import { withRecommendation } from "./witness-parts.ts";

/** A line, by its number, that stands for all with its call class. */
export interface LineExample extends Call {
  readonly origin: number;
  readonly count: number;
}

type Hazards = Verification["hazards"];

export function linesOf(examples: readonly LineExample[]): Lines {
  return { count: examples.reduce((sum, { count }) => sum + count, 0), first: examples[0]?.origin };
}

function hazard(kind: HazardKind, message: string, judge: CallJudge, on: LineExample[]): Hazards {
  if (on.length === 0) return [];
  return [{ kind, message, witness: judge.witness(on[0]), lines: linesOf(on) }];
}

export function missedRecommendations(judge: CallJudge, legal: LineExample[]): Hazards {
  return judge.contract.recommends.flatMap((recommendation) => {
    const stricter = judge.under(asRecommended(judge.contract, recommendation));
    const missed = legal.filter((example) => !stricter.allows(example));
    return hazard("recommendation", recommendation.text, stricter, missed).map((found) => ({
      ...found,
      witness: withRecommendation(judge.witness(missed[0]), found.witness),
    }));
  });
}

/** A recording may join several runs, so a change of mode proves no fault. */
export function mixedModes(judge: CallJudge, legal: LineExample[]): Hazards {
  let modes = modesOf(judge.contract).map((mode) => judge.under(mode));
  for (const example of legal) {
    const [earlier] = modes;
    modes = modes.filter((mode) => mode.allows(example));
    if (modes.length > 0) continue;
    const message = "no one mode allows this line and those before it, but a run must keep to one";
    const outside = legal.filter((other) => !earlier.allows(other));
    return hazard("mode-changed", message, earlier, outside);
  }
  return [];
}

export function otherFlags(judge: CallJudge, raising: LineExample[]): Hazards {
  return hazard("other-flags", "a flag other than invalid is raised", judge, raising);
}
