#include "claims/rounded_inputs.hpp"

#include <algorithm>

#include "expression/transform.hpp"

namespace reprove {
namespace {

struct Box {
  std::vector<Bounds> sides;
  std::size_t cuts = 0;
};

}  // namespace

Bounds possible_values(const Parameter& parameter) {
  const PrintedNumber& number = parameter.value;
  const Rational half = parameter.rounded && number.place ? power_of_ten(*number.place) / 2 : 0;
  return {number.value - half, number.value + half};
}

std::vector<Parameter> rounded_inputs_of(const Expr& formula,
                                         const std::vector<Parameter>& parameters) {
  std::vector<Parameter> rounded;
  std::ranges::copy_if(parameters, std::back_inserter(rounded), &Parameter::rounded);
  if (!rounded.empty()) {
    const std::set<std::string> used = symbols_of({formula});
    std::erase_if(rounded, [&](const Parameter& input) { return !used.contains(input.name); });
  }
  return rounded;
}

std::optional<Bounds> prove_throughout(const Expr& formula, const Bindings& inputs,
                                       const std::vector<Parameter>& rounded,
                                       const std::function<bool(const Bounds&)>& test) {
  // The box is wide, so a few digits do. An algorithm of limited accuracy is also a slow one.
  const PrecisionScope precision(30);
  int budget = rounded.empty() ? 1 : formula.node().reliable_digits ? 3 : 300;
  Evaluator<Interval> evaluate(inputs);
  const auto enclose = [&](const Box& box) -> std::optional<Bounds> {
    for (std::size_t i = 0; i < rounded.size(); ++i) {
      evaluate.bind(rounded[i].name,
                    hull(Interval(box.sides[i].lower), Interval(box.sides[i].upper)));
    }
    try {
      return bounds_of(evaluate(formula));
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
