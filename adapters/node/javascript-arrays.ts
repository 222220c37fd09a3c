/** The array shapes for a JavaScript function. */
import { interfaceOf, type ResultKind, type Shape } from "../../spec/shapes.ts";
import { Output } from "../protocol.ts";
import { type ArrayPassing, requireReachableStart } from "../toolchains/array-passing.ts";
import type { WordReader, WordWriter } from "../words.ts";
import {
  type Arrangement,
  type ArraysCase,
  appendArray,
  appendPosition,
  appendRuns,
  arrange,
  type Content,
  isOutOverInput,
  positionWord,
  readArraysCase,
} from "./array-cases.ts";
import { appendValue, BadResult, badResult, StrayWrite, unboxed, writeResult } from "./callee.ts";
import type { Scalar, ScalarArray } from "./codec.ts";
import { plainValues } from "./javascript-probe.ts";
import { bothOf, type Compound, indexAndValueKeys, isArrayLike } from "./javascript-results.ts";
import type { ScalarSubject } from "./scalars.ts";

/** Elements of margin after an array whose length the subject is told. */
const TRAIL = 4;

interface Placed extends Arrangement {
  /** What the subject is given. */
  buffer: ScalarArray;
  bufferLength: number;
}

export class JavaScriptArrays {
  /** Set if the subject returns an index together with its element. */
  keys: [index: string, value: string] | undefined;
  readonly #subject: ScalarSubject;
  readonly #shape: Shape;
  readonly #results: readonly ResultKind[];
  readonly #passing: ArrayPassing;
  #isTyped = false;
  #hasAnswered = false;

  constructor(subject: ScalarSubject, shape: Shape, passing: ArrayPassing) {
    requireReachableStart(passing);
    this.#subject = subject;
    this.#shape = shape;
    this.#results = interfaceOf(shape).results;
    this.#passing = passing;
  }

