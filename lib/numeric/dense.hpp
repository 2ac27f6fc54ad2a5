// The one matrix of numbers, over any scalar, and linear systems on it.
#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "numeric/scalar.hpp"

namespace reprove {

template <class Z>
struct Dense {
  Dense() = default;
  Dense(std::size_t height, std::size_t width)
      : rows(height), columns(width), cells(rows * width) {}
  // From the first rows × columns of `entries`, row by row.
  Dense(std::size_t height, std::size_t width, std::span<const Z> entries)
      : rows(height), columns(width), cells(entries.data(), entries.data() + rows * columns) {}
  explicit Dense(std::size_t size) : Dense(size, size) {}
  static Dense identity(std::size_t size) {
    Dense result(size);
    for (std::size_t i = 0; i < size; ++i) {
      result(i, i) = Z(1);
    }
    return result;
  }

  Z& operator()(std::size_t i, std::size_t j) { return cells[i * columns + j]; }
  const Z& operator()(std::size_t i, std::size_t j) const { return cells[i * columns + j]; }

  void swap_rows(std::size_t i, std::size_t k) {
    for (std::size_t j = 0; i != k && j < columns; ++j) {
      std::swap((*this)(i, j), (*this)(k, j));
    }
  }
  void swap_columns(std::size_t j, std::size_t k) {
    for (std::size_t i = 0; i < rows; ++i) {
      std::swap((*this)(i, j), (*this)(i, k));
    }
  }
  // Row i loses `factor` times row k, from column `first` on.
  void subtract_row(std::size_t i, const Z& factor, std::size_t k, std::size_t first = 0) {
    for (std::size_t j = first; j < columns; ++j) {
      if (!is_exact_zero((*this)(k, j))) {
        (*this)(i, j) = (*this)(i, j) - factor * (*this)(k, j);
      }
    }
  }
  // Adds factor × other.
  template <class T>
  void add(const Dense<T>& other, const Z& factor) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (!is_exact_zero(other.cells[i])) {
        cells[i] = cells[i] + other.cells[i] * factor;
      }
    }
  }
  template <class Convert>
  [[nodiscard]] auto map(Convert convert) const {
    Dense<decltype(convert(cells[0]))> result(rows, columns);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      result.cells[i] = convert(cells[i]);
    }
    return result;
  }
  // The principal submatrix.
  [[nodiscard]] Dense part(const std::vector<std::size_t>& indices) const {
    Dense result(indices.size());
    for (std::size_t i = 0; i < result.cells.size(); ++i) {
      result.cells[i] = (*this)(indices[i / indices.size()], indices[i % indices.size()]);
    }
    return result;
  }
  [[nodiscard]] bool is_zero() const {
    for (const Z& cell : cells) {
      if (!is_exact_zero(cell)) {
        return false;
      }
    }
    return true;
  }

  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<Z> cells;
};

template <class Z>
Dense<Z> operator*(const Dense<Z>& a, const Dense<Z>& b) {
  Dense<Z> product(a.rows, b.columns);
  for (std::size_t i = 0; i < a.rows; ++i) {
    for (std::size_t k = 0; k < a.columns; ++k) {
      if (is_exact_zero(a(i, k))) {
        continue;
      }
      for (std::size_t j = 0; j < b.columns; ++j) {
        product(i, j) = product(i, j) + a(i, k) * b(k, j);
      }
    }
  }
  return product;
}

// The X with AX = B. Throws Undefined if A is singular (in double and Real, to the working
// precision), and NotProved if intervals cannot show that it is not.
template <class T>
Dense<T> solve_linear(Dense<T> a, Dense<T> b);

bool is_singular(const Dense<Rational>& a);

}  // namespace reprove
