/** An atomic subject on several threads: each cell's history must fit some sequential order. */

import { availableParallelism } from "node:os";
import { Operation } from "../../adapters/protocol.ts";
import { WordReader, WordWriter } from "../../adapters/words.ts";
import { behaviourOf, touchedBy } from "../../oracle/behaviour.ts";
import { type AtomicCall, type History, historyJudge, showHistory } from "../../oracle/history.ts";
import { valuesNamed } from "../../oracle/parse.ts";
import { runsOf } from "../../oracle/runs.ts";
import { showCount } from "../../oracle/show.ts";
import { allowedText, arrayInput } from "../../oracle/witness-parts.ts";
import type { Behaviour } from "../../spec/behaviours.ts";
import type { Contract, PairContract } from "../../spec/contract.ts";
import { contractsFor } from "../../spec/contracts.ts";
import { encodingOf } from "../../spec/encoding.ts";
import type { Witness } from "../../spec/results.ts";
import type { Finding } from "../run/findings.ts";
import { CONDITION_RANK } from "../run/groups.ts";
import type { Run } from "../run/run.ts";

const THREADS = Math.max(2, Math.min(4, availableParallelism()));
const CALLS_PER_CELL = 12;
const CELLS_PER_ROUND = 4096;
/** Consecutive calls by different threads. Racy code fails within a few hundred. */
const ENOUGH_HANDOVERS = 40_000;
/** Fewer than this come from time slices alone. */
const TOO_FEW_HANDOVERS = 500;
const LONGEST_WAIT_MS = 5000;

/** A cell's first value, then the arguments in the order in which threads draw them. */
type Script = bigint[];

function scripts(run: Run): Script[] {
  const { format, plan } = run;
  const exact = valuesNamed(
    format,
    ...Array.from({ length: CALLS_PER_CELL + 1 }, (_, n) => `${n + 1}`),
  );
  const rising =
    exact.length > CALLS_PER_CELL
      ? exact
      : Array.from({ length: CALLS_PER_CELL + 1 }, (_, n) => exact[0] + BigInt(n));
  // Every call improves on the one before, so every call must write.
  const steady = plan.direction === "min" ? rising.toReversed() : rising;
  // The best value comes early, and must outlast the writes that it has to retry against.
  const leap = steady.slice(0, -1).toSpliced(2, 0, steady[CALLS_PER_CELL]);
  // Float atomics are often built from integer ones, with a path for each sign.
  const negated = (value: bigint): bigint =>
    format.kind === "float"
      ? encodingOf(format).negate(value)
      : BigInt.asUintN(format.width, -value);
  const negative = steady.map(negated).toReversed();
  const [early, late] = plan.direction === "min" ? [steady, negative] : [negative, steady];
  const acrossZero = [...early.slice(0, 3), ...late.slice(3)];
  const withNaN = valuesNamed(format, "nan").flatMap((nan) => [
    steady.with(0, nan),
    steady.with(4, nan),
  ]);
  const [zero, negativeZero = zero] = valuesNamed(format, "0 -0");
  const sign = plan.direction === "min" ? 0n : negativeZero;
  const toZero = steady.map((value, index) =>
    index < 3 ? value | sign : index % 2 ? zero : negativeZero,
  );
  const all = [
    steady,
    negative,
    leap,
    acrossZero,
    ...withNaN,
    ...(format.kind === "float" ? [toZero] : []),
  ];
  return all.filter((script) => !run.leftOut.has(touchedBy(format, script)));
}

function historyIn(reader: WordReader, [initial, ...args]: Script): History {
  const threads = Array.from({ length: THREADS }, (): AtomicCall[] => []);
  for (const argument of args) threads[reader.word()].push({ argument, returned: reader.value() });
  return { initial, threads, final: reader.value() };
}

function handoversIn(cell: Uint32Array, size: number): number {
  let count = 0;
  for (let call = 1; call < CALLS_PER_CELL; call++)
    if (cell[call * (1 + size)] !== cell[(call - 1) * (1 + size)]) count++;
  return count;
}

