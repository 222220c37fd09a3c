import { expect, test } from "vitest";
import { BLOCK_CALLS, packValues, WordReader, WordWriter } from "../../adapters/words.ts";
import { Classifier } from "../../oracle/call-class.ts";
import { formats } from "../../spec/formats.ts";
import { crossed, edgeValues } from "../../suites/cases/edges.ts";
import { Random } from "../../suites/cases/random.ts";
import { forEachGroup, kernelFor } from "../../suites/fast/kernel.ts";
import { someCalls } from "../oracle/calls.ts";

/** The first call and the number of calls for each call class and mark, in order. */
function tallied(classifier, { operands, results, marks }, forEach) {
  const found = new Map();
  forEach((first, count) => {
    const at = first * classifier.size;
    const key = 4 * classifier.ofCall(operands, 2 * at, results, at) + marks[first];
    const [earliest, before] = found.get(key) ?? [first, 0];
    found.set(key, [earliest, before + count]);
  });
  return [...found];
}

const narrow = formats.filter(({ width }) => width <= 64);

test("wider formats have no kernel", () => {
  const wide = formats.filter((format) => !narrow.includes(format));
  expect(wide.map(({ name }) => name).sort()).toEqual(["binary128", "x87"]);
  for (const format of wide) expect(kernelFor(new Classifier(format).size)).toBeUndefined();
});

test.for(narrow)("the kernel groups $name calls as they tally one by one", (format) => {
  const classifier = new Classifier(format);
  expect(kernelFor(classifier.size)).toBeDefined();
  const all = [
    ...someCalls(format).flatMap(([a, b, results]) => results.map((result) => [a, b, result])),
    ...[...crossed(edgeValues(format))].map(([a, b], index) => [a, b, index % 3 ? a : b]),
  ];
  let groups = 0;
  // An odd length leaves part of the last vector unused.
  for (let start = 0; start < all.length; start += BLOCK_CALLS - 1) {
    const batch = all.slice(start, start + BLOCK_CALLS - 1);
    const calls = {
      operands: packValues(
        batch.flatMap((call) => call.slice(0, 2)),
        classifier.size,
      ),
      results: packValues(
        batch.map(([, , result]) => result),
        classifier.size,
      ),
      marks: Uint8Array.from(batch, (_, index) => (index % 97 < 4 ? index % 97 : 0)),
    };
    const grouped = tallied(classifier, calls, (visit) => forEachGroup(classifier, calls, visit));
    const alone = tallied(classifier, calls, (visit) => {
      for (const index of batch.keys()) visit(index, 1);
    });
    expect(grouped).toEqual(alone);
    forEachGroup(classifier, calls, () => groups++);
  }
  expect(groups).toBeLessThanOrEqual(all.length / 2);
});

test.for([1, 2])("the kernel spells out a reply to vary, for values of %i words", (size) => {
  const random = new Random(754, size);
  const wordsOf = (count) => Uint32Array.from({ length: count }, () => random.word());
  const count = 256;
  const [pairs, masks] = [wordsOf(2 * size * count), [wordsOf(size), wordsOf(size)]];
  const reply = new WordWriter(size);
  const expected = masks.map((mask) => {
    const operands = pairs.map((word, at) => word ^ mask[at % size]);
    const choices = Uint8Array.from({ length: count }, () => random.below(3));
    reply.append(new Uint32Array(choices.buffer));
    const results = [...choices].flatMap((choice, call) => {
      const at = (2 * call + choice) * size;
      const value = choice === 2 ? wordsOf(size) : operands.subarray(at, at + size);
      if (choice === 2) reply.append(value);
      return [...value];
    });
    return { operands: [...operands], results };
  });
  const reader = new WordReader(reply.take(), size);
  const spelled = Array.from(kernelFor(size).spellOut(pairs, masks, reader), (calls) => ({
    operands: [...calls.operands],
    results: [...calls.results],
  }));
  expect(spelled).toEqual(expected);
  expect(reader.at).toBe(reader.words.length);
});
