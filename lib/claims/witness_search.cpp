// Each printed number and each rounded input allows a window. Measured in half-widths from its
// middle, a witness has every residual at most 1, so this minimises the largest, by Newton steps.
#include "claims/witness_search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "claims/causes.hpp"
#include "claims/digits.hpp"
#include "claims/gate.hpp"
#include "claims/minimax.hpp"
#include "claims/readings.hpp"
#include "expression/transform.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

using Values = std::vector<Rational>;  // one per rounded input

// A witness stays this far inside each window, in half-widths, so that no digit hangs on a tie.
constexpr double greatest_residual = 0.999999;
// Slopes and steps are doubles. The values need that many digits beyond those that are printed.
constexpr int digits_of_a_step = std::numeric_limits<double>::digits10;

// The values that a formula may take.
struct Window {
  enum class Role {
    kept,    // an input, or a number that the printed inputs give
    missed,  // a number that they do not
    margin,  // of an inequality that holds: it need only stay above zero
  };
  Expr formula;
  Role role;
  Bounds rounded;
  Bounds rounded_or_cut_off;
  std::optional<PrintedNumber> printed = {};
};

Window window_of(const Expr& formula, const Parameter& number, Window::Role role) {
  return {formula, role, possible_values(number, Shortening::rounded), possible_values(number)};
}

Window window_of(const Expr& value, PrintedNumber printed, Fit fit) {
  constexpr long place_of_a_fraction = -20;  // it is exact, and this is as near as the search comes
  Parameter number{.value = printed, .rounded = true};
  number.value.place = printed.place.value_or(place_of_a_fraction);
  Window window =
      window_of(value, number, fit == Fit::differs ? Window::Role::missed : Window::Role::kept);
  window.rounded = fit == Fit::truncates ? window.rounded_or_cut_off : window.rounded;
  window.printed = std::move(printed);
  return window;
}

bool has_missed(const Window& window) { return window.role == Window::Role::missed; }

class Search {
 public:
  Search(const Context& context, std::vector<Window> windows)
      : evaluate_(context.inputs), windows_(std::move(windows)) {
    std::vector<Expr> formulas(windows_.size());
    std::ranges::transform(windows_, formulas.begin(), &Window::formula);
    const std::set<std::string> used = symbols_of(formulas);
    for (const Parameter& input : context.parameters) {
      if (possible_values(input).width() > 0 && used.contains(input.name)) {
        inputs_.push_back(input);
        printed_.push_back(input.value.value);
        windows_.push_back(window_of(symbol(input.name), input, Window::Role::kept));
        reaches_.push_back(possible_values(input).width() / 2);
      }
    }
  }

  // Forgets the numbers that the inputs do not move, or cannot move far enough, and the
  // margins that they cannot use up. False if no unexplained number is left.
  bool narrow() {
    if (inputs_.empty()) {
      return false;
    }
    const std::vector<Residual> residuals = linearised(printed_);
    std::vector<Window> kept;
    for (std::size_t i = 0; i < windows_.size(); ++i) {
      double reach = 0;
      for (const double slope : residuals[i].slope) {
        reach += std::abs(slope);
      }
      constexpr double room_for_curvature = 1.5;
      reach *= room_for_curvature;
      const bool is_margin = windows_[i].role == Window::Role::margin;
      if (is_margin ? reach >= 1 : reach > 0 && std::abs(residuals[i].offset) <= 1 + reach) {
        Window& window = kept.emplace_back(windows_[i]);
        if (is_margin) {
          window.rounded.upper = window.rounded.upper * Rational::from_double(1 + reach);
          window.rounded_or_cut_off = window.rounded;
        }
      }
    }
    windows_ = std::move(kept);
    return std::ranges::any_of(windows_, has_missed);
  }

  // To round is the commoner habit, so a witness that needs nothing cut off is preferred.
  std::optional<Witness> run() {
    const std::optional<Witness> witness = run(Shortening::rounded);
    return witness ? witness : run(Shortening::rounded_or_cut_off);
  }

 private:
  std::optional<Witness> run(Shortening how) {
    how_ = how;
    constexpr int most_newton_steps = 12;
    constexpr double longest_move = 2;       // in half-widths: across a whole window
    constexpr double shortest_move = 1e-14;  // less is lost in the rounding of a double
    Values values = printed_;
    for (int count = 0; count < most_newton_steps; ++count) {
      const std::vector<double> step = minimax_step(linearised(values));
      double longest = 0;
      for (std::size_t j = 0; j < values.size(); ++j) {
        const double move = std::clamp(step[j], -longest_move, longest_move);
        values[j] = values[j] + Rational::from_double(move) * reaches_[j];
        longest = std::max(longest, std::abs(move));
      }
      if (fits(values)) {
        return witness_of(simplified(values));
      }
      if (longest < shortest_move) {
        break;
      }
    }
    return std::nullopt;
  }

  std::vector<Real> residuals_at(const Values& values) {
    for (std::size_t j = 0; j < values.size(); ++j) {
      evaluate_.bind_exactly(inputs_[j].name, values[j]);
    }
    std::vector<Real> residuals;
    for (const Window& window : windows_) {
      const Bounds& allowed =
          how_ == Shortening::rounded ? window.rounded : window.rounded_or_cut_off;
      residuals.push_back((2 * evaluate_(window.formula) - Real(allowed.lower + allowed.upper)) /
                          Real(allowed.width()));
    }
    return residuals;
  }

  bool fits(const Values& values) {
    return std::ranges::all_of(residuals_at(values),
                               [](const Real& r) { return abs(r) < Real(greatest_residual); });
  }

