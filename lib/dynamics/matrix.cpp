#include "reprove/matrix.hpp"

#include <fmt/core.h>

#include "dynamics/cramer.hpp"
#include "dynamics/shape.hpp"
#include "expression/generic_operation.hpp"
#include "expression/sparse.hpp"
#include "expression/transform.hpp"
#include "numeric/dense.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

using namespace sparse;

std::string shape(const Matrix& a) { return fmt::format("{} × {}", a.rows(), a.columns()); }

Matrix tabulate(std::size_t rows, std::size_t columns,
                const std::function<Expr(std::size_t, std::size_t)>& entry) {
  Matrix result(rows, columns);
  for (std::size_t i = 0; i < rows; ++i) {
    for (std::size_t j = 0; j < columns; ++j) {
      result(i, j) = entry(i, j);
    }
  }
  return result;
}

std::size_t position(const Matrix& a, std::size_t row, std::size_t column) {
  if (row >= a.rows() || column >= a.columns()) {
    throw InputError(
        fmt::format("a {} matrix has no entry ({}, {}), counting from 0", shape(a), row, column));
  }
  return row * a.columns() + column;
}

struct Inversion {
  template <class T>
  std::vector<T> operator()(std::span<const T> x) const {
    return solve_linear(Dense<T>(size, size, x), Dense<T>::identity(size)).cells;
  }
  [[nodiscard]] std::optional<Unfolding> unfold(const std::vector<Expr>& x) const {
    return solve_by_cramer(Dense<Expr>(size, size, x), Dense<Expr>::identity(size));
  }

  std::size_t size;
};

}  // namespace

void require_square(std::string_view function, const Matrix& a) {
  if (a.rows() != a.columns() || a.rows() == 0) {
    throw InputError(fmt::format("{} needs a square matrix, got {}", function, shape(a)));
  }
}

void require_same_shape(std::string_view function, const Matrix& a, const Matrix& b) {
  if (a.rows() != b.rows() || a.columns() != b.columns()) {
    throw InputError(
        fmt::format("{} needs matrices of one shape, got {} and {}", function, shape(a), shape(b)));
  }
}

Matrix::Matrix(std::size_t rows, std::size_t columns)
    : rows_(rows), columns_(columns), entries_(rows * columns) {}

Matrix::Matrix(std::initializer_list<std::initializer_list<Expr>> rows)
    : rows_(rows.size()), columns_(rows_ == 0 ? 0 : rows.begin()->size()) {
  for (const auto& row : rows) {
    if (row.size() != columns_) {
      throw InputError(fmt::format("a matrix has rows of {} and {} entries", columns_, row.size()));
    }
    entries_.insert(entries_.end(), row);
  }
}

Expr& Matrix::operator()(std::size_t row, std::size_t column) {
  return entries_[position(*this, row, column)];
}
const Expr& Matrix::operator()(std::size_t row, std::size_t column) const {
  return entries_[position(*this, row, column)];
}

Matrix diagonal(const std::vector<Expr>& entries) {
  return tabulate(entries.size(), entries.size(),
                  [&](auto i, auto j) { return i == j ? entries[i] : Expr(); });
}

Matrix identity(std::size_t size) { return diagonal(std::vector<Expr>(size, 1)); }

Matrix transpose(const Matrix& a) {
  return tabulate(a.columns(), a.rows(), [&](auto i, auto j) { return a(j, i); });
}

Matrix inverse(const Matrix& a) {
  require_square("inverse", a);
  const std::size_t n = a.rows();
  const std::vector<Expr> entries = call_generic("inverse", Inversion{n}, a.entries(), n * n);
  return tabulate(n, n, [&](auto i, auto j) { return entries[i * n + j]; });
}

Matrix operator-(const Matrix& a) { return Matrix(a.rows(), a.columns()) - a; }

Matrix operator+(const Matrix& a, const Matrix& b) {
  require_same_shape("a sum", a, b);
  return tabulate(a.rows(), a.columns(), [&](auto i, auto j) { return plus(a(i, j), b(i, j)); });
}

Matrix operator-(const Matrix& a, const Matrix& b) {
  require_same_shape("a difference", a, b);
  return tabulate(a.rows(), a.columns(), [&](auto i, auto j) { return minus(a(i, j), b(i, j)); });
}

Matrix operator*(const Matrix& a, const Matrix& b) {
  if (a.columns() != b.rows()) {
    throw InputError(fmt::format("cannot multiply a {} matrix by a {} one", shape(a), shape(b)));
  }
  return tabulate(a.rows(), b.columns(), [&](auto i, auto j) {
    Expr sum;
    for (std::size_t k = 0; k < a.columns(); ++k) {
      sum = plus(sum, times(a(i, k), b(k, j)));
    }
    return sum;
  });
}

Matrix operator*(const Expr& factor, const Matrix& a) {
  return tabulate(a.rows(), a.columns(), [&](auto i, auto j) { return times(factor, a(i, j)); });
}

Condition equal(const Matrix& a, const Matrix& b) {
  require_same_shape("a comparison", a, b);
  return equal(a.entries(), b.entries());
}

Matrix jacobian(const std::vector<Expr>& f, const std::vector<Expr>& x) {
  const std::vector<Expr> entries = derivatives(f, x, Kinks::refused);
  return tabulate(f.size(), x.size(), [&](auto i, auto j) { return entries[i * x.size() + j]; });
}

}  // namespace reprove
