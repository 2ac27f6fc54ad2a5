// The one semidefinite program that an LMI comes down to, solved by DSDP (Benson and Ye 2008).
#pragma once

#include <optional>
#include <vector>

#include "dynamics/stability/elimination.hpp"

namespace reprove::lmi {

struct Margin {
  double t = 0;
  std::vector<double> y;
  Dense<double> dual;  // X ⪰ 0 of trace 1, with ⟨B_j, X⟩ = 0 and ⟨C, X⟩ = t
  // If not, the solver stopped early, and a greater t may be possible.
  bool has_converged = false;
};

// The greatest t with C + Σ y_j B_j ⪰ tI, to about eight digits. The matrices are symmetric and of
// a size near 1; the B_j are independent and have no trace. Nothing if the solver fails.
std::optional<Margin> maximise_margin(const Dense<double>& c, const std::vector<Dense<double>>& b);

}  // namespace reprove::lmi
