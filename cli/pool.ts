/** Runs jobs side by side, each in a worker process, since judging takes a core of its own. */
import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { packagePath } from "../adapters/package.ts";
import type { Job } from "../library/job.ts";
import { type OwnDefinitions, ownDefinitions } from "../spec/contracts.ts";
import type { Result } from "../spec/results.ts";

/**
 * The other cores have workers of their own, so threads beside a worker are not free. With V8's
 * usual inlining, a fifth of the time goes to compiling the runner anew for each shape.
 */
export const WORKER_FLAGS = ["--single-threaded-gc", "--max-inlined-bytecode-size-cumulative=150"];

export interface Assignment extends Job {
  ownContracts?: OwnDefinitions;
}

/** `isUnavailable`: something is not installed, as opposed to wrong. */
export type JobOutcome =
  { result: Result; error?: undefined } | { error: string; isUnavailable: boolean };

async function ask(worker: ChildProcess, job: Job): Promise<JobOutcome> {
  const stop = new AbortController();
  worker.send({ ...job, ownContracts: ownDefinitions() } satisfies Assignment);
  try {
    return await Promise.race([
      once(worker, "message", stop).then(([outcome]) => outcome),
      once(worker, "exit", stop).then(([code, signal]) => ({
        error: `The check was cut short (${signal ?? code}).`,
        isUnavailable: false,
      })),
    ]);
  } finally {
    stop.abort();
  }
}

/** The outcomes are in the order of the jobs. */
export async function runJobs(
  jobs: readonly Job[],
  onProgress?: (done: number) => void,
): Promise<JobOutcome[]> {
  const outcomes: JobOutcome[] = [];
  const workers = new Set<ChildProcess>();
  // A worker ends its own children, which it could not do if it were killed outright.
  const dismiss = (): void => {
    for (const worker of workers) worker.kill("SIGTERM");
  };
  process.on("exit", dismiss);
  let [next, done] = [0, 0];

  async function work(): Promise<void> {
    let worker: ChildProcess | undefined;
    while (next < jobs.length) {
      const index = next++;
      if (!worker?.connected) {
        worker = fork(packagePath("dist/cli/worker.js"), {
          execArgv: WORKER_FLAGS,
          stdio: ["ignore", "ignore", "inherit", "ipc"],
        });
        workers.add(worker);
      }
      outcomes[index] = await ask(worker, jobs[index]);
      onProgress?.(++done / jobs.length);
    }
    if (worker?.connected) worker.disconnect();
  }

  await Promise.all(Array.from({ length: availableParallelism() }, work));
  process.off("exit", dismiss);
  return outcomes;
}
