#include "expression/node.hpp"

#include <algorithm>

#include "support/errors.hpp"

namespace reprove {

std::vector<Interval> Operation::apply(std::span<const Interval> /*arguments*/) const {
  throw NotProved(name() + " has no enclosure");
}

std::vector<Rational> Operation::apply(std::span<const Rational> /*arguments*/) const {
  throw NotRational(name() + " has no exact value");
}

Node::Node(Action action, std::vector<Expr> operands)
    : Action(std::move(action)), arguments(std::move(operands)) {
  reliable_digits = operation ? operation->reliable_digits() : std::nullopt;
  for (const Expr& argument : arguments) {
    depth = std::max(depth, argument.node().depth + 1);
    if (const std::optional<int>& digits = argument.node().reliable_digits) {
      reliable_digits = std::min(reliable_digits.value_or(*digits), *digits);
    }
  }
}

// Left to themselves, the destructors of a long chain would nest until the stack overflowed.
Node::~Node() {
  std::vector<Expr> pending = std::move(arguments);
  while (!pending.empty()) {
    const Expr last = std::move(pending.back());
    pending.pop_back();
    if (last.node_.use_count() == 1) {
      std::vector<Expr>& orphans = const_cast<Node&>(*last.node_).arguments;
      std::move(orphans.begin(), orphans.end(), std::back_inserter(pending));
      orphans.clear();
    }
  }
}

Expr make_node(Action action, std::vector<Expr> arguments) {
  return Expr(std::make_shared<Node>(std::move(action), std::move(arguments)));
}

Expr constant(const Rational& value) {
  return make_node({.op = Op::constant, .constant = value}, {});
}

bool is_constant(const Expr& x, const Rational& value) { return x.node().constant == value; }

std::vector<Expr> call(std::shared_ptr<const Operation> operation, std::vector<Expr> arguments,
                       std::size_t results) {
  const Expr all =
      make_node({.op = Op::call, .operation = std::move(operation)}, std::move(arguments));
  std::vector<Expr> each;
  each.reserve(results);
  for (std::size_t i = 0; i < results; ++i) {
    each.push_back(make_node({.op = Op::result, .index = static_cast<long>(i)}, {all}));
  }
  return each;
}

}  // namespace reprove
