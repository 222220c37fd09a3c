// Replaces the programs' entry points with bundles: Node takes a millisecond to load each module.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { WORKER_FLAGS } from "../dist/cli/pool.js";
import { writeWhole } from "./write-whole.mjs";

const FOLDER = "dist/bundles";
/** Every check needs these. Any other package is loaded from node_modules, when it is needed. */
const BUNDLED = ["commander", "fast-check", "pure-rand", "p-limit", "yocto-queue", "shlex"];

// An import of a package would move to the top of the bundle. A `require` waits until it is needed.
const requireOnDemand = {
  name: "require-on-demand",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[^./]/ }, ({ path, kind, namespace }) => {
      if (kind === "entry-point" || BUNDLED.includes(path.split("/")[0])) return;
      const isLeft = namespace === "package" || kind === "require-call";
      return isLeft ? { path, external: true } : { path, namespace: "package" };
    });
    onLoad({ filter: /./, namespace: "package" }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(path)});`,
    }));
  },
};

async function bundle(entry, options) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    minifyWhitespace: true,
    lineLimit: 200,
    platform: "node",
    plugins: [requireOnDemand],
    metafile: true,
    write: false,
    ...options,
  });
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => path.match(/^.*node_modules\/[^/]+/) ?? [],
  );
  const licences = [...new Set(folders)].map((folder) => {
    const name = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `/* ${folder.split("/").pop()}\n\n${readFileSync(`${folder}/${name}`, "utf8")}*/\n`;
  });
  // One character beyond ASCII, which esbuild leaves in a pattern, doubles the memory of the whole text.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return [outputFiles[0].text, ...licences].join("").replace(/[\u0080-\uffff]/g, escaped);
}

/** cli/main.ts loads only the command that is asked for, so the others can be left out. */
const onlyCommand = (command) => ({
  name: "only-command",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\// }, ({ importer, kind, path }) => {
      const isCommand = kind === "dynamic-import" && importer.endsWith(join("cli", "main.ts"));
      return isCommand && path !== `./${command}.ts` ? { path, external: true } : undefined;
    }),
});

/** V8 tells one text's bytecode from another's only by length, so the names hold a hash. */
async function precompile(program, { flags = [], command } = {}) {
  const text = await bundle(`cli/${program}.ts`, {
    format: "cjs",
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "__filename" },
    plugins: [requireOnDemand, ...(command ? [onlyCommand(command)] : [])],
  });
  const code = `(function (require, __filename) {"use strict";${text.replace(/^#!.*/, "")}})`;
  const hash = createHash("sha256").update(code).update(process.version).digest("hex");
  const name = `${command ?? program}-${hash.slice(0, 16)}`;
  if (!existsSync(`${FOLDER}/${name}.bytecode`)) {
    writeWhole(`${FOLDER}/${name}.js`, code);
    execFileSync(process.execPath, [...flags, "scripts/write-bytecode.mjs", `${FOLDER}/${name}`]);
  }
  return name;
}

async function writeStart(program, usual, byCommand = {}) {
  const chosen = `new Map(${JSON.stringify(Object.entries(byCommand))}).get(process.argv[2]) ?? "${usual}"`;
  const start = await bundle("cli/start-bundle.ts", {
    format: "esm",
    minifyWhitespace: false,
    banner: { js: "#!/usr/bin/env node" },
    footer: { js: `startBundle(new URL("../bundles/" + (${chosen}), import.meta.url));` },
    plugins: [],
  });
  writeWhole(`dist/cli/${program}.js`, start);
}

// Bytecode takes memory, so the two commands that run on every commit carry only their own.
const names = await Promise.all([
  precompile("main"),
  precompile("main", { command: "check" }),
  precompile("main", { command: "verify" }),
  precompile("worker", { flags: WORKER_FLAGS }),
]);
const [main, check, verify, worker] = names;
await writeStart("main", main, { check, verify });
await writeStart("worker", worker);
for (const file of readdirSync(FOLDER))
  if (!names.some((name) => file.startsWith(name))) rmSync(`${FOLDER}/${file}`, { force: true });

// It imports the subject, which a precompiled script cannot do.
const REQUIRE =
  'import { createRequire as makeRequire } from "node:module"; const require = makeRequire(import.meta.url);';
writeWhole(
  "dist/adapters/node/main.js",
  await bundle("adapters/node/main.ts", { format: "esm", banner: { js: REQUIRE } }),
);
