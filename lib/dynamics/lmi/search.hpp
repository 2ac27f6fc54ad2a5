// Looking in double for a solution of Σ x_i F_i ≺ 0, or for a certificate that there is none.
#pragma once

#include <functional>
#include <vector>

#include "dynamics/stability/elimination.hpp"

namespace reprove::lmi {

// Symmetric matrices F_i of one size.
template <class T>
using Pencil = std::vector<Dense<T>>;

// They decide whether a candidate is a proof. The search goes on until one is.
struct Judges {
  std::function<bool(const std::vector<double>& x)> point;
  // Z ≻ 0 with ⟨F_i, Z⟩ ≈ 0 for all i, on the principal submatrices in `rows`. `margin` is how
  // clearly the solver saw that, on a scale of 1; it is 0 if the solver stopped early, or saw it
  // only under magnification.
  std::function<bool(const std::vector<std::size_t>& rows, const Dense<double>& z, double margin)>
      certificate;
};

// Yes if a point was accepted, no if a certificate was.
Truth search(const Pencil<double>& pencil, const Judges& judges);

}  // namespace reprove::lmi
