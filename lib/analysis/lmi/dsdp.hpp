// The one semidefinite program that an LMI comes down to, solved by DSDP.
#pragma once

#include <optional>
#include <vector>

#include "analysis/stability/grid.hpp"

namespace reprove::lmi {

using stability::Grid;

struct Margin {
  double t = 0;
  std::vector<double> y;
  Grid<double> dual;  // X ⪰ 0 of trace 1, with ⟨B_j, X⟩ = 0 and ⟨C, X⟩ = t
};

// The greatest t with C + Σ y_j B_j ⪰ tI, to about eight digits. The matrices are symmetric and of
// a size near 1; the B_j are independent and have no trace. Nothing if the solver fails.
std::optional<Margin> maximise_margin(const Grid<double>& c, const std::vector<Grid<double>>& b);

}  // namespace reprove::lmi
