// The stochastic Lyapunov equation, as a linear system in the upper triangle of P.
#include "dynamics/cramer.hpp"
#include "dynamics/lyapunov_operator.hpp"
#include "dynamics/shape.hpp"
#include "expression/generic_operation.hpp"
#include "numeric/dense.hpp"
#include "numeric/scalar.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

// The matrix and the right side, from the entries of A, the noise and C in turn.
template <class T>
std::pair<Dense<T>, Dense<T>> lyapunov_system(std::size_t n, std::span<const T> x) {
  const Dense<T> noise(n, n, x.subspan(n * n));
  const Dense<T> c(n, n, x.subspan(2 * n * n));
  Dense<T> left = lyapunov_operator(Dense<T>(n, n, x));
  Dense<T> right(left.rows, 1);
  for (std::size_t j = 0; j < n; ++j) {
    for (std::size_t i = 0; i <= j; ++i) {
      for (std::size_t k = 0; k < n; ++k) {
        T& entry = left(packed(i, j), packed(k, k));
        entry = entry + noise(k, i) * noise(k, j);
      }
      right(packed(i, j), 0) = -(c(i, j) + c(j, i)) / T(2);
    }
  }
  return {std::move(left), std::move(right)};
}

struct LyapunovTriangle {
  template <class T>
  std::vector<T> operator()(std::span<const T> x) const {
    // Exact elimination is cubic in the unknowns, on ever longer numbers.
    if (std::is_same_v<T, Rational> && size > 6) {
      throw NotRational("the Lyapunov equation is too large for exact arithmetic");
    }
    auto [left, right] = lyapunov_system(size, x);
    try {
      return solve_linear(std::move(left), std::move(right)).cells;
    } catch (const Undefined&) {
      throw Undefined("the Lyapunov equation is singular");
    }
  }
  [[nodiscard]] std::optional<Unfolding> unfold(const std::vector<Expr>& x) const {
    const auto [left, right] = lyapunov_system(size, std::span(x));
    return solve_by_cramer(left, right);
  }

  std::size_t size;
};

}  // namespace

Matrix solve_lyapunov(const Matrix& a, const Matrix& noise, const Matrix& c) {
  require_square("solve_lyapunov", a);
  std::vector<Expr> arguments;
  for (const Matrix* given : {&a, &noise, &c}) {
    require_same_shape("solve_lyapunov", a, *given);
    arguments.insert(arguments.end(), given->entries().begin(), given->entries().end());
  }
  const std::size_t n = a.rows();
  const std::vector<Expr> triangle =
      call_generic("lyapunov", LyapunovTriangle{n}, std::move(arguments), n * (n + 1) / 2);

  Matrix p(n, n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      p(i, j) = triangle[packed(i, j)];
    }
  }
  return p;
}

}  // namespace reprove
