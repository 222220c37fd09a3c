import { WordWriter } from "../../adapters/words.ts";
import { Classifier } from "../../oracle/call-class.ts";
import type { Format } from "../../spec/formats.ts";

/** The class that a tally gives to the call `f(a, b) = result`. */
export function classifierOf(format: Format): (a: bigint, b: bigint, result: bigint) => number {
  const classifier = new Classifier(format);
  const writer = new WordWriter(classifier.size);
  const [words] = writer.extend(0);
  return (a, b, result) => {
    writer.length = 0;
    writer.pair(a, b);
    writer.value(result);
    return classifier.ofCall(words, 0, words, 2 * classifier.size);
  };
}
