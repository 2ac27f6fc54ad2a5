// How a function is found and called. functions/ says what each one is.
#include "language/builtins.hpp"

#include <fmt/core.h>

#include <map>
#include <stdexcept>

#include "language/definitions.hpp"
#include "language/matrices.hpp"
#include "support/text.hpp"
#include "syntax/text.hpp"

namespace reprove::paper_file {
namespace {

std::map<std::string, Builtin>& builtins() {
  static std::map<std::string, Builtin> by_name;
  return by_name;
}

}  // namespace

FunctionFamily::FunctionFamily(const std::vector<Builtin>& functions) {
  for (const Builtin& builtin : functions) {
    if (!builtins().emplace(builtin.name(), builtin).second) {
      throw std::logic_error("two functions are called " + builtin.name());
    }
  }
}

const std::string& Arguments::name(std::size_t i) const {
  if ((*this)[i].kind != Syntax::Kind::name) {
    compiler.fail((*this)[i], fmt::format("expected a name here, as in {}", builtin_.usage));
  }
  return (*this)[i].text;
}

std::size_t Arguments::state(std::size_t i) const { return paper.state_index(name(i), place(i)); }

std::size_t Arguments::whole(std::size_t i, std::size_t most) const {
  return whole_number(compiler, (*this)[i], most);
}

Definition* Arguments::solved(std::size_t i) const { return builtin_.solved_at(paper, call_, i); }

Definition& Arguments::equilibrium() const { return paper.equilibrium(name(0), place(0)); }

const LinearSystem& Arguments::linear_drift() const {
  Definition& point = equilibrium();
  if (!point.linear_drift) {
    point.linear_drift = linearise(paper.without_noise(), point.per_state);
  }
  return *point.linear_drift;
}

const LinearSystem& Arguments::linear_model() const {
  Definition& point = equilibrium();
  if (!point.linear_model) {
    require_quiet(paper, point);
    point.linear_model = linearise(paper.model(), point.per_state);
  }
  return *point.linear_model;
}

Matrix Arguments::square_matrix(std::size_t i) const {
  Matrix matrix = solved(i) != nullptr ? jacobian(linear_drift()) : compiler.matrix((*this)[i]);
  if (matrix.rows() != matrix.columns()) {
    compiler.fail((*this)[i], "expected a square matrix here, not " + describe(matrix));
  }
  return matrix;
}

Definition* Builtin::solved_at(const Paper& paper, const Syntax& call, std::size_t i) const {
  const Syntax& argument = call.children[i];
  const bool may = subject == (i == 0 ? Subject::first : Subject::later);
  return may && argument.kind == Syntax::Kind::name ? paper.solved.find(argument.text) : nullptr;
}

void Builtin::require_argument_count(const Compiler& compiler, const Syntax& call) const {
  if (call.children.size() < least_arguments || call.children.size() > most_arguments) {
    compiler.fail(call, fmt::format("{} cannot take {}; write {}", name(),
                                    counted(call.children.size(), "argument", "arguments"), usage));
  }
}

Value Builtin::apply(Compiler& compiler, const Syntax& call) const {
  require_argument_count(compiler, call);
  Value result = placing_errors(compiler.paper().place_of(call),
                                [&] { return function(Arguments(compiler, *this, call)); });
  if (Expr* number = std::get_if<Expr>(&result);
      number != nullptr && subject != Subject::transparent) {
    *number = named(to_text(call), *number);
  }
  return result;
}

const Builtin* find_builtin(const std::string& name) {
  const auto found = builtins().find(canonical_name(name));
  return found == builtins().end() ? nullptr : &found->second;
}

const Builtin* builtin_for(const Paper& paper, const Syntax& call) {
  const Definition* own = paper.values.find(call.text);
  return own != nullptr && own->role == Definition::Role::state ? nullptr : find_builtin(call.text);
}

std::vector<std::string> builtin_names() {
  std::vector<std::string> names;
  for (const auto& [name, builtin] : builtins()) {
    names.push_back(name);
  }
  return names;
}

}  // namespace reprove::paper_file
