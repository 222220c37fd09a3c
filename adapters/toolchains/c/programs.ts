/** Builds a source under each condition, and makes a subject of the programs. */
import { interfaceOf } from "../../../spec/shapes.ts";
import { removeFolder, temporaryFolder } from "../../cleanup.ts";
import type { CSource } from "../../source.ts";
import type { Program, Role, Subject, SubjectRequest } from "../../subject.ts";
import { compileDriver, type Layout, startNativeDriver } from "../c-driver.ts";
import { valueSpellings } from "../c-values.ts";
import { link } from "./link.ts";
import { choosesBuild, includeLines, type Source } from "./source.ts";

export interface Build {
  condition: string;
  /** One of the source's `builds`. `flags` may add to it. */
  chosen: string[];
  flags: string[];
  roles: Role[];
  /** Folding respects signalling NaNs. */
  keepsSignaling?: boolean;
}

export interface Recipe {
  layout: Layout;
  /** The object that has the subject and the entry points. */
  compile(build: Build): Promise<string>;
}

export function buildsOf(request: SubjectRequest, source: Source, hasSites: boolean): Build[] {
  const [main, ...others] = source.builds;
  // Flags mean nothing to clang unless it is told that they are read (C23 §7.6.1).
  const isStrict = source.isClang && request.judgesFlags && !choosesBuild(request);
  const environment = isStrict ? ["-ffp-exception-behavior=strict"] : [];
  const sites: Role[] = hasSites ? ["constants"] : [];
  const build = (flags: string[], roles: Role[], added = environment): Build => ({
    condition: flags.join(" "),
    chosen: flags,
    flags: [...added, ...flags],
    roles,
  });
  // Without this gcc folds `x + -0.0` to x, and would make correct code leak a signalling NaN.
  // Its macro would turn glibc's isnan into a call, which hides the operands from folding.
  const exact = source.isClang ? [] : ["-fsignaling-nans", "-U__SUPPORT_SNAN__"];
  const unoptimised = interfaceOf(request.shape).isTemplate ? [] : others;
  return [
    build(main, ["edges"]),
    ...(hasSites ? [{ ...build(main, sites, exact), keepsSignaling: !source.isClang }] : []),
    ...unoptimised.map((flags) => build(flags, ["edges", ...sites])),
  ];
}

/** It is the same for all builds, so it can be made while the subject is still being read. */
export function driverFor(request: SubjectRequest, source: Source): Promise<string> {
  const flags = [...source.flags, ...source.builds[0]].filter((flag) => !flag.startsWith("-O"));
  const driver = compileDriver(request, source.compiler, flags);
  // A fault in the subject is told first, and this one when the driver is needed.
  driver.catch(() => {});
  return driver;
}

export async function buildSubject(
  request: SubjectRequest,
  source: Source,
  builds: readonly Build[],
  { layout, compile }: Recipe,
): Promise<Subject> {
  const folder = temporaryFolder();
  const close = (): void => removeFolder(folder);
  const pathOf = async (index: number): Promise<string> => {
    const objects = [await compile(builds[index]), await driverFor(request, source)].reverse();
    return link(request, source, objects, builds[index].flags, { folder, name: `driver-${index}` });
  };
  const first = pathOf(0);
  const paths = builds.map((_, index) => {
    if (index === 0) return first;
    return request.isLongRun ? first.then(() => pathOf(index)) : pathOf(index);
  });
  const programs = builds.map(({ condition, roles, keepsSignaling }, index): Program => {
    const what = roles.includes("edges") ? condition : `${condition} with constant operands`;
    return {
      condition,
      roles,
      foldsSignalingAsQuiet: !keepsSignaling,
      whyNotBuilt: paths[index].then(
        () => undefined,
        () => `Not run at ${what}, where the source does not build.`,
      ),
      start: async () => startNativeDriver(request, await paths[index], layout),
    };
  });
  // The first program runs while the others are still being built.
  try {
    await paths[0];
  } catch (error) {
    await Promise.allSettled(paths);
    close();
    throw error;
  }
  return {
    language: source.compiler.language.toUpperCase(),
    version: source.version.split("\n")[0],
    buildFlags: builds[0].flags,
    programs,
    notes: source.notes,
    close,
  };
}

/** What a reproducer needs of the source and of its builds. */
export function standaloneSource(
  request: SubjectRequest,
  source: Source,
  builds: readonly Build[],
): CSource {
  const {
    compiler,
    alone: { flags = source.flags, head = includeLines(source.headers), libraries = [] } = {},
  } = source;
  return {
    language: compiler.language === "c" ? "c" : "cpp",
    request,
    type: valueSpellings(request)[0],
    builds: builds
      .filter(({ roles }) => roles.includes("edges"))
      .map((each) => [...compiler.command, ...flags, ...each.flags]),
    head,
    libraries: [...libraries, ...(request.libraries ?? [])],
    called: [],
  };
}
