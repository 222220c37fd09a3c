/** Builds the call that was prepared for a C or C++ function. */
import { join } from "node:path";
import type { CallDescription } from "../../protocol.ts";
import type { CSource } from "../../source.ts";
import type { Subject, SubjectRequest } from "../../subject.ts";
import { entryMacros } from "../c-driver.ts";
import { sitesMacro, typeMacros } from "../c-values.ts";
import { buildSettlingOutput } from "../layout.ts";
import { callError, descriptionOf } from "../planned-call.ts";
import type { Inquiry } from "./inquiry.ts";
import { SEPARATE_SECTIONS } from "./link.ts";
import type { Prepared } from "./prepare.ts";
import { isOnlyDeclared } from "./presence.ts";
import { type Build, buildSubject, buildsOf, standaloneSource } from "./programs.ts";
import { isForQsort } from "./results.ts";
import { DRIVER_FOLDER } from "./snapshot.ts";
import { generatedFile, including } from "./source.ts";
import { type Loaded, unitFor } from "./unit.ts";

const UNIT = "subject.c";

function describe({ plan }: Prepared, request: SubjectRequest): CallDescription {
  const described = descriptionOf(plan, request.symbol, request, isForQsort);
  const isNegative = described.isThreeWay && !request.call;
  return isNegative ? { ...described, call: `${described.call} < 0` } : described;
}

async function build(
  prepared: Prepared,
  request: SubjectRequest,
  inquiry: Inquiry,
  loaded?: Loaded,
): Promise<Subject> {
  const { source } = inquiry;
  const { command, language } = source.compiler;
  const { plan, called } = prepared;
  const described = describe(prepared, request);
  const generated = await generatedFile("call.h", unitFor(prepared, request, inquiry, loaded));
  const headers = ["entry.h", "call-support.h"].map((name) => join(DRIVER_FOLDER, name));

  // A function named like a built-in must be called, not replaced by the compiler's own.
  const own = called.flatMap(({ name }) =>
    /^(?!__builtin_)\w+$/.test(name) ? [`-fno-builtin-${name}`] : [],
  );
  const flagsOf = ({ flags }: Build): string[] => [
    ...source.flags,
    ...flags,
    ...own,
    ...SEPARATE_SECTIONS,
  ];
  const macrosOf = ({ roles }: Build): string[] => [
    ...including(source, ...headers, generated),
    ...entryMacros(request),
    ...typeMacros(request),
    ...(roles.includes("constants") ? [sitesMacro(request)] : []),
  ];
  const builds = buildsOf(request, source, request.constants.length > 0 && !plan.lanes);
  const argumentsOf = (each: Build): string[] => [
    ...flagsOf(each),
    ...macrosOf(each),
    ...["-x", language, join(DRIVER_FOLDER, UNIT)],
  ];
  const compile = async (each: Build): Promise<string> => {
    const outcome = await inquiry.snapshot.compile(
      [...command, "-w", ...argumentsOf(each)],
      each.chosen,
    );
    if ("object" in outcome) return outcome.object;
    if (each === builds[0] && !plan.signature.assertion) await inquiry.requireSound();
    throw callError(described, outcome.errors);
  };
  const subject = await buildSubject(request, source, builds, {
    layout: { ...plan, symbol: loaded?.symbol },
    compile,
  });

  const listings: Subject["listings"] = async () => {
    const unbuilt = await Promise.all(subject.programs.map(({ whyNotBuilt }) => whyNotBuilt));
    const units = builds
      .filter(({ roles }, index) => roles.includes("edges") && !unbuilt[index])
      .map((each) => ({
        condition: each.condition,
        arguments: argumentsOf({ ...each, roles: [] }),
      }));
    return (await import("../listing-c.ts")).listC(request, command, units);
  };
  const style = plan.signature.style?.header;
  const standalone: CSource = {
    ...standaloneSource(
      request,
      { ...source, headers: [...source.headers, ...(style ? [style] : [])] },
      builds,
    ),
    plan,
    called: called.map(({ name }) => name),
  };
  // It may lack a symbol, an initialisation or an instruction, none of which makes it a wrong min.
  const mayNotRun = loaded || request.call || plan.lanes || called.some(isOnlyDeclared);
  return {
    ...subject,
    ...described,
    ...(mayNotRun && { isSignatureAssumed: true }),
    listings,
    source: standalone,
  };
}

export async function buildCall(
  prepared: Prepared,
  request: SubjectRequest,
  inquiry: Inquiry,
  loaded?: Loaded,
): Promise<Subject> {
  const all: Subject[] = [];
  const subject = await buildSettlingOutput(prepared.plan, request, async (plan) => {
    all.push(await build({ ...prepared, plan }, request, inquiry, loaded));
    return all[all.length - 1];
  });
  for (const other of all) if (other !== subject) other.close?.();
  return subject;
}