  // By differences, as a formula may hold an algorithm. The step is wide for the least exact one.
  std::vector<Residual> linearised(const Values& values) {
    constexpr int steps_per_reach = 1000;
    const std::vector<Real> here = residuals_at(values);
    std::vector<Residual> residuals(here.size());
    for (std::size_t j = 0; j < values.size(); ++j) {
      Values moved = values;
      moved[j] = moved[j] + reaches_[j] / steps_per_reach;
      const std::vector<Real> there = residuals_at(moved);
      for (std::size_t i = 0; i < here.size(); ++i) {
        residuals[i].offset = to_double(here[i]);
        residuals[i].slope.push_back(to_double(there[i] - here[i]) * steps_per_reach);
      }
    }
    return residuals;
  }

  // With as few further digits, in as few inputs, as will do.
  Values simplified(Values values) {
    for (long more = 1; more < working_digits(); ++more) {
      Values shorter = values;
      for (std::size_t j = 0; j < values.size(); ++j) {
        shorter[j] = round_to_place(values[j], inputs_[j].value.place.value_or(0) - more);
      }
      if (fits(shorter)) {
        values = shorter;
        break;
      }
    }
    for (std::size_t j = 0; j < values.size(); ++j) {
      Values plainer = values;
      plainer[j] = printed_[j];
      values = values[j] != printed_[j] && fits(plainer) ? plainer : values;
    }
    return values;
  }

  [[nodiscard]] Witness witness_of(const Values& values) const {
    std::vector<std::string> list;
    for (std::size_t j = 0; j < values.size(); ++j) {
      if (values[j] != printed_[j]) {
        list.push_back(inputs_[j].name + " = " + to_decimal(values[j], working_digits()));
      }
    }
    Witness witness("computed before rounding, as with " + join(list, ", "));
    for (std::size_t j = 0; j < values.size(); ++j) {
      if (values[j] != printed_[j]) {
        witness.input(symbol(inputs_[j].name), constant(values[j]));
      }
    }
    return witness;
  }

  Evaluator<Real> evaluate_;
  std::vector<Window> windows_;  // those of the inputs come last
  Shortening how_ = Shortening::rounded_or_cut_off;
  std::vector<Parameter> inputs_;
  Values printed_;
  Values reaches_;  // the half-width of each input's window
};

void add_margins(Calculator& calculator, const Expr& statement, std::vector<Window>& windows) {
  for (const Expr& part : post_order({statement})) {
    const Node& node = part.node();
    if (node.op == Op::less || node.op == Op::less_equal) {
      const Expr margin = node.arguments[1] - node.arguments[0];
      const Rational value = calculator.measure(margin).value;
      if (value != 0) {
        const Bounds around{0, 2 * abs(value)};
        windows.push_back({value > 0 ? margin : -margin, Window::Role::margin, around, around});
      }
    }
  }
}

// Of the numbers whose digits can be told.
std::vector<Window> windows_of(Context& context) {
  std::vector<Window> windows;
  for (const auto& [spec, listing] : context.entries) {
    try {
      if (const std::optional<PrintedNumber>& printed = listing.printed) {
        const Measurement value =
            context.calculator.measure(spec.subject(), resolution_for(*printed));
        if (const Fit fit = match_digits(*printed, value).fit; fit != Fit::undecided) {
          windows.push_back(window_of(spec.subject(), *printed, fit));
        }
      }
    } catch (const NoValue&) {
      // Its verdict will give the reason.
    }
  }
  return windows;
}

WitnessSearch search_among(const Context& context, const std::vector<Window>& windows) {
  int digits = digits_of_a_step;
  for (const ListedClaim& entry : context.entries) {
    digits = std::max(digits, entry.ledger.printed ? entry.ledger.printed->significant_digits : 0);
  }
  const PrecisionScope precision(digits + digits_of_a_step);
  try {
    Search search(context, windows);
    const bool is_needed = std::ranges::any_of(windows, has_missed) && search.narrow();
    return {is_needed, is_needed ? search.run() : std::nullopt};
  } catch (const NoValue&) {
    return {true};  // a number ceases to exist on the way
  }
}

// Only a witness that the judge would accept. If the first overturns a statement, the search is
// made again with each comparison in the statements that hold kept on its side.
WitnessSearch search_acceptable(Context& context, std::vector<Window> windows) {
  WitnessSearch search = search_among(context, windows);
  if (!search.witness || Causes(context, search.witness).accepts_witness()) {
    return search;
  }
  for (const auto& [spec, listing] : context.entries) {
    try {
      if (spec.statement && !spec.is_sampled() &&
          context.calculator.decide(spec.statement->closed_form).truth == Truth::yes) {
        add_margins(context.calculator, spec.subject(), windows);
      }
    } catch (const NoValue&) {
      // The judge still sees to it that the statement is not overturned.
    }
  }
  search.witness = search_among(context, windows).witness;
  return Causes(context, search.witness).accepts_witness() ? search : WitnessSearch{true};
}

}  // namespace

// To fail at proving a number wrong for all the rounded inputs is dear, so the search comes first.
// If it finds nothing, it is made again without the numbers that are proved wrong.
WitnessSearch search_witness(Context& context) {
  std::vector<Window> windows = windows_of(context);
  WitnessSearch search = search_acceptable(context, windows);
  const auto is_erratum = [&](const Window& window) {
    ClaimResult unused;
    return has_missed(window) && accuse(context, {{window.formula}, window.printed}, unused);
  };
  if (search.was_needed && !search.witness && std::erase_if(windows, is_erratum) > 0) {
    return search_acceptable(context, windows);
  }
  return search;
}

}  // namespace reprove
