/** Builds drivers/c/driver.c, which serves every subject that can be linked with C. */

import { rm, writeFile } from "node:fs/promises";
import { cpus } from "node:os";
import { join } from "node:path";
import { pointer } from "../../spec/formats.ts";
import { interfaceOf, type Operand, type Shape } from "../../spec/shapes.ts";
import { UsageError } from "../../spec/usage-error.ts";
import { cachedBuild, hashOf } from "../build-cache.ts";
import { packagePath } from "../package.ts";
import { startDriver } from "../process-driver.ts";
import { abilitiesOf } from "../signatures/abilities.ts";
import { type CallPlan, OUT } from "../signatures/plan.ts";
import type { Driver, SubjectRequest } from "../subject.ts";
import { buildError, runTool, toolVersion } from "../tools.ts";
import { invalidFlagIn } from "./invalid-flag.ts";

export interface Compiler {
  command: string[];
  language: "c" | "c++";
}

export function define(name: string, value: string | number | boolean): string {
  return `-DFPMINMAX_${name}=${typeof value === "boolean" ? Number(value) : value}`;
}

/** Defines `PREFIX_NAME` for each name: 1 for the chosen one, 0 for the others. */
function defineChoice(prefix: string, names: readonly string[], chosen: string): string[] {
  return names.map((name) => define(`${prefix}_${name.toUpperCase()}`, name === chosen));
}

/** What entry.h expects on both of its sides. */
export function entryMacros({
  shape,
  format,
  operands: passing,
  invalidFlag,
}: SubjectRequest): string[] {
  const { operands, results, isTemplate = false } = interfaceOf(shape);
  const count = (kind: Operand["kind"]): number =>
    operands.filter((each) => each.kind === kind).length;
  return [
    define("OPERANDS", operands.length),
    define("SCALAR", count("array") === 0),
    define("CELL", count("cell") > 0),
    define("PAIRWISE", isPairwise(shape)),
    define("TEMPLATE", isTemplate),
    define("RESULTS", results.length),
    ...defineChoice("GIVES", ["value", "index", "boolean", "array", "remainder"], results[0]),
    define("WIDTH", format.width),
    define("POINTER", format === pointer),
    define("INTEGERS", format.kind === "integer" || passing === "bits"),
    define("SOFT_FLAG", invalidFlag !== undefined),
  ];
}

/** Two values in and one out, which is what constant sites and sweeps are for. */
export function isPairwise(shape: Shape): boolean {
  const { operands, results } = interfaceOf(shape);
  return (
    operands.length === 2 &&
    operands.every(({ kind }) => kind === "value") &&
    results[0] === "value"
  );
}

export function invalidFlagOf({
  invalidFlag,
}: SubjectRequest): { variable: string; mask: string } | undefined {
  if (invalidFlag === undefined) return;
  const { variable, mask } = invalidFlagIn(invalidFlag);
  return { variable, mask: `0x${mask.toString(16)}` };
}

/** Flags that only the preprocessor reads, and that may not be applied twice. */
export function withoutIncludes(flags: readonly string[]): string[] {
  const isInclude = (flag?: string): boolean => flag === "-include" || flag === "-imacros";
  return flags.filter((flag, index) => !isInclude(flag) && !isInclude(flags[index - 1]));
}

/**
 * Compiles one of drivers/c/ to an object. The cache's key is the preprocessed text, so a header
 * that is changed, added or shadowed always leads to a new build.
 */
