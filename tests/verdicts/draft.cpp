#include "verdicts/draft.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace reprove::verdicts {
namespace {

constexpr double share_with_rounded_inputs = 0.25;
constexpr std::size_t most_rounded = 2;
// Of the way to the nearest other equilibrium: poor, and still plainly the guess for one.
constexpr double worst_guess = 0.25;

}  // namespace

Draft::Draft(Dice& chance) : dice(chance), may_round_(dice.chance(share_with_rounded_inputs)) {
  const bool rescaled = dice.chance(0.7);
  units_["rate"] = pow(Real(10), rescaled ? dice.whole(-4, 3) : 0);
  units_["size"] = pow(Real(10), rescaled ? dice.whole(-6, 9) : 0);
  units_["other_size"] = pow(Real(10), rescaled ? dice.whole(-3, 6) : 0);
}

void Draft::parameter(const std::string& name, const std::string& scale, double lo, double hi) {
  Point known = inputs;
  known.insert(units_.begin(), units_.end());
  const Real value = oracle.value(scale, known) * dice.factor(lo, hi);
  const bool is_rounded = may_round_ && rounded_.size() < most_rounded && dice.chance(0.6);
  const Rounding mode = is_rounded && dice.chance(0.4) ? Rounding::down : Rounding::nearest;
  inputs[name] = from_digits(in_digits(value, is_rounded ? 8 : dice.whole(2, 4)));
  printed_[name] = in_digits(inputs[name], is_rounded ? 3 : 4, mode);
  if (is_rounded) {
    rounded_.push_back(name);
  }
}

void Draft::drift(const std::string& state, const std::string& formula) {
  states.push_back(state);
  line("drift." + state, formula);
}

void Draft::equilibrium(const std::string& name, const Texts& coordinates, const Texts& guess) {
  equilibria.push_back({name, coordinates, guess});
  for (std::size_t i = 0; i < states.size(); ++i) {
    if (coordinates.at(i) != "0") {
      number({"equilibrium", name + "." + states[i], coordinates[i]});
    }
  }
}

std::vector<Point> Draft::readings() const {
  Point as_printed;
  for (const auto& [name, text] : printed_) {
    as_printed[name] = from_digits(text);
  }
  std::vector<Point> points{as_printed};
  for (const std::string& name : rounded_) {
    // A whole unit either way covers both rounding and cutting off.
    const Real unit = last_place(printed_.at(name));
    for (std::size_t i = 0, count = points.size(); i < count; ++i) {
      for (const int side : {-1, 1}) {
        Point corner = points[i];
        corner[name] += side * unit;
        points.push_back(corner);
      }
    }
  }
  return points;
}

Texts Draft::guess_for(const Equilibrium& equilibrium) const {
  if (!equilibrium.guess.empty() || dice.chance(0.25)) {
    return equilibrium.guess.empty() ? equilibrium.coordinates : equilibrium.guess;
  }
  const Point point = readings().front();
  Texts guess;
  for (std::size_t i = 0; i < states.size(); ++i) {
    const Real own = oracle.value(equilibrium.coordinates[i], point);
    Real room = abs(own);
    for (const Equilibrium& other : equilibria) {
      if (other.coordinates[i] != equilibrium.coordinates[i]) {
        room = std::min(room, abs(oracle.value(other.coordinates[i], point) - own));
      }
    }
    const Real miss = room * Real(dice.between(-worst_guess, worst_guess));
    guess.push_back(own == 0 ? "0" : in_digits(own + miss, 4));
  }
  return guess;
}

std::string Draft::model() const {
  std::string text = "format = 1\n";
  for (const auto& [name, value] : printed_) {
    text += std::ranges::count(rounded_, name) > 0
                ? fmt::format("parameters.{} = {{ value = \"{}\", rounded = true }}\n", name, value)
                : fmt::format("parameters.{} = \"{}\"\n", name, value);
  }
  for (const auto& [name, formula] : oracle.abbreviations) {
    text += fmt::format("quantities.{} = \"{}\"\n", name, formula);
  }
  text += lines;
  for (const Equilibrium& equilibrium : equilibria) {
    const Texts guess = guess_for(equilibrium);
    for (std::size_t i = 0; i < states.size(); ++i) {
      text += fmt::format("equilibria.{}.{} = \"{}\"\n", equilibrium.name, states[i], guess[i]);
    }
  }
  return text;
}

}  // namespace reprove::verdicts
