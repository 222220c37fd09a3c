import { describe, expect, test } from "vitest";
import { partsOf, subjects } from "../support/check.ts";
import { requirePrograms } from "../support/toolchains.ts";
import { runInWorker } from "../support/worker.ts";

const BRIEF = "--cases 50 --max-length 9 --build-flags=-O1".split(" ");
const SOFT = "riscv.fmin --format binary32 --operands bits --flags --invalid-flag exceptions:0x10";

async function run(context, file, line, ...args) {
  requirePrograms(context, file.endsWith(".c") ? "cc" : "c++");
  const isScalar = !/element|minmax|--shape/.test(line);
  const brief = isScalar ? BRIEF.toSpliced(2, 2) : BRIEF;
  return partsOf(await runInWorker(`${file}#${line}`, subjects, [...brief, ...args]));
}

function calls(file, rows) {
  test.for(rows)("%s is called as %s", async ([line, call, ...args], context) => {
    const { witnesses, statuses, result } = await run(context, file, line, ...args);
    expect(witnesses).toEqual({});
    expect(statuses.ordinary).toBe("pass");
    expect(JSON.stringify(result)).toContain(call);
  });
}

function catches(file, rows) {
  test.for(rows)("catches %s", async ([line, behaviour, ...args], context) => {
    const { statuses } = await run(context, file, line, ...args);
    expect(statuses[behaviour]).toBe("fail");
  });
}

function refuses(file, rows) {
  test.for(rows)("refuses %s: %s", async ([line, message, ...args], context) => {
    requirePrograms(context, "cc", "c++");
    await expect(run(context, file, line, ...args)).rejects.toThrow(message);
  });
}

describe("C", () => {
  const file = "c/styles.c";
  calls(file, [
    ["blas cpp.min_element", "blas(n, x, stride)"],
    ["fortran_ cpp.min_element --index-base 1", "fortran_(&n, x, &stride)"],
    ["stride_first cpp.min --shape reduce", "stride_first(x, stride, n)"],
    ["from_offset cpp.min --shape reduce", "from_offset(n, x, stride, offset)"],
    ["address cpp.min_element --negative-strides first", "address(x, n, stride)"],
    ["between cpp.min_element", "between(x, x + n)"],
    ["short_length cpp.min_element", "short_length(&index, x, n)"],
    ["with_status cpp.min_element", "with_status(x, n, &value, &index)"],
    ["in_a_struct cpp.min_element --min-length 1", "in_a_struct(x, n)"],
    ["output_first cpp.min --shape lanes --in-place", "output_first(out, a, b, n)"],
    ["unmarked_output cpp.min --shape lanes", "unmarked_output(out, a, b, n)"],
    ["over_the_first cpp.min --shape lanes", "over_the_first(a, b, n)"],
    ["running cpp.min --shape scan", "running(n, x, stride, out, stride)"],
    ["extremes cpp.minmax", "extremes(&max_value, &min_value, x, n)"],
    ["dispatched cpp.min --shape reduce", "dispatched(x, stride, n)"],
    ["vector cpp.min --format binary32", "4 lanes"],
    ["of_doubles cpp.min", "2 lanes"],
    ["RENAMED cpp.min --format binary32", "4 lanes"],
    ["SWAPPED x86.min --format binary32", "4 lanes"],
    ["of_two_words cpp.min --format binary128 --operands bits", "of_two_words(a, b)"],
    ["small_arrays cpp.min --format binary32", "4 lanes"],
    ["of_points cpp.min --format binary32", "3 lanes"],
    ["by_address cpp.min", "by_address(&value, &a, &b)"],
    ["in_place cpp.min", "in_place(&a, &b)"],
    ["in_place_with_status cpp.min", "in_place_with_status(&a, &b)"],
    ["bounds_first cpp.clamp", "bounds_first(lo, hi, v)"],
    ["for_qsort cpp.strict_weak_order --format int16", "for_qsort(&a, &b) < 0"],
    ["of_bytes cpp.min --format int8", "of_bytes(a, b)"],
    ["LESSER cpp.min --format uint16", "LESSER(a, b)"],
    ["old_style cpp.min", "old_style(a, b)"],
    [`soft ${SOFT}`, "soft(a, b)"],
  ]);
  catches(file, [
    ["ignores_offset cpp.min --shape reduce", "ordinary"],
    ["ignores_stride cpp.min_element", "ordinary"],
    ["narrow_index cpp.min_element", "ordinary", "--max-length=257"],
    ["stale_value cpp.min_element --min-length 1", "ordinary"],
    ["forgets_a_lane cpp.min --format binary32", "ordinary"],
    ["forgets_an_element cpp.min --format binary32", "ordinary"],
    ["compares_as_signed cpp.min --format uint8", "ordinary"],
    [`never_raises ${SOFT}`, "flags"],
  ]);
  refuses(file, [
    ["with_mode cpp.min", "Found: real with_mode(enum mode mode, real a, real b)"],
    ["with_mode cpp.min", "--call 'with_mode(MODE, a, b)'"],
    ["vector cpp.min", "It fits with --format binary32"],
    ["hides_its_length cpp.min --format binary32", "a write to more than one value"],
    ["hides_two_lanes_in_place cpp.min", "it seems to take vectors"],
    ["hides_four_lanes_of_max cpp.max --format binary32", "it seems to take vectors"],
    ["ambiguous cpp.min_element --format int32", "more than one way"],
    ["stride_first cpp.min --shape reduce --negative-strides blas", "can be negative"],
    [`soft ${SOFT.replace("exceptions", "absent")}`, "has no variable absent"],
  ]);

  describe("--call", () => {
    const withContext = "struct context c = {SMALLER}; with_context(&c, a, b);";
    calls(file, [
      ["with_mode cpp.min", "SMALLER", "--call", "with_mode(SMALLER, a, b) // the first"],
      ["f cpp.min", withContext, "--call", withContext],
      ["f c.fmin", "__builtin_fmin", "--call", "__builtin_fmin(a, b)"],
      ["f cpp.min --format int8", "b < a", "--call", "b < a ? b : a"],
      ["f cpp.min --format binary32", "4 lanes", "--call", "vector_with_mode(a, b, SMALLER)"],
      ["f cpp.min --shape scan", "out", "--call", "running(n, x, stride, out, stride)"],
      ["f cpp.min_element", "&n", "--call", "fortran_(&n, x, &stride) - 1"],
      ["f cpp.min_element", "out", "--call", "short_length(out, x, n)"],
      ["f cpp.minmax", "out", "--call", "extremes(out + 1, out, x, n)"],
    ]);
    catches(file, [
      ["f cpp.min", "ordinary", "--call", "with_mode(LARGER, a, b)"],
      ["f cpp.min_element", "ordinary", "--call", "ignores_stride(n, x, stride)"],
    ]);
    refuses(file, [
      ["f cpp.min", "does not compile", "--call", "with_mood(SMALLER, a, b)"],
      ["f cpp.min", "does not give the result", "--call", "a < b"],
      ["f cpp.min_element --format binary32", "does not compile", "--call", "blas(n, x, 1)"],
    ]);
  });
});

