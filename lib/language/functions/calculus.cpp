// The drift as a formula, and derivatives of formulas.
#include "expression/transform.hpp"
#include "language/builtins.hpp"

namespace reprove::paper_file {
namespace {

Value drift_of(const Arguments& a) {
  const std::size_t state = a.state(0);
  const Expr steady = steady_drift(a.paper.without_noise())[state];
  for (const std::string& name : symbols_of({steady})) {
    if (const Definition* used = a.paper.values.find(name);
        used && used->role == Definition::Role::state) {
      a.compiler.free().emplace(name, a.place(0));
    }
  }
  return steady;
}

Value derivative_of(const Arguments& a) {
  const Expr variable = a.number(1);
  if (variable.node().op != Op::symbol) {
    a.compiler.fail(a[1], "expected a parameter, a state or a variable here, as in diff(f, x)");
  }
  Compiler inner(a.paper);
  const Expr f = inner.number(a[0]);
  if (inner.free().contains(a_delay)) {
    a.compiler.fail(a[0],
                    "cannot differentiate a delayed value; use drift(x) or jacobian(E, x, y)");
  }
  if (variable.node().text == "t" && inner.holds_a_state()) {
    a.compiler.fail(
        a[1], "diff() does not follow a solution in time; for dx/dt of a state x, write drift(x)");
  }
  a.compiler.free().merge(inner.free());
  return derivative(f, variable);
}

const FunctionFamily calculus_family({{"diff(f, x)", 2, 2, Subject::none, derivative_of},
                                      {"drift(x)", 1, 1, Subject::none, drift_of, &Paper::drift}});

}  // namespace
}  // namespace reprove::paper_file
