/** Where fpminmax itself is installed, whether it runs from source or from dist/. */
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const require = createRequire(import.meta.url);
const manifest = require.resolve("fpminmax/package.json");

export const release: string = require(manifest).version;

export function packagePath(...segments: string[]): string {
  return join(dirname(manifest), ...segments);
}

/** What a driver's files hold, for the key of a build that includes them. */
export function textsIn(folder: string): string[] {
  return readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));
}
