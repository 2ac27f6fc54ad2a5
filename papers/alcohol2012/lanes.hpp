// The equations compiled for the simulator's SIMD lanes.
#pragma once

#include <vector>

#include "alcohol2012/equations.hpp"
#include "reprove/simulation.hpp"

namespace reprove::alcohol2012 {

// The Euler–Maruyama step of model(p, equilibrium).
simulation::CompiledStep compiled_step(const Parameters<Expr>& p,
                                       const std::vector<Expr>& equilibrium);

}  // namespace reprove::alcohol2012
