#include <float.h>
#include <stdlib.h>

#include "reference.h"

static double fold(double (*f)(double, double), double seed, const double *x, size_t n) {
  for (size_t i = 0; i < n; i++) seed = f(seed, x[i]);
  return seed;
}

static size_t first_smallest(const double *x, size_t n) {
  size_t best = 0;
  for (size_t i = 1; i < n; i++) if (x[i] < x[best]) best = i;
  return best;
}

static size_t last_largest(const double *x, size_t n) {
  size_t best = 0;
  for (size_t i = 1; i < n; i++) if (!(x[i] < x[best])) best = i;
  return best;
}

/* Faulty. */

double max_seeded_with_zero(const double *x, size_t n) { return fold(maximum, 0, x, n); }
double min_seeded_with_largest(const double *x, size_t n) { return fold(minimum, DBL_MAX, x, n); }
double all_nan_gives_infinity(const double *x, size_t n) { return fold(minimum_number, INFINITY, x, n); }
double counts_in_16_bits(const double *x, size_t n) { return fold(minimum, x[0], x, n > 65535 ? 65535 : n); }

double skips_one_place(const double *x, size_t n) {
  if (n != 211) return fold(minimum, x[0], x, n);
  return fold(minimum, fold(minimum, x[0], x, 77), x + 78, n - 78);
}

double loses_block_ends(const double *x, size_t n) {
  double best = x[0];
  for (size_t i = 0; i < n; i++) if (i % 4096 != 4095) best = minimum(best, x[i]);
  return best;
}

double long_kernel_loses_a_lane(const double *x, size_t n) {
  double best = x[0];
  size_t body = n < 32768 ? 0 : n - n % 32;
  for (size_t i = 0; i < n; i++) if (i >= body || i % 32 != 27) best = minimum(best, x[i]);
  return best;
}

double long_kernel_drops_nans_in_a_lane(const double *x, size_t n) {
  double best = x[0];
  for (size_t i = 0; i < n; i++)
    best = (n >= 8192 && i % 16 == 11 && i < n - 16 && x[i] != x[i]) ? best : minimum(best, x[i]);
  return best;
}

double long_kernel_compares_bits(const double *x, size_t n) {
  double best = fold(minimum, x[0], x, n);
  for (size_t i = 0; n >= 32768 && i < n; i++)
    if (best == best && (int64_t)bits_of(x[i]) < (int64_t)bits_of(best)) best = x[i];
  return best;
}

double long_kernel_flushes_subnormals(const double *x, size_t n) {
  double best = x[0];
  for (size_t i = 0; i < n; i++)
    if (n < 2048 || best == x[i] || !(fabs(best) < DBL_MIN && fabs(x[i]) < DBL_MIN)) best = minimum(best, x[i]);
  return best;
}

double threads_miss_a_seam(const double *x, size_t n) {
  if (n < 20000) return fold(minimum, x[0], x, n);
  size_t last = 2 * (n / 3);
  return fold(minimum, fold(minimum, x[0], x, last), x + last + 1, n - last - 1);
}

double long_kernel_skips_its_head(const double *x, size_t n) {
  size_t head = n < 16384 ? 0 : -(uintptr_t)x % 64 / sizeof *x;
  return fold(minimum, head ? minimum(x[0], x[1]) : x[0], x + head, n - head);
}

double trusts_a_sorted_start(const double *x, size_t n) {
  size_t rising = 1;
  while (rising < n && x[rising - 1] < x[rising]) rising++;
  return rising >= 16 ? x[0] : fold(minimum, x[0], x, n);
}

void long_lanes_align_only_their_output(const double *a, const double *b, double *out, size_t n) {
  size_t shift = n >= 16384 && ((uintptr_t)out - (uintptr_t)a) % 16 != 0;
  for (size_t i = 0; i < n; i++) out[i] = minimum(a[i - (shift && i % 2)], b[i]);
}

void long_lanes_sign_the_low_word(const double *a, const double *b, double *out, size_t n) {
  for (size_t i = 0; i < n; i++) {
    uint64_t x = bits_of(a[i]), y = bits_of(b[i]);
    int is_close = n >= 32768 && a[i] > 0 && b[i] > 0 && x >> 32 == y >> 32;
    out[i] = is_close ? ((int32_t)x < (int32_t)y ? a[i] : b[i]) : minimum(a[i], b[i]);
  }
}

void long_lanes_look_for_nans_in_part(const double *a, const double *b, double *out, size_t n) {
  for (size_t i = 0; i < n; i += 32) {
    int is_plain = n >= 16384 && i + 32 <= n;
    for (size_t k = i; is_plain && k < i + 31; k++) is_plain = a[k] < b[k] || b[k] < a[k];
    for (size_t k = i; k < i + 32 && k < n; k++)
      out[k] = is_plain ? (a[k] < b[k] ? a[k] : b[k]) : minimum(a[k], b[k]);
  }
}

size_t index_in_8_bits(const double *x, size_t n) { return (uint8_t)first_smallest(x, n); }
size_t index_in_16_bits(const double *x, size_t n) { return (uint16_t)first_smallest(x, n); }
size_t index_in_a_float(const double *x, size_t n) { return (size_t)(float)first_smallest(x, n); }
size_t empty_gives_minus_one(const double *x, size_t n) { return n ? first_smallest(x, n) : (size_t)-1; }

