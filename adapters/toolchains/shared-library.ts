/** A function in a shared library, named by its path or as the dynamic linker finds it. */
import { basename, join, resolve } from "node:path";
import { UsageError } from "../../spec/usage-error.ts";
import { cachedBuild } from "../build-cache.ts";
import type { FunctionLister } from "../functions.ts";
import { matchSignature } from "../signatures/match.ts";
import type { Signature } from "../signatures/signature.ts";
import type { Subject, SubjectRequest, Toolchain } from "../subject.ts";
import { buildError, isFile, requireTool, runTool } from "../tools.ts";
import { namesCalledIn } from "./c/code.ts";
import { Inquiry } from "./c/inquiry.ts";
import { lookUp } from "./c/names.ts";
import { buildCall } from "./c/planned.ts";
import { prepareCall } from "./c/prepare.ts";
import { driverFor } from "./c/programs.ts";
import { prototypeOf, recordedSignature, standardPrototype } from "./c/prototypes.ts";
import { signaturesOf } from "./c/signatures.ts";
import { DRIVER_FOLDER } from "./c/snapshot.ts";
import {
  generatedFile,
  headerFor,
  includeLines,
  type Source,
  type SourceRequest,
  sourceOf,
} from "./c/source.ts";
import { plainPrototype } from "./c/styles.ts";
import type { Loaded } from "./c/unit.ts";
import { openSource } from "./c.ts";
import { compileObject, invalidFlagOf, isPairwise } from "./c-driver.ts";
import { typeMacros, valueSpellings } from "./c-values.ts";

const PROTOTYPE = "fpminmax_prototype";
const HEADER = /\.h$/;

interface Prototype {
  isAssumed?: boolean;
  /** C that declares the function as `PROTOTYPE`. */
  text: string;
  /** As the library records it. */
  signature?: Signature;
}

/** The caller is built once, and headers among `--include` are part of it. */
function callerOf(request: SourceRequest): Promise<Source> {
  const { include = [], buildFlags = [], directory } = request;
  const headers = include
    .filter((each) => HEADER.test(each))
    .map((each) => headerFor(each, directory));
  const folders = include.filter((each) => !HEADER.test(each));
  const own = { include: folders, buildFlags: ["-O2", ...buildFlags], compileCommands: "none" };
  return sourceOf("c", { ...request, ...own }, headers);
}

function hasHeaders({ headers, builds }: Source): boolean {
  return headers.length > 0 || builds[0].includes("-include");
}

async function withPrototype(source: Source, text: string, symbol = PROTOTYPE): Promise<Inquiry> {
  const own = [join(DRIVER_FOLDER, "entry.h"), await generatedFile("prototype.h", `${text};\n`)];
  const head = [...includeLines(source.headers), `${text.replaceAll(PROTOTYPE, symbol)};`];
  return Inquiry.of({
    ...source,
    headers: [...source.headers, ...own],
    alone: { ...source.alone, head },
  });
}

async function recordedIn(
  library: string,
  symbol: string,
  source: Source,
): Promise<Signature | undefined> {
  const path = resolve(source.directory, library);
  if (!isFile(path)) return;
  const assumed = { language: "c", longDoubleDigits: 0 } as const;
  const signature = recordedSignature(path, symbol, assumed);
  if (!signature?.text.includes("long double")) return signature;
  return recordedSignature(path, symbol, (await (await Inquiry.of(source)).requireSound()).dialect);
}

/** Calls the function as if it took vectors, and sees whether it does. */
async function vectorBytes(
  request: SubjectRequest,
  library: string,
  source: Source,
): Promise<number> {
  const { shape, format, operands, directory, symbol, runner = [] } = request;
  if (!isPairwise(shape) || operands === "bits" || format.width > 64 || format.name === "bfloat16")
    return 0;
  const flags = source.builds[0];
  const object = await compileObject(
    request,
    source.compiler,
    "lanes.c",
    flags,
    typeMacros(request),
  );
  const command = [...source.compiler.command, ...flags, object, "-ldl"];
  const folder = await cachedBuild(command, async (draft) => {
    const linked = await runTool([...command, "-o", join(draft, "lanes")], directory);
    if (!linked.succeeded) throw buildError(request.file, linked.stderr);
  });
  const { stdout } = await runTool([...runner, join(folder, "lanes"), library, symbol], directory);
  return Number(/^fpminmax-vector (\d+)$/m.exec(stdout)?.[1] ?? 0);
}

async function prototypeFor(
  request: SubjectRequest,
  library: string,
  source: Source,
): Promise<Prototype> {
  const { symbol, shape } = request;
  const [type] = valueSpellings(request);
  const signature = await recordedIn(library, symbol, source);
  if (signature) {
    matchSignature(signature, request);
    return {
      text: `#define FPMINMAX_LANE ${type}\n${prototypeOf(signature, PROTOTYPE)}`,
      signature,
    };
  }
  const standard = standardPrototype(symbol, library, PROTOTYPE);
  if (standard) return { text: standard };
  const bytes = await vectorBytes(request, library, source);
  const vector = `typedef ${type} vector${8 * bytes} __attribute__((vector_size(${bytes})));\n`;
  const text =
    bytes > 0
      ? vector + plainPrototype(shape, `vector${8 * bytes}`, PROTOTYPE)
      : plainPrototype(shape, type, PROTOTYPE);
  return { text, isAssumed: true };
}

function stringLiteral(text: string): string {
  return `"${[...Buffer.from(text)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("")}"`;
}

