/** Seeded pairs in volume, built from classes and relations on typed arrays, without BigInt. */
import { BLOCK_CALLS, joinWords, packValues } from "../../adapters/words.ts";
import { valuesNamed } from "../../oracle/parse.ts";
import { type Format, wordsPerValue } from "../../spec/formats.ts";
import type { Family } from "../fast/family.ts";
import { edgeValues, onceFor } from "./edges.ts";
import { Random } from "./random.ts";

/** Neighbouring pairs share a recipe, which keeps the loops below tight. */
const RECIPE_PAIRS = 32;
/** Beyond these, blocks come in families. */
const FRESH_BLOCKS = 128;
const FAMILY_BLOCKS = 32;

/** Those that are listed twice are drawn twice as often. */
const classes = ["any", "any", "moderate", "moderate", "short", "subnormal", "nan", "listed"];
/** A long run has special values enough, and normal numbers are quicker to sort. */
const laterClasses = [...classes, ...Array<string>(16).fill("any").fill("moderate", 8)];
const relations = ["none", "none", "none", "same", "negated", "one bit", "low bits", "low bits"];

const listedValues = onceFor((format): Uint32Array => {
  const everyday = Array.from({ length: 260 }, (_, n) => `${n} -${n} ${n}e-2`);
  return packValues(
    [...edgeValues(format), ...valuesNamed(format, ...everyday)],
    wordsPerValue(format),
  );
});

export class BulkPairs {
  readonly #format: Format;
  readonly #seed: number;
  readonly #size: number;
  readonly #listed: Uint32Array;
  /** These four describe the top word of a value. */
  readonly #used: number;
  readonly #sign: number;
  readonly #exponent: number;
  readonly #exponentUnit: number;

  constructor(format: Format, seed: number) {
    const topBits = format.width - 32 * (wordsPerValue(format) - 1);
    const exponentBits = format.kind === "float" ? format.exponentBits : Math.max(topBits - 8, 3);
    this.#format = format;
    this.#seed = seed;
    this.#size = wordsPerValue(format);
    this.#listed = listedValues(format);
    this.#used = (2 ** topBits - 1) | 0;
    this.#sign = 1 << (topBits - 1);
    this.#exponentUnit = 1 << (topBits - 1 - exponentBits);
    this.#exponent = (2 ** exponentBits - 1) * this.#exponentUnit;
  }

  /** So many pairs in all. Families are numbered, and only those that are wanted are made. */
  *families(
    count: number,
    isWanted: (number: number, done: number) => boolean = () => true,
  ): Generator<Family> {
    for (let number = 0, made = 0; made < count; number++) {
      const isLarge = number >= FRESH_BLOCKS && count - made >= FAMILY_BLOCKS * BLOCK_CALLS;
      const length = Math.min(BLOCK_CALLS, count - made);
      if (isWanted(number, made / count))
        yield {
          pairs: this.#fresh(number, length),
          masks: isLarge ? this.#masks(number) : undefined,
        };
      made += isLarge ? FAMILY_BLOCKS * length : length;
    }
  }

  /** The same XOR on both fractions and signs gives new pairs with the old exponents and relations. */
  #masks(number: number): Uint32Array[] {
    const random = new Random(this.#seed, ~number);
    const size = this.#size;
    const free = new Uint32Array(size).fill(-1);
    free[size - 1] = this.#used & ~this.#exponent;
    // x87's integer bit goes with the exponent.
    if (size === 3) free[1] = 0x7fffffff;
    return Array.from({ length: FAMILY_BLOCKS }, () => free.map((bits) => random.word() & bits));
  }

