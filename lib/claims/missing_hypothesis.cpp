#include "claims/missing_hypothesis.hpp"

#include <algorithm>

#include "expression/functions.hpp"
#include "expression/transform.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

// The part that has no value although its operands have one.
Expr source_of_fault(Expr part, Evaluator<Interval>& evaluate) {
  const auto lacks_value = [&](const Expr& operand) {
    try {
      evaluate(operand);
    } catch (const NoValue& error) {
      return dynamic_cast<const Undefined*>(&error) != nullptr;
    }
    return false;
  };
  while (true) {
    std::vector<Expr> operands = part.node().arguments;
    const bool is_choice = part.node().op == Op::select || part.node().op == Op::provided;
    if (is_choice && !lacks_value(operands[0]) && evaluate(Condition(operands[0])) == Truth::no) {
      operands.erase(operands.begin() + 1);
    }
    const auto faulty = std::ranges::find_if(operands, lacks_value);
    if (faulty == operands.end()) {
      return part;
    }
    part = *faulty;
  }
}

std::string requirement_of(const Node& node) {
  if (node.op == Op::divide) {
    return to_text(node.arguments[1]) + " ≠ 0";
  }
  if (node.op == Op::integer_power) {
    return to_text(node.arguments[0]) + " ≠ 0";
  }
  if (node.op == Op::power || is_function(node, "log")) {
    return to_text(node.arguments[0]) + " > 0";
  }
  if (is_function(node, "sqrt")) {
    return to_text(node.arguments[0]) + " >= 0";
  }
  if (is_function(node, "asin") || is_function(node, "acos")) {
    return to_text(abs(node.arguments[0])) + " <= 1";
  }
  return "";
}

// The number with the fewest digits from `low` to `high`.
Rational shortest_between(const Rational& low, const Rational& high) {
  for (long place = decimal_exponent(std::max(abs(low), abs(high))) + 1;; --place) {
    if (Rational rounded = round_to_place((low + high) / 2, place);
        low <= rounded && rounded <= high) {
      return rounded;
    }
  }
}

// A bound on one variable that parts the points that held from those that were obstacles.
std::string separating_bound(const Trial::Tally& tally) {
  constexpr std::size_t fewest_points = 5;  // fewer may lie on one side by chance
  if (std::min(tally.held.size(), tally.stopped.size()) < fewest_points) {
    return "";
  }
  for (const auto& variable : tally.held[0]) {
    const std::string& name = variable.first;
    const auto extent = [&](const std::vector<Bindings>& points) {
      const auto [least, most] =
          std::ranges::minmax(points, {}, [&](const Bindings& point) { return point.at(name); });
      return Bounds{least.at(name), most.at(name)};
    };
    const Bounds good = extent(tally.held);
    const Bounds bad = extent(tally.stopped);
    if (good.upper < bad.lower) {
      return name + " < " + to_string(shortest_between(good.upper, bad.lower));
    }
    if (bad.upper < good.lower) {
      return name + " > " + to_string(shortest_between(bad.upper, good.lower));
    }
  }
  return "";
}

}  // namespace

std::string missing_hypothesis(const Context& context, const Condition& statement,
                               const Trial::Tally& tally) {
  const Trial::Obstacle& obstacle = tally.obstacle.value();
  if (obstacle.finding != Trial::Finding::no_value) {
    return separating_bound(tally);
  }
  Bindings inputs = obstacle.point;
  inputs.insert(context.inputs.begin(), context.inputs.end());
  Evaluator<Interval> evaluate(inputs, Ties::hold);
  const Expr source = source_of_fault(statement.indicator(), evaluate);
  constexpr std::size_t longest_to_read = 100;
  if (std::string text = requirement_of(source.node());
      !text.empty() && text.size() <= longest_to_read) {
    return text;
  }
  return separating_bound(tally);
}

}  // namespace reprove
