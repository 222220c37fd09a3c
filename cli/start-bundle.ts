/** Starts a program that scripts/bundle-commands.mjs made. Its bytecode saves a tenth of a second. */
import { createRequire } from "node:module";

// Importing a built-in module would also load all that it holds back until it is used.
const require = createRequire(import.meta.url);
const { existsSync, readFileSync }: typeof import("node:fs") = require("node:fs");
const { fileURLToPath }: typeof import("node:url") = require("node:url");
const { Script }: typeof import("node:vm") = require("node:vm");

/** `name` has no extension. V8 passes over bytecode that another release of it made. */
export function startBundle(name: URL): void {
  const [filename, bytecode] = [".js", ".bytecode"].map((end) => fileURLToPath(name) + end);
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  script.runInThisContext()(require, filename);
}