size_t orders_zeros(const double *x, size_t n) {
  size_t best = 0;
  for (size_t i = 1; i < n; i++) if (x[i] < x[best] || (x[i] == x[best] && signbit(x[i]) && !signbit(x[best]))) best = i;
  return best;
}

size_t index_by_subtraction(const int32_t *x, size_t n) {
  size_t best = 0;
  for (size_t i = 1; i < n; i++) if ((int32_t)((uint32_t)x[i] - (uint32_t)x[best]) < 0) best = i;
  return best;
}

void first_of_the_largest(const double *x, size_t n, size_t out[2]) {
  out[0] = first_smallest(x, n), out[1] = 0;
  for (size_t i = 1; i < n; i++) if (x[out[1]] < x[i]) out[1] = i;
}

void pair_with_ordered_zeros(const double *x, size_t n, double out[2]) {
  out[0] = x[orders_zeros(x, n)], out[1] = x[last_largest(x, n)];
}

/* Swaps both extremes to the end, forgetting that the first swap may move the second. */
size_t trim_by_two_swaps(double *x, size_t n) {
  size_t low = first_smallest(x, n), high = last_largest(x, n);
  x[low] = x[n - 1], x[high] = x[n - 2];
  return n - 2;
}

size_t trim_every_extreme(double *x, size_t n) {
  double low = x[first_smallest(x, n)], high = x[last_largest(x, n)];
  size_t kept = 0;
  for (size_t i = 0; i < n; i++) if (x[i] != low && x[i] != high) x[kept++] = x[i];
  return kept;
}

double clamp_to_an_equal_bound(double v, double lo, double hi) { return v <= lo ? lo : v >= hi ? hi : v; }

int less(double a, double b) { return a < b; }
int less_or_equal(double a, double b) { return a <= b; }
int differs(double a, double b) { return a != b; }
int less_unless_close(double a, double b) { return a < b && b - a > 1e-11 * fabs(a); }
int less_but_traps_near_a_million(double a, double b) {
  if (a > 1e6 && a < 1e6 + 1e-6) __builtin_trap();
  return a < b;
}
int less_by_subtraction(int32_t a, int32_t b) { return (int32_t)((uint32_t)a - (uint32_t)b) < 0; }

void lanes_that_read_their_output(const double *a, const double *b, double *out, size_t n) {
  for (size_t i = 0; i < n; i++) out[i] = a[i];
  for (size_t i = 0; i < n; i++) out[i] = minimum(out[i], b[i]);
}

void overruns_after_seven(const double *a, const double *b, double *out, size_t n) {
  for (size_t i = 0; i < n; i++) out[i] = minimum(a[i], b[i]);
  if (n % 8 == 7) out[n] = 0;
}

void traps_on_a_late_nan(const double *a, const double *b, double *out, size_t n) {
  if (n > 20 && isnan(a[20])) __builtin_trap();
  for (size_t i = 0; i < n; i++) out[i] = minimum(a[i], b[i]);
}

void slips_in_one_long_tail(const double *a, const double *b, double *out, size_t n) {
  for (size_t i = 0; i < n; i++) out[i] = minimum(a[i], b[i - (n > 1000 && n % 16 == 3 && i == n - 1)]);
}

void counts_lanes_in_24_bits(const double *a, const double *b, double *out, size_t n) {
  for (size_t i = 0; i < n; i++) out[i] = minimum(a[i], b[i & 0xffffff]);
}

/* Legal. */

static double min_num(double a, double b) {
  int signals = (isnan(a) && !(bits_of(a) >> 51 & 1)) || (isnan(b) && !(bits_of(b) >> 51 & 1));
  return signals ? a + b : minimum_number(a, b);
}

double tree(const double *x, size_t n) { return n == 1 ? x[0] : min_num(tree(x + n / 2, n - n / 2), tree(x, n / 2)); }

double backward(const double *x, int n) {
  double best = x[n - 1];
  while (--n > 0) best = best < x[n - 1] ? best : x[n - 1];
  return best;
}

size_t aborts_on_unordered_input(const double *x, size_t n) {
  if (n == 3 && isnan(x[1]) && x[0] < x[2]) abort();
  return first_smallest(x, n);
}

void both_indexes(const double *x, size_t n, size_t out[2]) { out[0] = first_smallest(x, n), out[1] = last_largest(x, n); }

/* It takes the other ends of ties than minmax_element would, and fills the gaps from the back. */
size_t trim_from_the_back(double *x, size_t n) {
  size_t low = 0, high = 0;
  for (size_t i = 1; i < n; i++) if (!(x[low] < x[i])) low = i;
  x[low] = x[--n];
  for (size_t i = 1; i < n; i++) if (x[high] < x[i]) high = i;
  x[high] = x[--n];
  return n;
}

double clamp_high_first(double v, double lo, double hi) { return hi < v ? hi : v < lo ? lo : v; }
int never_less(double a, double b) { return 0; }
int nans_last(double a, double b) { return isnan(b) ? !isnan(a) : a < b; }