function loaded(request: SubjectRequest, library: string, declared: string): Loaded {
  const flag = invalidFlagOf(request);
  // The variable's type is not known, so no more of it is touched than the mask needs.
  const width = flag && [8, 16, 32, 64].find((each) => BigInt(flag.mask) >> BigInt(each) === 0n);
  const ofFlag = flag && [
    `#define FPMINMAX_FLAGS_NAME ${stringLiteral(flag.variable)}`,
    `#define FPMINMAX_FLAGS (*(__UINT${width}_TYPE__ *)fpminmax_flags)`,
    `#define FPMINMAX_INVALID ${flag.mask}ull`,
  ];
  const lines = [
    `#define FPMINMAX_LIBRARY ${stringLiteral(library)}`,
    "static void *fpminmax_loaded, *fpminmax_flags;",
    ...(ofFlag ?? []),
  ];
  const callee = `((__typeof__((0, ${declared})))fpminmax_loaded)`;
  return { callee, lines, symbol: request.symbol };
}

async function openFunction(
  request: SubjectRequest,
  library: string,
  source: Source,
): Promise<Subject> {
  const { symbol } = request;
  driverFor(request, source);
  const given = hasHeaders(source) ? await Inquiry.of(source) : undefined;
  const named = given && lookUp(symbol, given.preprocessed);
  if (given && named) {
    const [found] = (await signaturesOf([named], given, { types: [] })).signatures;
    if (found.length > 0) {
      const prepared = await prepareCall(request, given);
      return buildCall(
        prepared,
        request,
        given,
        loaded({ ...request, symbol: named.name }, library, named.name),
      );
    }
  }

  const { text, signature, isAssumed } = await prototypeFor(request, library, source);
  const inquiry = await withPrototype(source, text, symbol);
  const prepared = await prepareCall(request, inquiry, PROTOTYPE);
  const subject = await buildCall(prepared, request, inquiry, loaded(request, library, PROTOTYPE));
  const note =
    `The library holds no signature, so it was taken to be ${subject.signature}. ` +
    "Give its header with --include FILE.h.";
  return {
    ...subject,
    ...(signature && { signature: signature.text }),
    ...(isAssumed && { notes: [note] }),
  };
}

function forLinker(library: string): string {
  if (library.includes("/")) return library;
  return library.endsWith(".dylib")
    ? `-l${basename(library, ".dylib").replace(/^lib/, "")}`
    : `-l:${library}`;
}

/** The code of `--call` names functions as C does, so the library is linked in. */
async function openCode(
  request: SubjectRequest,
  library: string,
  source: Source,
): Promise<Subject> {
  const { call = "", symbol, libraries = [] } = request;
  const linked = { ...request, libraries: [forLinker(library), ...libraries] };
  if (hasHeaders(source)) return openSource(linked, source);
  const names = namesCalledIn(call);
  const prototypes = names.flatMap((name) => standardPrototype(name, library, name) ?? []);
  if (symbol && names.includes(symbol) && !standardPrototype(symbol, library, symbol)) {
    throw new UsageError(
      `--call needs the prototype of ${symbol}. Give its header with --include FILE.h, or declare ` +
        `it first: --call 'RESULT ${symbol}(PARAMETERS); ${call}'`,
    );
  }
  return openSource(linked, (await withPrototype(source, prototypes.join(";\n"))).source);
}

export const openSharedLibrary: Toolchain = async (given) => {
  const request = { ...given, constants: [] };
  const library = headerFor(request.file, request.directory);
  const source = await callerOf(request);
  const subject = request.call
    ? await openCode(request, library, source)
    : await openFunction(request, library, {
        ...source,
        alone: { libraries: [forLinker(library)] },
      });
  // The compiler builds only the caller, so neither its version nor its flags describe the subject.
  const programs = subject.programs.map((program) => ({ ...program, condition: "" }));
  return { ...subject, version: undefined, buildFlags: undefined, listings: undefined, programs };
};

async function exportsOf(path: string, directory: string): Promise<string[]> {
  const nm = requireTool(["nm"], directory, "Install binutils, or write FILE#SYMBOL.");
  const isApple = path.endsWith(".dylib");
  const run = await runTool(
    [...nm, ...(isApple ? ["-gU"] : ["-D", "--defined-only"]), path],
    directory,
  );
  if (!run.succeeded)
    throw new UsageError(`${path} cannot be listed. Write FILE#SYMBOL.\n${run.stderr.trim()}`);
  return [...new Set(run.stdout.match(isApple ? /(?<= T _)\w+/g : /(?<= [TWi] )\w+/g))];
}

export const listSharedLibrary: FunctionLister = async (request) => {
  const { file, directory, symbol: only } = request;
  const library = headerFor(file, directory);
  if (!only && !isFile(library)) throw new UsageError(`There is no file ${file}. Check the path.`);
  const symbols = only ? [only] : (await exportsOf(library, directory)).filter(request.isWanted);
  const source = await callerOf(request);
  const standard = symbols.map((symbol, at) =>
    standardPrototype(symbol, library, `${PROTOTYPE}_${at}`),
  );
  const inquiry = await withPrototype(source, standard.filter(Boolean).join(";\n"));
  const names = symbols.map((symbol, at) =>
    lookUp(standard[at] ? `${PROTOTYPE}_${at}` : symbol, inquiry.preprocessed),
  );
  const declared = names.filter(({ declarations }) => declarations.length > 0);
  const { signatures } = await signaturesOf(declared, inquiry, { types: [] });
  return Promise.all(
    symbols.map(async (symbol, at) => {
      const found =
        signatures[declared.indexOf(names[at])] ??
        [(await recordedIn(library, symbol, source)) ?? []].flat();
      return {
        symbol,
        signatures: found.map((each) => ({
          ...each,
          text: each.text.replace(names[at].symbol, symbol),
        })),
      };
    }),
  );
};
