/* Legal subjects in the styles of real libraries, and after each group its faulty twins. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef double real;
typedef int32_t count;
#define IN const
#define LESSER(a, b) ((b) < (a) ? (b) : (a))

size_t blas(count n, IN real *x, count incx) {
  size_t best = 0;
  for (count i = 1; i < n; i++) if (x[i * incx] < x[best * incx]) best = i;
  return best;
}
int fortran_(const int *n, const real *x, const int *incx) { return *n ? (int)blas(*n, x, *incx) + 1 : 1; }
real stride_first(const real data[], const size_t stride, const size_t n) { return data[blas(n, data, stride) * stride]; }
real from_offset(int N, const real *x, int strideX, int offsetX) { return stride_first(x + offsetX, strideX, N); }
const real *address(const real *x, size_t n, ptrdiff_t step) { return x + blas(n, x, step) * step; }
size_t between(const real *first, const real *last) { return blas(last - first, first, 1); }
void short_length(uint16_t *target, const real *source, uint16_t points) { *target = blas(points, source, 1); }
int with_status(const real *x, uint32_t n, real *value, uint32_t *index) {
  if (n == 0) return *index = 0, -1;
  *value = x[*index = blas(n, x, 1)];
  return 0;
}
struct found { uint32_t index; real value; };
struct found in_a_struct(const real *x, size_t n) { size_t at = blas(n, x, 1); return (struct found){at, x[at]}; }
void output_first(real *dst, const real *a, const real *b, unsigned n) { while (n--) dst[n] = LESSER(a[n], b[n]); }
void unmarked_output(real *z, real *x, real *y, int n) { output_first(z, x, y, n); }
void over_the_first(real *a, const real *b, size_t n) { output_first(a, a, b, n); }
void running(int n, const real *x, int incx, real *y, int incy) {
  for (int i = 0; i < n; i++) y[i * incy] = i ? LESSER(y[(i - 1) * incy], x[i * incx]) : x[0];
}
void extremes(real *max, real *min, const real *x, size_t n) {
  *min = *max = x[0];
  for (size_t i = 1; i < n; i++) *min = LESSER(*min, x[i]), *max = x[i] < *max ? *max : x[i];
}

real ignores_offset(int N, const real *x, int strideX, int offsetX) { return stride_first(x, strideX, N); }
size_t ignores_stride(count n, const real *x, count incx) { return blas(n, x, incx > 2 ? 1 : incx); }
void narrow_index(uint8_t *index, const real *x, size_t n) { *index = blas(n, x, 1); }
void stale_value(const real *x, uint32_t n, real *value, uint32_t *index) { *index = blas(n, x, 1), *value = x[0]; }

typedef float floats __attribute__((aligned(16))) __attribute__((vector_size(16)));
typedef double doubles __attribute__((vector_size(16)));
typedef float vec4[4];
typedef struct { uint32_t v; } soft32;
typedef struct { union { float x, r; }; float y, z; } point;

floats vector(floats a, floats b) {
  for (int i = 0; i < 4; i++) a[i] = LESSER(a[i], b[i]);
  return a;
}
doubles of_doubles(doubles a, doubles b) { return (doubles){LESSER(a[0], b[0]), LESSER(a[1], b[1])}; }
void small_arrays(vec4 a, vec4 b, vec4 dest) { for (int i = 0; i < 4; i++) dest[i] = LESSER(a[i], b[i]); }
point of_points(point a, point b) { return (point){{LESSER(a.x, b.x)}, LESSER(a.y, b.y), LESSER(a.z, b.z)}; }
void by_address(real *result, const real *a, const real *b) { *result = LESSER(*a, *b); }
real bounds_first(real min, real max, real x) { return x < min ? min : max < x ? max : x; }
int for_qsort(const void *a, const void *b) { return (*(int16_t *)a > *(int16_t *)b) - (*(int16_t *)a < *(int16_t *)b); }
int8_t of_bytes(int8_t a, int8_t b) { return LESSER(a, b); }
real old_style(a, b) real a, b; { return LESSER(a, b); }
real (*dispatched)(const real *data, size_t stride, size_t n) = stride_first;
#define SWAPPED(a, b) vector(b, a)
#define RENAMED(a, b) vector((a), (b))

floats forgets_a_lane(floats a, floats b) {
  for (int i = 0; i < 3; i++) a[i] = LESSER(a[i], b[i]);
  return a;
}
void forgets_an_element(const float a[static 4], const float b[4], float out[4]) {
  for (int i = 0; i < 4; i++) out[i] = i == 2 ? a[i] : LESSER(a[i], b[i]);
}
void hides_its_length(float *a, float *b, float *dest) { small_arrays(a, b, dest); }
void in_place(real *a, const real *b) { *a = LESSER(*a, *b); }
int in_place_with_status(real *a, const real *b) {
  if (*b < *a) *a = *b;
  return 0;
}

void hides_two_lanes_in_place(real *a, const real *b) { in_place(a, b), in_place(a + 1, b + 1); }
void hides_four_lanes_of_max(float *a, const float *b) { for (int i = 0; i < 4; i++) a[i] = a[i] < b[i] ? b[i] : a[i]; }
uint8_t compares_as_signed(uint8_t a, uint8_t b) { return of_bytes(a, b); }

unsigned char exceptions;
static bool is_nan(soft32 x) { return (x.v & 0x7fffffff) > 0x7f800000; }
static int32_t rank(soft32 x) { return x.v >> 31 ? ~(int32_t)(x.v & 0x7fffffff) : (int32_t)x.v; }
soft32 never_raises(soft32 a, soft32 b) {
  if (is_nan(a)) return is_nan(b) ? (soft32){0x7fc00000} : b;
  return is_nan(b) || rank(a) < rank(b) ? a : b;
}
soft32 soft(soft32 a, soft32 b) {
  if ((is_nan(a) && !(a.v & 0x400000)) || (is_nan(b) && !(b.v & 0x400000))) exceptions |= 16;
  return never_raises(a, b);
}

typedef struct { uint64_t v[2]; } soft128;
static __int128 wide_rank(soft128 x) {
  __int128 magnitude = (__int128)(x.v[1] << 1 >> 1) << 64 | x.v[0];
  return x.v[1] >> 63 ? -magnitude : magnitude;
}
static bool is_wide_nan(soft128 x) { return x.v[1] << 1 > (0x7fffull << 49) - (x.v[0] != 0); }
soft128 of_two_words(soft128 a, soft128 b) {
  return !is_wide_nan(a) && !is_wide_nan(b) && wide_rank(b) < wide_rank(a) ? b : a;
}

enum mode { SMALLER, LARGER };
struct context { enum mode mode; };
real with_mode(enum mode mode, real a, real b) { return mode == SMALLER ? LESSER(a, b) : a < b ? b : a; }
real with_context(const struct context *c, real a, real b) { return with_mode(c->mode, a, b); }
floats vector_with_mode(floats a, floats b, enum mode mode) { return mode == SMALLER ? vector(a, b) : a; }
int ambiguous(const int *, const int *, const int *);
