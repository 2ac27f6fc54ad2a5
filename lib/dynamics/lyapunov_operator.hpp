// P ↦ A'P + PA as a matrix that acts on the upper triangle of a symmetric P.
#pragma once

#include "numeric/dense.hpp"

namespace reprove {

// The place of p_ij = p_ji in the triangle.
inline std::size_t packed(std::size_t i, std::size_t j) {
  return i <= j ? j * (j + 1) / 2 + i : packed(j, i);
}

template <class T>
Dense<T> lyapunov_operator(const Dense<T>& a) {
  Dense<T> result(a.rows * (a.rows + 1) / 2);
  for (std::size_t j = 0; j < a.rows; ++j) {
    for (std::size_t i = 0; i <= j; ++i) {
      for (std::size_t k = 0; k < a.rows; ++k) {
        T& from_left = result(packed(i, j), packed(k, j));
        from_left = from_left + a(k, i);
        T& from_right = result(packed(i, j), packed(i, k));
        from_right = from_right + a(k, j);
      }
    }
  }
  return result;
}

}  // namespace reprove
