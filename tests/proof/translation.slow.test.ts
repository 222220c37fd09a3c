import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findClang } from "../../adapters/toolchains/clang.ts";
import { binaryOf } from "../../adapters/toolchains/wasm-build.ts";
import { valuesNamed } from "../../oracle/parse.ts";
import { Evaluation, Variables } from "../../proof/machine/evaluation.ts";
import { evaluate } from "../../proof/model.ts";
import { and, constant, equal, not, or, variable } from "../../proof/terms.ts";
import { binary64 } from "../../spec/formats.ts";
import { coreValues, edgeValues } from "../../suites/cases/edges.ts";
import { Random } from "../../suites/cases/random.ts";
import { scratch } from "../support/cli.ts";
import { requirePrograms, requireThat } from "../support/toolchains.ts";
import { cPrelude, cProgram, wasmProgram } from "./programs.ts";
import { modelOfExport, modelOfFunction, sharedSolver } from "./support.ts";

const PROGRAMS = 6;
const rounds = [...Array(process.env.FPMINMAX_THOROUGH ? 60 : 3).keys()];
const SEED = Number(process.env.FPMINMAX_SEED ?? 754);
const calling = { shape: "binary", format: binary64, lanes: 1 };
const pools = [
  coreValues(binary64),
  edgeValues(binary64),
  valuesNamed(
    binary64,
    "0.5",
    "-2.5",
    "0.1",
    "65520",
    "3e9",
    "-2147483648.5",
    "1e-7",
    "1e19",
    "1e-40",
  ),
];

const solver = sharedSolver();

const inputsFrom = (random) =>
  Array.from({ length: 6 }, () => [0, 1].map(() => random.pick(random.pick(pools))));

/** Half of the inputs are constants, which the evaluator folds, and half are the solver's work. */
async function expectAgreement(model, inputs, results, program) {
  const [given, wrong] = [[], []];
  for (const [at, input] of inputs.entries()) {
    const evaluation = new Evaluation(new Variables(), "", 4, "");
    const operands = input.map((bits) => (at % 2 ? variable(64) : constant(64, bits)));
    const result = evaluate(
      model,
      evaluation,
      operands.map((operand) => [operand]),
    );
    expect(result, `${evaluation.obstacles[0]?.what} in ${program}`).toBeDefined();
    given.push(
      ...evaluation.assumptions,
      ...input.map((bits, index) => equal(operands[index], constant(64, bits))),
    );
    wrong.push(
      or(
        not(equal(result[0], constant(64, results[at]))),
        ...evaluation.obstacles.map(({ when }) => when),
      ),
    );
  }
  expect(await solver.solve(and(...given)), `no result at all from ${program}`).toBeDefined();
  const solution = await solver.solve(and(...given, or(...wrong)), wrong);
  expect(
    inputs.filter((_, at) => solution?.(wrong[at])),
    program,
  ).toEqual([]);
}

test.for(
  rounds.flatMap((round) => [
    [round, "as written", ["-Xclang", "-disable-llvm-passes"]],
    [round, "optimised", []],
  ]),
)(
  "generated C, round %i, %s, gives the same in the model as on the processor",
  async ([round, , flags], context) => {
    requirePrograms(context, "clang-19");
    requireThat(context, process.arch === "x64", "an x86-64 processor");
    const random = new Random(SEED, 2 * round + Math.sign(flags.length));
    const programs = Array.from({ length: PROGRAMS }, (_, at) => cProgram(random, `f${at}`));
    const inputs = programs.map(() => inputsFrom(random));
    const calls = inputs.flatMap((pairs, at) =>
      pairs.map(([a, b]) => `printf("%llu\\n", f${at}(${a}ull, ${b}ull));`),
    );
    const cwd = scratch({
      "programs.c": cPrelude + programs.join("\n"),
      "main.c": `#include <stdio.h>\n#include "programs.c"\nint main(void) { ${calls.join("\n")} }`,
    });
    // The IR changes from release to release.
    const [compiler] = round % 2 ? findClang(cwd, "") : ["clang-19"];
    const clang = (...more) =>
      execFileSync(compiler, ["-w", "-fno-math-errno", "-ffp-contract=off", ...more], {
        cwd,
        encoding: "utf8",
        maxBuffer: 1 << 28,
      });
    clang("main.c", "-o", "main", "-lm");
    const results = execFileSync(join(cwd, "main"), { encoding: "utf8" })
      .trim()
      .split("\n")
      .map(BigInt);
    const text = clang("-O2", ...flags, "-S", "-emit-llvm", "-o", "-", "programs.c");
    for (const [at, program] of programs.entries()) {
      const model = modelOfFunction(text, `f${at}`, "programs.ll", calling);
      await expectAgreement(model, inputs[at], results.splice(0, inputs[at].length), program);
    }
  },
);

test.for(rounds)(
  "generated WebAssembly, round %i, gives the same in the model as in V8",
  async (round) => {
    const random = new Random(SEED, round);
    for (let count = 0; count < PROGRAMS; count++) {
      const [program, inputs] = [wasmProgram(random), inputsFrom(random)];
      const binary = await binaryOf("program.wat", Buffer.from(program));
      const { f } = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports;
      const results = inputs.map(([a, b]) => f(a, b));
      const file = join(scratch({ "program.wasm": binary }), "program.wasm");
      const model = await modelOfExport(file, "f", calling, { operands: "bits" });
      await expectAgreement(model, inputs, results, program);
    }
  },
);
