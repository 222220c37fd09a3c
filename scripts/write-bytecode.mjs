// Compiles NAME.js to NAME.bytecode, for the Node that runs this and for its V8 flags.
import { readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { writeWhole } from "./write-whole.mjs";

const name = process.argv[2];
const code = readFileSync(`${name}.js`, "latin1");
// V8 would compile each function at its first call. The flags must be as before when it saves them.
setFlagsFromString("--no-lazy");
const script = new Script(code, { filename: `${name}.js` });
setFlagsFromString("--lazy");
writeWhole(`${name}.bytecode`, script.createCachedData());
