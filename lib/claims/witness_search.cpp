// Each printed number and each rounded input allows a window. Measured in half-widths from its
// middle, a witness has every residual at most 1, so this minimises the largest, by Newton steps.
#include "claims/witness_search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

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

struct Window {
  Expr formula;
  Rational middle;
  Rational half_width;
  std::optional<PrintedNumber> missed = {};  // the number, if the printed inputs do not give it
};

Window window_of(const Expr& value, const PrintedNumber& printed, Fit fit) {
  constexpr long place_of_a_fraction = -20;  // it is exact, and this is as near as the search comes
  const Rational unit = power_of_ten(printed.place.value_or(place_of_a_fraction));
  if (fit == Fit::truncates) {
    return {value, printed.value + (printed.value < 0 ? -unit : unit) / 4, unit * 3 / 4};
  }
  return {value, printed.value, unit / 2,
          fit == Fit::differs ? std::optional(printed) : std::nullopt};
}

bool has_missed(const Window& window) { return window.missed.has_value(); }

Window window_of(const Parameter& input) {
  const auto [lower, upper] = possible_values(input);
  return {symbol(input.name), (lower + upper) / 2, (upper - lower) / 2};
}

class Search {
 public:
  Search(const Context& context, std::vector<Window> windows)
      : evaluate_(context.inputs), windows_(std::move(windows)) {
    std::vector<Expr> formulas(windows_.size());
    std::ranges::transform(windows_, formulas.begin(), &Window::formula);
    const std::set<std::string> used = symbols_of(formulas);
    for (const Parameter& input : context.parameters) {
      if (input.rounded && used.contains(input.name)) {
        inputs_.push_back(input);
        printed_.push_back(input.value.value);
        windows_.push_back(window_of(input));
        reaches_.push_back(windows_.back().half_width);
      }
    }
  }

  // Forgets the numbers that the inputs do not move, or cannot move far enough. False if no
  // unexplained one is left.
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
      if (reach > 0 && std::abs(residuals[i].offset) <= 1 + room_for_curvature * reach) {
        kept.push_back(windows_[i]);
      }
    }
    windows_ = std::move(kept);
    return std::ranges::any_of(windows_, has_missed);
  }

  std::optional<Witness> run() {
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

 private:
  std::vector<Real> residuals_at(const Values& values) {
    for (std::size_t j = 0; j < values.size(); ++j) {
      evaluate_.bind_exactly(inputs_[j].name, values[j]);
    }
    std::vector<Real> residuals;
    for (const Window& window : windows_) {
      residuals.push_back((evaluate_(window.formula) - Real(window.middle)) /
                          Real(window.half_width));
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
  std::vector<Window> windows_;
  std::vector<Parameter> inputs_;
  Values printed_;
  Values reaches_;  // the half-width of each input's window
};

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

}  // namespace

// To fail at proving a number wrong for all the rounded inputs is dear, so the search comes first.
// If it finds nothing, it is made again without the numbers that are proved wrong.
WitnessSearch search_witness(Context& context) {
  std::vector<Window> windows = windows_of(context);
  WitnessSearch search = search_among(context, windows);
  const auto is_erratum = [&](const Window& window) {
    ClaimResult unused;
    return window.missed && accuse(context, {{window.formula}, window.missed}, unused);
  };
  if (search.was_needed && !search.witness && std::erase_if(windows, is_erratum) > 0) {
    return search_among(context, windows);
  }
  return search;
}

}  // namespace reprove
