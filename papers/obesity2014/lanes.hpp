// The equations compiled for the simulator's SIMD lanes.
#pragma once

#include <vector>

#include "obesity2014/equations.hpp"
#include "reprove/simulation.hpp"

namespace reprove::obesity2014 {

// The Euler–Maruyama step of model(p, equilibrium).
simulation::CompiledStep compiled_step(const Parameters<Expr>& p,
                                       const std::vector<Expr>& equilibrium);

}  // namespace reprove::obesity2014