export async function compileObject(
  request: SubjectRequest,
  { command, language }: Compiler,
  source: string,
  flags: readonly string[],
  preprocessorFlags: readonly string[],
): Promise<string> {
  const { directory, file } = request;
  const path = packagePath("adapters/drivers/c", source);
  const [version, preprocessed] = await Promise.all([
    toolVersion([...command, "--version"], directory),
    runTool(
      [...command, ...flags, ...preprocessorFlags, "-w", "-E", "-x", language, path],
      directory,
    ),
  ]);
  if (!preprocessed.succeeded) throw buildError(file, preprocessed.stderr);

  // -march=native means another thing on another processor.
  const processor =
    [...command, ...flags].some((flag) => flag.endsWith("=native")) && cpus()[0]?.model;
  const inputs = [command, version, processor, language, flags, hashOf(preprocessed.stdout)];
  const folder = await cachedBuild(inputs, async (draft) => {
    const text = join(draft, language === "c" ? "unit.i" : "unit.ii");
    await writeFile(text, preprocessed.stdout);
    const compile = [
      ...command,
      ...withoutIncludes(flags),
      "-w",
      "-c",
      text,
      "-o",
      join(draft, "unit.o"),
    ];
    const compiled = await runTool(compile, directory, { TMPDIR: draft });
    if (!compiled.succeeded) throw buildError(file, compiled.stderr);
    await rm(text);
  });
  return join(folder, "unit.o");
}

const drivers = new Map<string, Promise<string>>();

/** The driver's object. `flags` are the subject's, since they may choose the target. */
export function compileDriver(
  request: SubjectRequest,
  compiler: Compiler,
  flags: readonly string[],
): Promise<string> {
  // Link-time optimisation could move the subject's arithmetic past the reading of the flags.
  const own = ["-O2", "-fno-lto", "-fno-strict-aliasing", "-fPIC"];
  const dialect = compiler.language === "c" ? ["-std=gnu11"] : [];
  const macros = entryMacros(request);
  // A project's headers and macros are not meant for the driver.
  const shared = withoutIncludes(flags).filter((flag) => !/^-(I|D)./.test(flag));
  const all = [...shared, ...own, ...dialect];
  const key = JSON.stringify([request.directory, compiler, all, macros]);
  const object = drivers.get(key) ?? compileObject(request, compiler, "driver.c", all, macros);
  drivers.set(key, object);
  // The error names the subject, so it is not kept for the next.
  object.catch(() => drivers.delete(key));
  return object;
}

/** What a program with the driver in it links with. */
export function driverLibraries({ shape, format }: SubjectRequest): string[] {
  const hasWideCell = format.width > 64 && interfaceOf(shape).operands[0].kind === "cell";
  return ["-lm", "-ldl", "-pthread", ...(hasWideCell ? ["-latomic"] : [])];
}

/** What the driver must know of a call. A `CallPlan` is one. */
export interface Layout
  extends Pick<CallPlan, "strided" | "offsets">,
    Partial<Omit<CallPlan, "strided" | "offsets">> {
  /** What it is to find in a shared library. */
  symbol?: string;
}

/** The size of a column in drivers/c/scalars.h. */
const MOST_LANES = 256;

/** Starts a program that has the driver in it. Its arguments are `layout` in driver.c. */
export async function startNativeDriver(
  request: SubjectRequest,
  path: string,
  layout: Layout,
  env?: NodeJS.ProcessEnv,
): Promise<Driver> {
  const { operands, isTemplate } = interfaceOf(request.shape);
  const { lanes = 1, strided, offsets, values, results, arguments: given } = layout;
  if (lanes > MOST_LANES) {
    throw new UsageError(
      `A vector may have ${MOST_LANES} lanes, not ${lanes}. Use --shape lanes with --call.`,
    );
  }
  const arrays = [...operands.map(({ name }) => name), OUT];
  const maskOf = (names: readonly string[]): number =>
    arrays.reduce((mask, name, bit) => mask | (Number(names.includes(name)) << bit), 0);
  const overwrites = given?.[results?.[0]?.argument ?? -1]?.role === "operand";
  const widePositions = !isTemplate;
  const switches = [
    request.negativeStrides === "blas",
    overwrites,
    values !== undefined,
    widePositions,
  ];
  const words = [lanes, maskOf(strided), maskOf(offsets), ...switches.map(Number)];
  const command = [path, ...words.map(String), ...(layout.symbol ? [layout.symbol] : [])];
  const driver = await startDriver(request, { command, env });
  const ofScalars = lanes > 1 ? { sweep: false, vary: false } : {};
  Object.assign(driver.abilities, abilitiesOf(layout, request), ofScalars, { widePositions });
  // It would hide what the toolchain knows.
  if (!driver.abilities.origin) delete driver.abilities.origin;
  return driver;
}
