/** A file named `.h` may be C or C++. */
import { UnavailableError } from "../../../spec/usage-error.ts";
import { BrokenSource } from "./snapshot.ts";
import type { SourceRequest } from "./source.ts";
import type { Language } from "./spelling.ts";

/** It is C++ if the symbol or the call is, or if it builds only as that. */
export async function inItsLanguage<Result>(
  usual: Language,
  request: SourceRequest & { symbol?: string },
  use: (language: Language) => Promise<Result>,
): Promise<Result> {
  const { file, symbol = "", call = "", language } = request;
  if (usual === "c++" || language || !file.endsWith(".h")) return use(usual);
  if (/::|</.test(symbol) || call.includes("::")) return use("c++");
  try {
    return await use("c");
  } catch (error) {
    if (!(error instanceof BrokenSource)) throw error;
    return use("c++").catch((other) => {
      throw other instanceof BrokenSource || other instanceof UnavailableError ? error : other;
    });
  }
}