  #fresh(number: number, count: number): Uint32Array {
    const random = new Random(this.#seed, number);
    const step = 2 * this.#size;
    const kinds = number < FRESH_BLOCKS ? classes : laterClasses;
    const words = new Uint32Array(Math.ceil(count / RECIPE_PAIRS) * RECIPE_PAIRS * step);
    for (let start = 0; start < words.length; start += RECIPE_PAIRS * step) {
      const [lead, other] = random.below(2)
        ? [start, start + this.#size]
        : [start + this.#size, start];
      const relation = random.pick(relations);
      this.#fill(random, words, lead, random.pick(kinds));
      if (relation === "none") this.#fill(random, words, other, random.pick(kinds));
      else this.#relate(random, words, lead, other, relation);
    }
    if (this.#format.kind === "float" && this.#format.hasIntegerBit) {
      for (let at = 0; at < words.length; at += this.#size) {
        words[at + 1] =
          (words[at + 1] & 0x7fffffff) | (words[at + 2] & this.#exponent ? 0x80000000 : 0);
      }
    }
    return words.subarray(0, count * step);
  }

  /** The values of a block, for the shapes that take more than pairs. Neighbours are often related. */
  values(number: number, pairs: number): bigint[] {
    const words = this.#fresh(number, pairs);
    return Array.from({ length: 2 * pairs }, (_, index) =>
      joinWords(words, index * this.#size, this.#size),
    );
  }

  #fill(random: Random, words: Uint32Array, start: number, kind: string): void {
    const size = this.#size;
    const end = start + RECIPE_PAIRS * 2 * size;
    if (kind === "listed") {
      for (let at = start; at < end; at += 2 * size) {
        const from = random.below(this.#listed.length / size) * size;
        for (let i = 0; i < size; i++) words[at + i] = this.#listed[from + i];
      }
      return;
    }
    // Just below or just above 1, where an exponent's high bits are 011… or 100….
    const highExponent = this.#exponent & ~(7 * this.#exponentUnit);
    const nearOne = random.below(2) ? this.#sign >>> 1 : highExponent & ~(this.#sign >>> 1);
    const isModerate = kind === "moderate" || kind === "short";
    const cleared = kind === "any" ? 0 : isModerate ? highExponent : this.#exponent;
    const set = kind === "nan" ? this.#exponent : isModerate ? nearOne : 0;
    const kept = this.#used & ~cleared;
    const lowWords = kind === "short" ? 0 : -1;
    for (let at = start; at < end; at += 2 * size) {
      for (let i = 0; i < size - 1; i++) words[at + i] = random.word() & lowWords;
      words[at + size - 1] = (random.word() & kept) | set;
    }
  }

  #relate(random: Random, words: Uint32Array, lead: number, other: number, relation: string): void {
    const size = this.#size;
    const flipsSign = relation === "negated" || (relation !== "same" && random.below(8) === 0);
    const sign = flipsSign ? this.#sign : 0;
    const changesBits = relation === "one bit" || relation === "low bits";
    const noise = relation === "low bits" ? -1 : 0;
    for (let step = 0; step < RECIPE_PAIRS * 2 * size; step += 2 * size) {
      const at = other + step;
      for (let i = 0; i < size; i++) words[at + i] = words[lead + step + i];
      words[at + size - 1] ^= sign;
      if (!changesBits) continue;
      const chance = random.word();
      const position = ((chance & 0xffff) * this.#format.width) >>> 16;
      const bit = 1 << position;
      words[at + (position >>> 5)] ^= bit | (random.word() & (bit - 1) & noise);
      for (let i = 0; i < position >>> 5; i++) words[at + i] ^= random.word() & noise;
    }
  }
}

/** For the case of each number, the values to build it from. So many cases share a pool of `pairs`. */
export function valuePools(
  format: Format,
  seed: number,
  cases: number,
  pairs: number,
): (number: number) => bigint[] {
  const bulk = new BulkPairs(format, seed);
  let last: { first: number; pool: bigint[] } | undefined;
  return (number) => {
    const first = number - (number % cases);
    if (last?.first !== first) last = { first, pool: bulk.values(first, pairs) };
    return last.pool;
  };
}
