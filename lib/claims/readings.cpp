// Branch and bound on interval enclosures (Moore 1966).
#include "claims/readings.hpp"

#include <algorithm>
#include <cmath>

#include "claims/estimates.hpp"
#include "expression/transform.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

// A box is wide, so a few digits beyond those of its ends will do.
constexpr int further_digits_on_a_box = 25;
// A piece that still fails after so many cuts of each side holds a true exception, or all but.
constexpr std::size_t most_cuts_of_a_side = 14;

// An algorithm eliminates on n unknowns, or on a matrix of about n² arguments, in some n³ steps.
double steps_of(const Node& call, Evaluator<double>& evaluate) {
  constexpr double overhead = 100;
  const auto arguments = static_cast<double>(call.arguments.size());
  double results = 0;
  try {
    const std::vector<double> values = evaluate(call.arguments);
    results = static_cast<double>(call.operation->apply(std::span(values)).size());
  } catch (const NoValue&) {
    // Its arguments must tell its size.
  }
  return overhead + 3 * arguments * std::sqrt(arguments) + 8 * results * results * results;
}

// The enclosures that fit into a second or two. They are counted, not timed, so that a verdict does
// not depend on the machine.
double affordable_pieces(const Expr& formula, const Bindings& inputs) {
  constexpr double steps_allowed = 3e6;
  constexpr double steps_of_a_piece = 200;
  constexpr double of_a_dear_formula = 40;
  if (expense_of(formula) == Expense::dear) {
    return of_a_dear_formula;
  }
  Evaluator<double> evaluate(inputs);
  double steps = steps_of_a_piece;
  for (const Expr& part : post_order({formula})) {
    steps += part.node().operation ? steps_of(part.node(), evaluate) : 1;
  }
  return std::max(steps_allowed / steps, of_a_dear_formula);
}

Interval interval_of(const Bounds& side) {
  return hull(Interval(side.lower), Interval(side.upper));
}

struct Piece {
  std::vector<Bounds> sides;
  std::size_t cuts = 0;

  // The side that is widest for its size is the likeliest to spoil an enclosure.
  Piece cut_off_half() {
    Bounds& side = *std::ranges::max_element(sides, {}, [](const Bounds& x) {
      return x.width() == 0 ? 0 : x.width() / std::max(abs(x.lower), abs(x.upper));
    });
    const Bounds whole = side;
    ++cuts;
    side.upper = (whole.lower + whole.upper) / 2;
    Piece half = *this;
    side = {side.upper, whole.upper};
    return half;
  }

  [[nodiscard]] Piece centre() const {
    Piece point = *this;
    for (Bounds& side : point.sides) {
      side.lower = side.upper = (side.lower + side.upper) / 2;
    }
    return point;
  }
};

}  // namespace

Bounds possible_values(const Parameter& input, Shortening how) {
  const PrintedNumber& number = input.value;
  const Rational unit = input.rounded && number.place ? power_of_ten(*number.place) : 0;
  const Rational outwards = how == Shortening::rounded ? unit / 2 : unit;
  const Rational lower = number.value - (number.value > 0 ? unit / 2 : outwards);
  return {input.range == Parameter::Range::any ? lower : std::max(lower, Rational()),
          number.value + (number.value < 0 ? unit / 2 : outwards)};
}

Readings::Readings(const std::vector<Parameter>& parameters, Bindings inputs)
    : inputs_(std::move(inputs)), digits_(further_digits_on_a_box), on_whole_box_(inputs_) {
  std::ranges::copy_if(parameters, std::back_inserter(rounded_), &Parameter::rounded);
  for (const Parameter& input : rounded_) {
    digits_ = std::max(digits_, input.value.significant_digits + further_digits_on_a_box);
  }
  const PrecisionScope precision(digits_);
  for (const Parameter& input : rounded_) {
    on_whole_box_.bind(input.name, interval_of(possible_values(input)));
  }
}

