/** LLVM IR. clang links it into the C driver's unit before it optimises, so it is inlined and folded. */
import { readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { binary32, binary64 } from "../../spec/formats.ts";
import { UsageError } from "../../spec/usage-error.ts";
import { cachedBuild } from "../build-cache.ts";
import type { FunctionLister } from "../functions.ts";
import type { Toolchain } from "../subject.ts";
import { buildError, runTool } from "../tools.ts";
import { Inquiry } from "./c/inquiry.ts";
import { lookUp } from "./c/names.ts";
import { signaturesOf } from "./c/signatures.ts";
import { DRIVER_FOLDER } from "./c/snapshot.ts";
import { generatedFile, type Source, type SourceRequest, sourceOf } from "./c/source.ts";
import { tokensOf } from "./c/tokens.ts";
import { openSource } from "./c.ts";
import { valueSpellings } from "./c-values.ts";
import { findClang } from "./clang.ts";
import { type Bridge, bridgeTo, nameInC } from "./llvm/bridge.ts";
import { bare, definitionsIn } from "./llvm/definitions.ts";
import { missingFunction } from "./symbol.ts";

const AS_WRITTEN = ["-w", "-c", "-emit-llvm", "-Xclang", "-disable-llvm-passes", "-x", "ir"];

interface IrFile {
  readonly path: string;
  readonly text: string;
  readonly source: Source;
}

/** The path of the bitcode of the file, with `more` after it. */
async function assembled({ text, source }: IrFile, more: string): Promise<string> {
  const { compiler, version, builds, directory, file } = source;
  const command = [...compiler.command, ...builds[0], ...AS_WRITTEN];
  const folder = await cachedBuild([command, version, text, more], async (draft) => {
    const copy = join(draft, "subject.ll");
    await writeFile(copy, `${text}\n${more}\n`);
    const { succeeded, stderr } = await runTool(
      [...command, copy, "-o", join(draft, "subject.bc")],
      directory,
    );
    if (!succeeded) throw buildError(file, stderr.replaceAll(copy, file));
  });
  return join(folder, "subject.bc");
}

async function readIr(request: SourceRequest): Promise<IrFile> {
  const { directory, file } = request;
  const compiler = request.compiler ?? findClang(directory, "clang builds LLVM IR.");
  const source = await sourceOf("c", { ...request, compiler }, []);
  if (!source.isClang)
    throw new UsageError(
      `${compiler.join(" ")} is no clang, so it cannot build LLVM IR. Correct --compiler.`,
    );
  const path = resolve(directory, file);
  const read = { path, text: readFileSync(path, "utf8"), source };
  await assembled(read, "");
  return read;
}

async function inC(source: Source, bridges: readonly Bridge[]): Promise<Source> {
  const header = await generatedFile(
    "bridge.h",
    `${bridges.map(({ definition }) => definition).join("\n")}\n`,
  );
  return { ...source, headers: [join(DRIVER_FOLDER, "entry.h"), header] };
}

export const openLlvm: Toolchain = async (request) => {
  const { file, symbol, call, format } = request;
  const read = await readIr(request);
  const named = new Set(call ? tokensOf(call).map(({ text }) => text) : []);
  const definitions = definitionsIn(
    read.text,
    (each) => each === symbol || named.has(nameInC(each)),
  );
  if (symbol && !definitions.some(({ name }) => bare(name) === symbol))
    throw missingFunction(request);
  const bridges = definitions.map((definition) => {
    const bridge = bridgeTo(definition, { format, type: valueSpellings(request)[0] });
    if (typeof bridge !== "string") return bridge;
    throw new UsageError(
      `${file} has ${definition.name}, but its type ${bridge} cannot be passed. Check a function that calls it.`,
    );
  });
  const bitcode = await assembled(read, bridges.map(({ ir }) => ir).join("\n"));
  const { flags } = read.source;
  const source: Source = {
    ...(await inC(read.source, bridges)),
    flags: [...flags, "-Xclang", "-mlink-builtin-bitcode", "-Xclang", bitcode],
    alone: { head: bridges.map(({ declaration }) => declaration), flags, libraries: [read.path] },
  };
  const subject = await openSource({ ...request, symbol: symbol && nameInC(symbol) }, source);
  return { ...subject, language: "LLVM IR", origin: undefined };
};

export const listLlvm: FunctionLister = async (request) => {
  const { text, source } = await readIr(request);
  const definitions = definitionsIn(text, (each) =>
    request.symbol ? each === request.symbol : request.isWanted(each),
  );
  const bridges = definitions.map((definition) => {
    const isSingle = definition.body.includes("float") && !definition.body.includes("double");
    return bridgeTo(
      definition,
      isSingle ? { format: binary32, type: "float" } : { format: binary64, type: "double" },
    );
  });
  const inquiry = await Inquiry.of(
    await inC(
      source,
      bridges.filter((each) => typeof each !== "string"),
    ),
  );
  const names = definitions.map(({ name }) => lookUp(nameInC(bare(name)), inquiry.preprocessed));
  const { signatures } = await signaturesOf(names, inquiry, { types: [] });
  return definitions.map(({ name, line }, at) => ({
    symbol: bare(name),
    signatures: signatures[at],
    line,
  }));
};
