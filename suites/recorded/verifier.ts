/** Counts recorded calls by call class, and has one of each judged. */
import { Flag } from "../../adapters/protocol.ts";
import type { LineBatch } from "../../adapters/recorded/batch.ts";
import type { LineSink } from "../../adapters/recorded/reader.ts";
import { joinWords } from "../../adapters/words.ts";
import { behaviourOf } from "../../oracle/behaviour.ts";
import type { Call, CallJudge } from "../../oracle/recorded-call.ts";
import {
  type LineExample,
  linesOf,
  missedRecommendations,
  mixedModes,
  otherFlags,
} from "../../oracle/recorded-hazards.ts";
import { type Behaviour, behaviours } from "../../spec/behaviours.ts";
import { contractsFor } from "../../spec/contracts.ts";
import { VERIFICATION_HEADER, type Verification, type WrongLine } from "../../spec/verification.ts";
import { type Calls, forEachGroup } from "../fast/kernel.ts";
import { Tally } from "../fast/tally.ts";

const MOST_WRONG_SHOWN = 10;
const INVALID = 1;
const OTHER_FLAGS = 2;

function marksOf(flags: Uint32Array): Uint8Array {
  const marks = new Uint8Array(flags.length);
  for (let index = 0; index < flags.length; index++) {
    const raised = flags[index];
    marks[index] =
      (raised & Flag.invalid ? INVALID : 0) | (raised & ~Flag.invalid ? OTHER_FLAGS : 0);
  }
  return marks;
}

export class Verifier implements LineSink {
  readonly #judge: CallJudge;
  readonly #size: number;
  readonly #all: Tally<number>;
  readonly #withOtherFlags: Tally<number>;
  readonly #firstWrong: WrongLine[] = [];
  /** Whether calls are wrong, by their call class and flag. */
  readonly #isWrong = new Map<number, boolean>();
  #line = 0;

  constructor(judge: CallJudge) {
    this.#judge = judge;
    this.#all = new Tally(judge.format, () => this.#line);
    this.#withOtherFlags = new Tally(judge.format, () => this.#line);
    this.#size = this.#all.classifier.size;
  }

  add(batch: LineBatch): void {
    const size = this.#size;
    const { operands, results, lineNumbers } = batch;
    const marks = this.#judge.judgesFlags ? marksOf(batch.flags) : new Uint8Array(batch.count);
    const calls = { operands, results, marks };
    let hasWrongToShow = false;
    forEachGroup(this.#all.classifier, calls, (first, count) => {
      const [at, resultAt, invalid] = [2 * size * first, size * first, marks[first] & INVALID];
      this.#line = lineNumbers[first];
      this.#all.add(operands, at, results, resultAt, invalid, count);
      if (marks[first] & OTHER_FLAGS)
        this.#withOtherFlags.add(operands, at, results, resultAt, invalid, count);
      hasWrongToShow ||= this.#showsMore && this.#isWrongAt(calls, first);
    });
    // The tally keeps one line of a call class, but the first wrong lines may share theirs.
    for (let index = 0; hasWrongToShow && index < batch.count && this.#showsMore; index++) {
      if (!this.#isWrongAt(calls, index)) continue;
      const call = this.#callAt(calls, index);
      const [behaviour] = this.#judge.faults(call);
      const witness = this.#judge.witness(call);
      this.#firstWrong.push({ line: lineNumbers[index], behaviour, witness });
    }
  }

  get #showsMore(): boolean {
    return this.#firstWrong.length < MOST_WRONG_SHOWN;
  }

  #callAt({ operands, results, marks }: Required<Calls>, index: number): Call {
    const size = this.#size;
    return {
      a: joinWords(operands, 2 * size * index, size),
      b: joinWords(operands, 2 * size * index + size, size),
      result: joinWords(results, size * index, size),
      invalid: (marks[index] & INVALID) !== 0,
    };
  }

  #isWrongAt(calls: Required<Calls>, index: number): boolean {
    const at = this.#size * index;
    const callClass = this.#all.classifier.ofCall(calls.operands, 2 * at, calls.results, at);
    const key = 2 * callClass + (calls.marks[index] & INVALID);
    let isWrong = this.#isWrong.get(key);
    if (isWrong === undefined) {
      const call = this.#callAt(calls, index);
      isWrong = this.#judge.standing(call) === "checked" && !this.#judge.allows(call);
      this.#isWrong.set(key, isWrong);
    }
    return isWrong;
  }

  finish(): Verification {
    const judge = this.#judge;
    const { contract, format } = judge;
    const those = (standing: string, tally = this.#all): LineExample[] =>
      tally.examples().filter((example) => judge.standing(example) === standing);
    const checked = those("checked");
    const legal = checked.filter((example) => judge.allows(example));
    const wrong = checked.filter((example) => !judge.allows(example));
    const countsFor = (behaviour: Behaviour, { a, b }: LineExample): boolean =>
      behaviour === "flags" ? judge.judgesFlags : behaviourOf(format, [a, b]) === behaviour;
    return {
      ...VERIFICATION_HEADER,
      contract: contract.name,
      source: contract.source,
      format: format.name,
      flagsJudged: judge.judgesFlags,
      checked: linesOf(checked).count,
      wrong: linesOf(wrong).count,
      ignored: linesOf(those("ignored")),
      undefinedInput: linesOf(those("undefined")),
      behaviours: behaviours.map((behaviour) => ({
        behaviour,
        checked: linesOf(checked.filter((example) => countsFor(behaviour, example))).count,
        wrong: linesOf(wrong.filter((example) => judge.faults(example).includes(behaviour))),
      })),
      firstWrong: this.#firstWrong,
      hazards: [
        ...missedRecommendations(judge, legal),
        ...mixedModes(judge, legal),
        ...otherFlags(judge, those("checked", this.#withOtherFlags)),
      ],
      meets: wrong.length > 0 ? this.#contractsAllowing(checked) : undefined,
    };
  }

  #contractsAllowing(examples: LineExample[]): string[] {
    const { contract, format } = this.#judge;
    return contractsFor(contract.shapes[0], format)
      .filter((other) => {
        const judge = other.kind === "pair" && this.#judge.under(other);
        return judge && examples.every((example) => judge.allows(example));
      })
      .map(({ name }) => name);
  }
}
