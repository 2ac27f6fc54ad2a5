#pragma once

#include <vector>

namespace reprove {

// The affine function offset + slope · d.
struct Residual {
  double offset = 0;
  std::vector<double> slope;
};

// A step d that makes the largest |residual| nearly least, or well below 1. Of n unknowns, the
// last n slopes must be independent; slopes may differ in size by many orders.
std::vector<double> minimax_step(const std::vector<Residual>& residuals);

}  // namespace reprove
