/** Judges one recorded call with the plain oracle. */

import type { Behaviour } from "../spec/behaviours.ts";
import type { PairContract } from "../spec/contract.ts";
import { isNaNBits, toHex } from "../spec/encoding.ts";
import type { Format } from "../spec/formats.ts";
import type { Witness } from "../spec/results.ts";
import { behaviourOf, maskOf, touchedBy } from "./behaviour.ts";
import { permits, permitsFlag } from "./outcomes.ts";
import { pairOutcomes } from "./pair.ts";
import { showValue } from "./show.ts";
import { allowedOutcomes, scalarInput, withFlag } from "./witness-parts.ts";

export interface Call {
  readonly a: bigint;
  readonly b: bigint;
  readonly result: bigint;
  /** Whether invalid was raised. */
  readonly invalid: boolean;
}

export class CallJudge {
  readonly contract: PairContract;
  readonly format: Format;
  /** Includes `flags` unless they are judged. */
  readonly ignored: readonly Behaviour[];
  readonly judgesFlags: boolean;

  constructor(contract: PairContract, format: Format, ignored: readonly Behaviour[]) {
    this.contract = contract;
    this.format = format;
    this.ignored = ignored;
    this.judgesFlags = !ignored.includes("flags");
  }

  under(contract: PairContract): CallJudge {
    return new CallJudge(contract, this.format, this.ignored);
  }

  standing({ a, b }: Call): "checked" | "ignored" | "undefined" {
    if (!pairOutcomes(this.contract, this.format, a, b)) return "undefined";
    return touchedBy(this.format, [a, b]) & maskOf(this.ignored) ? "ignored" : "checked";
  }

  /** The behaviours in which the call is wrong: that of its operands, `flags`, both or neither. */
  faults({ a, b, result, invalid }: Call): Behaviour[] {
    const allowed = pairOutcomes(this.contract, this.format, a, b);
    const faults: Behaviour[] = [];
    if (!allowed) return faults;
    if (!permits(allowed, this.format, result)) faults.push(behaviourOf(this.format, [a, b]));
    if (this.judgesFlags && !permitsFlag(allowed.invalid, invalid)) faults.push("flags");
    return faults;
  }

  allows(call: Call): boolean {
    return this.faults(call).length === 0;
  }

  /** For a call on defined input. */
  witness(call: Call): Witness {
    const { contract, format } = this;
    const operands = [call.a, call.b];
    const allowed = pairOutcomes(contract, format, call.a, call.b);
    if (!allowed) throw new Error("undefined input has no witness");
    const hasNaN = operands.some((operand) => isNaNBits(format, operand));
    const result = showValue(format, call.result);
    const results = allowedOutcomes(format, allowed);
    const flagIsWrong = this.faults(call).includes("flags");
    return {
      ...scalarInput(format, operands),
      result: flagIsWrong ? withFlag(result, call.invalid) : result,
      resultBits: [toHex(format, call.result)],
      ...results,
      allowed: flagIsWrong ? withFlag(results.allowed, !call.invalid) : results.allowed,
      note: hasNaN ? contract.nanCaveat : undefined,
    };
  }
}
