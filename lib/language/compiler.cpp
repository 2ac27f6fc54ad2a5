#include "language/compiler.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "expression/transform.hpp"
#include "language/builtins.hpp"
#include "language/matrices.hpp"
#include "language/order.hpp"
#include "language/prime.hpp"
#include "language/time.hpp"
#include "support/names.hpp"
#include "syntax/text.hpp"

namespace reprove::paper_file {
namespace {

using Kind = Syntax::Kind;
using Role = Definition::Role;

Expr combine(const Expr& x, const std::string& join, const Expr& y) {
  return join == "+" ? x + y : join == "-" ? x - y : join == "*" ? x * y : x / y;
}

Condition compare(const Expr& x, const std::string& join, const Expr& y) {
  if (join == "==" || join == "!=") {
    return join == "==" ? equal(x, y) : !equal(x, y);
  }
  return join == "<" ? x < y : join == "<=" ? x <= y : join == ">" ? x > y : x >= y;
}

// "betaS" as "beta*S", if both parts are defined.
std::optional<std::string> as_product(const Names& names, const std::string& name) {
  constexpr std::size_t longest = 64;
  for (std::size_t cut = 1; cut < name.size() && name.size() <= longest; ++cut) {
    if (names.find(name.substr(0, cut)) != nullptr && names.find(name.substr(cut)) != nullptr) {
      return name.substr(0, cut) + "*" + name.substr(cut);
    }
  }
  return std::nullopt;
}

std::string why_unknown(const Paper& paper, const std::string& name) {
  if (const Definition* solved = paper.solved.find(name)) {
    return solved->role == Role::lmi
               ? fmt::format("'{0}' is an LMI; write feasible({0})", name)
               : fmt::format("'{0}' is an equilibrium; write a coordinate, as in {0}.{1}", name,
                             paper.states[0].node().text);
  }
  if (const Builtin* builtin = find_builtin(name); builtin != nullptr && name != "R0") {
    return fmt::format("'{}' is not defined; the function is written {}", name, builtin->usage);
  }
  if (name == "e") {
    return "unknown name 'e'; write exp(x) for the exponential";
  }
  const std::string message = unknown_name("name", name, paper.values.spellings());
  const std::optional<std::string> product = as_product(paper.values, name);
  return product ? fmt::format("{} Or is a '*' missing, as in {}?",
                               message.ends_with('?') ? message : message + ".", *product)
                 : message;
}

bool is_defined(const Paper& paper, const std::string& name) {
  return name.find('.') != std::string::npos || paper.values.find(name) != nullptr ||
         canonical_name(name) == "pi";
}

bool is_kernel(const Syntax& call) {
  return call.text == "uniform" || canonical_name(call.text) == "gamma";
}

// f(E.x) looks like f at the equilibrium, but would be f at the time E.x.
bool names_a_coordinate(const Syntax& syntax) {
  return syntax.kind == Kind::name && syntax.text.find('.') != std::string::npos;
}

}  // namespace

Value Compiler::value(const Syntax& syntax) {
  try {
    if (paper_->faults.size() > 0) {
      require_sound_uses(*paper_, syntax);
    }
    return placing_errors(paper_->place_of(syntax), [&] { return by_kind(syntax); });
  } catch (const InputError& error) {
    paper_->faults.add(error);
  }
  name_the_unknown(syntax);
  throw FollowOnFault();
}

// A misspelt name is a fault of its own, whatever else is wrong with its formula.
void Compiler::name_the_unknown(const Syntax& syntax) {
  paper_->faults.attempt([&] {
    const std::size_t dot = syntax.text.find('.');
    if (const Builtin* builtin =
            syntax.kind == Kind::call ? builtin_for(*paper_, syntax) : nullptr) {
      builtin->require_argument_count(*this, syntax);
    } else if (syntax.kind == Kind::name && dot != std::string::npos) {
      const Definition* owner = paper_->solved.find(syntax.text.substr(0, dot));
      if (owner != nullptr && owner->role == Role::equilibrium) {
        static_cast<void>(
            paper_->state_index(syntax.text.substr(dot + 1), paper_->place_of(syntax)));
      }
    } else if (!is_defined(*paper_, syntax.text) && paper_->solved.find(syntax.text) == nullptr &&
               (syntax.kind == Kind::name || (syntax.kind == Kind::call && !is_kernel(syntax)))) {
      by_kind(syntax);
    }
  });
  for (const Syntax& part : syntax.children) {
    name_the_unknown(part);
  }
}

// A name that the file lacks is one fault, however often it is used.
void Compiler::fail_unknown(const Syntax& syntax, const std::function<std::string()>& cause) {
  if (!paper_->said.insert(syntax.text).second) {
    throw FollowOnFault();
  }
  fail(syntax, cause());
}

Value Compiler::by_kind(const Syntax& syntax) {
  switch (syntax.kind) {
    case Kind::number:
      return exact(syntax.text);
    case Kind::name:
      return name(syntax);
    case Kind::call:
      return syntax.primed ? compile_prime(*this, syntax) : call(syntax);
    case Kind::list:
      return compile_list(*this, syntax);
    case Kind::negation: {
      const Value inner = operand(syntax.children[0]);
      const Expr* number = std::get_if<Expr>(&inner);
      return number != nullptr ? Value(-*number) : Value(-std::get<Matrix>(inner));
    }
    case Kind::power:
      return power(syntax);
    case Kind::product:
    case Kind::sum:
      return arithmetic(syntax);
    case Kind::comparison:
      return comparison(syntax);
    case Kind::logical_not:
      return !statement(syntax.children[0]);
    case Kind::conjunction:
    case Kind::disjunction:
      return logic(syntax);
    case Kind::unreadable:
      break;
  }
  throw FollowOnFault();
}

Expr Compiler::number(const Syntax& syntax) {
  const Value result = operand(syntax);
  if (entries_of(result).size() != 1) {
    fail(syntax, "expected a number here, not " + describe(result));
  }
  return entries_of(result)[0];
}

Matrix Compiler::matrix(const Syntax& syntax) { return as_matrix(operand(syntax)); }

Condition Compiler::statement(const Syntax& syntax) {
  const Value result = value(syntax);
  if (!std::holds_alternative<Condition>(result)) {
    fail(syntax, "expected a statement such as \"x < 1\" here, not " + describe(result));
  }
  return std::get<Condition>(result);
}

Matrix Compiler::square_difference(const Value& a, const Value& b, const Syntax& where) const {
  Matrix excess = placing_errors(paper_->place_of(where), [&] { return difference(a, b); });
  if (excess.rows() != excess.columns()) {
    fail(where, "only square matrices are definite; this is " + describe(excess));
  }
  return excess;
}

bool Compiler::holds_a_state() const {
  return std::ranges::any_of(paper_->states,
                             [&](const Expr& state) { return free_.contains(state.node().text); });
}

void Compiler::allow_only(const std::set<std::string>& allowed, const std::string& what) const {
  for (const auto& [name, place] : free_) {
    if (allowed.contains(name)) {
      continue;
    }
    const Definition* definition = paper_->values.find(name);
    std::string cause = name;
    if (definition != nullptr && definition->role == Role::state) {
      cause = fmt::format(
          "the state '{0}'; write E.{0} or at(…, E) for an equilibrium E, or {0}(5) for a time",
          name);
    } else if (definition != nullptr && definition->role == Role::time) {
      cause = "the time 't'; for a forced equation, add a state whose drift is 1";
    } else if (definition != nullptr) {
      cause = fmt::format("'{}', which varies on line {} and has no one value", name,
                          definition->place.line);
    }
    throw InputError(place, fmt::format("{} cannot depend on {}", what, cause));
  }
}

void Compiler::fail(const Syntax& syntax, const std::string& cause) const {
  throw InputError(paper_->place_of(syntax), cause);
}

Value Compiler::name(const Syntax& syntax) {
  if (const std::size_t dot = syntax.text.find('.'); dot != std::string::npos) {
    return member(syntax, dot);
  }
  const Definition* definition = paper_->values.find(syntax.text);
  if (definition == nullptr) {
    if (canonical_name(syntax.text) == "pi") {
      return pi();
    }
    fail_unknown(syntax, [&] { return why_unknown(*paper_, syntax.text); });
  }
  for (const std::string& name : definition->free) {
    free_.emplace(name, paper_->place_of(syntax));
  }
  return definition->value;
}

Value Compiler::member(const Syntax& syntax, std::size_t dot) {
  const std::string owner = syntax.text.substr(0, dot);
  const std::string part = syntax.text.substr(dot + 1);
  const Definition* solved = paper_->solved.find(owner);
  if (solved == nullptr || solved->role == Role::equilibrium) {
    const Place place = paper_->place_of(syntax);
    const Definition& equilibrium = paper_->equilibrium(owner, place);
    return equilibrium.per_state[paper_->state_index(part, place)];
  }
  const Definition* unknown = paper_->values.find(part);
  if (unknown == nullptr || !solved->members.contains(unknown->name)) {
    fail(syntax, fmt::format("'{}' is not an unknown of the LMI '{}'", part, owner));
  }
  return solved->members.at(unknown->name);
}

Value Compiler::call(const Syntax& syntax) {
  if (const Builtin* builtin = builtin_for(*paper_, syntax)) {
    return builtin->apply(*this, syntax);
  }
  if (!is_defined(*paper_, syntax.text)) {
    fail_unknown(syntax, [&] { return unknown_name("function", syntax.text, builtin_names()); });
  }
  Compiler inner(*paper_);
  const Value callee = inner.name(syntax);
  if (std::holds_alternative<Matrix>(callee)) {
    free_.merge(inner.free_);
    return matrix_entry(*this, std::get<Matrix>(callee), syntax);
  }
  if (!inner.holds_a_state() || syntax.children.size() != 1 ||
      !std::holds_alternative<Expr>(callee)) {
    fail(syntax,
         fmt::format("missing '*' between '{0}' and '(': '{0}' is not a function", syntax.text));
  }
  if (const Syntax& argument = syntax.children[0]; names_a_coordinate(argument)) {
    fail(syntax,
         fmt::format("{0}(…) is the value of {0} at a time. For its value at the "
                     "equilibrium, write at({0}, {1}); for a product, {0}*{2}",
                     syntax.text, argument.text.substr(0, argument.text.find('.')), argument.text));
  }
  return value_at_time(*this, inner, std::get<Expr>(callee), syntax);
}

Value Compiler::power(const Syntax& syntax) {
  const Value base = operand(syntax.children[0]);
  const Expr exponent = number(syntax.children[1]);
  if (const Expr* number = std::get_if<Expr>(&base)) {
    return pow(*number, exponent);
  }
  return matrix_power(*this, std::get<Matrix>(base), syntax.children[1]);
}

Value Compiler::operand(const Syntax& syntax) {
  Value result = value(syntax);
  if (std::holds_alternative<Condition>(result)) {
    fail(syntax, "expected a number here, not a statement");
  }
  return result;
}

Value Compiler::arithmetic(const Syntax& chain) {
  Value total = operand(chain.children[0]);
  for (std::size_t i = 1; i < chain.children.size(); ++i) {
    const Syntax& part = chain.children[i];
    const Value next = operand(part);
    if (std::holds_alternative<Expr>(total) && std::holds_alternative<Expr>(next)) {
      total = combine(std::get<Expr>(total), part.join, std::get<Expr>(next));
    } else {
      total = placing_errors(paper_->place_of(part),
                             [&] { return combine_matrices(*paper_, total, part.join, next); });
    }
  }
  return total;
}

Condition Compiler::comparison(const Syntax& chain) {
  Condition all = always();
  Value left = operand(chain.children[0]);
  refuse_primed_side(*this, chain.children[0], left);
  for (std::size_t i = 1; i < chain.children.size(); ++i) {
    const Syntax& part = chain.children[i];
    const Value right = operand(part);
    refuse_primed_side(*this, part, right);
    all = all && (std::holds_alternative<Expr>(left) && std::holds_alternative<Expr>(right)
                      ? compare(std::get<Expr>(left), part.join, std::get<Expr>(right))
                      : compare_matrices(*this, left, part, right));
    left = right;
  }
  return all;
}

Condition Compiler::logic(const Syntax& chain) {
  Condition result = statement(chain.children[0]);
  for (std::size_t i = 1; i < chain.children.size(); ++i) {
    const Condition next = statement(chain.children[i]);
    result = chain.kind == Kind::conjunction ? result && next : result || next;
  }
  return result;
}

Expr fixed_number(Paper& paper, const Field& entry) {
  Compiler compiler(paper);
  Expr result = compiler.number(read_formula(entry));
  compiler.allow_only({}, "'" + entry.key + "'");
  return result;
}

Condition fixed_statement(Paper& paper, const Field& entry) {
  Compiler compiler(paper);
  Condition result = compiler.statement(read_formula(entry));
  compiler.allow_only({}, "'" + entry.key + "'");
  return result;
}

}  // namespace reprove::paper_file
