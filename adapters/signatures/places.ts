/** Finds each result of the shape among what the subject returns and writes. */
import { interfaceOf, type ResultKind } from "../../spec/shapes.ts";
import { type Hint, hintsOf } from "./names.ts";
import type { Argument, Place, Step } from "./plan.ts";
import type { Signature, Type } from "./signature.ts";
import {
  arrayIn,
  contentOf,
  isInteger,
  isOpen,
  isValue,
  isWritable,
  lanesOf,
  type Purpose,
  referent,
  unwrapped,
} from "./types.ts";
import { Cost } from "./uses.ts";

export interface Placement {
  results: Place[];
  values?: Place[];
  cost: number;
}

interface Candidate extends Place {
  hints: ReadonlySet<Hint>;
  /** It is there only if it is needed, as the second element behind a pointer. */
  isSpare?: boolean;
}

function inside(outer: Candidate, index: number, type: Type, name?: string): Candidate {
  const step: Step = { into: outer.type, index };
  const hints = name ? hintsOf(name) : outer.hints;
  return { ...outer, steps: [...outer.steps, step], type, hints };
}

/** The single results in a compound. `room` is how many an array of unknown length may hold. */
function partsOf(whole: Candidate, room: number, isWhole: (type: Type) => boolean): Candidate[] {
  const { type } = whole;
  const within = (index: number, inner: Type, name?: string): Candidate[] =>
    partsOf(inside(whole, index, inner, name), 1, isWhole);
  const isOutput = whole.argument !== undefined && whole.steps.length === 0;
  if (type.kind === "optional") return partsOf(inside(whole, 0, type.of), room, isWhole);
  if (type.kind === "reference" && (isOutput || !isWhole(type))) {
    return partsOf(inside(whole, 0, type.to), room, isWhole);
  }
  const holdsMany = isOutput ? isOpen(type) : type.kind === "unknown" && room > 1;
  const content = holdsMany ? ({ kind: "unknown" } as const) : contentOf(type);
  if (content && (isOutput || holdsMany || !isWhole(type))) {
    const first = within(0, content);
    const isArray = type.kind !== "pointer" || isOutput;
    if (!isOutput && type.kind === "sequence" && room === 1) return [whole];
    if (room === 1 || first.length > 1 || !isArray) return first;
    return [...first, ...within(1, content).map((second) => ({ ...second, isSpare: true }))];
  }
  if (type.kind === "record" && !isWhole(type)) {
    return type.fields.flatMap((field, index) => within(index, field.type, field.name));
  }
  return type.kind === "void" ? [] : [whole];
}

class Placer {
  readonly #purpose: Purpose;
  readonly #lanes: number;
  readonly #kinds: readonly ResultKind[];

  constructor(purpose: Purpose, lanes: number) {
    this.#purpose = purpose;
    this.#lanes = lanes;
    this.#kinds = interfaceOf(purpose.shape).results;
  }

  holds(type: Type, kind: ResultKind): boolean {
    const purpose = this.#purpose;
    const isAddress = type.kind === "pointer" && isValue(type.to, purpose);
    const isArray = type.kind === "unknown" || arrayIn(type, purpose)?.kind === "sequence";
    switch (kind) {
      case "value":
        return type.kind === "unknown" || lanesOf(type, purpose) === this.#lanes;
      case "index":
        return isInteger(type) || isAddress;
      case "boolean":
        return ["boolean", "ordering"].includes(unwrapped(type).kind) || isInteger(type);
      case "array":
        return isArray;
      case "remainder":
        return isInteger(type) || isAddress || isArray;
    }
  }

  candidates(signature: Signature, given: readonly Argument[]): Candidate[] {
    const kinds = this.#kinds;
    const isWhole = (type: Type): boolean => kinds.some((kind) => this.holds(type, kind));
    const written = given.flatMap(({ role, parameter: { name, type } }, argument) => {
      const whole = { argument, steps: [], type, hints: hintsOf(name) };
      if (role === "out") return [whole];
      return role === "result" ? partsOf(whole, kinds.length, isWhole) : [];
    });
    // What an untyped function returns beside its output is for its driver to look at.
    if (written.length > 0 && signature.result.kind === "unknown") return written;
    const returned = { steps: [], type: signature.result, hints: hintsOf() };
    return [...written, ...partsOf(returned, kinds.length, isWhole)];
  }

  /** Undefined if the candidate cannot be the result at that position. */
  #costOf(candidate: Candidate, kind: ResultKind, position: number): number | undefined {
    const { type, hints, argument } = candidate;
    const isOut = kind === "array" && argument !== undefined;
    if (!isOut && !this.holds(type, kind)) return;
    const isIndex = hints.has("index");
    const isMisnamed =
      (kind === "value" && isIndex && isInteger(type)) ||
      (kind === "index" && !isIndex && hints.has("value"));
    const [own, other] =
      position === 0 ? (["smallest", "largest"] as const) : (["largest", "smallest"] as const);
    const isSwapped = this.#kinds.length > 1 && hints.has(other) && !hints.has(own);
    const couldBeValue = kind === "index" && !isIndex && isValue(type, this.#purpose);
    const isLikelierValue = couldBeValue && (hints.has("smallest") || hints.has("largest"));
    return (isMisnamed || isSwapped ? Cost.misnamed : 0) + (isLikelierValue ? Cost.order : 0);
  }

