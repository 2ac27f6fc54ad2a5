// The points at which some polynomials have given signs. Every proof ends by showing such regions
// to be empty.
#pragma once

#include <set>
#include <vector>

#include "proof/fraction.hpp"
#include "proof/signs.hpp"

namespace reprove::proof {

struct Constraint {
  Polynomial polynomial;
  Signs signs;
};

// What a proof has used, in the order in which its account names them.
enum class Method { normal_form, coefficients, slack, discriminant, means, bounds, solver };
using Methods = std::set<Method>;

struct Region {
  // The signs that p can have here, by those of its terms and by what is recorded of p itself.
  [[nodiscard]] Signs evident_signs(const Polynomial& p) const;
  // The same, factor by factor.
  [[nodiscard]] Signs signs_by_factors(const Polynomial& p) const;

  // Changes variables: the old x is `value`, in which x stands for a new variable with the signs
  // `fresh`. The caller shows that every point of the region has such an x, at which the
  // denominator has the one sign `below`.
  void change(Variable x, const Fraction& value, Signs below, Signs fresh);

  // Removes the factors of known sign and the constraints that say nothing, and makes the variables
  // non-negative where they have one sign. Returns false if that shows the region to be empty.
  [[nodiscard]] bool simplify();

  std::vector<Signs> variables;
  std::vector<Constraint> constraints;
  std::vector<Constraint> consequences;  // of the rest; they only save work
};

}  // namespace reprove::proof
