// The equation as a Model in the state x.
#pragma once

#include <vector>

#include "blowflies2023/equations.hpp"
#include "reprove/reprove.hpp"

namespace reprove::blowflies2023 {

// The ledger's inputs.
Parameters<Expr> parameters(Check& check);

// (3.13), with its noise centred on `equilibrium` = (x*).
Model model(const Parameters<Expr>& p, const std::vector<Expr>& equilibrium);

// The positive (x*) from (3.13) alone, by Newton's method.
std::vector<Expr> model_equilibrium(const Parameters<Expr>& p);

}  // namespace reprove::blowflies2023
