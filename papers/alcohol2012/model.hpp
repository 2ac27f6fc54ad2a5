// The equations as a Model in the states a and m; the risk consumers are r = 1 − a − m.
#pragma once

#include <vector>

#include "alcohol2012/equations.hpp"
#include "reprove/reprove.hpp"

namespace reprove::alcohol2012 {

// The ledger's inputs.
Parameters<Expr> parameters(Check& check);

// (3.1), with its noise centred on `equilibrium` = (a*, m*). The kernel is the delay h by default.
Model model(const Parameters<Expr>& p, const std::vector<Expr>& equilibrium);
Model model(const Parameters<Expr>& p, const std::vector<Expr>& equilibrium, const Kernel& kernel);

// The positive (a*, m*) from (2.13) alone, by Newton's method. It does not exist where the only
// feasible equilibrium is the one without consumers, a = 1.
std::vector<Expr> model_equilibrium(const Parameters<Expr>& p);

}  // namespace reprove::alcohol2012
