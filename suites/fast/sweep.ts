/** Tallies the runs that a driver sends for a sweep, a stretch of equal call classes at a time. */
import { SWEEP_XOR } from "../../adapters/protocol.ts";
import type { WordReader } from "../../adapters/words.ts";
import { type Stretch, stretchIn } from "../../oracle/class-stretch.ts";
import type { Format } from "../../spec/formats.ts";
import { UsageError } from "../../spec/usage-error.ts";

/** A pivot against `length` consecutive bit patterns. */
export interface Row {
  pivot: number;
  pivotIsSecond: boolean;
  first: number;
  length: number;
}

/** Gets `count` calls that have the call class of the one in `call`: a, b, result. */
export type StretchSink = (call: Uint32Array, count: number) => void;

export class SweepReader {
  readonly #stretch: Stretch;
  readonly #call = new Uint32Array(3);
  readonly #sink: StretchSink;

  constructor(format: Format, sink: StretchSink) {
    this.#stretch = stretchIn(format);
    this.#sink = sink;
  }

  read(row: Row, reader: WordReader): void {
    const end = row.first + row.length;
    for (let start = row.first; start < end; ) {
      const [head, constant] = [reader.word(), reader.word()];
      const length = head & ~SWEEP_XOR;
      if (!(length > 0 && start + length <= end)) {
        throw new UsageError("The driver's runs do not add up to the sweep; see docs/protocol.md.");
      }
      this.#run(row, start, start + length, constant, head >= SWEEP_XOR);
      start += length;
    }
  }

  #run(
    { pivot, pivotIsSecond }: Row,
    start: number,
    end: number,
    constant: number,
    follows: boolean,
  ): void {
    const call = this.#call;
    call[pivotIsSecond ? 1 : 0] = pivot;
    for (let operand = start; operand < end; ) {
      const count =
        end - operand === 1
          ? 1
          : Math.min(end - operand, this.#stretch(operand, pivot, constant, follows));
      call[pivotIsSecond ? 0 : 1] = operand;
      call[2] = follows ? constant ^ operand : constant;
      this.#sink(call, count);
      operand += count;
    }
  }
}
