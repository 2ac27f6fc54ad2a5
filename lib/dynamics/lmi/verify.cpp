#include "dynamics/lmi/verify.hpp"

namespace reprove::lmi {
namespace {

bool is_positive(const Rational& x) { return x > 0; }
bool is_positive(const Interval& x) { return is_less(0, x) == Truth::yes; }

Rational representative(const Rational& x) { return x; }
Interval representative(const Interval& x) { return Interval(x.midpoint()); }

template <class T>
T exactly(double x) {
  return T(Rational::from_double(x));
}

// Elimination without row swaps, on a matrix with the right-hand sides as further columns. False
// unless every pivot is positive or its whole equation vanishes.
template <class T>
bool triangulate(Dense<T>& a) {
  for (std::size_t k = 0; k < a.rows; ++k) {
    bool vanishes = a.columns > a.rows;
    for (std::size_t j = k; j < a.columns; ++j) {
      vanishes = vanishes && is_exact_zero(a(k, j));
    }
    if (!vanishes && !is_positive(a(k, k))) {
      return false;
    }
    for (std::size_t i = k + 1; !vanishes && i < a.rows; ++i) {
      if (!is_exact_zero(a(i, k))) {
        a.subtract_row(i, a(i, k) / a(k, k), k, k + 1);
      }
    }
  }
  return true;
}

template <class T>
struct SparseEntry {
  std::size_t place;
  T value;
};

template <class T>
T dot(const std::vector<SparseEntry<T>>& a, const Dense<T>& b) {
  T sum;
  for (const SparseEntry<T>& entry : a) {
    if (!is_exact_zero(b.cells[entry.place])) {
      sum = sum + entry.value * b.cells[entry.place];
    }
  }
  return sum;
}

}  // namespace

template <class T>
bool is_definite(Dense<T> symmetric) {
  return triangulate(symmetric);
}

template <class T>
bool is_solution(const Pencil<T>& pencil, const std::vector<Rational>& x) {
  Dense<T> slack(pencil[0].rows);
  for (std::size_t i = 0; i < pencil.size(); ++i) {
    slack.add(pencil[i], T(-x[i]));
  }
  return is_definite(std::move(slack));
}

// Z = z + Σ c_j D_j, where D_j is F_j weighted by z's diagonal, and the c_j solve the equations.
template <class T>
bool is_certificate(const Pencil<T>& pencil, const std::vector<std::size_t>& rows,
                    const Dense<double>& z) {
  if (!std::ranges::all_of(z.cells, [](double x) { return std::isfinite(x); })) {
    return false;
  }
  const std::size_t n = rows.size();
  const std::size_t m = pencil.size();
  Dense<T> certificate = z.map(exactly<T>);
  std::vector<std::vector<SparseEntry<T>>> equations(m);
  Pencil<T> corrections(m, Dense<T>(n));
  for (std::size_t v = 0; v < m; ++v) {
    for (std::size_t i = 0; i < n * n; ++i) {
      if (const T& entry = pencil[v](rows[i / n], rows[i % n]); !is_exact_zero(entry)) {
        equations[v].push_back({i, entry});
        corrections[v].cells[i] = representative(
            representative(entry) * (certificate(i / n, i / n) * certificate(i % n, i % n)));
      }
    }
  }
  Dense<T> system(m, m + 1);
  for (std::size_t v = 0; v < m; ++v) {
    for (std::size_t j = 0; j < m; ++j) {
      system(v, j) = dot(equations[v], corrections[j]);
    }
    system(v, m) = -dot(equations[v], certificate);
  }
  if (!triangulate(system)) {
    return false;
  }
  for (std::size_t v = m; v-- > 0;) {
    if (!is_exact_zero(system(v, v))) {
      const T amount = system(v, m) / system(v, v);
      certificate.add(corrections[v], amount);
      for (std::size_t i = 0; i < v; ++i) {
        system(i, m) = system(i, m) - system(i, v) * amount;
      }
    }
  }
  return is_definite(std::move(certificate));
}

template bool is_definite(Dense<Interval>);
template bool is_solution(const Pencil<Interval>&, const std::vector<Rational>&);
template bool is_solution(const Pencil<Rational>&, const std::vector<Rational>&);
template bool is_certificate(const Pencil<Interval>&, const std::vector<std::size_t>&,
                             const Dense<double>&);
template bool is_certificate(const Pencil<Rational>&, const std::vector<std::size_t>&,
                             const Dense<double>&);

}  // namespace reprove::lmi
