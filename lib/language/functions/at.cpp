// A formula with other values for its names, or at an equilibrium.
#include <fmt/core.h>

#include <algorithm>

#include "expression/transform.hpp"
#include "language/builtins.hpp"
#include "language/equilibria.hpp"

namespace reprove::paper_file {
namespace {

Value at_equilibrium(const Value& value, Compiler& compiler, const Definition& equilibrium) {
  const std::vector<Expr>& states = compiler.paper().states;
  compiler.free().erase(a_delay);
  for (const Expr& state : states) {
    compiler.free().erase(state.node().text);
  }
  std::vector<Expr> entries = entries_of(value);
  for (Expr& entry : entries) {
    entry = steady_drift({states, std::vector(states.size(), entry), {}})[0];
  }
  return with_entries(value, substitute(entries, states, equilibrium.per_state));
}

// A quantity is replaced where it stands in the formula. Within a derivative, or within an
// algorithm that varies what the quantity holds, it stands nowhere, and the new value would be
// ignored.
Value if_replaceable(const Paper& paper, const Expr& quantity, const Value& value) {
  const std::vector<Expr> parts = post_order(entries_of(value));
  const auto is_in = [&](const Expr& formula) { return depends_on(formula, quantity); };
  const auto hides_it = [&](const Expr& part) {
    const Node& node = part.node();
    return node.operation && node.operation->name() == "critical" && !is_in(part);
  };
  if (std::ranges::any_of(entries_of(value), is_in) &&
      !(std::ranges::any_of(parts, hides_it) &&
        std::ranges::any_of(paper.drift.per_state, is_in))) {
    return value;
  }
  const Expr none = provided(!always(), 0,
                             fmt::format("at() cannot replace the quantity '{}' here; give values "
                                         "to the parameters that it is computed from",
                                         to_text(quantity)));
  return with_entries(value, std::vector(entries_of(value).size(), none));
}

// at(f, E, p = 1): the equilibrium comes first, so that it moves with the parameters.
Value evaluated_at(const Arguments& a) {
  Compiler inner(a.paper);
  Value value = inner.value(a[0]);
  std::vector<Expr> from;
  std::vector<Expr> to;
  for (std::size_t i = 1; i < a.size(); ++i) {
    const std::vector<Syntax>& sides = a[i].children;
    if (a[i].kind == Syntax::Kind::name) {
      value = at_equilibrium(value, inner, a.paper.equilibrium(a.name(i), a.place(i)));
    } else if (a[i].kind == Syntax::Kind::comparison && sides.size() == 2 &&
               sides[0].kind == Syntax::Kind::name && sides[1].join == "==") {
      const Value target = Compiler(a.paper).value(sides[0]);
      const std::vector<Expr> entries = entries_of(target);
      const std::vector<Expr> given = a.compiler.matrix(sides[1]).entries();
      if (given.size() != entries.size() || std::holds_alternative<Condition>(target)) {
        a.compiler.fail(sides[1], fmt::format("'{}' is {}", sides[0].text, describe(target)));
      }
      from.insert(from.end(), entries.begin(), entries.end());
      to.insert(to.end(), given.begin(), given.end());
      if (const Definition* definition = a.paper.values.find(sides[0].text)) {
        if (definition->role == Definition::Role::quantity &&
            std::holds_alternative<Matrix>(target)) {
          a.compiler.fail(sides[0], "of matrices, only the unknown of an LMI can be given a value");
        }
        if (definition->role == Definition::Role::quantity) {
          value = if_replaceable(a.paper, entries[0],
                                 with_equilibria_followed(a.paper, value, entries, given));
        }
        inner.free().erase(definition->name);
      }
    } else {
      a.compiler.fail(a[i], "expected an equilibrium or name = value here, as in at(f, b = 0.3)");
    }
  }
  a.compiler.free().merge(inner.free());
  return substituted(value, from, to);
}

const FunctionFamily at_family({{"at(f, p = value)", 2, any_number, Subject::later, evaluated_at}});

}  // namespace
}  // namespace reprove::paper_file
