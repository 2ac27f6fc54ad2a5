#include "claims/variations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <span>
#include <unordered_map>

#include "expression/elementary.hpp"
#include "expression/transform.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

constexpr std::size_t most_parts = 120;           // of one formula, nearest first
constexpr std::size_t longest_typed_number = 40;  // characters; a longer one was computed

bool is_sum(Op op) { return op == Op::add || op == Op::subtract; }

// The part of a claim's formula that is spelt out near the claim. All else, such as an
// equilibrium, is frozen at its value, so a slip costs the same however large the model is.
class Calculation {
 public:
  Calculation(const Context& context, const Expr& formula, Evaluator<Real>& evaluate) {
    std::unordered_map<const Node*, Expr> copies;
    std::deque<Part> queue{{named("", formula), ""}};
    for (; !queue.empty(); queue.pop_front()) {
      const auto& [part, owner] = queue.front();
      const Node& node = part.node();
      if (!copies.emplace(&node, part).second) {
        continue;
      }
      if (parts_.empty() || (parts_.size() < most_parts && is_spelt_out(context, part))) {
        parts_.push_back({part, node.op == Op::named ? node.text : owner});
        for (const Expr& argument : node.arguments) {
          queue.push_back({argument, parts_.back().owner});
        }
      } else if (node.op != Op::constant && node.op != Op::pi) {
        copies.at(&node) = frozen(context, part, evaluate);
      }
    }
    rebuild(copies);
    lay_out();
  }

  std::vector<Slip> slips() {
    for (const Part& part : parts_) {
      for (std::size_t i = 0; i < part.formula.node().arguments.size(); ++i) {
        try_operand(part, i);
      }
    }
    // A frozen part would not follow a change of an input.
    for (const auto& [name, input] : is_whole_ ? inputs_ : decltype(inputs_)()) {
      for (const Rational& typed : with_digits_swapped(input.printed.value, input.place())) {
        attempt(
            [input_name = name, typed] {
              return fmt::format("{} was taken as {}, with two digits swapped", input_name,
                                 to_string(typed));
            },
            input.formula, [&] { return Real(typed); });
      }
    }
    return std::move(slips_);
  }

 private:
  struct Part {
    Expr formula;
    std::string owner;  // the quantity whose definition it stands in
  };
  struct Step {
    const Node* node;
    std::size_t x = 0;  // the positions of its operands
    std::size_t y = 0;
    std::vector<std::size_t> users = {};
    Real value = {};
    Real changed = {};
    std::size_t reached_by = 0;  // the last attempt that changed it
  };
  struct Input {
    Expr formula;
    PrintedNumber printed;
    [[nodiscard]] long place() const {
      return printed.place.value_or(decimal_exponent(printed.value) + 1);
    }
  };

  static bool is_spelt_out(const Context& context, const Expr& part) {
    const Node& node = part.node();
    if (node.op != Op::named) {
      return Op::negate <= node.op && node.op <= Op::max;
    }
    return std::ranges::any_of(context.named_values.value().quantities,
                               [&](const Expr& quantity) { return same_node(quantity, part); });
  }

  Expr frozen(const Context& context, const Expr& part, Evaluator<Real>& evaluate) {
    const Node& node = part.node();
    Expr value = named(node.text.empty() ? "…" : node.text, constant(to_rational(evaluate(part))));
    if (node.op != Op::symbol) {
      is_whole_ = false;
      return value;
    }
    const PrintedNumber& printed =
        std::ranges::find(context.parameters, node.text, &Parameter::name)->value;
    return inputs_.emplace(node.text, Input{value, printed}).first->second.formula;
  }

  void rebuild(std::unordered_map<const Node*, Expr>& copies) {
    std::vector<Part*> from_the_leaves;
    for (Part& part : parts_) {
      from_the_leaves.push_back(&part);
    }
    std::ranges::sort(from_the_leaves, {}, [](const Part* p) { return p->formula.node().depth; });
    originals_ = parts_[0].formula;
    for (Part* part : from_the_leaves) {
      const Node& node = part->formula.node();
      std::vector<Expr> arguments;
      for (const Expr& argument : node.arguments) {
        arguments.push_back(copies.at(&argument.node()));
      }
      part->formula = copies.at(&node) = make_node(node, std::move(arguments));
    }
  }

  void lay_out() {
    for (const Expr& part : post_order({parts_[0].formula})) {
      const Node& node = part.node();
      Step step{&node};
      if (node.arguments.empty()) {
        step.value = node.constant ? Real(*node.constant) : Real::pi();
      } else {
        step.x = positions_.at(&node.arguments.front().node());
        step.y = positions_.at(&node.arguments.back().node());
        step.value = apply(node, steps_[step.x].value, steps_[step.y].value);
        steps_[step.x].users.push_back(steps_.size());
        steps_[step.y].users.push_back(steps_.size());
      }
      positions_[&node] = steps_.size();
      steps_.push_back(std::move(step));
    }
  }

