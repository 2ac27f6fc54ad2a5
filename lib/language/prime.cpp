#include "language/prime.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "language/time.hpp"
#include "support/text.hpp"

namespace reprove::paper_file {
namespace {

bool holds_solution(const Paper& paper, const Syntax& syntax) {
  const Definition* named =
      syntax.kind == Syntax::Kind::name ? paper.values.find(syntax.text) : nullptr;
  if (named != nullptr && named->role == Definition::Role::quantity) {
    return asks_for_solution(paper, named->parts[0]);
  }
  return asks_for_solution(paper, syntax) ||
         std::ranges::any_of(syntax.children,
                             [&](const Syntax& part) { return holds_solution(paper, part); });
}

bool is_unknown_of_an_lmi(const Paper& paper, const Definition& variable) {
  return std::ranges::any_of(paper.solved.all(), [&](const Definition& lmi) {
    return std::ranges::count(lmi.unknowns, &variable) > 0;
  });
}

// What to write for the derivative of a scalar that varies; empty if it is a constant.
std::string advice_on(Compiler& inner, const Syntax& scalar) {
  const Paper& paper = inner.paper();
  if (inner.free().contains(a_delay)) {
    return "The derivative of a delayed value is a neutral term, and neutral equations cannot be "
           "checked";
  }
  const std::string text = to_text(scalar);
  std::vector<std::string> terms;
  std::string variable;
  for (const auto& [name, place] : inner.free()) {
    const Definition& definition = *paper.values.find(name);
    if (definition.role == Definition::Role::state) {
      terms.push_back(paper.values.find(text) == &definition
                          ? fmt::format("drift({})", name)
                          : fmt::format("diff({0}, {1})*drift({1})", text, name));
    } else if (!is_unknown_of_an_lmi(paper, definition)) {
      variable = name;
    }
  }
  if (!terms.empty()) {
    return "For its derivative in time, write " + join(terms, " + ");
  }
  if (!variable.empty()) {
    return fmt::format("For its derivative, write diff({}, {})", text, variable);
  }
  return holds_solution(paper, scalar) ? "For the slope of a solution, define a quantity such as "
                                         "rate = \"drift(x)\" and write rate(5)"
                                       : "";
}

}  // namespace

Value compile_prime(Compiler& compiler, const Syntax& primed) {
  const Syntax& operand = primed.children[0];
  Compiler inner(compiler.paper());
  const Matrix matrix = inner.matrix(operand);
  if (matrix.entries().size() == 1) {
    if (const std::string advice = advice_on(inner, operand); !advice.empty()) {
      compiler.fail(primed, fmt::format("the prime on {} is not read as a derivative: a prime only "
                                        "transposes a matrix. {}",
                                        to_text(operand), advice));
    }
    const Definition* named = compiler.paper().values.find(operand.text);
    if (named != nullptr && named->role != Definition::Role::variable) {
      compiler.paper().note(fmt::format(
          "{0}' is read as the transpose of a number, which is {0} itself", to_text(operand)));
    }
  }
  compiler.free().merge(inner.free());
  return transpose(matrix);
}

void refuse_primed_side(const Compiler& compiler, const Syntax& side, const Value& value) {
  if (!side.primed || entries_of(value).size() != 1 || side.children[0].bracketed) {
    return;
  }
  const Definition* named = compiler.paper().values.find(side.children[0].text);
  if (named == nullptr || named->role == Definition::Role::quantity) {
    compiler.fail(side, fmt::format("the prime on {0} is not read as a derivative: a prime only "
                                    "transposes a matrix. For its derivative by p, write "
                                    "diff({0}, p)",
                                    to_text(side.children[0])));
  }
}

}  // namespace reprove::paper_file
