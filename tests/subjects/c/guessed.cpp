// Declarations that look plain. Those in `misleading` are not what they look like.
#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <functional>
#include <span>
#include <utility>
#include <vector>

using real = double;
typedef const real *address;

real with_typedefs(real a, real b) { return b < a ? b : a; }
auto deduced = [](auto a, auto b) { return b < a ? b : a; };
std::size_t strided(address x, std::size_t n, int incx) { return n > 1 && x[incx] < x[0]; }
template <class T> std::pair<T, T> both(const T *__restrict x, long n) { return {x[0], x[n - 1]}; }
real of_vector(const std::vector<real> &x) { return x[0]; }
void of_spans(std::span<const real> x, std::span<real> out) { out[0] = x[0]; }
template <class Range> auto of_range(const Range &x) { return *x.begin(); }
real of_cell(std::atomic<real> &cell, real arg) { return cell.exchange(arg); }
struct Before {
  bool operator()(double a, double b) { return a < b; }
};

namespace misleading {
using real = float;
real narrower(real a, real b) { return b < a ? b : a; }

template <class T> T shadowed(T a, T b) { return b < a ? b : a; }
float shadowed(double a, double b) { return b < a ? b : a; }

auto narrowed(double a, double b) { return float(b < a ? b : a); }

struct Converting {
  bool operator()(float a, float b, int = 0) const { return a < b; }
};

typedef double Pair __attribute__((vector_size(16)));
template <class T> T constrained(T a, T b) requires(sizeof(T) == 16) { return b < a ? b : a; }
Pair constrained(Pair a, Pair b) { return b < a ? b : a; }
}  // namespace misleading

// No name of the generated code may meet these.
#define T double
#define A 1