  static Real apply(const Node& node, const Real& x, const Real& y) {
    return node.op == Op::named ? x : elementary(node, x, y);
  }

  static std::string subject_of(const Part& part, const Expr& x) {
    const Op op = part.formula.node().op;
    return is_sum(op)           ? "the term " + to_text(x)
           : op != Op::named    ? to_text(x) + " in " + to_text(part.formula)
           : part.owner.empty() ? "the value"
                                : part.owner;
  }

  void try_operand(const Part& part, std::size_t i) {
    const Node& node = part.formula.node();
    const Expr& x = node.arguments[i];
    const Step& step = steps_[positions_.at(&node)];
    // In `words`, {} stands for the operand.
    const auto change = [&](const std::string& words, const Real& wrong) {
      attempt(
          [part, x, words] {
            const bool is_whole = part.formula.node().op == Op::named || part.owner.empty();
            return (is_whole ? "" : "in " + part.owner + ", ") +
                   fmt::format(fmt::runtime(words), subject_of(part, x));
          },
          part.formula,
          [&] {
            return i == 0 ? apply(node, wrong, steps_[step.y].value)
                          : apply(node, steps_[step.x].value, wrong);
          });
    };
    if (const std::optional<Rational>& number = x.node().constant) {
      if (const std::string text = to_string(*number); text.size() < longest_typed_number) {
        for (const Rational& typed :
             with_digits_swapped(*number, parse_number(text).place.value_or(0))) {
          change(text + " was taken as " + to_string(typed), Real(typed));
        }
      }
    }
    // To scale a factor is to scale its product, which has its own turn.
    if (node.op == Op::multiply || node.op == Op::divide || node.op == Op::negate ||
        (is_sum(node.op) && i == 0 && is_sum(x.node().op))) {
      return;
    }
    const Real& right = steps_[i == 0 ? step.x : step.y].value;
    change("the sign of {} is flipped", -right);
    if (is_sum(node.op)) {
      change("{} is dropped", 0);
    }
    for (const int factor : {2, 10}) {
      change("{} is too large by a factor of " + std::to_string(factor), right * factor);
      change("{} is too small by a factor of " + std::to_string(factor), right / factor);
    }
  }

  // Only the steps that the wrong value reaches are computed again.
  void attempt(std::function<std::string()> describe, const Expr& part,
               const std::function<Real()>& wrong) {
    const std::size_t first = positions_.at(&part.node());
    ++attempts_;
    steps_[first].reached_by = attempts_;
    const auto now = [&](const Step& step) -> const Real& {
      return step.reached_by == attempts_ ? step.changed : step.value;
    };
    try {
      for (Step& step : std::span(steps_).subspan(first)) {
        if (step.reached_by == attempts_) {
          step.changed = &step == &steps_[first]
                             ? wrong()
                             : apply(*step.node, now(steps_[step.x]), now(steps_[step.y]));
          for (const std::size_t user : step.users) {
            steps_[user].reached_by = attempts_;
          }
        }
      }
      slips_.push_back({std::move(describe), steps_.back().changed});
    } catch (const NoValue&) {
      // This slip would have been noticed.
    }
  }

  Expr originals_;           // keeps the nodes alive while they are copied
  std::vector<Part> parts_;  // the whole formula is the first
  std::map<std::string, Input> inputs_;
  bool is_whole_ = true;
  std::vector<Step> steps_;  // each after its operands
  std::unordered_map<const Node*, std::size_t> positions_;
  std::size_t attempts_ = 0;
  std::vector<Slip> slips_;
};

}  // namespace

std::vector<Rational> with_digits_swapped(const Rational& value, long place) {
  const Rational units = abs(round_to_place(value, place)) / power_of_ten(place);
  const auto digit = [&](long k) {
    return floor(units / power_of_ten(k)) - floor(units / power_of_ten(k + 1)) * 10;
  };
  // A zero after the point counts as a digit: 0.045 may become 0.405.
  const long count =
      std::min(decimal_exponent(units) + (abs(value) * 10 < 1 ? 2 : 1), long{longest_typed_number});
  std::vector<Rational> swapped;
  for (long k = 0; k + 1 < count; ++k) {
    if (const Rational change = (digit(k) - digit(k + 1)) * 9 * power_of_ten(k); change != 0) {
      swapped.push_back((units + change) * power_of_ten(place) * (value < 0 ? -1 : 1));
    }
  }
  return swapped;
}

std::vector<Slip> slips_within(const Context& context, const Expr& formula,
                               Evaluator<Real>& evaluate) {
  return Calculation(context, formula, evaluate).slips();
}

}  // namespace reprove
