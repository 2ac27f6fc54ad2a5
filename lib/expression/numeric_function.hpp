#pragma once

#include <vector>

#include "expression/evaluator.hpp"
#include "expression/tape.hpp"

namespace reprove {

// One value per state.
using Coordinates = std::vector<double>;

// Formulas as a function on doubles of `variables`, with every other symbol at its input value.
class NumericFunction {
 public:
  NumericFunction(const std::vector<Expr>& outputs, const std::vector<Expr>& variables,
                  const Bindings& inputs);
  // Throws a NoValue where an output has none.
  [[nodiscard]] std::vector<double> operator()(const Coordinates& point) const;

 private:
  Function function_;
  std::vector<double> captured_;
};

}  // namespace reprove
