/** A Rust function, in a source file or in an installed crate. It is linked with the C driver. */
import { join } from "node:path";
import { removeFolder, temporaryFolder } from "../cleanup.ts";
import type { CallPlan } from "../signatures/plan.ts";
import type { RustSource } from "../source.ts";
import type { Driver, Listing, Program, Subject, SubjectRequest, Toolchain } from "../subject.ts";
import { buildError, requireTool, runTool } from "../tools.ts";
import { compileDriver, driverLibraries, startNativeDriver } from "./c-driver.ts";
import { callError, descriptionOf, planFor } from "./planned-call.ts";
import { RustBuilder, STRIPPED } from "./rust-builder.ts";
import { CallFailure, configuredOut, outsideCrate } from "./rust-errors.ts";
import { plainSignatures } from "./rust-plain.ts";
import { describeRust, type RustSignature, signatureOfCall } from "./rust-signatures.ts";
import { callModule, RUST_PATH, WITH_SITES } from "./rust-source.ts";
import { missingFunction, requireName } from "./symbol.ts";

/** How drivers/rust/entry.rs ends after a panic. */
const PANIC_EXIT_CODE = 101;
/** Nothing reads one, and each takes a twentieth of a second. */
const NO_BACKTRACE = { RUST_BACKTRACE: "0" };

function namingPanics(driver: Driver): Driver {
  return {
    abilities: driver.abilities,
    close: () => driver.close(),
    async send(request) {
      const reply = await driver.send(request);
      return reply.failure?.exitCode === PANIC_EXIT_CODE
        ? { failure: { ...reply.failure, kind: "error", what: "a panic" } }
        : reply;
    },
  };
}

/** The linker that is named for another target is that target's C compiler. */
function cCompiler({ buildFlags = [], directory }: SubjectRequest): string[] {
  const linker = buildFlags.map((flag) => /^(?:-C)?linker=(.+)/.exec(flag)?.[1]).findLast(Boolean);
  const remedy = "Rust links with a C compiler. Install one (on Debian: gcc).";
  return requireTool([linker ?? "cc"], directory, remedy);
}

function driverFor(request: SubjectRequest): Promise<string> {
  return compileDriver(request, { command: cCompiler(request), language: "c" }, []);
}

async function link(request: SubjectRequest, objects: string[], folder: string): Promise<string> {
  const path = join(temporaryFolder(folder), "driver");
  const command = [...cCompiler(request), ...objects, "-o", path, ...driverLibraries(request)];
  const { succeeded, stderr } = await runTool(command, request.directory, { TMPDIR: folder });
  if (succeeded) return path;
  throw /undefined.*fpminmax_/.test(stderr)
    ? outsideCrate(request)
    : buildError(request.file, stderr);
}

/** Throws a `CallFailure`. */
async function build(
  plan: CallPlan,
  builder: RustBuilder,
  request: SubjectRequest,
  folder: string,
): Promise<Subject> {
  const { builds, type, origin } = builder;
  const { callee = builder.callee, assertion = "" } = plan.signature as RustSignature;
  const module = callModule(plan, request, callee, type) + assertion;
  const hasSites = request.constants.length > 0 && !plan.lanes;
  const executables = await Promise.allSettled(
    builds.map(async (_, at) => {
      const sites = hasSites && at === 0 ? [`--cfg=${WITH_SITES}`] : [];
      const objects = await Promise.all([
        driverFor(request),
        builder.compile(module, at, [...STRIPPED, ...sites]),
      ]);
      return link(request, objects, folder);
    }),
  );
  const programs: Program[] = [];
  const notes: string[] = [];
  for (const [at, executable] of executables.entries()) {
    const condition = builds[at].join(" ");
    if (executable.status === "rejected") {
      if (at === 0) throw executable.reason;
      notes.push(`Not run at ${condition}, where the source does not build.`);
      continue;
    }
    const start: Program["start"] = async () =>
      namingPanics(await startNativeDriver(request, executable.value, plan, NO_BACKTRACE));
    const program = { condition, foldsSignalingAsQuiet: true, start };
    programs.push({ ...program, roles: ["edges"] });
    if (hasSites && at === 0) programs.push({ ...program, roles: ["constants"] });
  }

  const [version] = builder.version.split("\n");
  const listing = async (at: number): Promise<Listing> =>
    (await import("./listing-rust.ts")).listRust(builder, module, at);
  const built = [...builds.keys()].filter((at) => executables[at].status === "fulfilled");
  const listings = (): Promise<Listing[]> => Promise.all(built.map(listing));
  const buildFlags = builds[0];
  const source: RustSource = {
    ...{ language: "rust", request, plan, callee, type, dependency: builder.dependency },
    builds: built.map((at) => [...(request.compiler ?? ["rustc"]), ...builds[at]]),
  };
  return {
    language: "Rust",
    version,
    buildFlags,
    programs,
    notes,
    listings,
    origin,
    source,
    ...descriptionOf(plan, builder.callee, request),
  };
}

/** Undefined unless the subject has one of the shape's plainest signatures. */
async function buildPlain(
  builder: RustBuilder,
  request: SubjectRequest,
  folder: string,
): Promise<Subject | undefined> {
  const signatures = await plainSignatures(request, builder.callee, builder.type);
  let subject: Subject | undefined;
  const attempt = async (at: number): Promise<void> => {
    try {
      subject = await build(planFor([signatures[at]], request), builder, request, folder);
    } catch (error) {
      if (!(error instanceof CallFailure)) throw error;
    }
  };
  const fitting = await builder.remembered(signatures, async () => {
    for (const at of signatures.keys()) {
      await attempt(at);
      if (subject) return at;
    }
    return -1;
  });
  if (!subject && fitting >= 0) await attempt(fitting);
  return subject;
}

async function open(request: SubjectRequest, folder: string): Promise<Subject> {
  const { call } = request;
  if (!call) requireName(request, RUST_PATH);
  // The driver is built meanwhile. What is wrong with it is told when it is needed.
  Promise.resolve(request)
    .then(driverFor)
    .catch(() => {});
  const builder = await RustBuilder.for(request, folder);
  const plain = call ? undefined : await buildPlain(builder, request, folder);
  if (plain) return plain;
  const signatures = call
    ? [signatureOfCall(request, builder.type)]
    : await describeRust(builder, request);
  if (signatures.length === 0) throw configuredOut(request) ?? missingFunction(request);
  const plan = planFor(signatures, request);
  return build(plan, builder, request, folder).catch((error) => {
    if (!(error instanceof CallFailure)) throw error;
    throw callError(descriptionOf(plan, builder.callee, request), error.message);
  });
}

export const openRust: Toolchain = async (request) => {
  const folder = temporaryFolder();
  const close = (): void => removeFolder(folder);
  try {
    return { ...(await open(request, folder)), close };
  } catch (error) {
    close();
    throw error;
  }
};