const Readings::Dependence& Readings::dependence_of(const Expr& formula) {
  std::vector<std::pair<const Node*, std::size_t>> path;  // with the next argument to visit
  const auto enter = [&](const Node& node) {
    if (!dependence_.contains(&node)) {
      path.emplace_back(&node, 0);
    }
  };
  for (enter(formulas_.emplace_back(formula).node()); !path.empty();) {
    auto& [node, next] = path.back();
    if (next < node->arguments.size()) {
      enter(node->arguments[next++].node());
      continue;
    }
    auto& [flags, ambiguous] = dependence_[node];
    for (const Parameter& input : rounded_) {
      flags.push_back(node->op == Op::symbol && node->text == input.name);
    }
    for (const Expr& argument : node->arguments) {
      const Dependence& part = dependence_.at(&argument.node());
      std::transform(flags.begin(), flags.end(), part.on_rounded.begin(), flags.begin(),
                     std::logical_or());
      const Operation* source = argument.node().operation.get();
      if (source != nullptr && !source->is_unique(static_cast<std::size_t>(node->index))) {
        ambiguous = source;
      }
      ambiguous = ambiguous != nullptr ? ambiguous : part.ambiguous;
    }
    path.pop_back();
  }
  return dependence_.at(&formula.node());
}

std::string Readings::ambiguity_of(const Expr& formula) {
  const Operation* source = dependence_of(formula).ambiguous;
  return source != nullptr ? source->name() : "";
}

std::vector<Parameter> Readings::rounded_in(const Expr& formula, const Bindings& point) {
  const std::vector<bool>& flags = dependence_of(formula).on_rounded;
  std::vector<Parameter> found;
  for (std::size_t i = 0; i < rounded_.size(); ++i) {
    if (flags[i] && !point.contains(rounded_[i].name)) {
      found.push_back(rounded_[i]);
    }
  }
  return found;
}

std::optional<Bounds> Readings::prove_throughout(const Expr& formula, const Bindings& point,
                                                 const std::function<bool(const Bounds&)>& test,
                                                 double effort) {
  const PrecisionScope precision(digits_);
  const std::vector<Parameter> rounded = rounded_in(formula, point);
  Bindings inputs = point;
  inputs.insert(inputs_.begin(), inputs_.end());
  Evaluator<Interval> on_a_piece(inputs);
  // The piece's enclosure, if it passes.
  const auto passing = [&](const Piece& piece, Evaluator<Interval>& evaluate) {
    for (std::size_t i = 0; i < rounded.size(); ++i) {
      on_a_piece.bind(rounded[i].name, interval_of(piece.sides[i]));
    }
    try {
      const Bounds bounds = bounds_of(evaluate(formula));
      return test(bounds) ? std::optional(bounds) : std::nullopt;
    } catch (const NoValue&) {
      return std::optional<Bounds>();
    }
  };

  std::vector<Piece> pending(1);
  for (const Parameter& input : rounded) {
    pending[0].sides.push_back(possible_values(input));
  }
  std::optional<double> budget;
  std::optional<Bounds> all;
  while (!pending.empty()) {
    Piece piece = std::move(pending.back());
    pending.pop_back();
    const bool is_whole_box = piece.cuts == 0 && point.empty();
    if (const auto bounds = passing(piece, is_whole_box ? on_whole_box_ : on_a_piece)) {
      const Bounds before = all.value_or(*bounds);
      all = {std::min(before.lower, bounds->lower), std::max(before.upper, bounds->upper)};
      continue;
    }
    // Each cut costs two enclosures. Now and then, a look at the centre ends a hopeless search.
    budget = (budget ? *budget : effort * affordable_pieces(formula, inputs)) - 2;
    if (*budget < 0 || piece.cuts == most_cuts_of_a_side * rounded.size() ||
        (piece.cuts % 3 == 2 && !passing(piece.centre(), on_a_piece))) {
      return std::nullopt;
    }
    pending.push_back(piece.cut_off_half());
    pending.push_back(std::move(piece));
  }
  return all;
}

}  // namespace reprove
