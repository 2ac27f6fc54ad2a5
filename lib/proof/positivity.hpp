// The sign of one polynomial throughout a region, by certificates that need no change of variables:
// its factors, its coefficients in one variable, a discriminant, and the inequality of the means.
#pragma once

#include <unordered_map>
#include <vector>

#include "proof/probe.hpp"

namespace reprove::proof {

class Positivity {
 public:
  // `points` lie in the region. They only say which certificates are worth trying.
  Positivity(const Region& region, std::vector<Point> points)
      : region_(&region), points_(std::move(points)) {}

  // Holds every sign that p has in the region.
  Signs signs(const Polynomial& p);
  [[nodiscard]] const Methods& methods() const { return methods_; }

 private:
  [[nodiscard]] Signs seen(const Polynomial& p) const;
  Signs of_irreducible(const Polynomial& p);
  Signs by_coefficients(const Polynomial& p, Signs side);
  Signs by_discriminant(const Polynomial& p, Signs side);
  Signs by_means(const Polynomial& p, Signs side);

  const Region* region_;
  std::vector<Point> points_;
  std::unordered_map<Polynomial, Signs, PolynomialHash> found_;
  Methods methods_;
  int steps_ = 0;
};

}  // namespace reprove::proof
