// The one table of elementary functions. Evaluation, differentiation, printing, the simulator and
// paper files all read it, so a new function is one more row in functions.cpp.
#pragma once

#include <span>
#include <string_view>

#include "expression/node.hpp"

namespace reprove {

// No member has a default, so a row that leaves one out does not compile.
struct ElementaryFunction {
  struct Values {
    double (&in_double)(double);
    Real (&in_real)(const Real&);
    Interval (&in_intervals)(const Interval&);  // of an argument inside the domain
  };
  struct Domain {
    Truth (&contains)(const Interval&);
    const char* fault;  // what an argument outside it amounts to
  };

  std::string_view name;
  Values values;
  const Domain& domain;
  Rational (&exactly)(const Rational&);         // throws NotRational where the value is not
  Expr (&slope)(const Expr& x, const Expr& f);  // f′(x), where f is the function of x
};

std::span<const ElementaryFunction> elementary_functions();

// Of an Op::function.
const ElementaryFunction& function_of(const Action& action);
// Whether `action` applies the function of this name.
bool is_function(const Action& action, std::string_view name);

}  // namespace reprove
