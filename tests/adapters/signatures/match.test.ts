import { describe, expect, test } from "vitest";
import { callUses } from "../../../adapters/signatures/abilities.ts";
import { stridedIn } from "../../../adapters/signatures/call-strides.ts";
import { callText } from "../../../adapters/signatures/describe.ts";
import { fitsOf } from "../../../adapters/signatures/fitting.ts";
import { matchSignature } from "../../../adapters/signatures/match.ts";
import { formatNamed } from "../../../spec/formats.ts";
import type { Shape } from "../../../spec/shapes.ts";
import { signatureOf } from "../../support/signatures.ts";

function match(shape: string, text: string) {
  const [name, format = "binary64"] = shape.split(" ");
  const request = { file: "lib", symbol: "f", shape: name as Shape, format: formatNamed(format) };
  const plan = matchSignature(signatureOf(text), request);
  return { ...plan, call: callText("f", plan, request) };
}

describe("roles", () => {
  test.each([
    ["binary", "T a, T b -> T", "f(a, b)"],
    ["binary", "*T r, *!T, *!T -> void", "f(&value, &a, &b)"],
    ["binary", "*T, *T, *T -> void", "f(&a, &b, &value)"],
    ["binary", "&T a, T b -> void", "f(a, b)"],
    ["binary", "*T a, *!T b -> int", "f(&a, &b)"],
    ["binary", "newtype, newtype -> newtype", "f(a, b)"],
    ["binary", "T first, T others... -> T", "f(a, b)"],
    ["binary", "any values... -> any", "f(a, b)"],
    ["binary", "any n, any m -> any", "f(a, b)"],
    ["binary", "any x1, any x2, any out=, any where= -> any", "f(a, b)"],
    ["binary int32", "int n, int m -> int", "f(a, b)"],
    ["binary int32", "i32, i32 -> i32", "f(a, b)"],
    ["clamp", "T min, T max, T x -> T", "f(lo, hi, v)"],
    ["clamp", "any, any, any -> any", "f(v, lo, hi)"],
    ["comparator", "*!void, *!void -> int", "f(&a, &b)"],
    ["atomic", "*T, T -> T", "f(cell, arg)"],
    ["atomic", "any array, any index, any value -> any", "f(cell, 0, arg)"],
    ["atomic", "any c, any v -> any", "f(cell, arg)"],
    ["reduce", "*!T, int -> T", "f(x, n)"],
    ["reduce", "*T result, int k -> T", "f(x, n)"],
    ["reduce", "int, *!T, int, int -> T", "f(n, x, stride, offset)"],
    ["reduce", "*!T data, int stride, int n -> T", "f(x, stride, n)"],
    ["reduce", "*!T A, int IA, *T C, int N -> void", "f(x, stride, &value, n)"],
    ["reduce", "*!T, *!T -> T", "f(x, x + n)"],
    ["reduce", "*!T x, int n, *T value, *int index -> void", "f(x, n, &value, &unused)"],
    ["reduce", "*!T pSrc, int len, *T pMin -> int", "f(x, n, &value)"],
    ["reduce", "[]T a, int fromIndex, int toIndex -> T", "f(x, offset, offset + n)"],
    ["reduce", "&![]!T -> ?&!T", "f(x)"],
    ["reduce", "T values... -> T", "f(...x)"],
    ["reduce", "any args... -> any", "f(x)"],
    ["reduce", "any N, any x, any strideX, any offsetX -> any", "f(n, x, stride, offset)"],
    ["reduce", "any a, any axis=, any out=, any initial= -> any", "f(x)"],
    ["reduce", "i32, i32 -> T", "f(x, n)"],
    ["reduce", "i32, i32, i32 -> T", "f(x, n, stride)"],
    ["reduce int32", "*!int, int -> int", "f(x, n)"],
    ["index", "*int, *T, *int -> int", "f(&n, x, &stride)"],
    ["index", "*u16 target, *!T src0, int num_points -> void", "f(&index, x, n)"],
    ["index", "*!T, int, *T, *int -> void", "f(x, n, &value, &index)"],
    ["index", "*!T, int, *int -> int", "f(x, n, &index)"],
    ["index", "[]T a, int from, int to -> int", "f(x, 0, n)"],
    ["index", "any x, any n=, any offx=, any incx= -> any", "f(x, n, offset, stride)"],
    ["index", "i32, i32 -> i32", "f(x, n)"],
    ["index int32", "*!int n, *!int x, *!int incx -> int", "f(&n, x, &stride)"],
    ["index int32", "*!int x, int n, *int max -> int", "f(x, n, &value)"],
    ["index int32", "*!int, int, *int pResult, *int pIndex -> void", "f(x, n, &value, &index)"],
    ["pair", "*!T, int, *T -> void", "f(x, n, results)"],
    ["pair", "*T max, *T min, *!T, int -> void", "f(&max_value, &min_value, x, n)"],
    ["pair", "*T, int, *T, *T -> void", "f(x, n, &min_value, &max_value)"],
    ["pair", "[]T, []T -> void", "f(x, results)"],
    [
      "pair",
      "any N, any x, any strideX, any out, any strideOut -> any",
      "f(n, x, stride, results, 1)",
    ],
    ["pair", "i32, i32, i32 -> void", "f(x, n, results)"],
    ["index-pair", "[]T -> []int", "f(x)"],
    ["index-pair", "i32, i32, i32 -> void", "f(x, n, results)"],
    ["trim", "*T, int -> int", "f(x, n)"],
    ["trim", "[]T -> []T", "f(x)"],
    ["lanes", "*T, *T, *T, int -> void", "f(a, b, out, n)"],
    ["lanes", "*T, *!T, *!T, int -> void", "f(out, a, b, n)"],
    ["lanes", "[]T dst, []T s, []T t -> []T", "f(out, a, b)"],
    ["lanes", "*T, *!T, int -> void", "f(a, b, n)"],
    ["lanes", "*!T, *!T, *!T, *T -> *T", "f(a, a + n, b, out)"],
    ["lanes", "any a, any b, any c -> any", "f(a, b, out)"],
    ["lanes", "any a, any b -> any", "f(a, b)"],
    ["lanes", "any a, any b, any where=, any out= -> any", "f(a, b, out=out)"],
    ["lanes", "i32, i32, i32, i32 -> void", "f(a, b, out, n)"],
    [
      "lanes",
      "int, *!T, int, *!T, int, *T, int -> void",
      "f(n, a, stride, b, stride, out, stride)",
    ],
    ["scan", "*!T, *T, int -> void", "f(x, out, n)"],
    [
      "scan",
      "any N, any x, any strideX, any y, any strideY -> any",
      "f(n, x, stride, out, stride)",
    ],
  ])("%s: %s", (shape, text, call) => {
    expect(match(shape, text).call).toBe(call);
  });

  test("a stride is about the arrays that it follows or is named after", () => {
    expect(match("scan", "int n, *!T x, int incx, *T y -> void").strided).toEqual(["x"]);
    expect(match("scan", "*!T x, *T y, int n, int incy -> void").strided).toEqual(["out"]);
    expect(match("scan", "*!T x, *T y, int n, int step -> void").strided).toEqual(["x", "out"]);
  });

  test("results go by their names, and else smallest first", () => {
    const fields = (text: string) =>
      match("pair", text).results.map(({ steps }) => steps.at(-1)?.index);
    expect(fields("[]T -> ?tuple")).toEqual([0, 1]);
    expect(fields("[]T -> maxmin")).toEqual([1, 0]);
    expect(fields("any x -> any")).toEqual([0, 1]);
  });

  test("a value beside an index is found", () => {
    expect(match("index", "[]T -> found").values?.[0].steps[0].index).toBe(0);
    expect(match("index", "*!T, int, *int -> T").values).toEqual([
      { steps: [], type: { kind: "float", format: "binary64" } },
    ]);
    expect(match("index", "*!T, int -> *!T").values).toBeUndefined();
  });

  test("vectors have lanes, and a narrow length has a limit", () => {
    expect(match("binary", "vec, vec -> vec").lanes).toBe(4);
    expect(match("binary", "tuple, tuple -> tuple").lanes).toBe(2);
    expect(match("reduce", "*!T, u16 -> T").maxLength).toBe(65535);
  });
});

