/** All that a run has seen. It names no contract: the same calls are judged against any. */
import { leadingBehaviour } from "../../oracle/behaviour.ts";
import { holdsAlike, type Runs } from "../../oracle/runs.ts";
import type { Behaviour } from "../../spec/behaviours.ts";
import type { Contract } from "../../spec/contract.ts";
import { Failures } from "./failures.ts";
import { Feed, type Setting } from "./feed.ts";
import { FlagGroups } from "./flags.ts";
import { Groups } from "./groups.ts";
import type { Run } from "./run.ts";
import type { Case, ShapeDescription } from "./shape.ts";

/** Cut to a length below this, most cases are like an earlier one, and are sent only once. */
const MOST_REPEATED_LENGTH = 300;

export class Observation {
  readonly run: Run;
  readonly shape: ShapeDescription;
  readonly groups: Groups;
  readonly flags: FlagGroups;
  readonly failures: Failures;
  readonly feeds: Feed[] = [];
  /** Calls that are in no group, as those of a race, by behaviour. */
  readonly otherCalls = new Map<Behaviour, number>();
  /** The behaviours of the cases that a crash or hang has kept from being sent. */
  readonly skipped = new Set<Behaviour>();
  #sent = 0;

  constructor(run: Run, shape: ShapeDescription) {
    this.run = run;
    this.shape = shape;
    this.groups = new Groups(run, shape.judge);
    this.flags = new FlagGroups(this);
    this.failures = new Failures(this);
  }

  open(setting: Setting, order = this.feeds.length): Feed {
    const feed = new Feed(this, setting, order);
    this.feeds.push(feed);
    return feed;
  }

  isDefined({ runs }: Case, contracts: readonly Contract[] = this.run.sentFor): boolean {
    const { isDefined } = this.shape.judge;
    return !runs || !isDefined || contracts.some((contract) => isDefined(contract, runs));
  }

  /** Fits the cases to the preconditions, and yields those that an asked contract defines. */
  *definedAmong(cases: Iterable<Case>, onUndefined?: (item: Case) => void): Generator<Case> {
    const { operands, minLength = 0 } = this.shape;
    const hasDomain = this.shape.judge.isDefined !== undefined;
    const fitted = new Set<string>();
    let last: Runs | undefined;
    let isDefined = true;
    for (const given of cases) {
      const item = this.run.limits.fitted(operands, given);
      if (!item || item.length < minLength) continue;
      if (item !== given && item.runs && item.length < MOST_REPEATED_LENGTH) {
        const key = `${item.runs.map(({ value, count }) => `${value}*${count}`)} ${JSON.stringify(item.layout)}`;
        if (fitted.size === fitted.add(key).size) {
          this.#sent++;
          continue;
        }
      }
      // In a sweep an array nearly always holds what the last one did.
      if (hasDomain && item.runs && !(last && holdsAlike(last, item.runs)))
        isDefined = this.isDefined(item);
      last = item.runs;
      if (isDefined) yield item;
      else onUndefined?.(item);
    }
  }

  /** Without the cases that are ignored, or that would only repeat a crash or hang. */
  sendable(cases: readonly Case[]): readonly Case[] {
    const { leftOut, avoided } = this.run;
    const isAllSent = this.shape.operands.omitsIgnored ? !leftOut.crashed : leftOut.isEmpty;
    return isAllSent && avoided.isEmpty ? cases : cases.filter((item) => this.#isSendable(item));
  }

  /** For a case that no generator made, as in shrinking. */
  mayTry(item: Case): boolean {
    const isLongEnough = item.length >= (this.shape.minLength ?? 0);
    return (
      isLongEnough && this.run.limits.admits(item) && this.isDefined(item) && this.#isSendable(item)
    );
  }

  reportProgress(cases: number): void {
    this.#sent += cases;
    const { usualCount = 0 } = this.shape.cases;
    if (this.#sent < usualCount) this.run.plan.onProgress?.(this.#sent / usualCount);
  }

  #isSendable(item: Case): boolean {
    const { leftOut, ignored, avoided } = this.run;
    const touched = this.shape.operands.touched(item);
    if (touched & ignored) return false;
    const isSkipped =
      leftOut.has(touched) || (item.layout && avoided.has(item.layout, item.length));
    if (isSkipped) this.skipped.add(leadingBehaviour(touched));
    return !isSkipped;
  }
}
