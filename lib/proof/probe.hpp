// Points of a region, found in double. They steer the search for a proof and suggest
// counterexamples; no proof rests on them.
#pragma once

#include <optional>
#include <random>
#include <vector>

#include "proof/region.hpp"

namespace reprove::proof {

using Point = std::vector<double>;

// Signs::zero where rounding could hide the sign.
Signs sign_at(const Polynomial& p, const Point& point);

// The point with so many digits, but for the coordinates that the region's equations give exactly.
std::vector<Rational> in_fractions(const Point& point, int digits, const Region& region);

// It uses only operations that IEEE 754 rounds in one way, so every machine finds the same points.
class Probe {
 public:
  // Draws the variables in turn, each from among the values that the constraints leave it.
  std::optional<Point> find(const Region& region, int attempts);

 private:
  double between(double lo, double hi);
  bool draw(Variable x, Signs signs, const std::vector<const Constraint*>& constraints,
            Point& point);

  std::mt19937_64 random_;  // with its default seed
};

}  // namespace reprove::proof
