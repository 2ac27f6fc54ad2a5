// The number of characteristic roots right of a vertical line, proved by the argument principle
// (in the form of Stépán 1989).
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "dynamics/stability/delay_system.hpp"

namespace reprove::stability {

// A bound on work, the same on every machine. One unit is about a microsecond.
class Budget {
 public:
  explicit Budget(double units) : left_(units) {}
  // For one evaluation and inversion of Δ. False once the budget is used up.
  bool spend(std::size_t states, std::size_t delays, double times = 1) {
    const auto n = static_cast<double>(states);
    left_ -= times * (0.5 + 0.3 * static_cast<double>(delays) + n * n * (0.1 + n / 80));
    return !is_spent();
  }
  [[nodiscard]] bool is_spent() const { return left_ < 0; }

 private:
  double left_;
};

constexpr double count_budget = 5e6;

// What can be said of all the matrices within a matrix of discs.
struct Regularity {
  Dense<Ball> inverse;
  double phase;  // of the determinant, to within `spread`
  double spread;
};
// Nothing unless they are all proved to be invertible.
std::optional<Regularity> regularity(const Dense<Ball>& matrix);

// A bound on |A − line·I| + Σ|A_k K_k(s)| for Re s ≥ line.
Dense<double> drift_bound(const Linear<Ball>& system, double line);

struct Count {
  std::size_t roots = 0;  // with multiplicity; a conjugate pair is two
  // The frequencies, from 0, at which the sweep stepped. They crowd where a root is near the line.
  std::vector<double> mesh;
};
// Holds for every system within the discs, and proves that none has a root on the line. Nothing if
// one may have, or if the budget runs out.
std::optional<Count> count_roots(const Linear<Ball>& system, double line, Budget& budget);

}  // namespace reprove::stability
