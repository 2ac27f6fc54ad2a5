// Minors, traces of order k, and the tests of stability and definiteness that rest on them.
#include <fmt/core.h>

#include <utility>

#include "dynamics/cramer.hpp"
#include "dynamics/shape.hpp"
#include "expression/generic_operation.hpp"
#include "numeric/dense.hpp"
#include "numeric/scalar.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

// r M^j c for j = 0 … k − 1, where the top left (k + 1)-block of `a` is [M c; r ·].
template <class T>
std::vector<T> border_products(const Dense<T>& a, std::size_t k) {
  std::vector<T> products;
  std::vector<T> column(k);
  for (std::size_t i = 0; i < k; ++i) {
    column[i] = a(i, k);
  }
  for (std::size_t power = 0; power < k; ++power) {
    std::vector<T> next(k + 1);
    for (std::size_t i = 0; i <= k; ++i) {
      for (std::size_t j = 0; j < k; ++j) {
        if (!is_exact_zero(a(i, j))) {
          next[i] = next[i] + a(i, j) * column[j];
        }
      }
    }
    products.push_back(next[k]);
    column = std::move(next);
  }
  return products;
}

// 1, S₁, …, S_n, the coefficients of det(I + tA), by the recurrence of Berkowitz (1984). It never
// divides, so it serves singular matrices and intervals as well.
template <class T>
std::vector<T> minor_sums(const Dense<T>& a) {
  std::vector<T> sums{T(1)};
  for (std::size_t k = 0; k < a.rows; ++k) {
    std::vector<T> factor{T(1), a(k, k)};
    for (const T& product : border_products(a, k)) {
      factor.push_back(factor.size() % 2 == 0 ? -product : product);
    }
    std::vector<T> next(k + 2);
    for (std::size_t i = 0; i < next.size(); ++i) {
      for (std::size_t j = 0; j <= std::min(i, k); ++j) {
        next[i] = next[i] + factor[i - j] * sums[j];
      }
    }
    sums = std::move(next);
  }
  return sums;
}

struct Minors {
  template <class T>
  std::vector<T> operator()(std::span<const T> x) const {
    return minor_sums(Dense<T>(size, size, x));
  }
  [[nodiscard]] std::optional<Unfolding> unfold(const std::vector<Expr>& x) const {
    constexpr std::size_t most_rows = 10;  // the formulas grow with the fourth power of this
    return size <= most_rows ? std::optional(Unfolding{(*this)(std::span(x))}) : std::nullopt;
  }

  std::size_t size;
};

std::vector<Expr> traces_of_all_orders(const Matrix& a) {
  const std::size_t n = a.rows();
  if (n <= 2) {  // written out, so that they can be differentiated and printed
    return n == 1 ? std::vector<Expr>{1, a(0, 0)}
                  : std::vector<Expr>{1, trace(a), a(0, 0) * a(1, 1) - a(0, 1) * a(1, 0)};
  }
  return call_generic("minors", Minors{n}, a.entries(), n + 1);
}

void require_order(std::string_view function, const Matrix& a, std::size_t k) {
  require_square(function, a);
  if (k < 1 || k > a.rows()) {
    throw InputError(fmt::format("{} needs an order from 1 to {}, got {}", function, a.rows(), k));
  }
}

}  // namespace

Expr trace(const Matrix& a) {
  require_square("trace", a);
  Expr sum = a(0, 0);
  for (std::size_t i = 1; i < a.rows(); ++i) {
    sum = sum + a(i, i);
  }
  return sum;
}

Expr det(const Matrix& a) {
  require_square("det", a);
  return traces_of_all_orders(a).back();
}

Expr trace_of_order(const Matrix& a, std::size_t k) {
  require_order("trace_of_order", a, k);
  return k == 1 ? trace(a) : traces_of_all_orders(a)[k];
}

Expr leading_minor(const Matrix& a, std::size_t k) {
  require_order("leading_minor", a, k);
  Matrix block(k, k);
  for (std::size_t i = 0; i < k; ++i) {
    for (std::size_t j = 0; j < k; ++j) {
      block(i, j) = a(i, j);
    }
  }
  return det(block);
}

// Routh's array for det(sI − A) has a positive first column. Each row divides by the head of the
// row above, which && has by then found positive.
Condition is_hurwitz(const Matrix& a) {
  require_square("is_hurwitz", a);
  const std::vector<Expr> coefficients = traces_of_all_orders(-a);
  std::vector<Expr> upper;
  std::vector<Expr> lower;
  for (std::size_t i = 0; i < coefficients.size(); ++i) {
    (i % 2 == 0 ? upper : lower).push_back(coefficients[i]);
  }
  Condition stable = always();
  while (!lower.empty()) {
    stable = stable && lower[0] > 0;
    std::vector<Expr> next(upper.begin() + 1, upper.end());
    for (std::size_t i = 1; i < lower.size(); ++i) {
      next[i - 1] = next[i - 1] - upper[0] / lower[0] * lower[i];
    }
    upper = std::exchange(lower, std::move(next));
  }
  return stable;
}

// Sylvester's criterion.
Condition is_positive_definite(const Matrix& a) {
  require_square("a test of definiteness", a);
  const Matrix symmetric = (Expr(1) / 2) * (a + transpose(a));
  Condition definite = always();
  for (std::size_t k = 1; k <= a.rows(); ++k) {
    definite = definite && leading_minor(symmetric, k) > 0;
  }
  return definite;
}

Condition is_negative_definite(const Matrix& a) { return is_positive_definite(-a); }

}  // namespace reprove
