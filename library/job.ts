/** One subject to examine, as plain data: the command line, the config and the catalog all make these. */
import { openSubject } from "../adapters/open.ts";
import type { Subject } from "../adapters/subject.ts";
import type { Direction } from "../spec/contract.ts";
import { contractNamed, contractsFor, requireFit } from "../spec/contracts.ts";
import { formatNamed } from "../spec/formats.ts";
import type { Claim, Result, Shard, SubjectInfo } from "../spec/results.ts";
import { interfaceOf } from "../spec/shapes.ts";
import { UsageError } from "../spec/usage-error.ts";
import { coreValues } from "../suites/cases/edges.ts";
import type { Question } from "../suites/examine.ts";
import { DEFAULT_SEED, type Plan, runsSystematicCases } from "../suites/plan.ts";
import { type JobOptions, optionsOf } from "./options.ts";

const LONG_RUN_CASES = 20_000_000;

export interface Job extends JobOptions {
  /** FILE#SYMBOL; with `command`, any label. */
  target: string;
  /** Where relative paths start. */
  directory: string;
  /** The contracts to judge. Those with a `claim` are promised. */
  contracts: { name: string; claim?: Claim }[];
  /** Also judge the other contracts of the shape: those of one direction, or all. */
  survey?: Direction | "all";
  /** As in `SubjectRequest`. */
  reusesLinks?: boolean;
  /** As in `Plan`. */
  extraCases?: Plan["extraCases"];
  /** Each failure of a claim gets a `reproducer` in its witness, where one can be made. */
  reproducesAll?: boolean;
  /** Splits this job's cases. */
  shard?: Shard;
  /** Replaces what would be derived from the target. */
  label?: Partial<SubjectInfo>;
}

/** With `--call` the symbol may be left out, and is then empty. */
export function splitTarget({ target, command, call }: Job): { file: string; symbol: string } {
  if (command) return { file: target, symbol: target };
  const at = target.lastIndexOf("#");
  if (at > 0 && at < target.length - 1)
    return { file: target.slice(0, at), symbol: target.slice(at + 1) };
  if (call && at < 0) return { file: target, symbol: "" };
  throw new UsageError(
    `"${target}" names no function. Write FILE#SYMBOL, such as fast_min.c#fast_min.`,
  );
}

function requireExhaustible({ depth, format, shape }: Plan): void {
  if (depth !== "exhaustive") return;
  if (shape !== "binary") {
    throw new UsageError(
      `--depth exhaustive is for the shape binary, not ${shape}. Use --depth full.`,
    );
  }
  if (format.width > 32) {
    throw new UsageError(
      `--depth exhaustive cannot cover ${format.name}: its 2^${format.width} values would take ` +
        "centuries, even against one pivot. Use --depth full, or raise --cases.",
    );
  }
}

export function planOf(job: Job): Plan {
  const contracts = job.contracts.map(({ name }) => contractNamed(name));
  const [first] = contracts;
  const format = formatNamed(job.format ?? "binary64");
  const shape = job.shape ?? first?.shapes[0] ?? "binary";
  for (const contract of contracts) requireFit(contract, format, shape);
  const plan: Plan = {
    shape,
    format,
    direction: job.survey === "all" ? undefined : (job.survey ?? first?.direction),
    algorithm: first?.kind ?? "pair",
    depth: job.depth ?? "quick",
    cases: job.cases,
    seed: job.seed ?? DEFAULT_SEED,
    ignore: job.ignore ?? [],
    judgesFlags: job.flags === true,
    flushSubnormals: job.flushSubnormals === true,
    inPlace: job.inPlace === true,
    inOrder: job.inOrder,
    indexBase: job.indexBase,
    isThreeWay: job.comparator === "three-way",
    hasNegativeStrides: job.negativeStrides !== undefined,
    minLength: job.minLength,
    maxLength: job.maxLength,
    lengthMultiple: job.lengthMultiple,
    alignment: job.alignment,
    shard: job.shard,
    extraCases: job.extraCases,
  };
  requireExhaustible(plan);
  return plan;
}

/** What is known of the subject before it runs. */
export function infoOf(job: Job): SubjectInfo {
  const { shape, format, direction, seed } = planOf(job);
  const command = ["check", job.target, ...optionsOf({ ...job, seed })];
  const name = splitTarget(job).symbol || "f";
  return {
    id: job.target,
    name,
    language: job.language ?? "",
    shape,
    format: format.name,
    direction,
    command,
    ...job.label,
  };
}

function questionsOf(job: Job, { shape, format, direction, algorithm }: Plan): Question[] {
  const asked = job.contracts.map(({ name, claim }) => ({ contract: contractNamed(name), claim }));
  if (!job.survey) return asked;
  const { isTemplate } = interfaceOf(shape);
  return contractsFor(shape, format)
    .filter(
      (each) =>
        (!direction || each.direction === direction) && (!isTemplate || each.kind === algorithm),
    )
    .map((contract) => asked.find((question) => question.contract === contract) ?? { contract });
}

export async function runJob(job: Job, onProgress?: Plan["onProgress"]): Promise<Result> {
  const plan = { ...planOf(job), onProgress };
  const { shape, format, algorithm, judgesFlags } = plan;
  const constants = shape === "binary" && runsSystematicCases(plan) ? coreValues(format) : [];
  const isLongRun = (plan.cases ?? 0) >= LONG_RUN_CASES;
  const purpose = { shape, format, algorithm, judgesFlags, constants, isLongRun };
  const request = { ...job, ...splitTarget(job), ...purpose };
  const questions = questionsOf(job, plan);
  // The suites load while the compiler works.
  const loading = import("../suites/examine.ts");
  const examine = async (subject: Subject, cases: Plan): Promise<Result> =>
    (await loading).examine(subject, infoOf(job), cases, questions, async (result, run) => {
      if (!job.reproducer && !job.reproducesAll) return;
      const { addReproducers } = await import("../reproducer/reproduce.ts");
      await addReproducers(result, run, request, {
        failures: job.reproducesAll ? "all" : "first",
        file: job.reproducer,
      });
    });
  if (plan.depth === "proof")
    return (await import("./prove.ts")).examineAndProve(request, plan, questions, examine);
  const subject = await openSubject(request);
  try {
    return await examine(subject, plan);
  } finally {
    subject.close?.();
  }
}
