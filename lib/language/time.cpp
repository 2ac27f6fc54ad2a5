#include "language/time.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "expression/transform.hpp"
#include "reprove/simulation.hpp"
#include "syntax/text.hpp"

namespace reprove::paper_file {
namespace {

using Kind = Syntax::Kind;

bool is_time(const Syntax& syntax) {
  return syntax.kind == Kind::name && canonical_name(syntax.text) == "t";
}

bool mentions_time(const Syntax& syntax) {
  return is_time(syntax) || std::ranges::any_of(syntax.children, mentions_time);
}

void require_at_least(const Compiler& compiler, const Syntax& where, const Expr& quantity,
                      const Expr& bound, std::string_view rule) {
  const Paper& paper = compiler.paper();
  if (paper.value_of(quantity - bound).value_or(0) < 0) {
    compiler.fail(where, fmt::format("{}, but {} is {:.6g}", rule, to_text(quantity),
                                     paper.value_of(quantity).value_or(0)));
  }
}

Kernel distributed_kernel(Compiler& compiler, const Syntax& call) {
  const bool is_uniform = call.text == "uniform";
  if (call.children.size() != 2) {
    compiler.fail(call,
                  is_uniform ? "write uniform(shortest, longest)" : "write gamma(order, mean)");
  }
  const Expr first = compiler.number(call.children[0]);
  const Expr second = compiler.number(call.children[1]);
  if (is_uniform) {
    require_at_least(compiler, call.children[0], first, 0, "a delay cannot be negative");
    require_at_least(compiler, call.children[1], second, first,
                     "the longest delay cannot be below the shortest");
    return Kernel::uniform(first, second);
  }
  if (compiler.paper().value_of(first).value_or(1) <= 0) {
    compiler.fail(call.children[0], "the order of a gamma kernel must be positive");
  }
  require_at_least(compiler, call.children[1], second, 0, "a delay cannot be negative");
  return Kernel::gamma(first, second);
}

// From t − h, t − h₁ − h₂, t − uniform(a, b) or t − gamma(order, mean).
Kernel kernel_of(Compiler& compiler, const Syntax& time) {
  if (time.kind != Kind::sum || !is_time(time.children[0])) {
    compiler.fail(time, "write a delayed time as t - h");
  }
  const Syntax& first = time.children[1];
  if (first.kind == Kind::call &&
      (first.text == "uniform" || canonical_name(first.text) == "gamma")) {
    if (first.join != "-" || time.children.size() != 2) {
      compiler.fail(first, fmt::format("write a distributed delay as t - {}(…) alone", first.text));
    }
    return distributed_kernel(compiler, first);
  }
  Expr delay = first.join == "-" ? compiler.number(first) : -compiler.number(first);
  for (std::size_t i = 2; i < time.children.size(); ++i) {
    const Expr term = compiler.number(time.children[i]);
    delay = time.children[i].join == "-" ? delay + term : delay - term;
  }
  require_at_least(compiler, first, delay, 0, "a delay cannot be negative");
  return Kernel::discrete(delay);
}

Expr solution_value(Compiler& compiler, const Expr& present, const Syntax& call) {
  const Paper& paper = compiler.paper();
  Compiler inner(compiler.paper());
  const Expr time = inner.number(call.children[0]);
  if (!inner.free().empty() || paper.history.per_state.empty()) {
    compiler.fail(call,
                  fmt::format("the value of '{0}' at a time needs a fixed time, and a [history] "
                              "with the starting values. Or is a '*' missing after '{0}'?",
                              call.text));
  }
  require_at_least(compiler, call.children[0], time, 0, "a solution starts at time 0");
  const std::vector<Expr> state = placing_errors(paper.place_of(call), [&] {
    return solution_at(paper.without_noise(), paper.history.per_state, time);
  });
  return named(fmt::format("{}({})", call.text, to_text(call.children[0])),
               substitute(present, paper.states, state));
}

}  // namespace

bool asks_for_solution(const Paper& paper, const Syntax& call) {
  const Definition* callee = call.kind == Kind::call ? paper.values.find(call.text) : nullptr;
  if (callee == nullptr || call.children.size() != 1 || mentions_time(call.children[0])) {
    return false;
  }
  return callee->role == Definition::Role::state ||
         (callee->role == Definition::Role::quantity && callee->parts[0].kind != Kind::list);
}

Expr value_at_time(Compiler& compiler, Compiler& callee, const Expr& present, const Syntax& call) {
  const Syntax& time = call.children[0];
  const Paper& paper = compiler.paper();
  if (is_time(time)) {
    compiler.free().merge(callee.free());
    return present;
  }
  callee.allow_only(symbols_of(paper.states), "a quantity taken at another time");
  if (!mentions_time(time)) {
    return solution_value(compiler, present, call);
  }
  Compiler inner(compiler.paper());
  const Kernel kernel = kernel_of(inner, time);
  if (!inner.free().empty()) {
    const auto& [name, place] = *inner.free().begin();
    throw InputError(place, fmt::format("a delay must be constant, but this one holds {}", name));
  }
  compiler.free().merge(callee.free());
  compiler.free().emplace(a_delay, paper.place_of(call));
  return delayed(present, kernel);
}

}  // namespace reprove::paper_file
