// Matrices of formulas, and what stability theory asks of them.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <vector>

#include "reprove/expr.hpp"

namespace reprove {

class Matrix {
 public:
  Matrix() = default;
  Matrix(std::size_t rows, std::size_t columns);  // of zeros
  Matrix(std::initializer_list<std::initializer_list<Expr>> rows);

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t columns() const { return columns_; }
  // Indices start at 0.
  Expr& operator()(std::size_t row, std::size_t column);
  const Expr& operator()(std::size_t row, std::size_t column) const;
  [[nodiscard]] const std::vector<Expr>& entries() const { return entries_; }  // row by row

 private:
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::vector<Expr> entries_;
};

Matrix diagonal(const std::vector<Expr>& entries);
Matrix identity(std::size_t size);
Matrix transpose(const Matrix& a);
Matrix inverse(const Matrix& a);
Matrix operator-(const Matrix& a);
Matrix operator+(const Matrix& a, const Matrix& b);
Matrix operator-(const Matrix& a, const Matrix& b);
Matrix operator*(const Matrix& a, const Matrix& b);
Matrix operator*(const Expr& factor, const Matrix& a);
Condition equal(const Matrix& a, const Matrix& b);

// ∂f_i/∂x_j.
Matrix jacobian(const std::vector<Expr>& f, const std::vector<Expr>& x);

Expr trace(const Matrix& a);
Expr det(const Matrix& a);
// The trace of order k: the sum of the principal k × k minors. Order 1 is the trace, order n det.
Expr trace_of_order(const Matrix& a, std::size_t k);
// The determinant of the top left k × k block.
Expr leading_minor(const Matrix& a, std::size_t k);

// Every eigenvalue has a negative real part.
Condition is_hurwitz(const Matrix& a);
// Of the quadratic form x'Ax, that is, of the symmetric part of A.
Condition is_positive_definite(const Matrix& a);
Condition is_negative_definite(const Matrix& a);

// The symmetric P with A'P + PA + Σ_j p_jj c_j'c_j = −C, where c_j is row j of `noise`: the
// Lyapunov equation of dx = Ax dt + Σ_j (c_j x) e_j dw_j. An unstable A may have a solution too; it
// is then not positive definite.
Matrix solve_lyapunov(const Matrix& a, const Matrix& noise, const Matrix& c);

// The answer to: is there a value of the unknowns that makes every block negative definite?
struct LmiAnswer {
  // In intervals: true by a verified point, false by a verified dual certificate, else undecided.
  Condition feasible;
  // The verified point. It exists only where the inequality is feasible.
  std::vector<Expr> point;
};
// The blocks are symmetric and affine in the symbols `unknowns`; p > 0 is the 1 × 1 block −p.
LmiAnswer solve_lmi(const std::vector<Matrix>& negative_definite,
                    const std::vector<Expr>& unknowns);

}  // namespace reprove
