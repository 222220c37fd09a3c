/** The position of the smallest or largest element, or of both. */
import { ALL_ONES, NO_POSITION } from "../../adapters/protocol.ts";
import { joinWords, type WordReader } from "../../adapters/words.ts";
import { allowedPositions, areAllowed, showSpans } from "../../oracle/positions.ts";
import { lengthOf, placeOf, type Runs } from "../../oracle/runs.ts";
import { allowedText } from "../../oracle/witness-parts.ts";
import type { Contract } from "../../spec/contract.ts";
import { interfaceOf } from "../../spec/shapes.ts";
import { ArrayCases } from "../cases/arrays.ts";
import { type ArrayCase, array } from "../operands/array.ts";
import type { Run } from "../run/run.ts";
import type { Call, ShapeDescription } from "../run/shape.ts";

interface Found {
  /** From 0, whatever the subject counts from. */
  position: number;
  /** Where the subject gave no number, or none that the driver could pass on. */
  instead?: "none" | "out of range";
  /** The value that came with it. */
  value?: bigint;
}

export function showIndexes(shown: readonly (string | number)[]): string {
  return shown.length === 1 ? `index ${shown[0]}` : `indexes ${shown.join(" and ")}`;
}

function readFound({ abilities, plan }: Run, reader: WordReader, length: number): Found {
  const found: Found = { position: -1, instead: undefined, value: undefined };
  let given: number | undefined;
  if (abilities.widePositions) {
    const at = reader.skip(2);
    const wide =
      reader.words[at + 1] === 0 ? undefined : BigInt.asIntN(64, joinWords(reader.words, at, 2));
    if (wide === NO_POSITION) [found.position, found.instead] = [length, "none"];
    else given = wide === undefined ? reader.words[at] : Number(wide);
  } else {
    given = reader.word();
    if (given === ALL_ONES) [given, found.instead] = [undefined, "out of range"];
  }
  if (given !== undefined) found.position = given - (plan.indexBase ?? 0);
  const value = abilities.valueWithIndex ? reader.value() : undefined;
  if (length > 0) found.value = value;
  return found;
}

/** A position counts by its run, and by whether it is that run's first or last. */
function resultKey({ operands, result }: Call<Found[]>): number | string {
  let [key, values] = [0, ""];
  for (const { position, value } of result) {
    const [run, offset] = placeOf(operands, position);
    const ends = (offset === 0 ? 1 : 0) + (offset === (operands[run]?.count ?? 0) - 1 ? 2 : 0);
    key = 64 * key + (position < 0 ? 63 : 4 * run + ends);
    if (value !== undefined) values += ` ${value}`;
  }
  return values ? key + values : key;
}

export function describe(run: Run): ShapeDescription<ArrayCase, Found[]> {
  const { format, plan } = run;
  const base = plan.indexBase ?? 0;
  const { results } = interfaceOf(plan.shape);

  function allowed(contract: Contract, operands: Runs): string {
    const shown = (allowedPositions(contract, format, operands) ?? []).map((spans) =>
      showSpans(spans, base),
    );
    const withValue =
      run.abilities.valueWithIndex && operands.length > 0 ? ", with the element there" : "";
    return showIndexes(shown) + withValue;
  }

  const showFound = ({ position, instead, value }: Found): string =>
    `${instead ?? position + base}${value === undefined ? "" : ` with the value ${run.show(value).result}`}`;

  return {
    operands: array(run),
    cases: new ArrayCases(run),
    read: (reader, { runs, length }) => [
      { operands: runs, result: results.map(() => readFound(run, reader, length)) },
    ],
    judge: {
      isDefined: (contract, operands) => allowedPositions(contract, format, operands) !== undefined,
      accepts: (contract, call) => areAllowed(contract, format, call.operands, call.result),
      isHarmful: ({ operands, result }) =>
        operands.length > 0 &&
        result.some(({ position }) => position < 0 || position >= lengthOf(operands)),
      resultKey,
      show: ({ result }) => ({ result: showIndexes(result.map(showFound)), resultBits: [] }),
      allowed: (contract, operands) => allowedText(allowed(contract, operands)),
    },
  };
}
