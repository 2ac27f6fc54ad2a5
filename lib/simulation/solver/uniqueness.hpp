#pragma once

#include "simulation/solver/formulas.hpp"

namespace reprove::simulation {

// Whether a second solution leaves the point at which `equations` were last run, as t²/4 leaves
// x = 0 under x′ = √x. `time` must be short enough for the finite slopes to shrink a difference.
bool has_second_solution(Equations equations, double time);

}  // namespace reprove::simulation
