/** Sends cases to one driver under one condition, in batches, and records what comes back. */
import {
  type Failure,
  Operation,
  Option,
  type Reply,
  type Request,
} from "../../adapters/protocol.ts";
import type { Driver } from "../../adapters/subject.ts";
import { WordReader, WordWriter } from "../../adapters/words.ts";
import { leadingBehaviour } from "../../oracle/behaviour.ts";
import { Answers } from "./answers.ts";
import type { Observation } from "./observation.ts";
import type { Run } from "./run.ts";
import type { Call, Case, Cases, Collector, ShapeDescription } from "./shape.ts";

/** Small enough for the cases to be collected while they are young. */
const MOST_CASES = 1024;
const MOST_ELEMENTS = 400_000;
/** The first batches are small, so that a slow subject shows its pace early. */
const FIRST_CASES = 32;
const WARM_UP_BATCH = 4096;
const MOST_WORDS_KEPT = 256;
/** Undefined input can show only a hazard, so it gets less of the run. */
const MOST_UNDEFINED_CASES = 30_000;

export interface Setting {
  driver: Driver;
  condition?: string;
  /** Its cases go to call sites with constant operands. Folding may drop a flag, so none is read. */
  atSites?: boolean;
  /** The compiler was free to fold a signalling NaN as if it were quiet. */
  mayFoldAsQuiet?: boolean;
}

export interface Answer {
  calls: Call[];
  flags: number;
  failure?: Failure;
}

export class Feed {
  readonly observation: Observation;
  readonly run: Run;
  readonly setting: Setting;
  /** Witnesses come from the earliest feed that has one. */
  readonly order: number;
  readonly answers: Answers;
  readonly #shape: ShapeDescription;
  readonly #collector: Collector | undefined;
  readonly #writer: WordWriter;
  readonly #options: number;
  readonly #undefinedCases: Case[] = [];
  /** The witnesses for many contracts shrink through the same short cases. */
  readonly #tried = new Map<string | false, Reply>();
  #batchCases = FIRST_CASES;

  constructor(observation: Observation, setting: Setting, order: number) {
    this.observation = observation;
    this.run = observation.run;
    this.setting = setting;
    this.order = order;
    this.answers = new Answers(this);
    this.#shape = observation.shape;
    this.#writer = new WordWriter(this.run.size);
    this.#options = setting.atSites ? 0 : this.run.flagOption;
    this.#collector = this.#shape.collector?.(this);
  }

  /** The driver works on one batch while the next is made. */
  async send(cases: Cases, extraOptions = 0): Promise<void> {
    if (cases.fast) return cases.fast(this);
    let underWay: Promise<void> | undefined;
    for (const batch of this.#batchesOf(this.observation.definedAmong(cases, this.#setAside))) {
      await underWay;
      if (this.run.isOver) return;
      underWay = this.#settle(batch, this.#options | extraOptions);
    }
    await underWay;
  }