  /** Undefined if a function that gives this besides the results does something else. */
  #costOfIgnoring(candidate: Candidate, hasOutput: boolean): number | undefined {
    const { type, argument, isSpare, steps, hints } = candidate;
    if (isSpare) return 0;
    const isReturned = argument === undefined;
    if (isReturned && hasOutput) {
      // A status, or the output once more.
      if (isInteger(type) || type.kind === "word") return Cost.surplus;
      const isEcho = steps[0]?.into.kind === "pointer" || contentOf(type) !== undefined;
      if (isEcho || type.kind === "boolean" || type.kind === "other") return 0;
    }
    const isIndex = isInteger(type) && (hints.has("index") || !isValue(type, this.#purpose));
    return isIndex && this.#kinds.includes("value") ? Cost.surplus : undefined;
  }

  /** Each way to give the kinds a candidate of their own. */
  #choices(
    kinds: readonly ResultKind[],
    free: readonly Candidate[],
    position = 0,
  ): [Candidate[], number][] {
    if (position === kinds.length) return [[[], 0]];
    return free.flatMap((candidate, at) => {
      const cost = this.#costOf(candidate, kinds[position], position);
      if (cost === undefined) return [];
      const others = free.filter((other) => other !== candidate);
      return this.#choices(kinds, others, position + 1).map(
        ([rest, more]): [Candidate[], number] => {
          const inversions = rest.filter((later) => free.indexOf(later) < at).length;
          return [[candidate, ...rest], cost + more + inversions * Cost.order];
        },
      );
    });
  }

  placements(candidates: readonly Candidate[]): Placement[] {
    const kinds = this.#kinds;
    const hasOutput = candidates.some(({ argument }) => argument !== undefined);
    const valueKinds = kinds.filter((kind) => kind === "index").map(() => "value" as const);
    const placements: Placement[] = [];
    for (const [results, cost] of this.#choices(kinds, candidates)) {
      const others = candidates.filter((each) => !results.includes(each));
      // A returned integer may as well be a status, so it is not held against the element.
      const sure = others.filter(
        ({ argument, steps, type }) =>
          !(hasOutput && argument === undefined && steps.length === 0 && isInteger(type)),
      );
      const withValues = valueKinds.length > 0 ? this.#choices(valueKinds, sure) : [];
      for (const [values, more] of [[[], 0] as [Candidate[], number], ...withValues]) {
        const ignored = others.filter((each) => !values.includes(each));
        const costs = ignored.map((each) => this.#costOfIgnoring(each, hasOutput));
        if (costs.includes(undefined)) continue;
        const surplus = costs.reduce(
          (sum: number, each = 0) => sum + each,
          values.length > 0 ? Cost.surplus : 0,
        );
        placements.push({
          results: results.map(placeOf),
          ...(values.length > 0 && { values: values.map(placeOf) }),
          cost: cost + more + surplus,
        });
      }
    }
    return placements;
  }
}

function placeOf({ argument, steps, type }: Candidate): Place {
  return argument === undefined ? { steps, type } : { argument, steps, type };
}

/** The first operand as the result, for a subject that gives nothing else. */
function overFirstOperand(given: readonly Argument[], purpose: Purpose): Placement[] {
  const { operands, results } = interfaceOf(purpose.shape);
  const argument = given.findIndex(
    (each) => each.role === "operand" && each.of === operands[0].name,
  );
  const { type } = given[argument].parameter;
  if (results.length > 1 || !isWritable(type)) return [];
  const cost = Cost.overwrites;
  const array = referent(type);
  const shrinks = results[0] === "remainder" && array.kind === "sequence" && array.resizable;
  if (results[0] === "array" || shrinks)
    return [{ results: [{ argument, steps: [], type }], cost }];
  const content = contentOf(type);
  if (results[0] !== "value" || operands[0].kind !== "value" || !content) return [];
  return [{ results: [{ argument, steps: [{ into: type, index: 0 }], type: content }], cost }];
}

export function placementsOf(
  signature: Signature,
  given: readonly Argument[],
  lanes: number,
  purpose: Purpose,
): Placement[] {
  const placer = new Placer(purpose, lanes);
  const candidates = placer.candidates(signature, given);
  const placements = placer.placements(candidates);
  // Only a constant second operand tells `int f(T *a, const T *b)` from a comparison.
  const { kind } = signature.result;
  const isStatus =
    (kind === "boolean" || kind === "integer") &&
    given.some(({ role, parameter }) => role === "operand" && !isWritable(parameter.type));
  const givesNothing = candidates.length === (isStatus ? 1 : 0) && placements.length === 0;
  return givesNothing ? overFirstOperand(given, purpose) : placements;
}
