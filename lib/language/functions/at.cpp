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
class Substitution {
 public:
  explicit Substitution(const Arguments& call)
      : a_(call),
        inner_(call.paper),
        value_(inner_.value(call[0])),
        holds_a_state_(inner_.holds_a_state()) {}

  void put_equilibrium(std::size_t i) {
    value_ = at_equilibrium(value_, inner_, a_.paper.equilibrium(a_.name(i), a_.place(i)));
    for (const Expr& state : a_.paper.states) {
      mark_as_given(state.node().text, a_[i]);
    }
  }

  void put_value(const Syntax& name, const Syntax& formula) {
    const Value target = Compiler(a_.paper).value(name);
    const std::vector<Expr> entries = entries_of(target);
    const std::vector<Expr> given = a_.compiler.matrix(formula).entries();
    if (given.size() != entries.size() || std::holds_alternative<Condition>(target)) {
      a_.compiler.fail(formula, fmt::format("'{}' is {}", name.text, describe(target)));
    }
    from_.insert(from_.end(), entries.begin(), entries.end());
    to_.insert(to_.end(), given.begin(), given.end());
    const Definition* definition = a_.paper.values.find(name.text);
    mark_as_given(definition != nullptr ? definition->name : name.text, name);
    if (definition == nullptr) {
      return;
    }
    if (definition->role == Definition::Role::state && !holds_a_state_ && holds_an_algorithm()) {
      a_.compiler.fail(name, fmt::format("this formula holds no state, so a value for {0} would "
                                         "change nothing. To vary a starting value, write it as a "
                                         "parameter in [history], as in {0} = \"{0}0\"",
                                         name.text));
    }
    if (definition->role == Definition::Role::quantity) {
      if (std::holds_alternative<Matrix>(target)) {
        a_.compiler.fail(name, "of matrices, only the unknown of an LMI can be given a value");
      }
      value_ = if_replaceable(a_.paper, entries[0],
                              with_equilibria_followed(a_.paper, value_, entries, given));
    }
    inner_.free().erase(definition->name);
  }

  Value result() {
    a_.compiler.free().merge(inner_.free());
    return substituted(value_, from_, to_);
  }

 private:
  void mark_as_given(const std::string& name, const Syntax& where) {
    if (!given_.insert(name).second) {
      a_.compiler.fail(where, fmt::format("'{}' is given a value twice", name));
    }
  }

  // Such as a solution or an equilibrium, whose states are its own.
  [[nodiscard]] bool holds_an_algorithm() const {
    return std::ranges::any_of(post_order(entries_of(value_)),
                               [](const Expr& part) { return part.node().op == Op::call; });
  }

  const Arguments& a_;
  Compiler inner_;
  Value value_;
  bool holds_a_state_;
  std::set<std::string> given_;
  std::vector<Expr> from_;
  std::vector<Expr> to_;
};

Value evaluated_at(const Arguments& a) {
  Substitution substitution(a);
  for (std::size_t i = 1; i < a.size(); ++i) {
    const std::vector<Syntax>& sides = a[i].children;
    if (a[i].kind == Syntax::Kind::name) {
      substitution.put_equilibrium(i);
    } else if (a[i].kind == Syntax::Kind::comparison && sides.size() == 2 &&
               sides[0].kind == Syntax::Kind::name && sides[1].join == "==") {
      substitution.put_value(sides[0], sides[1]);
    } else {
      a.compiler.fail(a[i], "expected an equilibrium or name = value here, as in at(f, b = 0.3)");
    }
  }
  return substitution.result();
}

const FunctionFamily at_family({{"at(f, p = value)", 2, any_number, Subject::later, evaluated_at}});

}  // namespace
}  // namespace reprove::paper_file
