#include "dynamics/cramer.hpp"

namespace reprove {

Matrix square_matrix(std::size_t size, std::span<const Expr> entries) {
  Matrix result(size, size);
  for (std::size_t i = 0; i < size * size; ++i) {
    result(i / size, i % size) = entries[i];
  }
  return result;
}

std::optional<Unfolding> solve_by_cramer(const Dense<Expr>& a, const Dense<Expr>& b) {
  constexpr std::size_t most_unknowns = 6;  // a Lyapunov equation in three states
  if (a.rows > most_unknowns) {
    return std::nullopt;
  }
  const Matrix whole = square_matrix(a.rows, a.cells);
  const Expr denominator = det(whole);
  Unfolding solution;
  for (std::size_t unknown = 0; unknown < a.rows; ++unknown) {
    for (std::size_t side = 0; side < b.columns; ++side) {
      Matrix replaced = whole;
      for (std::size_t i = 0; i < a.rows; ++i) {
        replaced(i, unknown) = b(i, side);
      }
      solution.results.push_back(det(replaced) / denominator);
    }
  }
  return solution;
}

}  // namespace reprove
