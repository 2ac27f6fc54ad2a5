// Formulas as a program that computes them for a whole batch of paths.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "expression/evaluator.hpp"
#include "simulation/row_operations.hpp"

namespace reprove::simulation {

// The value of a formula in the inputs alone, rounded once from high precision. That keeps a delay
// of 0.3 at exactly three steps of 0.1.
class Constants {
 public:
  explicit Constants(const Bindings& inputs) : evaluate_(inputs) {}

  // Throws Undefined if there is no value, or none that a double can hold.
  double operator()(const Expr& formula);
  std::vector<double> operator()(const std::vector<Expr>& formulas);

 private:
  Evaluator<Real> evaluate_;
};

class RowProgram {
 public:
  RowProgram() = default;
  // The parts of `outputs` that depend on none of the symbols `variables` are evaluated here.
  RowProgram(const std::vector<Expr>& outputs, const std::vector<Expr>& variables,
             Constants& constants);

  // No output may be a variable's row.
  void run(std::span<Row* const> variables, std::span<Row* const> outputs);

 private:
  std::vector<RowInstruction> code_;
  std::vector<Row> scratch_;  // the constants, then the intermediate values
  std::vector<Row*> table_;   // the variables, the outputs, then `scratch_`
};

}  // namespace reprove::simulation
