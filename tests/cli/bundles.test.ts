import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, scratch } from "../support/cli.ts";

test("the command runs where its bytecode is of no use", () => {
  const copy = scratch();
  for (const name of ["dist/cli/main.js", "dist/bundles", "package.json"])
    cpSync(join(root, name), join(copy, name), { recursive: true });
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
  const bytecode = readdirSync(join(copy, "dist/bundles")).filter((it) => it.endsWith(".bytecode"));
  expect(bytecode).toHaveLength(4);
  for (const name of bytecode) writeFileSync(join(copy, "dist/bundles", name), "of another Node");
  const printed = execFileSync(process.execPath, [join(copy, "dist/cli/main.js"), "list"]);
  expect(String(printed)).toContain("ieee2019.minimum");
});
