/*
 * The entry points around a C or C++ subject. Before this come its source, so that it can be
 * inlined, and the generated fpminmax_call. Names have a prefix, so that no macro of its meets them.
 */
#ifdef __cplusplus
#define FPMINMAX_FROM_BITS(bits) __builtin_bit_cast(fpminmax_value, (FPMINMAX_UNSIGNED)(bits))
#else
#define FPMINMAX_FROM_BITS(bits) \
  (((union { FPMINMAX_UNSIGNED fpminmax_bits; fpminmax_value fpminmax_as_value; }){(FPMINMAX_UNSIGNED)(bits)}).fpminmax_as_value)
#endif

#ifdef __cpp_exceptions
#include <exception>
#define FPMINMAX_CATCHING(statement)                              \
  try {                                                           \
    statement;                                                    \
  } catch (const std::exception &fpminmax_error) {                \
    fpminmax_note_failure("an exception", fpminmax_error.what()); \
  } catch (...) {                                                 \
    fpminmax_note_failure("an exception", "");                    \
  }
#else
#define FPMINMAX_CATCHING(statement) statement;
#endif

#if FPMINMAX_SCALAR
#define FPMINMAX_AT(column, bytes) ((char *)(column) + fpminmax_i * FPMINMAX_LANES * (bytes))
#define FPMINMAX_RESULT_BYTES (FPMINMAX_GIVES_BOOLEAN ? 1 : sizeof(fpminmax_value))

FPMINMAX_TARGET void fpminmax_scalars(void *fpminmax_a, const void *fpminmax_b, const void *fpminmax_c,
                                      void *fpminmax_out, fpminmax_size fpminmax_n) {
  fpminmax_size fpminmax_i, fpminmax_each = sizeof(fpminmax_value);
  FPMINMAX_CATCHING(for (fpminmax_i = 0; fpminmax_i < fpminmax_n; fpminmax_i++) fpminmax_call(
      FPMINMAX_AT(fpminmax_a, fpminmax_each), FPMINMAX_AT(fpminmax_b, fpminmax_each),
      FPMINMAX_AT(fpminmax_c, fpminmax_each), FPMINMAX_AT(fpminmax_out, FPMINMAX_RESULT_BYTES)))
}
#else
FPMINMAX_TARGET void fpminmax_arrays(fpminmax_case *fpminmax_given) { FPMINMAX_CATCHING(fpminmax_call(fpminmax_given)) }
#endif

#if FPMINMAX_PAIRWISE && FPMINMAX_LANES == 1
FPMINMAX_TARGET FPMINMAX_INLINE fpminmax_value fpminmax_on(fpminmax_value fpminmax_a, fpminmax_value fpminmax_b) {
  fpminmax_value fpminmax_result = fpminmax_a;
  fpminmax_call(&fpminmax_a, &fpminmax_b, 0, &fpminmax_result);
  return fpminmax_result;
}
#endif

#if FPMINMAX_SWEEPS
FPMINMAX_TARGET void fpminmax_block(unsigned fpminmax_pivot, int fpminmax_pivot_is_second, unsigned fpminmax_first,
                                    void *__restrict fpminmax_out) {
#if FPMINMAX_LANES == 1
  fpminmax_value *fpminmax_results = (fpminmax_value *)fpminmax_out, fpminmax_fixed = FPMINMAX_FROM_BITS(fpminmax_pivot);
  FPMINMAX_UNSIGNED fpminmax_bits = (FPMINMAX_UNSIGNED)fpminmax_first;
  int fpminmax_i;
#define FPMINMAX_FOR_BLOCK for (fpminmax_i = 0; fpminmax_i < FPMINMAX_SWEEP_BLOCK; fpminmax_i++, fpminmax_bits++)
  if (fpminmax_pivot_is_second) {
    FPMINMAX_FOR_BLOCK fpminmax_results[fpminmax_i] = fpminmax_on(FPMINMAX_FROM_BITS(fpminmax_bits), fpminmax_fixed);
  } else {
    FPMINMAX_FOR_BLOCK fpminmax_results[fpminmax_i] = fpminmax_on(fpminmax_fixed, FPMINMAX_FROM_BITS(fpminmax_bits));
  }
#endif
}
#endif

/* FPMINMAX_SITES(GROUP, SITE) is a list of GROUP(name, sites), each site SITE(number, first, second). */
#ifdef FPMINMAX_SITES
#ifndef FPMINMAX_DIRECT
#define FPMINMAX_DIRECT fpminmax_on
#endif
/* The assembly differs in each case, so that no two calls are merged into one on variables. */
#define FPMINMAX_DEFINE_SITE(number, first, second)    \
  case number:                                         \
    *fpminmax_out = FPMINMAX_DIRECT(first, second);    \
    __asm__ volatile("" : : "i"(number) : "memory");   \
    break;
#define FPMINMAX_DEFINE_GROUP(name, ...)                                                                       \
  FPMINMAX_TARGET __attribute__((flatten)) static void fpminmax_sites_##name(                        \
      unsigned fpminmax_number, fpminmax_value fpminmax_a, fpminmax_value fpminmax_b, fpminmax_value *fpminmax_out) { \
    switch (fpminmax_number) { __VA_ARGS__ }                                                                   \
  }
#define FPMINMAX_LABEL_SITE(number, first, second) case number:
#define FPMINMAX_CALL_GROUP(name, ...) \
  __VA_ARGS__ fpminmax_group = fpminmax_sites_##name; break;

FPMINMAX_SITES(FPMINMAX_DEFINE_GROUP, FPMINMAX_DEFINE_SITE)
#endif

#if FPMINMAX_PAIRWISE
void fpminmax_site(unsigned fpminmax_number, const void *fpminmax_a, const void *fpminmax_b, void *fpminmax_out) {
#ifdef FPMINMAX_SITES
  void (*volatile fpminmax_group)(unsigned, fpminmax_value, fpminmax_value, fpminmax_value *) = 0;
  switch (fpminmax_number) { FPMINMAX_SITES(FPMINMAX_CALL_GROUP, FPMINMAX_LABEL_SITE) }
  FPMINMAX_CATCHING(fpminmax_group(fpminmax_number, *(const fpminmax_value *)fpminmax_a,
                                   *(const fpminmax_value *)fpminmax_b, (fpminmax_value *)fpminmax_out))
#endif
}
#endif

#ifdef FPMINMAX_FLAGS
int fpminmax_exchange_invalid(int fpminmax_raised) {
  int fpminmax_was_raised = (FPMINMAX_FLAGS & FPMINMAX_INVALID) != 0;
  FPMINMAX_FLAGS = (__typeof__(FPMINMAX_FLAGS))((FPMINMAX_FLAGS & ~FPMINMAX_INVALID) | (fpminmax_raised ? FPMINMAX_INVALID : 0));
  return fpminmax_was_raised;
}
#endif

#ifdef FPMINMAX_ADDRESS
void *fpminmax_subject_address(void) { return FPMINMAX_ADDRESS; }
#endif

#ifdef FPMINMAX_LIBRARY
const char *fpminmax_refusal(void) {
  const char *fpminmax_reason = fpminmax_load(FPMINMAX_LIBRARY, fpminmax_symbol, 1, &fpminmax_loaded);
#ifdef FPMINMAX_FLAGS_NAME
  if (!fpminmax_reason) return fpminmax_load(FPMINMAX_LIBRARY, FPMINMAX_FLAGS_NAME, 0, &fpminmax_flags);
#endif
  return fpminmax_reason;
}
#endif
