/** Makes sure that the function which runs is the one that was meant, and tells where it is. */
import { basename, relative, resolve } from "node:path";
import { UsageError } from "../../../spec/usage-error.ts";
import type { SubjectRequest } from "../../subject.ts";
import { missingFunction } from "../symbol.ts";
import { type Removal, removalOf } from "./conditions.ts";
import type { Inquiry } from "./inquiry.ts";
import type { Named } from "./names.ts";
import type { Location, Preprocessed } from "./preprocessed.ts";
import { mentionsOf } from "./tokens.ts";

/** Every program is linked with these. */
const C_LIBRARY = /^(lib[cm][.-]|libsystem|ld-musl)/i;
const NAMES_C_LIBRARY = /^-l[cm]$|(^|[/:])lib[cm]\./;

export function isMentioned(name: string, { text }: Preprocessed): boolean {
  return mentionsOf(name).test(text);
}

function placeOf({ file, line }: Pick<Location, "file" | "line">, directory: string): string {
  const near = relative(directory, resolve(directory, file));
  return `${near.startsWith("..") ? resolve(directory, file) : near}:${line}`;
}

function removed({ file, directory }: SubjectRequest, name: string, removal: Removal): UsageError {
  return new UsageError(
    `${file} does not define ${name} in this build: it stands under ${removal.condition} ` +
      `(${placeOf(removal, directory)}). Meet the condition with --define or --build-flags.`,
  );
}

/** For a name that the source does not declare. */
export async function absence(
  request: SubjectRequest,
  { name }: Named,
  inquiry: Inquiry,
): Promise<UsageError> {
  const removal = removalOf(name, inquiry.preprocessed, request.directory, false);
  if (removal) return removed(request, name, removal);
  await inquiry.requireSound();
  return missingFunction(request);
}

/** It has a prototype and no body, so the linker decides which function runs. */
export function isOnlyDeclared({ declarations, macro }: Named): boolean {
  return !macro && declarations.length > 0 && !declarations.some((each) => each.isDefinition);
}

/** Why the C library's function must not stand in for this one, if there is a reason. */
export function objectionTo(
  named: Named,
  request: SubjectRequest,
  inquiry: Inquiry,
): UsageError | undefined {
  const { file, directory, libraries = [] } = request;
  if (!isOnlyDeclared(named) || libraries.some((each) => NAMES_C_LIBRARY.test(each))) return;
  const removal = removalOf(named.name, inquiry.preprocessed, directory, true);
  if (removal) return removed(request, named.name, removal);
  const own = named.declarations.find(({ isSystem }) => !isSystem);
  if (!own) return;
  return new UsageError(
    `${file} only declares ${named.name} (${placeOf(own, directory)}). Name the library, object or ` +
      "source that defines it with --libraries.",
  );
}

export function isCLibrary(path: string): boolean {
  return C_LIBRARY.test(basename(path));
}

/** The header that defines the subject, if that is not the file that was named. */
export function definingHeader(
  named: Named,
  declaration: Location | undefined,
  inquiry: Inquiry,
): string | undefined {
  const { directory, headers } = inquiry.source;
  // An object such as `std::ranges::min` only shares its name with the functions that were found.
  const own = named.isElsewhere && !declaration ? [] : named.declarations;
  const definitions = own.filter(({ isDefinition }) => isDefinition);
  const place =
    definitions.find((each) => each.line === declaration?.line) ?? definitions[0] ?? named.macro;
  if (!place || headers.includes(resolve(directory, place.file))) return;
  return placeOf(place, directory);
}
