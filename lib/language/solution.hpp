#pragma once

#include <vector>

#include "expression/evaluator.hpp"
#include "reprove/model.hpp"

namespace reprove::paper_file {

// The state at `time` of the solution without noise, from a history in the symbol t ≤ 0. It is
// numerical: its reliable digits are measured at `inputs`, and it is never proved.
std::vector<Expr> solution_at(const Model& model, const std::vector<Expr>& history,
                              const Expr& time, const Bindings& inputs);

}  // namespace reprove::paper_file
