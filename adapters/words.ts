/** Values as 32-bit words, the least significant first. */
import { UsageError } from "../spec/usage-error.ts";

/**
 * The calls in one block. A block fits a pipe's buffer, so a driver can work on one while the next
 * is made. suites/fast/kernel.wat has room for as many.
 */
export const BLOCK_CALLS = 8192;

const scratch = new BigUint64Array(1);
const scratchWords = new Uint32Array(scratch.buffer);

export function joinWords(words: Uint32Array, at: number, size: number): bigint {
  if (size === 2) {
    scratchWords[0] = words[at];
    scratchWords[1] = words[at + 1];
    return scratch[0];
  }
  let value = BigInt(words[at + size - 1]);
  for (let i = size - 2; i >= 0; i--) value = (value << 32n) | BigInt(words[at + i]);
  return value;
}

export function splitValue(value: bigint, size: number): number[] {
  const words: number[] = [];
  for (let i = 0; i < size; i++) words.push(Number(BigInt.asUintN(32, value >> BigInt(32 * i))));
  return words;
}

/** A list this long changes hands, and is not copied. */
const HUGE_WORDS = 1 << 22;

/** A growing list of words. */
export class WordWriter {
  length = 0;
  #words: Uint32Array = new Uint32Array(1024);
  readonly #size: number;

  constructor(wordsPerValue: number) {
    this.#size = wordsPerValue;
  }

  word(word: number): void {
    if (this.length === this.#words.length) this.#reserve(1);
    this.#words[this.length++] = word;
  }

  value(value: bigint): void {
    const size = this.#size;
    if (this.length + size > this.#words.length) this.#reserve(size);
    for (let i = 0; i < size; i++) {
      if (i % 2 === 0) scratch[0] = i === 0 ? value : value >> 64n;
      this.#words[this.length++] = scratchWords[i % 2];
    }
  }

  pair(a: bigint, b: bigint): void {
    this.value(a);
    this.value(b);
  }

  /** Room for `count` words, to be filled in place from the index given. */
  extend(count: number): [words: Uint32Array, start: number] {
    this.#reserve(count);
    this.length += count;
    return [this.#words, this.length - count];
  }

  append(words: Uint32Array): void {
    if (this.length === 0 && words.length > HUGE_WORDS) {
      [this.#words, this.length] = [words, words.length];
      return;
    }
    this.#reserve(words.length);
    this.#words.set(words, this.length);
    this.length += words.length;
  }

  /** Hands over the words so far, and starts again. */
  take(): Uint32Array {
    const isHuge = this.length > HUGE_WORDS;
    const words = isHuge ? this.#words.subarray(0, this.length) : this.#words.slice(0, this.length);
    if (isHuge) this.#words = new Uint32Array(1024);
    this.length = 0;
    return words;
  }

  #reserve(extra: number): void {
    if (this.length + extra <= this.#words.length) return;
    const larger = new Uint32Array(2 * (this.length + extra));
    larger.set(this.#words);
    this.#words = larger;
  }
}

export function packValues(values: readonly bigint[], size: number): Uint32Array {
  const writer = new WordWriter(size);
  for (const value of values) writer.value(value);
  return writer.take();
}

function misfit(how: string): UsageError {
  return new UsageError(
    `The driver's reply is too ${how}. Check --shape and --format against it; see docs/protocol.md.`,
  );
}

export class WordReader {
  at = 0;
  readonly words: Uint32Array;
  readonly #size: number;

  constructor(words: Uint32Array, wordsPerValue: number) {
    this.words = words;
    this.#size = wordsPerValue;
  }

  /** Passes over `count` words, and says where they start. */
  skip(count: number): number {
    this.at += count;
    if (this.at > this.words.length) throw misfit("short");
    return this.at - count;
  }

  word(): number {
    return this.words[this.skip(1)];
  }

  value(): bigint {
    return joinWords(this.words, this.skip(this.#size), this.#size);
  }

  requireEnd(): void {
    if (this.at < this.words.length) throw misfit("long");
  }
}
