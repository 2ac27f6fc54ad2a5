// The readings that a paper's inputs allow: every value that a rounded input may have had, and any
// solution of an LMI. A witness may use any one of them, so an erratum must hold under all.
#pragma once

#include <functional>
#include <unordered_map>
#include <vector>

#include "claims/calculator.hpp"
#include "claims/ledger.hpp"
#include "expression/node.hpp"

namespace reprove {

enum class Shortening { rounded, rounded_or_cut_off };
// All that a rounded input's digits may stand for within its range; for an exact input, its value.
Bounds possible_values(const Parameter& input, Shortening how = Shortening::rounded_or_cut_off);

// Formulas that share a part pay for it once.
class Readings {
 public:
  Readings(const std::vector<Parameter>& parameters, Bindings inputs);

  // The rounded inputs that `formula` depends on. Those that `point` sets are exact.
  std::vector<Parameter> rounded_in(const Expr& formula, const Bindings& point = {});
  // Why it has other values that are as right, as in "an LMI has many solutions". Empty if not.
  std::string ambiguity_of(const Expr& formula);

  // Bounds on `formula` for all values of its rounded inputs, if their box can be cut into pieces
  // on each of which its enclosure passes `test`. An `effort` of 1 is a second or two of work.
  std::optional<Bounds> prove_throughout(const Expr& formula, const Bindings& point,
                                         const std::function<bool(const Bounds&)>& test,
                                         double effort);

 private:
  struct Dependence {
    std::vector<bool> on_rounded;  // a flag for each of `rounded_`
    const Operation* ambiguous = nullptr;
  };
  const Dependence& dependence_of(const Expr& formula);

  Bindings inputs_;
  std::vector<Parameter> rounded_;
  int digits_;
  std::unordered_map<const Node*, Dependence> dependence_;
  std::vector<Expr> formulas_;  // keeps those nodes alive
  Evaluator<Interval> on_whole_box_;
};

}  // namespace reprove
