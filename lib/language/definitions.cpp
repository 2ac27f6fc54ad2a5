#include "language/definitions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "expression/transform.hpp"
#include "language/compiler.hpp"
#include "language/equilibria.hpp"
#include "language/order.hpp"

namespace reprove::paper_file {
namespace {

using Role = Definition::Role;

void define_quantity(Paper& paper, Definition& quantity) {
  Compiler compiler(paper);
  quantity.value = compiler.value(quantity.parts[0]);
  if (Expr* number = std::get_if<Expr>(&quantity.value)) {
    *number = named(quantity.name, *number);
  }
  for (const auto& [name, place] : compiler.free()) {
    quantity.free.insert(name);
  }
}

void define_equations(Paper& paper, Definition& equations) {
  std::set<std::string> allowed{"t"};
  if (&equations != &paper.history) {
    allowed = symbols_of(paper.states);
    allowed.insert(a_delay);
  }
  equations.per_state = compile_per_state(paper, equations.parts, allowed, equations.name);
}

// The matrices that an inequality, or a chain of them, requires to be negative definite.
void add_blocks(Compiler& compiler, const Syntax& inequality, std::vector<Matrix>& blocks) {
  const auto is_strict = [](const Syntax& side) { return side.join.size() <= 1; };
  if (inequality.kind != Syntax::Kind::comparison ||
      !std::ranges::all_of(inequality.children, is_strict)) {
    compiler.fail(inequality,
                  "an LMI is made of strict inequalities, as in \"Q < 0\" or \"p > 0\"");
  }
  for (std::size_t i = 1; i < inequality.children.size(); ++i) {
    const Syntax& right = inequality.children[i];
    const Value before = compiler.value(inequality.children[i - 1]);
    const Matrix excess = compiler.square_difference(before, compiler.value(right), right);
    // Twice the symmetric part: it has the same definiteness.
    const Matrix symmetric = excess + transpose(excess);
    blocks.push_back(right.join == "<" ? symmetric : -symmetric);
  }
}

void define_lmi(Paper& paper, Definition& lmi) {
  Compiler compiler(paper);
  std::vector<Matrix> blocks;
  for (const Syntax& inequality : lmi.parts) {
    add_blocks(compiler, inequality, blocks);
  }
  std::set<std::string> names;
  std::vector<Expr> unknowns;
  for (const Definition* unknown : lmi.unknowns) {
    names.insert(unknown->name);
    for (const std::string& name : symbols_of(entries_of(unknown->value))) {
      unknowns.push_back(symbol(name));
    }
  }
  compiler.allow_only(names, "an LMI");
  const LmiAnswer answer = placing_errors(lmi.place, [&] { return solve_lmi(blocks, unknowns); });
  lmi.value = answer.feasible;
  for (const Definition* unknown : lmi.unknowns) {
    lmi.members[unknown->name] = substituted(unknown->value, unknowns, answer.point);
  }
}

std::optional<InputError> noise_fault(const Paper& paper, const Definition& equilibrium) {
  const std::vector<Expr> noise = substitute(
      steady_drift({paper.states, paper.noise.per_state, {}}), paper.states, equilibrium.per_state);
  // Half the working digits part an exact 0, blurred by rounding, from any real noise.
  const double negligible = std::pow(10.0, -working_digits() / 2);
  for (std::size_t i = 0; i < noise.size(); ++i) {
    const double size = std::abs(paper.value_of(equilibrium.per_state[i]).value_or(0));
    if (const double g = paper.value_of(noise[i]).value_or(0);
        std::abs(g) > negligible * (1 + size)) {
      return InputError(
          paper.place_of(paper.noise.parts[i]),
          fmt::format("the noise of {0} does not vanish at the equilibrium {1}: it is "
                      "{2:.6g} there; centre it, as in sigma*({0} - {1}.{0})",
                      paper.states[i].node().text, equilibrium.name, g));
    }
  }
  return std::nullopt;
}

// The noise can be centred on only one of several equilibria.
void require_one_quiet(const Paper& paper) {
  const Definition* first = nullptr;
  for (const Definition& definition : paper.solved.all()) {
    if (definition.role == Role::equilibrium && !definition.fault_if_used) {
      if (paper.noise.per_state.empty() || !noise_fault(paper, definition)) {
        return;
      }
      first = first != nullptr ? first : &definition;
    }
  }
  if (first != nullptr) {
    require_quiet(paper, *first);
  }
}

void define(Paper& paper, Definition& definition) {
  switch (definition.role) {
    case Role::quantity:
      return define_quantity(paper, definition);
    case Role::equations:
      return define_equations(paper, definition);
    case Role::equilibrium:
      return define_equilibrium(paper, definition);
    case Role::lmi:
      return define_lmi(paper, definition);
    default:
      return;
  }
}

}  // namespace

void define_all(Paper& paper) {
  define_in_order(paper, define);
  paper.noise.faulty = paper.noise.faulty ||
                       std::ranges::any_of(paper.solved.all(), &Definition::faulty) ||
                       !paper.faults.attempt([&] { require_one_quiet(paper); });
}

std::vector<Expr> compile_per_state(Paper& paper, const std::vector<Syntax>& parts,
                                    const std::set<std::string>& allowed, const std::string& what) {
  Compiler compiler(paper);
  std::vector<Expr> formulas;
  formulas.reserve(parts.size());
  for (const Syntax& part : parts) {
    formulas.push_back(compiler.number(part));
  }
  compiler.allow_only(allowed, what);
  return formulas;
}

void require_quiet(const Paper& paper, const Definition& equilibrium) {
  equilibrium.require_sound();
  if (paper.noise.per_state.empty()) {
    return;
  }
  if (const std::optional<InputError> fault = noise_fault(paper, equilibrium)) {
    throw InputError(*fault);
  }
}

}  // namespace reprove::paper_file
