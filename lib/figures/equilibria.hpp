// A model's equilibria in double, as a picture needs them: found quickly, and not proved.
#pragma once

#include <optional>
#include <vector>

#include "expression/numeric_function.hpp"
#include "figures/figure.hpp"
#include "figures/scale.hpp"
#include "reprove/model.hpp"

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
  // For two states: those reached from `guesses` and from a grid over the frame, and lying in it.
  [[nodiscard]] std::vector<RestPoint> within(const Scale& first, const Scale& second,
                                              std::vector<Coordinates> guesses = {}) const;

  [[nodiscard]] bool in_region(const Coordinates& state) const;
  // Row by row, with delayed values taken as present ones.
  [[nodiscard]] std::vector<double> jacobian_at(const Coordinates& state) const;
  // The fastest rate in that Jacobian, whatever the units of the states; 0 where it has no value.
  [[nodiscard]] double pace(const Coordinates& state) const;

 private:
  [[nodiscard]] RestPoint classify(const Coordinates& state) const;

  NumericFunction newton_;
  NumericFunction jacobian_;
  NumericFunction growth_;
  NumericFunction region_;
};

// Filled if stable, open if unstable, a diamond if not hyperbolic.
std::vector<Series> mark_rest_points(const std::vector<RestPoint>& points, std::size_t across = 0,
                                     std::size_t up = 1);

// The greatest size of each coordinate among the points.
Coordinates coordinate_sizes(const std::vector<Coordinates>& points);

// Throws an InputError, which calls them `what`, unless each has one finite value per state.
void require_coordinates(const Model& model, const std::vector<Coordinates>& points,
                         const char* what);

}  // namespace reprove