  /** Makes one plain call, and learns `keys` from it. It throws, or is false, if that gave nothing of use. */
  probe(): boolean {
    const { size } = this.#subject;
    const { words, elements } = plainValues(this.#subject);
    const runs = elements.map((_, index) => ({ count: 1, at: index * size }));
    const contents = interfaceOf(this.#shape).operands.map(() => ({ runs }));
    const layout = { stride: 1, marginAt: 0, offsets: [0, 0, 0], output: Output.separate };
    const given = { ...layout, length: runs.length, contents };
    const [result, arrays] = this.#inEitherArray(() => this.#call(given, words));
    const isElement = (part: unknown): boolean => elements.includes(unboxed(part) as Scalar);
    if (this.#results[0] === "array")
      return this.#resultArray(result, arrays, given, elements[0]).length > 0;
    if (this.#results.join() === "index") this.keys = indexAndValueKeys(result, elements);
    const parts = this.#results.length > 1 ? bothOf(result) : [result];
    if (this.#results[0] === "value") return parts.every(isElement);
    if (this.#results[0] === "index")
      return (
        this.keys !== undefined || parts.every((part) => Number.isInteger(Number(unboxed(part))))
      );
    return !Number.isNaN(result);
  }

  answer(reader: WordReader, reply: WordWriter): void {
    const { codec, size } = this.#subject;
    const { words } = reader;
    const given = readArraysCase(reader, size, this.#shape);
    const [returned, arrays] = this.#inEitherArray(() => this.#call(given, words));
    const results = this.#results;
    if (results[0] === "array") {
      const margin = codec.read(words, given.marginAt);
      appendArray(this.#resultArray(returned, arrays, given, margin), size, given, reply);
    } else if (results[0] === "remainder") this.#remainder(returned, arrays[0], given, reply);
    else if (this.keys && returned instanceof Object) {
      const [index, value] = this.keys.map((key) => (returned as Compound)[key]);
      appendPosition(index, reply);
      // An empty array has no element to give.
      if (given.length > 0) appendValue(codec, size, value, reply);
      else reply.value(0n);
    } else {
      const parts = results.length > 1 ? bothOf(returned) : [returned];
      for (let i = 0; i < parts.length; i++) {
        if (results[i] === "index") appendPosition(parts[i], reply);
        else appendValue(codec, size, parts[i], reply);
      }
      if (this.keys) reply.value(0n);
    }
  }

  /** A subject gets plain arrays, unless it throws on them and accepts typed ones. */
  #inEitherArray<Result>(call: () => Result): Result {
    try {
      const result = call();
      this.#hasAnswered = true;
      return result;
    } catch (error) {
      const mayWantTyped = !this.#hasAnswered || (error as Error)?.name === "TypeError";
      if (this.#isTyped || !this.#subject.codec.arrayType || !mayWantTyped) throw error;
      this.#isTyped = true;
      try {
        return call();
      } catch {
        this.#isTyped = false;
        throw error;
      }
    }
  }

  #call(given: ArraysCase, words: Uint32Array): [returned: unknown, Placed[]] {
    const arrays: Placed[] = [];
    for (let which = 0; which < this.#passing.arrays.length; which++) {
      const isOverInput = which === given.contents.length && isOutOverInput(this.#passing, given);
      arrays.push(isOverInput ? arrays[given.output - 1] : this.#place(which, given, words));
    }
    const { call } = this.#subject;
    const { length, stride } = given;
    if (arrays.length === 1)
      return [call(arrays[0].buffer, length, stride, arrays[0].offset), arrays];
    const passed: unknown[] = [];
    for (const { buffer } of arrays) passed.push(buffer);
    passed.push(length, stride);
    for (const { offset } of arrays) passed.push(offset);
    return [call(...passed), arrays];
  }

  #elementsOf(content: Content, length: number, words: Uint32Array): Scalar[] {
    const { codec, size } = this.#subject;
    const values = new Array<Scalar>(length);
    if (!content.runs) {
      const { period, at } = content;
      for (let i = 0; i < length; i++)
        values[i] = i < period ? codec.read(words, at + i * size) : values[i - period];
      return values;
    }
    let end = 0;
    for (const { count, at } of content.runs) {
      const value = codec.read(words, at);
      if (count === 1) values[end] = value;
      else values.fill(value, end, end + count);
      end += count;
    }
    return values;
  }

  #place(which: number, given: ArraysCase, words: Uint32Array): Placed {
    const { codec } = this.#subject;
    const { lead, span, first, stride, offset } = arrange(this.#passing, which, given);
    const content = given.contents[which];
    let values = content && this.#elementsOf(content, given.length, words);
    if (!content || lead > 0 || stride !== 1) {
      const isPart = lead > 0 || stride !== 1;
      // Without a length, the subject divides the rest of the array by the stride.
      const trail = span > 0 ? Math.abs(stride) - 1 : 0;
      const more = isPart && this.#passing.takesLength ? TRAIL : 0;
      const whole = new Array<Scalar>(lead + span + trail + more);
      whole.fill(codec.read(words, given.marginAt));
      if (content) for (let i = 0; i < given.length; i++) whole[first + i * stride] = values[i];
      values = whole;
    }
    const buffer = this.#isTyped && codec.arrayType ? new codec.arrayType(values) : values;
    return { lead, span, first, stride, offset, buffer, bufferLength: values.length };
  }

  #wordsOf(values: ArrayLike<unknown>, count: number, first = 0, stride = 1): Uint32Array {
    const { codec, size } = this.#subject;
    const words = new Uint32Array(count * size);
    for (let i = 0; i < count; i++) writeResult(codec, values[first + i * stride], words, i * size);
    return words;
  }

  /** A subject that takes no `out` and returns nothing, or a count, has written over its first operand. */
  #resultArray(
    returned: unknown,
    arrays: Placed[],
    given: ArraysCase,
    margin: Scalar,
  ): Uint32Array {
    const { length } = given;
    const takesOut = arrays.length > given.contents.length;
    if (!takesOut && !isArrayLike(returned) && returned !== undefined && returned !== length)
      throw badResult(returned, "an array");
    const own = isArrayLike(returned)
      ? arrays.find(({ buffer }) => buffer === returned)
      : (arrays[given.contents.length] ?? arrays[0]);
    if (!own || (own.stride === 1 && own.bufferLength === length)) {
      const result = own?.buffer ?? (returned as ArrayLike<unknown>);
      if (result.length !== length)
        throw new BadResult(`${result.length} results for ${length} elements`);
      return this.#wordsOf(result, length);
    }
    const { buffer, bufferLength, lead, span, first, stride } = own;
    if (buffer.length !== bufferLength) throw new StrayWrite();
    for (let at = 0; at < bufferLength; at++) {
      const isElement = at >= lead && at < lead + span && (at - first) % stride === 0;
      if (!isElement && !Object.is(buffer[at], margin)) throw new StrayWrite();
    }
    return this.#wordsOf(buffer, length, first, stride);
  }

  #remainder(returned: unknown, array: Placed, { length }: ArraysCase, reply: WordWriter): void {
    const isNew = isArrayLike(returned) && returned !== array.buffer;
    const kept = isNew ? returned : array.buffer;
    const told = unboxed(returned);
    const count = positionWord(typeof told === "number" ? told : kept.length);
    const [first, stride] = isNew ? [0, 1] : [array.first, array.stride];
    const words = this.#wordsOf(kept, count <= length ? count : 0, first, stride);
    reply.word(count);
    appendRuns(words, this.#subject.size, reply);
  }
}