  /** After a failure it goes on only with input that another asked contract must be judged on. */
  async sendUndefined(): Promise<void> {
    const { observation, run } = this;
    const kinds = new Map<Case, string | undefined>();
    const kindOf = (item: Case): string | undefined => {
      if (kinds.has(item)) return kinds.get(item);
      const defined = run.asked.map((each) => observation.isDefined(item, [each]));
      const behaviour = leadingBehaviour(this.#shape.operands.touched(item));
      return kinds
        .set(item, defined.includes(true) ? `${defined} ${behaviour}` : undefined)
        .get(item);
    };
    const failed = new Set<string | undefined>();
    const isWanted = (item: Case): boolean => failed.size === 0 || !failed.has(kindOf(item));
    for (let rest of this.#batchesOf(this.#undefinedCases)) {
      while (rest.length > 0 && !run.isOver) {
        const batch = observation.sendable(rest.filter(isWanted));
        const { failure, index = 0 } = await this.#exchange(batch, 0);
        if (!failure) break;
        await this.#exchange(batch.slice(0, index), 0);
        observation.failures.keep({ feed: this, item: batch[index], failure });
        if (failure.kind === "hang" || failure.index === undefined) return;
        failed.add(kindOf(batch[index])).add(undefined);
        rest = batch.slice(index + 1);
      }
    }
  }

  /** Calls the subject so often on these cases. A reply is judged only if it is not like the first. */
  async warmUp(cases: Iterable<Case>, calls: number): Promise<void> {
    const usable = this.observation.sendable([...this.observation.definedAmong(cases)]);
    if (usable.length === 0 || this.run.isOver) return;
    // A precondition on the length must not make this many times slower.
    const scale = Math.ceil(usable[0].length / 64);
    const many = Array.from(
      { length: Math.ceil(WARM_UP_BATCH / scale) },
      (_, index) => usable[index % usable.length],
    );
    const request = this.request(many, 0);
    const bytesOf = (words: Uint32Array): Buffer =>
      Buffer.from(words.buffer, words.byteOffset, words.byteLength);
    let first: Uint32Array | undefined;
    for (let made = 0; made < calls / scale; made += many.length) {
      const reply = await this.setting.driver.send(request);
      if (reply.failure)
        return this.observation.failures.handle(
          this,
          many[reply.failure.index ?? 0],
          reply.failure,
        );
      first ??= reply.words;
      if (!bytesOf(first).equals(bytesOf(reply.words)))
        for (const words of [first, reply.words]) this.#record(many, words, 0);
    }
    await this.send(usable);
  }

  /** Calls that count for nothing. If one fails, its answer is the only one. */
  async tryAll(cases: readonly Case[], extraOptions = 0): Promise<Answer[]> {
    const options = this.#options | extraOptions;
    const request = this.request(cases, options);
    const key = request.words.length <= MOST_WORDS_KEPT && `${options} ${request.words}`;
    const reply = this.#tried.get(key) ?? (await this.setting.driver.send(request));
    if (reply.failure) return [{ calls: [], flags: 0, failure: reply.failure }];
    if (key && reply.words.length <= MOST_WORDS_KEPT) this.#tried.set(key, reply);
    const reader = new WordReader(reply.words, this.run.size);
    const answers = cases.map((item) => ({
      calls: this.#shape.read(reader, item),
      flags: options & Option.reportFlags ? reader.word() : 0,
    }));
    reader.requireEnd();
    return answers;
  }

  /** One such call, or none if the case may not be sent. */
  async try(item: Case, extraOptions = 0): Promise<Answer | undefined> {
    if (!this.observation.mayTry(item)) return;
    return (await this.tryAll([item], extraOptions))[0];
  }

  finish(): void {
    this.#collector?.finish();
  }

  readonly #setAside = (item: Case): void => {
    if (this.#undefinedCases.length < MOST_UNDEFINED_CASES) this.#undefinedCases.push(item);
  };

  *#batchesOf(cases: Iterable<Case>): Generator<Case[]> {
    let batch: Case[] = [];
    let elements = 0;
    for (const item of cases) {
      elements += item.length;
      if (batch.push(item) < this.#batchCases && elements < MOST_ELEMENTS) continue;
      yield batch;
      [batch, elements] = [[], 0];
      this.#batchCases = Math.min(2 * this.#batchCases, MOST_CASES);
    }
    if (batch.length > 0) yield batch;
  }

  request(batch: readonly Case[], options: number): Request {
    const starts = [0];
    for (const item of batch) {
      this.#shape.operands.write(item, this.#writer);
      starts.push(this.#writer.length);
    }
    const operation = this.setting.atSites ? Operation.callConstant : Operation.call;
    const weights = batch.map(({ length }) => length);
    return { operation, options, count: batch.length, words: this.#writer.take(), starts, weights };
  }

  async #exchange(
    batch: readonly Case[],
    options: number,
  ): Promise<{ failure?: Failure; index?: number }> {
    if (batch.length === 0) return {};
    const reply = await this.setting.driver.send(this.request(batch, options));
    if (reply.failure) return { failure: reply.failure, index: reply.failure.index };
    this.#record(batch, reply.words, options);
    this.observation.reportProgress(batch.length);
    return {};
  }

  async #settle(all: readonly Case[], options: number): Promise<void> {
    for (let rest = all; rest.length > 0 && !this.run.isOver; ) {
      const batch = this.observation.sendable(rest);
      const { failure, index = 0 } = await this.#exchange(batch, options);
      if (!failure) return;
      // The cases before it did well, and are judged before their like are left out.
      await this.#settle(batch.slice(0, index), options);
      await this.observation.failures.handle(this, batch[index], failure);
      rest = [...this.observation.definedAmong(batch.slice(index + 1), this.#setAside)];
    }
  }

  #record(batch: readonly Case[], words: Uint32Array, options: number): void {
    const reader = new WordReader(words, this.run.size);
    for (const item of batch) {
      this.#collector?.collect(item, reader);
      const calls = this.#collector ? undefined : this.#shape.read(reader, item);
      if (calls) for (const call of calls) this.answers.add(item, call);
      if (!(options & Option.reportFlags)) continue;
      const flags = reader.word();
      if (calls?.length !== 0)
        this.observation.flags.add(this, item, calls?.[0], flags, options, 1);
    }
    reader.requireEnd();
  }
}