function witnessOf(run: Run, [initial, ...args]: Script, outcome: string, note?: string): Witness {
  return {
    ...arrayInput(run.format, runsOf([initial]), runsOf(args)),
    result: outcome,
    resultBits: [],
    ...allowedText("results that fit some sequential order"),
    condition: `${THREADS} threads on one cell`,
    note,
  };
}

/** Races until the threads have often overlapped. Counts the calls, and gives each contract's findings. */
export async function race(
  run: Run,
  counts: Map<Behaviour, number>,
): Promise<Map<Contract, Finding[]>> {
  const { format, plan } = run;
  const contracts = contractsFor("atomic", format).filter(
    (each): each is PairContract => each.direction === plan.direction,
  );
  const findings = new Map<Contract, Finding[]>(contracts.map((contract) => [contract, []]));
  const usable = scripts(run);
  if (usable.length === 0 || run.isOver || !run.abilities.contend) {
    run.notes.push("Contention was not observed: the subject ran on one thread only.");
    return findings;
  }
  const cells = Array.from(
    { length: CELLS_PER_ROUND },
    (_, index) => usable[index % usable.length],
  );
  const writer = new WordWriter(run.size);
  writer.word(THREADS);
  writer.word(CALLS_PER_CELL);
  for (const value of cells.flat()) writer.value(value);
  const cellWords = CALLS_PER_CELL * (1 + run.size) + run.size;
  const request = {
    operation: Operation.contend,
    options: 0,
    count: cells.length,
    words: writer.take(),
    replyWords: cells.length * cellWords,
  };

  const judges = contracts.map((contract) =>
    historyJudge(contract, format, (cell, value) => run.permits(cell, value)),
  );
  const accuse = (contract: Contract, script: Script, witness: Witness): void => {
    const behaviour = behaviourOf(format, script);
    findings
      .get(contract)
      ?.push({ behaviour, count: 1, rank: 100 * CONDITION_RANK, witness: () => witness });
  };
  const show = (value: bigint): string => run.show(value).result;
  const failed = contracts.map(() => new Set<Script>());
  const behaviours = usable.map((script) => behaviourOf(format, script));
  const judged = new Set<string>();
  let handovers = 0;
  const deadline = performance.now() + LONGEST_WAIT_MS;
  while (handovers < ENOUGH_HANDOVERS && performance.now() < deadline) {
    const reply = await run.main.send(request);
    if (reply.failure) {
      for (const contract of contracts)
        accuse(contract, cells[0], witnessOf(run, cells[0], reply.failure.what));
      return findings;
    }
    const reader = new WordReader(reply.words, run.size);
    for (const [cell, script] of cells.entries()) {
      const words = reply.words.subarray(reader.skip(cellWords), reader.at);
      handovers += handoversIn(words, run.size);
      const behaviour = behaviours[cell % usable.length];
      counts.set(behaviour, (counts.get(behaviour) ?? 0) + CALLS_PER_CELL);
      // The threads mostly interleave in ways that have been judged already.
      const key = `${cell % usable.length} ${words}`;
      if (judged.has(key)) continue;
      judged.add(key);
      const history = historyIn(new WordReader(words, run.size), script);
      for (const [index, fits] of judges.entries()) {
        if (failed[index].has(script) || fits(history)) continue;
        failed[index].add(script);
        const outcome = `a history that no order explains, ending in ${show(history.final)}`;
        accuse(
          contracts[index],
          script,
          witnessOf(run, script, outcome, showHistory(history, show)),
        );
      }
    }
  }
  run.notes.push(
    handovers < TOO_FEW_HANDOVERS
      ? "Contention was not observed: the threads never overlapped, so atomicity is unchecked."
      : `${THREADS} threads overlapped: a cell passed from one to another ${showCount(handovers)} times.`,
  );
  return findings;
}
