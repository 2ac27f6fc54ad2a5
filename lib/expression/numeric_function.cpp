#include <fmt/core.h>

#include "expression/evaluator.hpp"
#include "expression/tape.hpp"
#include "reprove/numeric.hpp"
#include "support/errors.hpp"

namespace reprove {

struct NumericFunction::Compiled {
  Function function;
  std::size_t variables;
  std::vector<double> captured = {};
};

NumericFunction::NumericFunction(const std::vector<Expr>& outputs,
                                 const std::vector<Expr>& variables, const Bindings& inputs) {
  Compiled compiled{Function(outputs, variables), variables.size()};
  Evaluator<Real> evaluate(inputs);
  for (const Expr& part : compiled.function.captured()) {
    compiled.captured.push_back(to_double(evaluate(part)));
  }
  compiled_ = std::make_shared<Compiled>(std::move(compiled));
}

std::vector<double> NumericFunction::operator()(const Coordinates& point) const {
  if (point.size() != compiled_->variables) {
    throw InputError(
        fmt::format("this function takes {} values, not {}", compiled_->variables, point.size()));
  }
  return compiled_->function(std::span(point), std::span(compiled_->captured));
}

std::string with_digits(double value, int digits) { return fmt::format("{:.{}g}", value, digits); }

}  // namespace reprove
