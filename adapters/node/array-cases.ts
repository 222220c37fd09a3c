/** Reads the array cases of a request, and writes the parts of a reply. */
import { interfaceOf, type Shape } from "../../spec/shapes.ts";
import { ALL_ONES, FLUSH_WITH_END, NO_POSITION, Output } from "../protocol.ts";
import type { ArrayPassing } from "../toolchains/array-passing.ts";
import type { WordReader, WordWriter } from "../words.ts";
import { badResult, unboxed } from "./callee.ts";

/** Values are given by where they start in the request's words. */
export interface Run {
  count: number;
  at: number;
}

/** An array's elements: runs, or so many values that repeat until it is full. */
export type Content = { runs: Run[] } | { runs?: undefined; period: number; at: number };

export interface ArraysCase {
  length: number;
  stride: number;
  marginAt: number;
  /** One for each operand. */
  contents: Content[];
  /** One for each operand, and one for an array of results. */
  offsets: number[];
  /** `Output`. */
  output: number;
}

/** One **array** of the protocol. For a template, `form` stands in place of the stride. */
export function readArrayCase(
  reader: WordReader,
  size: number,
): { length: number; offset: number; form: number; marginAt: number; runs: Run[] } {
  const [length, offset, form] = [reader.word(), reader.word(), reader.word()];
  const marginAt = reader.skip(size);
  const runs: Run[] = [];
  for (let left = reader.word(); left > 0; left--)
    runs.push({ count: reader.word(), at: reader.skip(size) });
  return { length, offset, form, marginAt, runs };
}

export function readArraysCase(reader: WordReader, size: number, shape: Shape): ArraysCase {
  const { operands, results } = interfaceOf(shape);
  if (operands.length === 1) {
    const { length, offset, form, marginAt, runs } = readArrayCase(reader, size);
    const offsets = results[0] === "array" ? [offset, reader.word()] : [offset];
    const output = results[0] === "array" ? reader.word() : Output.separate;
    return { length, stride: form | 0, marginAt, contents: [{ runs }], offsets, output };
  }
  const length = reader.word();
  // Warming up makes most of a million calls, so nothing here is spread or mapped.
  const offsets = [reader.word(), reader.word(), reader.word()];
  const stride = reader.word() | 0;
  const output = reader.word();
  const period = reader.word();
  const marginAt = reader.skip(size);
  const contents = [
    { period, at: reader.skip(period * size) },
    { period, at: reader.skip(period * size) },
  ];
  return { length, stride, marginAt, contents, offsets, output };
}

/** Where an array's elements are, counted in elements from the start that the subject is given. */
export interface Arrangement {
  /** Before the lowest element. */
  lead: number;
  /** From the lowest element to the highest. */
  span: number;
  first: number;
  stride: number;
  /** What the subject is given as the offset. */
  offset: number;
}

export function arrange(passing: ArrayPassing, which: number, given: ArraysCase): Arrangement {
  const { isStrided, offsetOf } = passing.arrays[which];
  const stride = isStrided ? given.stride : 1;
  const asked = offsetOf === undefined ? 0 : given.offsets[offsetOf];
  const lead = asked === FLUSH_WITH_END ? 0 : asked;
  const span = given.length === 0 ? 0 : (given.length - 1) * Math.abs(stride) + 1;
  const first = stride < 0 && span > 0 ? lead + span - 1 : lead;
  return { lead, span, first, stride, offset: passing.negativeStrides === "first" ? first : lead };
}

/** The case's wish is met only where the subject steps through both arrays in the same way. */
export function isOutOverInput({ arrays }: ArrayPassing, given: ArraysCase): boolean {
  if (given.output === Output.separate) return false;
  const [input, out] = [arrays[given.output - 1], arrays[given.contents.length]];
  return (
    (input.isStrided === out.isStrided || given.stride === 1) &&
    (input.offsetOf === undefined) === (out.offsetOf === undefined)
  );
}

export function positionWord(position: unknown): number {
  if (!Number.isInteger(position)) throw badResult(position, "an integer");
  return (position as number) >>> 0 === position ? position : ALL_ONES;
}

export function appendPosition(result: unknown, reply: WordWriter): void {
  const position = unboxed(result) ?? NO_POSITION;
  if (typeof position === "bigint" && BigInt.asIntN(64, position) === position) {
    reply.word(Number(BigInt.asUintN(32, position)));
    reply.word(Number(position >> 32n));
  } else if (typeof position === "number" && Number.isSafeInteger(position)) {
    reply.word(position);
    reply.word(Math.floor(position / 2 ** 32));
  } else throw badResult(result, "an integer");
}

/** The number of runs in these values, then each run. */
export function appendRuns(values: Uint32Array, size: number, reply: WordWriter): void {
  const starts: number[] = values.length > 0 ? [0] : [];
  for (let at = size; at < values.length; at++) {
    if (values[at] === values[at - size]) continue;
    starts.push(at - (at % size));
    at += size - 1 - (at % size);
  }
  reply.word(starts.length);
  for (let run = 0; run < starts.length; run++) {
    reply.word(((starts[run + 1] ?? values.length) - starts[run]) / size);
    for (let i = 0; i < size; i++) reply.word(values[starts[run] + i]);
  }
}

/** All elements of a result: as they are where the case had periods, and as runs where it had runs. */
export function appendArray(
  values: Uint32Array,
  size: number,
  { contents }: ArraysCase,
  reply: WordWriter,
): void {
  if (contents[0].runs) appendRuns(values, size, reply);
  else reply.append(values);
}
