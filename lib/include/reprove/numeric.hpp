// Formulas as plain numbers, for simulations and figures. Nothing here is proved.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "reprove/expr.hpp"
#include "reprove/rational.hpp"

namespace reprove {

class Check;

// The exact values of the inputs, by name.
using Bindings = std::map<std::string, Rational>;
const Bindings& inputs_of(const Check& check);

// One value per state.
using Coordinates = std::vector<double>;

// Formulas as a function on doubles of `variables`, with every other symbol at its input value.
class NumericFunction {
 public:
  NumericFunction(const std::vector<Expr>& outputs, const std::vector<Expr>& variables,
                  const Bindings& inputs);
  // Throws a std::runtime_error where an output has no value.
  [[nodiscard]] std::vector<double> operator()(const Coordinates& point) const;

 private:
  struct Compiled;
  std::shared_ptr<const Compiled> compiled_;
};

// To so many significant digits, as printf's %g writes it.
std::string with_digits(double value, int digits = 6);

}  // namespace reprove
