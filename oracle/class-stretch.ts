/** How far consecutive bit patterns stay in one call class, for formats of up to 32 bits. */
import { encodingOf } from "../spec/encoding.ts";
import type { Format } from "../spec/formats.ts";

/**
 * For how many patterns from `operand` on the class of its call against `pivot` cannot change. The
 * result is `constant`, or if it `follows` the operand, the operand XOR `constant`.
 */
export type Stretch = (
  operand: number,
  pivot: number,
  constant: number,
  follows: boolean,
) => number;

export function stretchIn(format: Format): Stretch {
  const encoding = format.kind === "float" ? encodingOf(format) : undefined;
  const classes = encoding
    ? [0n, encoding.smallestNormal, encoding.largest, encoding.canonicalNaN].map(Number)
    : [];
  const signBit = 2 ** (format.width - 1);
  const magnitudeMask = signBit - 1;
  const quietBit = Number(encoding?.quietBit ?? 0n);
  const firstNaN = encoding ? Number(encoding.largest) + 1 : signBit;
  // The magnitudes at which a class begins.
  const landmarks = [...classes, ...classes.map((magnitude) => magnitude + 1)];

  return (operand, pivot, constant, follows) => {
    const magnitude = operand & magnitudeMask;
    const change = constant & magnitudeMask;
    const onlyQuiets = change === quietBit && magnitude >= firstNaN;
    if (follows && change !== 0 && !onlyQuiets) return 1;

    let next = signBit;
    for (const landmark of landmarks) if (landmark > magnitude && landmark < next) next = landmark;
    // The operand stands alone where it meets the pivot or the result, with or without the quiet bit.
    for (let i = 0; i < 4; i++) {
      const meeting = (i < 2 ? pivot & magnitudeMask : change) ^ (i & 1 ? quietBit : 0);
      if (meeting === magnitude) return 1;
      if (meeting > magnitude && meeting < next) next = meeting;
    }
    return next - magnitude;
  };
}
