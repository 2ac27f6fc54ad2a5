#include "claims/rounded_inputs.hpp"

#include <algorithm>

#include "support/errors.hpp"

namespace reprove {
namespace {

struct Box {
  std::vector<Bounds> sides;
  std::size_t cuts = 0;
};

constexpr int digits_on_a_box = 30;  // it is wide, so a few do

void bind_between(Evaluator<Interval>& evaluate, const Parameter& input, const Bounds& side) {
  evaluate.bind(input.name, hull(Interval(side.lower), Interval(side.upper)));
}

}  // namespace

Bounds possible_values(const Parameter& parameter) {
  const PrintedNumber& number = parameter.value;
  const Rational half = parameter.rounded && number.place ? power_of_ten(*number.place) / 2 : 0;
  return {number.value - half, number.value + half};
}

RoundedInputs::RoundedInputs(const std::vector<Parameter>& parameters, const Bindings& inputs)
    : on_whole_box_(inputs), on_a_piece_(inputs) {
  const PrecisionScope precision(digits_on_a_box);
  std::ranges::copy_if(parameters, std::back_inserter(rounded_), &Parameter::rounded);
  for (const Parameter& input : rounded_) {
    bind_between(on_whole_box_, input, possible_values(input));
  }
}

std::vector<Parameter> RoundedInputs::of(const Expr& formula) {
  std::vector<std::pair<const Node*, std::size_t>> path;  // with the next argument to visit
  const auto enter = [&](const Node& node) {
    if (!rounded_.empty() && !used_.contains(&node)) {
      path.emplace_back(&node, 0);
    }
  };
  for (enter(formula.node()); !path.empty();) {
    auto& [node, next] = path.back();
    if (next < node->arguments.size()) {
      enter(node->arguments[next++].node());
      continue;
    }
    std::vector<bool>& used = used_[node];
    for (const Parameter& input : rounded_) {
      used.push_back(node->op == Op::symbol && node->text == input.name);
    }
    for (const Expr& argument : node->arguments) {
      std::transform(used.begin(), used.end(), used_.at(&argument.node()).begin(), used.begin(),
                     std::logical_or());
    }
    path.pop_back();
  }
  std::vector<Parameter> found;
  for (std::size_t i = 0; i < rounded_.size(); ++i) {
    if (used_.at(&formula.node())[i]) {
      found.push_back(rounded_[i]);
    }
  }
  return found;
}

std::optional<Bounds> RoundedInputs::prove_throughout(
    const Expr& formula, const std::function<bool(const Bounds&)>& test) {
  const PrecisionScope precision(digits_on_a_box);
  const std::vector<Parameter> rounded = of(formula);
  // An algorithm of limited accuracy is also a slow one.
  int budget = rounded.empty() ? 1 : formula.node().reliable_digits ? 3 : 300;
  const auto enclose = [&](const Box& box) -> std::optional<Bounds> {
    for (std::size_t i = 0; i < rounded.size(); ++i) {
      bind_between(on_a_piece_, rounded[i], box.sides[i]);
    }
    try {
      return bounds_of((box.cuts == 0 ? on_whole_box_ : on_a_piece_)(formula));
    } catch (const NoValue&) {
      return std::nullopt;
    }
  };

  std::vector<Box> pending(1);
  std::ranges::transform(rounded, std::back_inserter(pending[0].sides), possible_values);
  std::optional<Bounds> all;
  while (!pending.empty()) {
    Box box = std::move(pending.back());
    pending.pop_back();
    if (const std::optional<Bounds> piece = enclose(box); piece && test(*piece)) {
      const Bounds before = all.value_or(*piece);
      all = {std::min(before.lower, piece->lower), std::max(before.upper, piece->upper)};
      continue;
    }
    // A piece that still fails after so many cuts of each side holds a true exception.
    if (--budget == 0 || box.cuts == 12 * rounded.size()) {
      return std::nullopt;
    }
    const std::size_t side = box.cuts++ % rounded.size();
    const Rational middle = (box.sides[side].lower + box.sides[side].upper) / 2;
    pending.push_back(box);
    pending.back().sides[side].upper = middle;
    box.sides[side].lower = middle;
    pending.push_back(std::move(box));
  }
  return all;
}

}  // namespace reprove
