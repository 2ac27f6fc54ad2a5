// Proofs that hold for every value that the rounded inputs could have had.
#pragma once

#include <functional>
#include <unordered_map>
#include <vector>

#include "claims/calculator.hpp"
#include "claims/ledger.hpp"
#include "expression/node.hpp"

namespace reprove {

// All that rounds to a rounded input's digits; for an exact input, its value.
Bounds possible_values(const Parameter& parameter);

// Formulas that share a part pay for it once. They must outlive this.
class RoundedInputs {
 public:
  RoundedInputs(const std::vector<Parameter>& parameters, const Bindings& inputs);

  // Those that `formula` depends on.
  std::vector<Parameter> of(const Expr& formula);
  // If their box can be cut into pieces on each of which the enclosure of `formula` passes `test`:
  // bounds on the formula over the whole box.
  std::optional<Bounds> prove_throughout(const Expr& formula,
                                         const std::function<bool(const Bounds&)>& test);

 private:
  std::vector<Parameter> rounded_;
  std::unordered_map<const Node*, std::vector<bool>> used_;  // a flag for each of `rounded_`
  Evaluator<Interval> on_whole_box_;
  Evaluator<Interval> on_a_piece_;
};

}  // namespace reprove
