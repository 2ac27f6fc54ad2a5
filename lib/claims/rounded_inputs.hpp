// Proofs that hold for every value that the rounded inputs could have had.
#pragma once

#include <functional>
#include <vector>

#include "claims/calculator.hpp"
#include "input/ledger.hpp"

namespace reprove {

// All that rounds to a rounded input's digits; for an exact input, its value.
Bounds possible_values(const Parameter& parameter);

// The rounded inputs that `formula` depends on.
std::vector<Parameter> rounded_inputs_of(const Expr& formula,
                                         const std::vector<Parameter>& parameters);

// If the box of the rounded inputs can be cut into pieces on each of which the enclosure of
// `formula` passes `test`: bounds on the formula over the whole box. `inputs` gives the others.
std::optional<Bounds> prove_throughout(const Expr& formula, const Bindings& inputs,
                                       const std::vector<Parameter>& rounded,
                                       const std::function<bool(const Bounds&)>& test);

}  // namespace reprove
