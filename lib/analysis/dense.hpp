// Matrices of numbers, and linear systems on them, for double, Real, Interval and Rational.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace reprove {

template <class T>
class Dense {
 public:
  Dense(std::size_t rows, std::size_t columns)
      : rows_(rows), columns_(columns), entries_(rows * columns) {}
  // From the first rows × columns of `entries`, row by row.
  Dense(std::size_t rows, std::size_t columns, std::span<const T> entries)
      : rows_(rows), columns_(columns), entries_(entries.data(), entries.data() + rows * columns) {}

  static Dense identity(std::size_t size) {
    Dense result(size, size);
    for (std::size_t i = 0; i < size; ++i) {
      result(i, i) = T(1);
    }
    return result;
  }

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t columns() const { return columns_; }
  T& operator()(std::size_t row, std::size_t column) { return entries_[row * columns_ + column]; }
  const T& operator()(std::size_t row, std::size_t column) const {
    return entries_[row * columns_ + column];
  }
  [[nodiscard]] const std::vector<T>& entries() const { return entries_; }

 private:
  std::size_t rows_;
  std::size_t columns_;
  std::vector<T> entries_;
};

// The X with AX = B. Throws Undefined if A is singular (in double and Real, to the working
// precision), and NotProved if intervals cannot show that it is not.
template <class T>
Dense<T> solve_linear(Dense<T> a, Dense<T> b);

}  // namespace reprove
