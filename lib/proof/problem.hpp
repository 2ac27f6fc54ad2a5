// What is to be proved.
#pragma once

#include <optional>
#include <vector>

#include "expression/evaluator.hpp"

namespace reprove::proof {

// At every point of the ranges at which the hypotheses are true, the statement has a value and is
// true. A point at which the hypotheses have no value does not meet them.
struct Problem {
  struct Range {
    Expr variable;
    Condition inside;
    // The ends, where they are finite. They may depend on the variables before.
    std::optional<Expr> lo = {};
    std::optional<Expr> hi = {};
  };

  [[nodiscard]] Condition in_ranges() const {
    Condition all = always();
    for (const Range& range : ranges) {
      all = all && range.inside;
    }
    return all;
  }
  [[nodiscard]] Condition domain() const { return in_ranges() && hypotheses; }

  std::vector<Range> ranges;
  Condition hypotheses;
  Condition statement;
  Bindings inputs = {};  // the values of the symbols that do not vary
};

}  // namespace reprove::proof
