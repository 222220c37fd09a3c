/** JavaScript and WebAssembly subjects, each in a Node process of its own. */
import type { FunctionLister } from "../functions.ts";
import { packagePath } from "../package.ts";
import { startDriver } from "../process-driver.ts";
import type { Driver, Program, Role, Subject, SubjectRequest, Toolchain } from "../subject.ts";
import { requireTool, toolVersion } from "../tools.ts";
import { functionsFrom } from "./listed-functions.ts";
import { buildWasm, type WasmModules } from "./wasm-build.ts";

const PASSED_ON = [
  ...(["file", "symbol", "directory", "shape", "algorithm", "operands", "comparator"] as const),
  ...(["call", "invalidFlag", "negativeStrides"] as const),
];

/** What adapters/node/main.ts is told. */
export interface Assignment extends Pick<SubjectRequest, (typeof PASSED_ON)[number]> {
  format: string;
  modules?: WasmModules;
}

/** From Node 24 on, Maglev optimises too, and `--no-opt` does not stop it. */
const COLD_JAVASCRIPT = ["--no-opt", "--no-maglev"];
/** Compiling on the main thread makes the moment of optimisation the same in each run. */
const HOT_JAVASCRIPT = ["--no-concurrent-recompilation", "--no-concurrent-osr"];
const COLD_WASM = ["--liftoff", "--no-wasm-tier-up", "--no-wasm-dynamic-tiering"];
const HOT_WASM = ["--no-liftoff"];

function engineOf({
  compiler,
  directory,
}: Pick<SubjectRequest, "compiler" | "directory">): string[] {
  return requireTool(compiler ?? [process.execPath], directory, "Correct --compiler.");
}

/** What later engines have by default. They refuse these flags. */
async function wasmFeatures(request: SubjectRequest): Promise<string[]> {
  const version = request.compiler
    ? await toolVersion([...engineOf(request), "--version"], request.directory)
    : process.version;
  const major = Number.parseInt(version.slice("v".length), 10);
  return [
    ...(major < 22 ? ["--experimental-wasm-relaxed-simd"] : []),
    ...(major < 23 ? ["--experimental-wasm-inlining"] : []),
  ];
}

function starter(
  request: SubjectRequest,
  flags: readonly string[],
  modules?: WasmModules,
): Program["start"] {
  const passedOn = Object.fromEntries(PASSED_ON.map((key) => [key, request[key]]));
  const assignment = { ...passedOn, format: request.format.name, modules };
  const driver = packagePath("dist/adapters/node/main.js");
  const command = [...engineOf(request), ...flags, driver, JSON.stringify(assignment)];
  // Node 20 reads these certificates as it starts, which triples the time that takes.
  const env = { NODE_EXTRA_CA_CERTS: undefined };
  return () => startDriver(request, { command, env, channel: "descriptor 3" });
}

/** Node is slow to start, so each program's first process starts at once, beside the others. */
function startedEarly(language: string, programs: Program[]): Subject {
  const waiting = programs.map((program): Promise<Driver> | undefined => program.start());
  for (const driver of waiting) driver?.catch(() => {});
  return {
    language,
    programs: programs.map((program, index) => ({
      ...program,
      start: () => waiting.splice(index, 1, undefined)[0] ?? program.start(),
    })),
    close() {
      for (const driver of waiting) driver?.then((unused) => unused.close()).catch(() => {});
    },
  };
}

export const openJavaScript: Toolchain = async (request) => ({
  source: {
    language: "javascript",
    request,
    builds: [request.compiler ?? ["node"]],
  },
  ...startedEarly("JavaScript", [
    { condition: "cold", roles: ["edges"], start: starter(request, COLD_JAVASCRIPT) },
    { condition: "", roles: ["warm-up"], start: starter(request, HOT_JAVASCRIPT) },
  ]),
});

export const listJavaScript: FunctionLister = (request) => {
  const { file, symbol, directory } = request;
  const script = packagePath("dist/adapters/node/list.js");
  const command = [...engineOf(request), script, JSON.stringify({ file, symbol, directory })];
  return functionsFrom({ command, channel: "descriptor 3" }, request);
};

export const openWasm: Toolchain = async (request) => {
  const [[modules, description], features] = await Promise.all([
    buildWasm(request),
    wasmFeatures(request),
  ]);
  const cold = starter(request, [...features, ...COLD_WASM], { ...modules, withSites: undefined });
  const hot = starter(request, [...features, ...HOT_WASM], modules);
  const roles: Role[] = modules.withSites ? ["warm-up", "constants"] : ["warm-up"];
  const subject = startedEarly("WebAssembly", [
    { condition: "baseline tier", roles: ["edges"], start: cold },
    { condition: "optimising tier", roles, start: hot },
  ]);
  const engine = [...(request.compiler ?? ["node"]), ...features];
  const builds = [COLD_WASM, HOT_WASM].map((flags) => [...engine, ...flags]);
  const source = { language: "wasm", request, builds, modules } as const;
  return { ...subject, ...description, wasmModules: modules, source };
};
