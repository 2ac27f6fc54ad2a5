#include "numeric/dense.hpp"

#include <Eigen/LU>
#include <cmath>

#include "numeric/scalar.hpp"
#include "support/errors.hpp"

template <>
struct Eigen::NumTraits<reprove::Real> : Eigen::GenericNumTraits<reprove::Real> {
  enum { IsInteger = 0, IsSigned = 1, RequireInitialization = 1, AddCost = 50, MulCost = 50 };
  static reprove::Real epsilon() { return reprove::epsilon<reprove::Real>(); }
};

namespace reprove {
namespace {

constexpr const char* singular = "the matrix is singular";

template <class T>
using Rows = Eigen::Matrix<T, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

template <class T>
Rows<T> to_eigen(const Dense<T>& a) {
  return Eigen::Map<const Rows<T>>(a.cells.data(), static_cast<Eigen::Index>(a.rows),
                                   static_cast<Eigen::Index>(a.columns));
}

template <Floating T>
Dense<T> solve_by_lu(const Dense<T>& a, const Dense<T>& b) {
  // Newton's method in one unknown comes here at every step.
  if (a.rows == 1 && b.columns == 1 && !is_exact_zero(a(0, 0))) {
    return {1, 1, std::vector{b(0, 0) / a(0, 0)}};
  }
  Rows<T> left = to_eigen(a);
  Rows<T> right = to_eigen(b);
  // Equations of very different size are not thereby singular.
  for (Eigen::Index i = 0; i < left.rows(); ++i) {
    if (const T scale = left.row(i).cwiseAbs().maxCoeff(); scale > T()) {
      left.row(i) /= scale;
      right.row(i) /= scale;
    }
  }
  // Nor are unknowns of very different size. Powers of two scale them without rounding.
  std::vector<T> units;
  for (Eigen::Index j = 0; j < left.cols(); ++j) {
    const double size = to_double(left.col(j).cwiseAbs().maxCoeff());
    left.col(j) /= units.emplace_back(std::isnormal(size) ? std::exp2(std::ilogb(size)) : 1.0);
  }
  const Eigen::FullPivLU<Rows<T>> lu(left);
  if (!lu.isInvertible()) {
    throw Undefined(singular);
  }
  // A column at a time: Eigen's blocked solver for many would double this file's compile time.
  Dense<T> x(b.rows, b.columns);
  for (std::size_t j = 0; j < x.columns; ++j) {
    using Column = Eigen::Matrix<T, Eigen::Dynamic, 1>;
    const Column solution = lu.solve(Column(right.col(static_cast<Eigen::Index>(j))));
    for (std::size_t i = 0; i < x.rows; ++i) {
      x(i, j) = solution(static_cast<Eigen::Index>(i)) / units[i];
    }
  }
  return x;
}

Real distance_from_zero(const Interval& x) { return x.mignitude(); }
Rational distance_from_zero(const Rational& x) { return abs(x); }

template <class T>
std::size_t safest_pivot(const Dense<T>& a, std::size_t k) {
  std::size_t best = k;
  bool all_zero = true;
  for (std::size_t i = k; i < a.rows; ++i) {
    if (!is_exact_zero(a(i, k))) {
      all_zero = false;
      best = distance_from_zero(a(i, k)) > distance_from_zero(a(best, k)) ? i : best;
    }
  }
  if (all_zero) {
    throw Undefined(singular);
  }
  if (is_exact_zero(distance_from_zero(a(best, k)))) {
    throw NotProved("the matrix may be singular");
  }
  return best;
}

// Eigen's pivoting needs an order, which intervals lack.
template <class T>
Dense<T> solve_by_elimination(Dense<T> a, Dense<T> b) {
  const std::size_t size = a.rows;
  for (std::size_t k = 0; k < size; ++k) {
    const std::size_t pivot = safest_pivot(a, k);
    a.swap_rows(pivot, k);
    b.swap_rows(pivot, k);
    for (std::size_t i = k + 1; i < size; ++i) {
      if (!is_exact_zero(a(i, k))) {
        const T factor = a(i, k) / a(k, k);
        a.subtract_row(i, factor, k, k + 1);
        b.subtract_row(i, factor, k, 0);
      }
    }
  }
  for (std::size_t i = size; i-- > 0;) {
    for (std::size_t k = i + 1; k < size; ++k) {
      b.subtract_row(i, a(i, k), k, 0);
    }
    for (std::size_t j = 0; j < b.columns; ++j) {
      b(i, j) = b(i, j) / a(i, i);
    }
  }
  return b;
}

}  // namespace

template <class T>
Dense<T> solve_linear(Dense<T> a, Dense<T> b) {
  if constexpr (Floating<T>) {
    return solve_by_lu(a, b);
  } else {
    return solve_by_elimination(std::move(a), std::move(b));
  }
}

template Dense<double> solve_linear(Dense<double>, Dense<double>);
template Dense<Real> solve_linear(Dense<Real>, Dense<Real>);
template Dense<Interval> solve_linear(Dense<Interval>, Dense<Interval>);
template Dense<Rational> solve_linear(Dense<Rational>, Dense<Rational>);

bool is_singular(const Dense<Rational>& a) {
  try {
    solve_linear(a, Dense<Rational>(a.rows, 0));
    return false;
  } catch (const Undefined&) {
    return true;
  }
}

}  // namespace reprove
