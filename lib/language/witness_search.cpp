// Each printed number and each rounded input allows a window. Measured in half-widths from its
// middle, a witness has every residual at most 1, so this minimises the largest, by Newton steps.
#include "language/witness_search.hpp"

#include <algorithm>
#include <cmath>

#include "claims/minimax.hpp"
#include "claims/readings.hpp"
#include "expression/transform.hpp"

namespace reprove::paper_file {
namespace {

using Values = std::vector<Rational>;  // one per rounded input

struct Window {
  Expr formula;
  Rational middle;
  Rational half_width;
  bool is_wanted = false;  // it is missed at the printed inputs
};

Window window_of(const StatedNumber& number, Verdict verdict) {
  const PrintedNumber& printed = number.printed;
  const Rational unit = power_of_ten(printed.place.value_or(-20));
  if (verdict == Verdict::truncated) {
    return {number.value, printed.value + (printed.value < 0 ? -unit : unit) / 4, unit * 3 / 4};
  }
  return {number.value, printed.value, unit / 2, verdict == Verdict::unexplained};
}

Window window_of(const Parameter& input) {
  const auto [lower, upper] = possible_values(input);
  return {symbol(input.name), (lower + upper) / 2, (upper - lower) / 2};
}

class Search {
 public:
  Search(const Session& session, std::vector<Window> windows)
      : evaluate_(session.inputs()), windows_(std::move(windows)) {
    std::vector<Expr> formulas(windows_.size());
    std::ranges::transform(windows_, formulas.begin(), &Window::formula);
    const std::set<std::string> used = symbols_of(formulas);
    for (const Parameter& input : session.parameters()) {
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
    return std::ranges::any_of(windows_, &Window::is_wanted);
  }

  std::optional<Witness> run() {
    constexpr int most_newton_steps = 12;
    Values values = printed_;
    for (int count = 0; count < most_newton_steps; ++count) {
      const std::vector<double> step = minimax_step(linearised(values));
      double longest = 0;
      for (std::size_t j = 0; j < values.size(); ++j) {
        const double move = std::clamp(step[j], -2.0, 2.0);
        values[j] = values[j] + Rational::from_double(move) * reaches_[j];
        longest = std::max(longest, std::abs(move));
      }
      if (fits(values)) {
        return witness_of(simplified(values));
      }
      if (longest < 1e-14) {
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
                               [](const Real& r) { return abs(r) < Real(0.999999); });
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
    std::string list;
    for (std::size_t j = 0; j < values.size(); ++j) {
      if (values[j] != printed_[j]) {
        list += (list.empty() ? "" : ", ") + inputs_[j].name + " = " +
                to_decimal(values[j], working_digits());
      }
    }
    Witness witness("computed before rounding, as with " + list);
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

}  // namespace

WitnessSearch search_witness(const Session& session, const std::vector<StatedNumber>& numbers,
                             const std::vector<Verdict>& verdicts) {
  std::vector<Window> windows;
  int digits = 15;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (verdicts[i] != Verdict::erratum) {
      windows.push_back(window_of(numbers[i], verdicts[i]));
      digits = std::max(digits, numbers[i].printed.significant_digits);
    }
  }
  WitnessSearch outcome;
  if (std::ranges::none_of(windows, &Window::is_wanted)) {
    return outcome;
  }
  const PrecisionScope precision(digits + 15);
  try {
    Search search(session, std::move(windows));
    outcome.was_needed = search.narrow();
    outcome.witness = outcome.was_needed ? search.run() : std::nullopt;
  } catch (const NoValue&) {
    // A number ceases to exist on the way, so the others stay unexplained.
  }
  return outcome;
}

}  // namespace reprove::paper_file
