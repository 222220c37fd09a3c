/** Links the driver, the subject and what the user gave, for ELF or Mach-O. */
import { copyFileSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { cachedBuild } from "../../build-cache.ts";
import type { SubjectRequest } from "../../subject.ts";
import { buildError, runTool } from "../../tools.ts";
import { driverLibraries } from "../c-driver.ts";
import { isMachO } from "./object-file.ts";
import type { Source } from "./source.ts";

export const SHARED_LIBRARY = /\.(so(\.\d+)*|dylib)$/;
/** With these, the linker can drop a function that nothing calls, and with it what that lacks. */
export const SEPARATE_SECTIONS = ["-ffunction-sections", "-fdata-sections"];

const toLinker = (...words: string[]): string[] => words.flatMap((word) => ["-Xlinker", word]);

/** A library must be found at run time where it was found when the program was linked. */
export function foldersIn(words: readonly string[], directory: string): string[] {
  const folders = words.flatMap((word, at) => {
    if (word.startsWith("-L")) return [word.slice(2) || (words[at + 1] ?? ".")];
    return SHARED_LIBRARY.test(word) && !word.startsWith("-") ? [dirname(word)] : [];
  });
  return [...new Set(folders.map((folder) => resolve(directory, folder)))];
}

/** `objects` has the driver first. A link with the user's libraries is not cached, to keep them fresh. */
export async function link(
  request: SubjectRequest,
  source: Source,
  objects: readonly string[],
  flags: readonly string[],
  output: { folder: string; name: string },
): Promise<string> {
  const { directory, libraries = [] } = request;
  const forApple = isMachO(readFileSync(objects[0]));
  const paths = foldersIn([...flags, ...libraries], directory).flatMap((each) => ["-rpath", each]);
  // The old kind of search path also serves the libraries that these libraries need.
  const own = forApple
    ? ["-dead_strip"]
    : ["--gc-sections", "--allow-shlib-undefined", "--disable-new-dtags"];
  const inputs = [
    ...source.compiler.command,
    "-w",
    // Further sources are built here.
    ...[...source.flags, ...flags, ...SEPARATE_SECTIONS, "-Dmain=fpminmax_other_main"],
    ...objects,
    ...toLinker(...own, ...paths),
    ...libraries,
    ...driverLibraries(request).filter((library) => !forApple || library !== "-latomic"),
  ];
  const linkIn = async (folder: string): Promise<void> => {
    const command = [...inputs, "-o", join(folder, output.name)];
    const linked = await runTool(command, directory, { TMPDIR: folder });
    if (!linked.succeeded) throw buildError(request.file, linked.stderr);
  };
  const isSelfContained =
    !request.compiler && libraries.length === 0 && !request.buildFlags?.length;
  // The program is copied out, since a cache may lie where nothing can be run.
  if (isSelfContained || request.reusesLinks) {
    const folder = await cachedBuild([inputs, output.name], linkIn);
    copyFileSync(join(folder, output.name), join(output.folder, output.name));
  } else await linkIn(output.folder);
  return join(output.folder, output.name);
}
