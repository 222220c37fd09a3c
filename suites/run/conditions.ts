/** The edge cases again: in other builds, with constant operands, after a JIT has warmed up, and flushed. */
import { isDeepStrictEqual } from "node:util";
import { Option } from "../../adapters/protocol.ts";
import type { Driver, Program } from "../../adapters/subject.ts";
import { touchedBy } from "../../oracle/behaviour.ts";
import { showCount } from "../../oracle/show.ts";
import { allowedText, joinConditions } from "../../oracle/witness-parts.ts";
import { flushedPairs, warmUpRounds } from "../cases/pairs.ts";
import type { Answer, Feed } from "./feed.ts";
import type { Finding } from "./findings.ts";
import type { Observation } from "./observation.ts";
import { inputOf } from "./witness.ts";

export const WARM_UP_CALLS = 200_000;
const VECTOR_AND_TAIL = 19;
const WHEN_HOT = `after ${showCount(WARM_UP_CALLS)} calls`;

async function sendEdges(feed: Feed): Promise<void> {
  const { cases } = feed.observation.shape;
  await feed.send(cases.short());
  await feed.send(cases.repeated?.() ?? []);
}

export async function runProgram(
  observation: Observation,
  program: Program,
  driver: Driver,
): Promise<void> {
  const { roles, condition } = program;
  const { shape, run } = observation;
  if (roles.includes("edges")) await sendEdges(observation.open({ driver, condition }));
  // Optimised code is thrown away at the first input of a kind that it has not met, hence rounds.
  for (const [name, pairs] of roles.includes("warm-up") ? warmUpRounds(run.format) : []) {
    const feed = observation.open({
      driver,
      condition: joinConditions(`${WHEN_HOT} on ${name}`, condition),
    });
    const usable = pairs.filter((pair) => !run.leftOut.has(touchedBy(run.format, pair)));
    await feed.warmUp(shape.cases.holding(usable, 3), WARM_UP_CALLS);
    await sendEdges(feed);
  }
  const sites = (roles.includes("constants") && shape.cases.atSites?.()) || {};
  for (const [name, kinds] of Object.entries(sites)) {
    const setting = { driver, atSites: true, mayFoldAsQuiet: program.foldsSignalingAsQuiet };
    const feed = observation.open({ ...setting, condition: joinConditions(name, condition) });
    for (const cases of kinds) await feed.send(cases);
  }
}

/** Says under which further conditions the subject ran, since a pass shows none of them. */
export function conditionsNote(programs: readonly Program[]): string[] {
  const conditions = programs.flatMap(({ roles, condition }) =>
    roles.map((role) => {
      const name = { edges: "", constants: "constant operands", "warm-up": WHEN_HOT }[role];
      return name && condition ? `${name} (${condition})` : name || condition;
    }),
  );
  return conditions.length > 0 ? [`The edge cases also ran under: ${conditions.join("; ")}.`] : [];
}

export async function flushFindings(feed: Feed): Promise<Finding[]> {
  const { observation, run } = feed;
  const { cases, judge } = observation.shape;
  const pairs = flushedPairs(run.format).filter(
    (pair) => !run.leftOut.has(touchedBy(run.format, pair)),
  );
  const items = observation.sendable([
    ...observation.definedAmong(cases.holding(pairs, VECTOR_AND_TAIL)),
  ]);
  if (items.length === 0 || run.isOver) return [];
  const [usual, flushed] = [
    await feed.tryAll(items),
    await feed.tryAll(items, Option.flushSubnormals),
  ];
  if (usual[0].failure) return [];
  const textOf = ({ calls, failure }: Answer): string =>
    failure?.what ?? calls.map((call) => judge.show(call).result).join(", ");
  // Printing a value is slow, and few answers differ at all.
  const changed = [...flushed.keys()].filter(
    (at) => !isDeepStrictEqual(usual[at], flushed[at]) && textOf(usual[at]) !== textOf(flushed[at]),
  );
  if (changed.length === 0) {
    run.notes.push("No result changes when subnormals are flushed to zero.");
    return [];
  }
  const answer = flushed[changed[0]];
  const first = answer.failure?.index ?? changed[0];
  const witness = {
    ...inputOf(feed, items[first]),
    result: textOf(answer),
    resultBits: answer.calls.flatMap((call) => judge.show(call).resultBits),
    ...allowedText(`${textOf(usual[first])}, as without flushing`),
    condition: "flush-to-zero, denormals-are-zero",
  };
  const message = `${changed.length} of ${items.length} results change when subnormals are flushed to zero`;
  const hazard = { kind: "flush-to-zero", message } as const;
  return [
    { behaviour: "subnormals", hazard, count: changed.length, rank: 0, witness: () => witness },
  ];
}
