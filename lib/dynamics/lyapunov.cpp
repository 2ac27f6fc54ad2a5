// The stochastic Lyapunov equation, as a linear system in the upper triangle of P.
#include "dynamics/shape.hpp"
#include "expression/generic_operation.hpp"
#include "numeric/dense.hpp"
#include "numeric/scalar.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

// The place of p_ij = p_ji among the unknowns.
std::size_t packed(std::size_t i, std::size_t j) {
  return i <= j ? j * (j + 1) / 2 + i : packed(j, i);
}

template <class T>
std::vector<T> upper_triangle(const Dense<T>& a, const Dense<T>& noise, const Dense<T>& c) {
  const std::size_t n = a.rows;
  const std::size_t unknowns = n * (n + 1) / 2;
  // Exact elimination is cubic in the unknowns, on ever longer numbers.
  if (std::is_same_v<T, Rational> && n > 6) {
    throw NotRational("the Lyapunov equation is too large for exact arithmetic");
  }
  Dense<T> left(unknowns, unknowns);
  Dense<T> right(unknowns, 1);
  for (std::size_t j = 0; j < n; ++j) {
    for (std::size_t i = 0; i <= j; ++i) {
      const auto add = [&](std::size_t unknown, const T& coefficient) {
        left(packed(i, j), unknown) = left(packed(i, j), unknown) + coefficient;
      };
      for (std::size_t k = 0; k < n; ++k) {
        add(packed(k, j), a(k, i));
        add(packed(i, k), a(k, j));
        add(packed(k, k), noise(k, i) * noise(k, j));
      }
      right(packed(i, j), 0) = -(c(i, j) + c(j, i)) / T(2);
    }
  }
  try {
    return solve_linear(std::move(left), std::move(right)).cells;
  } catch (const Undefined&) {
    throw Undefined("the Lyapunov equation is singular");
  }
}

}  // namespace

Matrix solve_lyapunov(const Matrix& a, const Matrix& noise, const Matrix& c) {
  require_square("solve_lyapunov", a);
  std::vector<Expr> arguments;
  for (const Matrix* given : {&a, &noise, &c}) {
    require_same_shape("solve_lyapunov", a, *given);
    arguments.insert(arguments.end(), given->entries().begin(), given->entries().end());
  }
  const std::size_t n = a.rows();
  const std::vector<Expr> triangle = call_generic(
      "lyapunov",
      [n]<class T>(std::span<const T> x) {
        const auto matrix = [&](std::size_t i) { return Dense<T>(n, n, x.subspan(i * n * n)); };
        return upper_triangle(matrix(0), matrix(1), matrix(2));
      },
      std::move(arguments), n * (n + 1) / 2);

  Matrix p(n, n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      p(i, j) = triangle[packed(i, j)];
    }
  }
  return p;
}

}  // namespace reprove
