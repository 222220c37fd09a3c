/** A Go function or method, in a source file or in a package that the module can import. */
import { UsageError } from "../../spec/usage-error.ts";
import { removeFolder, temporaryFolder } from "../cleanup.ts";
import type { FunctionLister } from "../functions.ts";
import { startDriver } from "../process-driver.ts";
import type { CallPlan } from "../signatures/plan.ts";
import type { GoSource } from "../source.ts";
import type { Program, Subject, SubjectRequest, Toolchain } from "../subject.ts";
import {
  describeGo,
  type GoDescription,
  type GoSignature,
  goFunctions,
  plainDescription,
  withBuiltinCall,
} from "./go-signatures.ts";
import { callSource, hasSites } from "./go-source.ts";
import { GoTool } from "./go-tool.ts";
import { buildSettlingOutput } from "./layout.ts";
import { asSubjectRequest, callError, descriptionOf, following, planFor } from "./planned-call.ts";

async function withTool<T>(request: SubjectRequest, use: (go: GoTool) => Promise<T>): Promise<T> {
  const scratch = temporaryFolder();
  try {
    return await use(await GoTool.for(request, scratch));
  } finally {
    removeFolder(scratch);
  }
}

async function open(request: SubjectRequest, go: GoTool): Promise<Subject> {
  const compiled = await go.compile();
  const build = async (plan: CallPlan, description: GoDescription): Promise<Subject> => {
    const { callee } = plan.signature as GoSignature;
    const call = descriptionOf(plan, callee, request);
    const source = callSource(plan, description, request, go.unit.driverPath);
    const executable = await go.link(compiled, source, (errors) => callError(call, errors));
    const launch = { command: [executable], channel: "descriptor 3" } as const;
    const start: Program["start"] = async () =>
      following(plan, request, await startDriver(request, launch));
    const programs: Program[] = [{ condition: "", roles: ["edges"], start }];
    const notes: string[] = [];
    if (request.constants.length > 0 && hasSites(plan)) {
      programs.push({ condition: "", roles: ["constants"], foldsSignalingAsQuiet: true, start });
    } else if (request.constants.length > 0) {
      notes.push("Not run with constant operands, which need the signature func(a, b T) T.");
    }
    const made: GoSource = {
      ...{ language: "go", request, plan, callee, type: description.type },
      builds: [request.compiler ?? ["go"]],
      imports: { ...description.imports, ...description.aliases },
      own: go.unit.originals(compiled.files),
    };
    return {
      language: "Go",
      buildFlags: request.buildFlags,
      programs,
      notes,
      source: made,
      ...call,
    };
  };
  const subjectOf = (description: GoDescription): Promise<Subject> =>
    buildSettlingOutput(planFor(description.signatures, request), request, (plan) =>
      build(plan, description),
    );
  const plain = plainDescription(request, go);
  try {
    if (plain) return await subjectOf(plain);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
  }
  return subjectOf(await describeGo(request, go, compiled));
}

export const openGo: Toolchain = (asked) => {
  const request = withBuiltinCall(asked);
  return withTool(request, (go) => open(request, go));
};

export const listGo: FunctionLister = async (asked) => {
  const { file, symbol } = asked;
  if (file === "builtin" && symbol) return [{ symbol, signatures: [] }];
  const request = asSubjectRequest(asked);
  const found = await withTool(request, (go) => goFunctions(request, go));
  return found.filter((each) => symbol || asked.isWanted(each.symbol));
};
