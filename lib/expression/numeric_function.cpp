#include "expression/numeric_function.hpp"

namespace reprove {

NumericFunction::NumericFunction(const std::vector<Expr>& outputs,
                                 const std::vector<Expr>& variables, const Bindings& inputs)
    : function_(outputs, variables) {
  Evaluator<Real> evaluate(inputs);
  for (const Expr& part : function_.captured()) {
    captured_.push_back(to_double(evaluate(part)));
  }
}

std::vector<double> NumericFunction::operator()(const Coordinates& point) const {
  return function_(std::span<const double>(point), std::span<const double>(captured_));
}

}  // namespace reprove
