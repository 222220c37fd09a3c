/* Functions on vectors that fail only beyond the first few edge values, or in a single lane. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef float floats __attribute__((vector_size(16)));

static uint32_t bits_of(float x) {
  uint32_t bits;
  memcpy(&bits, &x, sizeof bits);
  return bits;
}

floats legal(floats a, floats b) {
  for (int i = 0; i < 4; i++) a[i] = a[i] < b[i] ? a[i] : b[i];
  return a;
}

/* No edge value has these low bits, so only generated pairs show it. */
floats wrong_on_rare_bits(floats a, floats b) {
  floats result = legal(a, b);
  if ((bits_of(a[2]) & 0xff) == 0x5b) result[2] = a[2];
  return result;
}

floats wrong_at_one_exponent(floats a, floats b) {
  floats result = legal(a, b);
  if (a[3] == 0x1p-77f || a[3] == -0x1p-77f) result[3] = 0;
  return result;
}

floats crashes_on_a_large_subnormal(floats a, floats b) {
  if (bits_of(b[1]) == 0x007fffff) abort();
  return legal(a, b);
}

floats overflows_on_a_rare_value(floats a, floats b) {
  static volatile float huge = 0x1p127f, sink;
  if (bits_of(a[1]) == 0x477fe000) sink = huge * huge;
  return legal(a, b);
}