describe("refusals", () => {
  test.each([
    ["binary", "enum mode, T a, T b -> T", "--call 'f(MODE, a, b)'"],
    ["binary", "*T, *T -> int", "with --shape comparator"],
    ["scan", "*T x, int n -> int", "It fits with --shape index"],
    ["binary", "*!T, int -> T", "It fits with --shape reduce"],
    ["binary binary32", "T, T -> T", "It fits with --format binary64"],
    ["binary binary32", "int, int -> int", "--operands bits"],
    ["binary", "vec, vec -> T", "Found: vec, vec -> T"],
    ["binary", "any a, any axis= -> any", "Found:"],
    ["reduce", "*!T x, int n, int flags -> T", "--call 'f(x, n, FLAGS)'"],
    ["reduce", "int m, int n, *!T x -> T", "Found:"],
    ["reduce", "[]T x, int mode -> T", "Found:"],
    ["reduce", "[]T x, int lo, int hi -> T", "Found:"],
    ["reduce", "any a, any b -> any", "Found:"],
    ["reduce", "*!T, int, *T, *T -> void", "--shape pair"],
    ["reduce", "*!T -> T", "Found:"],
    ["trim", "[]T -> void", "Found:"],
    ["index int32", "*!int, *!int, *!int -> int", "more than one way"],
    ["index int32", "*!int, int, *int, *int -> void", "more than one way"],
  ])("%s: %s", (shape, text, message) => {
    expect(() => match(shape, text)).toThrow(message);
  });
});

test("a signature tells its shapes and formats", () => {
  const fits = fitsOf(signatureOf("*!T x, int n -> T"));
  expect(fits.map(({ shape, format }) => `${shape} ${format.name}`)).toEqual(["reduce binary64"]);
});

test("a member or keyword is not a variable of --call", () => {
  expect(callUses("f(x, n, stride)", "stride")).toBe(true);
  expect(callUses("f(x, stride=stride)", "stride")).toBe(true);
  expect(callUses("c.stride = 1; f(&c, x, stride=1)", "stride")).toBe(false);
});

test.each([
  ["f(n, a, stride, b, stride, out, stride)", "a b out"],
  ["f(n, a, stride, b, 1, out, 1)", "a"],
  ["f(n, a, 1, b, 1, out, stride)", "out"],
  ["f(a, b, out, n, stride)", "a b out"],
  ["f(stride, out, a, b, n)", "a b out"],
  ["for (i = 0; i < n; i++) out[i] = f(a[i], b[i * stride])", "b"],
])("in --call '%s' the stride is that of %s", (code, arrays) => {
  expect(stridedIn(code, ["a", "b", "out"]).join(" ")).toBe(arrays);
});
