import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { catches, check, passes } from "../support/check.ts";
import { fpminmax, scratch } from "../support/cli.ts";
import { requirePrograms, requireThat } from "../support/toolchains.ts";

describe("C++", () => {
  catches([
    ["cpp/plain.cpp#lib::smaller cpp.min", "zeros"],
    ["cpp/plain.cpp#swapped cpp.minmax", "ordinary"],
  ]);
  passes([
    ["cpp/plain.cpp#lib::larger cpp.max --format binary32"],
    ["cpp/plain.cpp#in_a_span cpp.max_element --format int64"],
    ["cpp/plain.cpp#fetch_max cpp.fetch_max --format int64"],
  ]);
});

test("x87 values travel whole", async (context) => {
  requireThat(context, process.arch === "x64", "an x86-64 processor");
  requirePrograms(context, "cc");
  const { witnesses } = await check(
    "c/binary.c#extended_through_double ieee2019.minimum --format x87",
  );
  expect(witnesses.subnormals.inputBits.flat()).toContainEqual({
    bits: "00000000000000000001",
    count: 1,
  });
});

test("glibc's fmax is c.fmax, but for zeros and signalling NaNs not maximumNumber", async (context) => {
  const hasGlibc = process.report.getReport().header.glibcVersionRuntime;
  requireThat(context, hasGlibc && process.arch === "x64", "glibc on x86-64");
  requirePrograms(context, "cc");
  const { code, stdout } = await fpminmax([
    "check",
    "libm.so.6#fmax",
    "--as",
    "ieee2019.maximumNumber",
  ]);
  expect(code).toBe(1);
  expect(stdout).toMatch(/zeros +fmax\(\+0, -0\) = -0 +allowed: \+0 +IEEE 754-2019 §9\.6/);
  expect(stdout).toMatch(/signaling-nan +fmax\(sNaN, 1\) = NaN\S* +allowed: 1/);
  expect(stdout).toMatch(/It conforms to .*c\.fmax/);
});

test("a function named like a built-in is the one that runs", async (context) => {
  requirePrograms(context, "cc");
  const cwd = scratch({ "own.c": "double fmin(double a, double b) { return a < b ? a : b; }" });
  expect((await check("own.c#fmin x86.min", { cwd })).witnesses).toEqual({});
});

test("a header that changes, or is shadowed, never gives a stale verdict", async (context) => {
  requirePrograms(context, "cc");
  const [right, wrong] = ["#define BEFORE <", "#define BEFORE <="];
  const cwd = scratch({
    "min.c": "#include <order.h>\ndouble f(double a, double b) { return a BEFORE b ? a : b; }",
    "far/order.h": right,
  });
  const run = async () =>
    (await check("min.c#f x86.min --include near --include far --build-flags -O1", { cwd })).code;
  expect(await run()).toBe(0);
  writeFileSync(join(cwd, "far/order.h"), wrong);
  expect(await run()).toBe(1);
  mkdirSync(join(cwd, "near"));
  writeFileSync(join(cwd, "near/order.h"), right);
  expect(await run()).toBe(0);
});

test("code that only one level of optimisation sees never gives a stale verdict", async (context) => {
  requirePrograms(context, "cc");
  const cwd = scratch({
    "min.c": `#ifdef __OPTIMIZE__\n#include "fast.h"\n#else\n#include "slow.h"\n#endif
      double f(double a, double b) { return a BEFORE b ? a : b; }`,
  });
  const verdictOn = async (fast, slow) => {
    writeFileSync(join(cwd, "fast.h"), `#define BEFORE ${fast}`);
    writeFileSync(join(cwd, "slow.h"), `#define BEFORE ${slow}`);
    return (await check("min.c#f x86.min --cases 0", { cwd })).witnesses.zeros?.condition;
  };
  expect(await verdictOn("<", "<")).toBeUndefined();
  expect(await verdictOn("<", "<=")).toBe("-O0");
  expect(await verdictOn("<=", "<")).toBe("-O2");
});

test("a source that is edited while it is built is not cached as it was", async (context) => {
  requirePrograms(context, "cc");
  const right = "double f(double a, double b) { return a < b ? a : b; }";
  const cwd = scratch({
    "min.c": right,
    "edit.c": right.replace("<", "<="),
    "compiler.sh": `case "$*" in *subject.c*) [ -f edit.c ] && cp edit.c min.c && rm edit.c;; esac
      exec cc "$@"`,
  });
  const args = ["--compiler", "sh compiler.sh", "--build-flags=-O1"];
  const run = () => check("min.c#f x86.min --cases 0", { cwd, args });
  expect((await run()).stderr).toContain("min.c changed while it was being built");
  writeFileSync(join(cwd, "min.c"), right);
  expect((await run()).code).toBe(0);
});
