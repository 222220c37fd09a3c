/** The order of a run, which is the same for every shape. */
import { Option } from "../../adapters/protocol.ts";
import type { Program } from "../../adapters/subject.ts";
import { leadingBehaviour } from "../../oracle/behaviour.ts";
import { valuesNamed } from "../../oracle/parse.ts";
import { type Behaviour, behaviours } from "../../spec/behaviours.ts";
import type { Contract } from "../../spec/contract.ts";
import type { Sample } from "../../spec/results.ts";
import { tellingInputs } from "../cases/edges.ts";
import { runsSystematicCases } from "../plan.ts";
import { inputKey } from "./answers.ts";
import { requireCallable } from "./callable.ts";
import { conditionsNote, flushFindings, runProgram } from "./conditions.ts";
import { differencesIn, legalDifferences } from "./differences.ts";
import { type Finding, GroupFindings } from "./findings.ts";
import { Observation } from "./observation.ts";
import type { Run } from "./run.ts";
import type { ShapeDescription } from "./shape.ts";

/** The witnesses of generated cases rank below those of the named conditions. */
const LAST_ORDER = 99;

/** What a run saw, ready to be judged against any contract of its shape. */
export interface Evidence {
  findings(contract: Contract): Iterable<Finding>;
  /** The calls of each behaviour that the contract defines. */
  counts(contract: Contract): Record<Behaviour, number>;
  samples: Sample[];
  endedEarly: boolean;
}

function samplesOf({ run, shape, feeds, failures }: Observation): Sample[] {
  if (!shape.hasSamples || run.format.kind === "integer") return [];
  return tellingInputs.map((names) => {
    const key = inputKey(valuesNamed(run.format, ...names).map((value) => ({ value, count: 1 })));
    const known = [...(feeds[0].answers.byInput.get(key)?.values() ?? [])];
    const results = new Set(known.map(({ example }) => shape.judge.show(example.call).result));
    const failed = failures.all.find(
      ({ item }) => item.runs?.length === 2 && inputKey(item.runs) === key,
    );
    return { input: names.join(", "), result: [...results].join(" or ") || failed?.failure.what };
  });
}

function countsOf(observation: Observation, contract?: Contract): Record<Behaviour, number> {
  const { run, shape, groups, failures, flags, otherCalls } = observation;
  const counts = Object.fromEntries(
    behaviours.map((name) => [name, otherCalls.get(name) ?? 0]),
  ) as Record<Behaviour, number>;
  const judged = contract && shape.judge.isDefined && new GroupFindings(observation, contract);
  for (const group of groups.all)
    if (judged?.judgementOf(group).standing !== "undefined")
      counts[leadingBehaviour(group.touched)] += group.count;
  for (const { item } of failures.all)
    if (observation.isDefined(item, contract && [contract]))
      counts[leadingBehaviour(shape.operands.touched(item))]++;
  return { ...counts, flags: run.judgesFlags ? flags.count : 0 };
}

/** Whether a crash or hang has left a behaviour unjudged, and says what it left out. */
function hasEndedEarly(observation: Observation): boolean {
  const { run, skipped } = observation;
  const counts = countsOf(observation);
  const isIncomplete = run.isOver || [...skipped].some((behaviour) => counts[behaviour] === 0);
  const crashed = behaviours.filter((_, bit) => (run.leftOut.crashed >> bit) & 1);
  const leftOut = [
    ...crashed.map((behaviour) => `other cases of ${behaviour}`),
    ...run.avoided.show(),
  ];
  if (isIncomplete)
    run.notes.push("The run ended early, after the subject crashed, hung or threw.");
  else if (leftOut.length > 0)
    run.notes.push(`Left out, after the subject crashed, hung or threw: ${leftOut.join("; ")}.`);
  return isIncomplete;
}

export async function observe(run: Run, shape: ShapeDescription): Promise<Evidence> {
  const { plan, abilities } = run;
  const { cases } = shape;
  const observation = new Observation(run, shape);
  const isSystematic = runsSystematicCases(plan);
  const others = isSystematic ? run.subject.programs.slice(1) : [];
  const starting = others.map((program) => run.start(program));

  const main = observation.open({ driver: run.main });
  await requireCallable(main);
  if (isSystematic) {
    await main.send(cases.short());
    if (run.judgesFlags && abilities.presetFlags)
      await main.send(cases.short(), Option.presetFlags);
    for (const kind of cases.systematic()) await main.send(kind);
  }
  // A JIT warms up on these, so it gets them last. Other programs have time to build meanwhile.
  const generated = observation.open({ driver: run.main }, LAST_ORDER);
  generated.answers.isKeeping = false;
  const hasJit = others.some(({ roles }) => roles.includes("warm-up"));
  if (!hasJit) await generated.send(cases.generated());
  const ran: Program[] = [];
  for (const [index, program] of others.entries()) {
    const note = await program.whyNotBuilt;
    if (note) run.notes.push(note);
    if (note || run.isOver) continue;
    await runProgram(observation, program, await starting[index]);
    ran.push(program);
  }
  if (hasJit) await generated.send(cases.generated());
  const further = await shape.further?.(observation);
  const flushed = isSystematic && plan.flushSubnormals ? await flushFindings(main) : [];
  // Last, so that no harm that it does to the subject's state is held against it.
  for (const feed of run.isOver ? [] : [main, generated]) await feed.sendUndefined();
  for (const feed of observation.feeds) feed.finish();

  const endedEarly = hasEndedEarly(observation);
  run.notes.push(...(shape.notes?.() ?? []), ...conditionsNote(run.isOver ? [] : ran));
  const differences = [...differencesIn(observation)];
  return {
    samples: samplesOf(observation),
    endedEarly,
    counts: (contract) => countsOf(observation, contract),
    *findings(claimed) {
      const judged = new GroupFindings(observation, claimed);
      yield* observation.failures.findings(judged.contract);
      yield* judged.all();
      yield* observation.flags.findings(judged.contract);
      yield* further?.(claimed) ?? [];
      yield* legalDifferences(differences, judged);
      yield* flushed;
    },
  };
}
