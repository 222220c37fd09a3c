/*
 * What driver.c calls. The toolchain generates these around a C or C++ subject, and so can that of
 * any language that links with C. A program needs only the entry points of its shape.
 *
 * Both sides are built with the macros of `entryMacros`, which describe the shape and the format.
 * Nothing is included here, since this follows the subject's source and its macros.
 */
#ifndef FPMINMAX_ENTRY_H
#define FPMINMAX_ENTRY_H

#if FPMINMAX_PAIRWISE && (FPMINMAX_WIDTH == 16 || FPMINMAX_WIDTH == 32)
#define FPMINMAX_SWEEPS 1
#endif
#define FPMINMAX_SWEEP_BLOCK 4096
#define FPMINMAX_INLINE static __inline__ __attribute__((always_inline))

/* Where long double is binary128 there is no __float128. */
#if __LDBL_MANT_DIG__ == 113
#define FPMINMAX_QUAD long double
#else
#define FPMINMAX_QUAD __float128
#endif
#if defined(__FLT128_MANT_DIG__) && (!defined(__cplusplus) || __GNUC__ >= 13)
#define FPMINMAX_QUAD_TWIN _Float128
#else
#define FPMINMAX_QUAD_TWIN FPMINMAX_QUAD
#endif

#ifdef __cplusplus
#define FPMINMAX_BOOL bool
#else
#define FPMINMAX_BOOL _Bool
#endif

typedef __SIZE_TYPE__ fpminmax_size;
typedef __PTRDIFF_TYPE__ fpminmax_distance;
typedef __INT64_TYPE__ fpminmax_position;

/* The language's "nothing", in place of an index. */
#define FPMINMAX_NO_POSITION (-__INT64_MAX__ - 1)

typedef struct {
  /* Element 0. Element i is `i * stride` values further on. */
  void *fpminmax_first;
  /* The address to pass, and the offset to pass with it. Both follow --negative-strides. */
  void *fpminmax_base;
  fpminmax_size fpminmax_offset;
  /* How many values there are from the base to the array's highest, inclusive. */
  fpminmax_size fpminmax_extent;
  fpminmax_distance fpminmax_stride;
} fpminmax_view;

typedef struct {
  /* The operands, and then `out` if the result is an array. It may be one of them. */
  fpminmax_view fpminmax_views[3];
  fpminmax_size fpminmax_length;
  /* Room for two values: the results, or the elements that came with the indexes. */
  void *fpminmax_values;
  /* Indexes as the subject gave them, or the new length. */
  fpminmax_position fpminmax_positions[2];
} fpminmax_case;

#ifdef __cplusplus
extern "C" {
#endif

/*
 * out[i] = f(a[i], b[i]), and c[i] where there are three operands. A boolean is a byte, and a cell
 * is &a[i]. For a subject on vectors, each of these is as many values as it has lanes.
 */
void fpminmax_scalars(void *fpminmax_a, const void *fpminmax_b, const void *fpminmax_c, void *fpminmax_out, fpminmax_size);

/* One call of a subject that takes arrays. */
void fpminmax_arrays(fpminmax_case *);

/* One call of a template on the array x. `y` points to the form's word; size_t words go to `out`. */
fpminmax_size fpminmax_array(void *fpminmax_x, const void *fpminmax_y, void *fpminmax_out, fpminmax_size);

/* With FPMINMAX_PAIRWISE: the call site of that number, if the program has any. It ignores its constant operands. */
void fpminmax_site(unsigned, const void *fpminmax_a, const void *fpminmax_b, void *fpminmax_out);

/* With FPMINMAX_SWEEPS: the pivot against a block of bit patterns from `first` up. */
void fpminmax_block(unsigned fpminmax_pivot, int fpminmax_pivot_is_second, unsigned fpminmax_first, void *fpminmax_out);

/* With FPMINMAX_SOFT_FLAG: tells whether the subject's own invalid flag is raised, and then sets it. */
int fpminmax_exchange_invalid(int fpminmax_raised);

/* The driver defines these two, for the subject's side to call. */

/* The call under way has no result. The detail may be empty. */
void fpminmax_note_failure(const char *fpminmax_what, const char *fpminmax_detail);

/* The subject is called wrongly, so the check cannot go on. */
void fpminmax_refuse_call(const char *fpminmax_reason);

/* The name to look up in a shared library. It is an argument, so one build serves every function. */
extern const char *fpminmax_symbol;

/* Finds a function or a variable in a shared library. Returns null, or why it cannot. */
const char *fpminmax_load(const char *fpminmax_path, const char *fpminmax_name, int fpminmax_is_function, void **fpminmax_address);

/* The driver has a weak definition of each of the rest, which returns null. */

/* Why the subject cannot be called. It is asked once, before any call. */
const char *fpminmax_refusal(void);

/* The name and version of the library under test, for the report. */
const char *fpminmax_library_version(void);

/* Where a function that was only declared turned out to be. */
void *fpminmax_subject_address(void);

#ifdef __cplusplus
}
#endif
#endif
