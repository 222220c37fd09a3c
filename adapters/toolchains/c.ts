/** C and C++ source. It is included in the program, so that the subject can be inlined and folded. */
import { join } from "node:path";
import { interfaceOf } from "../../spec/shapes.ts";
import { UsageError } from "../../spec/usage-error.ts";
import type { Program, Subject, SubjectRequest, Toolchain } from "../subject.ts";
import { runTool } from "../tools.ts";
import { Inquiry } from "./c/inquiry.ts";
import { inItsLanguage } from "./c/language.ts";
import { SEPARATE_SECTIONS } from "./c/link.ts";
import { lookUp } from "./c/names.ts";
import { buildCall } from "./c/planned.ts";
import { guessCall, type Prepared, prepareCall } from "./c/prepare.ts";
import { absence, definingHeader, isCLibrary, isMentioned, objectionTo } from "./c/presence.ts";
import { type Build, buildSubject, buildsOf, driverFor, standaloneSource } from "./c/programs.ts";
import { DRIVER_FOLDER, Snapshot } from "./c/snapshot.ts";
import { including, type Source, sourceOf } from "./c/source.ts";
import type { Language } from "./c/spelling.ts";
import { compileObject, define, entryMacros } from "./c-driver.ts";
import { typeMacros } from "./c-values.ts";
import { requireName } from "./symbol.ts";
import { compileTemplate } from "./templates.ts";

const IDENTIFIER = {
  c: /^[\p{L}_][\p{L}\w]*$/u,
  "c++": /^[\p{L}\w:]+(<[\w:<>, *]*>(::\w+|\{\})?|\{\})?$/u,
};
const TEMPLATE_UNIT = "instrumented.cpp";

async function openTemplate(request: SubjectRequest, source: Source): Promise<Subject> {
  const { shape, symbol, directory } = request;
  const { compiler } = source;
  if (compiler.language === "c")
    throw new UsageError(
      `The shape ${shape} is for C++ templates. For a header, add --language cpp.`,
    );
  if (request.call)
    throw new UsageError(`The shape ${shape} makes the standard's calls. Leave out --call.`);
  const macros = [
    ...including(source),
    ...entryMacros(request),
    ...typeMacros(request),
    define("SYMBOL", symbol),
  ];
  const notes: string[] = [];
  const compile = async (build: Build): Promise<string> => {
    const flags = [...source.flags, ...build.flags, ...SEPARATE_SECTIONS];
    const compiled = await compileTemplate(request, {
      compile: (more) =>
        compileObject(request, compiler, TEMPLATE_UNIT, flags, [...macros, ...more]),
      diagnose: async (more) => {
        const unit = ["-w", "-fsyntax-only", join(DRIVER_FOLDER, TEMPLATE_UNIT)];
        const run = await runTool(
          [...compiler.command, ...flags, ...macros, ...more, ...unit],
          directory,
        );
        return run.succeeded ? "" : run.stderr;
      },
    });
    notes.push(...compiled.notes);
    return compiled.object;
  };
  try {
    const recipe = { layout: { strided: [], offsets: [] }, compile };
    const builds = buildsOf(request, source, false);
    const subject = await buildSubject(request, source, builds, recipe);
    return {
      ...subject,
      source: standaloneSource(request, source, builds),
      notes: [...notes, ...(subject.notes ?? [])],
    };
  } catch (error) {
    const inquiry = await Inquiry.of(source);
    await inquiry.requireSound();
    const named = lookUp(symbol, inquiry.preprocessed);
    throw isMentioned(named.name, inquiry.preprocessed)
      ? error
      : await absence(request, named, inquiry);
  }
}

/** Only the running program can tell which library the linker took a function from. */
function refusingCLibrary(program: Program, objection: UsageError): Program {
  const start: Program["start"] = async () => {
    const driver = await program.start();
    if (!isCLibrary(driver.abilities.origin ?? "")) return driver;
    driver.close();
    throw objection;
  };
  return { ...program, start };
}

async function openCall(
  prepared: Prepared,
  request: SubjectRequest,
  inquiry: Inquiry,
): Promise<Subject> {
  const { called, plan } = prepared;
  const objection = called.map((named) => objectionTo(named, request, inquiry)).find(Boolean);
  if (objection && !request.libraries?.length) throw objection;

  const subject = await buildCall(prepared, request, inquiry);
  const origin = !request.call && definingHeader(called[0], plan.signature.declaration, inquiry);
  const programs = subject.programs.map((each) =>
    objection ? refusingCLibrary(each, objection) : each,
  );
  return { ...subject, programs, ...(origin && { origin }) };
}

export async function openSource(request: SubjectRequest, source: Source): Promise<Subject> {
  driverFor(request, source);
  if (interfaceOf(request.shape).isTemplate) return openTemplate(request, source);
  const inquiry = new Inquiry(await Snapshot.of(source, source.builds));
  try {
    const guessed = await guessCall(request, inquiry);
    if (guessed) return await openCall(guessed, request, inquiry);
  } catch (error) {
    // The guess may be at fault. If it is not, the same error comes again.
    if (!(error instanceof UsageError)) throw error;
  }
  return openCall(await prepareCall(request, inquiry), request, inquiry);
}

function toolchainFor(usual: Language): Toolchain {
  return (request) =>
    inItsLanguage(usual, request, async (language) => {
      if (request.symbol || !request.call) requireName(request, IDENTIFIER[language]);
      return openSource(request, await sourceOf(language, request));
    });
}

export const openC = toolchainFor("c");
export const openCpp = toolchainFor("c++");
