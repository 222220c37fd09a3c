import { expect, test } from "vitest";
import { Inquiry } from "../../adapters/toolchains/c/inquiry.ts";
import { buildCall } from "../../adapters/toolchains/c/planned.ts";
import { guessCall, prepareCall } from "../../adapters/toolchains/c/prepare.ts";
import { sourceOf } from "../../adapters/toolchains/c/source.ts";
import { binary64 } from "../../spec/formats.ts";
import { partsOf, subjects } from "../support/check.ts";
import { requirePrograms } from "../support/toolchains.ts";
import { runInWorker } from "../support/worker.ts";

const file = "c/guessed.cpp";

async function inquire(context, symbol, shape) {
  requirePrograms(context, "c++");
  const request = {
    ...{ file, symbol, shape, directory: subjects },
    ...{ format: binary64, constants: [], buildFlags: ["-O0"] },
  };
  return [request, await Inquiry.of(await sourceOf("c++", request))];
}

const rolesIn = ({ plan }) => plan.arguments.map(({ role }) => role);

test.for([
  ["with_typedefs", "binary"],
  ["deduced", "binary"],
  ["strided", "index"],
  ["both", "pair"],
  ["of_vector", "reduce"],
  ["of_spans", "scan"],
  ["of_range", "reduce"],
  ["of_cell", "atomic"],
  ["Before{}", "comparator"],
  ["std::less<double>{}", "comparator"],
  ["std::min", "binary"],
  ["std::fmin", "binary"],
  ["std::ranges::min", "binary"],
  ["std::ranges::min_element", "index"],
  ["std::ranges::minmax", "pair"],
  ["std::clamp", "clamp"],
  ["std::minmax_element", "index-pair"],
])("the guess at %s is what the compiler says, and builds", async ([symbol, shape], context) => {
  const [request, inquiry] = await inquire(context, symbol, shape);
  const guessed = await guessCall(request, inquiry);
  expect(rolesIn(guessed)).toEqual(rolesIn(await prepareCall(request, inquiry)));
  (await buildCall(guessed, request, inquiry)).close();
});

test.for([
  ["narrower cpp.min", "It fits with --format binary32"],
  ["shadowed cpp.min", "Found: float misleading::shadowed"],
  ["narrowed cpp.min", "Found: float misleading::narrowed"],
  ["Converting{} cpp.strict_weak_order", "--format binary32"],
])("a wrong guess at %s is not run", async ([line, message], context) => {
  requirePrograms(context, "c++");
  await expect(runInWorker(`${file}#misleading::${line}`, subjects)).rejects.toThrow(message);
});

test("after a wrong guess the compiler finds the overload that fits", async (context) => {
  requirePrograms(context, "c++");
  const line = `${file}#misleading::constrained cpp.min`;
  const { result, witnesses } = partsOf(await runInWorker(line, subjects));
  expect(witnesses).toEqual({});
  expect(JSON.stringify(result)).toContain("2 lanes");
});

test("an object is not said to come from a function of its name", async (context) => {
  requirePrograms(context, "c++");
  const notesOn = async (symbol) =>
    JSON.stringify(await runInWorker(`${file}#${symbol} cpp.min`, subjects, ["--build-flags=-O0"]));
  expect(await notesOn("std::min")).toContain("The function comes from");
  expect(await notesOn("std::ranges::min")).not.toContain("The function comes from");
});