describe("C++", () => {
  const file = "cpp/styles.cpp";
  calls(file, [
    ["lib::lowest cpp.min --shape reduce", "lib::lowest(x, stride, n)"],
    ["lib::overloaded cpp.min --shape reduce --format binary32", "overloaded(n, x, stride)"],
    ["lib::Kernels::least cpp.min --shape reduce", "least(x)"],
    ["lib::least cpp.min", "2 lanes"],
    ["lambda cpp.min --shape reduce", "lambda(x, stride, n)"],
    ["object cpp.min --shape reduce", "object(x, stride, n)"],
    ["vector cpp.min --format binary32", "4 lanes"],
    ["generic cpp.min --shape reduce", "generic(x)"],
    ["iterator cpp.min_element", "iterator(x)"],
    ["optional cpp.min_element", "optional(x)"],
    ["tuple cpp.minmax", "tuple(x)"],
    ["array cpp.minmax", "array(x)"],
    ["references cpp.min_element --min-length 1", "references(x, value, index)"],
    ["returns_a_vector cpp.min --shape scan", "returns_a_vector(x)"],
    ["appends cpp.min --shape scan", "appends(x, out)"],
    ["ordering cpp.strict_weak_order --format int32", "ordering(a, b) < 0"],
    ["std::clamp cpp.clamp --format int16", "std::clamp(v, lo, hi)"],
    ["std::ranges::minmax cpp.minmax", "std::ranges::minmax(x)"],
    ["f cpp.min_element", "std::min_element", "--call", "std::min_element(x, x + n)"],
  ]);
  catches(file, [
    ["lib::first_lane_twice cpp.min", "ordinary"],
    ["throws_on_zeros cpp.min", "zeros"],
  ]);
  refuses(file, [
    ["always_throws cpp.min", "an exception (not written yet)"],
    ["std::less<float>{} cpp.strict_weak_order", "--format binary32"],
    ["lib::absent cpp.min", "has no function lib::absent"],
  ]);
});
