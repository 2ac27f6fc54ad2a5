// A model's equilibria and their branches in double, as a picture needs them: found quickly, and
// not proved. Branches are followed by pseudo-arclength continuation (Keller 1977).
#pragma once

#include <optional>
#include <vector>

#include "reprove/model.hpp"
#include "reprove/numeric.hpp"

namespace reprove {

struct RestPoint {
  enum class Type { stable, unstable, non_hyperbolic };

  Coordinates state;
  Type type = Type::stable;
  double growth = 0;  // the real part of the rightmost characteristic root
};

class RestPoints {
 public:
  RestPoints(const Model& model, const Bindings& inputs, const Condition& region = always());

  // The different equilibria in the region that Newton's method reaches from the guesses.
  [[nodiscard]] std::vector<RestPoint> near(const std::vector<Coordinates>& guesses) const;
  // For two states: those reached from `guesses` and from the points of a grid, and lying within
  // it. The grid is given by two or more rising values of each state.
  [[nodiscard]] std::vector<RestPoint> within(const std::vector<double>& first,
                                              const std::vector<double>& second,
                                              std::vector<Coordinates> guesses = {}) const;

  [[nodiscard]] bool in_region(const Coordinates& state) const;
  // The fastest rate in the Jacobian, whatever the units of the states; 0 where it has no value.
  [[nodiscard]] double pace(const Coordinates& state) const;

  struct Approach {
    Coordinates direction;
    double rate;  // positive
  };
  // For two states: how solutions reach an equilibrium that attracts along one direction only.
  [[nodiscard]] std::optional<Approach> only_approach(const RestPoint& rest) const;

 private:
  [[nodiscard]] RestPoint classify(const Coordinates& state) const;

  NumericFunction newton_;
  NumericFunction jacobian_;
  NumericFunction growth_;
  NumericFunction region_;
};

struct BranchPoint {
  enum class Event {
    none,
    fold,
    crossing,  // with another branch: transcritical or pitchfork
    hopf,      // stability changes although no root is zero
  };

  Coordinates state;
  double parameter = 0;
  bool stable = false;  // by the linear part, delays included; meaningless at an event
  Event event = Event::none;
};

using Branch = std::vector<BranchPoint>;

// The branches in from ≤ parameter ≤ to that pass through the equilibria near `guesses`, at the
// inputs or across the range, and those that cross them. Throws an InputError for an empty range.
std::vector<Branch> continue_equilibria(const Model& model, const Bindings& inputs,
                                        const Expr& parameter, double from, double to,
                                        const std::vector<Coordinates>& guesses);

}  // namespace reprove
