#include "expression/ties.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>

#include "expression/elementary.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

// Two different formulas do not share so many digits by chance. Asking for no more lets a multiple
// root, which has only a fraction of the working digits, tie once the precision is raised.
constexpr int most_digits_of_a_tie = 30;

bool adds(const Instruction& step) { return step.op == Op::add || step.op == Op::subtract; }

class TieTest {
 public:
  TieTest(const Tape& tape, const Enclosures& value_at) : tape_(tape), value_at_(value_at) {}

  bool operator()(const Instruction& comparison) {
    const Interval difference = value(comparison.arguments[0]) - value(comparison.arguments[1]);
    const std::vector<Slot> parts = parts_of(comparison);
    std::optional<int> limit;
    for (const Slot part : parts) {
      const auto& operation = step_at(part).operation;
      if (const auto digits = operation ? operation->reliable_digits() : std::nullopt) {
        limit = std::min(limit.value_or(*digits), *digits);
      }
    }
    // More precision would show nothing more of an algorithm of limited accuracy, so only the sides
    // count. The formula around it may lose a third of its digits.
    if (limit && *limit < most_digits_of_a_tie && comparison.op != Op::equal) {
      return false;  // a solution that tends to its bound is soon that close, and never reaches it
    }
    if (limit) {
      return difference.width() <= Real(power_of_ten(-*limit * 2 / 3)) * size_of_sides(comparison);
    }
    tolerance_ = Real(power_of_ten(-std::min(working_digits() / 2, most_digits_of_a_tie)));
    return shows_operands(difference, comparison) &&
           std::ranges::all_of(parts, [this](Slot part) { return hides_nothing(part); });
  }

 private:
  [[nodiscard]] const Instruction& step_at(Slot slot) const { return tape_.instructions()[slot]; }
  [[nodiscard]] const Interval& value(Slot slot) const { return *value_at_(slot); }

  // All that the sides were computed from. The condition of a choice is no part of its value.
  [[nodiscard]] std::vector<Slot> parts_of(const Instruction& comparison) const {
    std::vector<Slot> parts;
    std::unordered_set<Slot> seen;
    for (std::vector<Slot> pending = comparison.arguments; !pending.empty();) {
      const Slot slot = pending.back();
      pending.pop_back();
      if (value_at_(slot) == nullptr || !seen.insert(slot).second) {
        continue;
      }
      const Instruction& step = step_at(parts.emplace_back(slot));
      if (step.op == Op::select || step.op == Op::provided) {
        const Interval* condition = value_at_(step.arguments[0]);
        const bool is_otherwise = condition != nullptr && condition->is_zero();
        pending.push_back(is_otherwise ? step.arguments.back() : step.arguments[1]);
      } else {
        pending.insert(pending.end(), step.arguments.begin(), step.arguments.end());
      }
    }
    return parts;
  }

  [[nodiscard]] Real largest_operand(const Instruction& step) const {
    Real largest;
    for (const Slot operand : step.arguments) {
      if (const Interval* x = value_at_(operand)) {
        largest = std::max(largest, x->mignitude());
      }
    }
    return largest;
  }

  // In x − y = 0, the sides are x and y.
  [[nodiscard]] Real size_of_sides(const Instruction& comparison) const {
    Real size = largest_operand(comparison);
    for (const Slot side : comparison.arguments) {
      size = adds(step_at(side)) ? std::max(size, largest_operand(step_at(side))) : size;
    }
    return size;
  }

  [[nodiscard]] bool shows_operands(const Interval& sum, const Instruction& step) const {
    return std::ranges::all_of(step.arguments, [&](Slot operand) {
      const Interval* term = value_at_(operand);
      return term == nullptr || term->contains_zero() ||
             sum.width() <= tolerance_ * term->mignitude();
    });
  }

  // As tanh is at 500, or cos at 10⁻⁵⁰: a change of 1% in the argument does not show.
  [[nodiscard]] bool is_saturated(const Instruction& step, const Interval& result) const {
    const Interval* x = value_at_(step.arguments[0]);
    try {
      return x != nullptr && !x->contains_zero() &&
             overlap(result, elementary(step, *x * Interval(Rational(99) / 100), *x));
    } catch (const NoValue&) {
      return true;
    }
  }

  [[nodiscard]] bool hides_nothing(Slot slot) const {
    const Instruction& step = step_at(slot);
    const Interval& result = value(slot);
    if (step.op == Op::function) {
      return !is_saturated(step, result);
    }
    if (step.op == Op::result && result.contains_zero()) {
      return result.width() <= tolerance_ * largest_operand(step_at(step.arguments[0]));
    }
    return !adds(step) || shows_operands(result, step);
  }

  const Tape& tape_;
  const Enclosures& value_at_;
  Real tolerance_;
};

}  // namespace

Interval difference_of_sides(const Tape& tape, const Instruction& comparison,
                             const Enclosures& value_at) {
  // Later slots come first, so each is met once, with all its weight.
  std::map<Slot, Interval, std::greater<>> weights;
  weights[comparison.arguments[0]] += 1;
  weights[comparison.arguments[1]] -= 1;
  Interval difference;
  for (const auto& [slot, weight] : weights) {
    const Instruction& step = tape.instructions()[slot];
    if (adds(step) && std::ranges::all_of(step.arguments, value_at)) {
      weights[step.arguments[0]] += weight;
      weights[step.arguments[1]] += step.op == Op::add ? weight : -weight;
    } else {
      difference += weight * *value_at(slot);
    }
  }
  return difference;
}

bool is_tie(const Tape& tape, const Instruction& comparison, const Enclosures& value_at) {
  return TieTest(tape, value_at)(comparison);
}

}  // namespace reprove
