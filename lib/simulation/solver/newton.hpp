// The linear algebra of one step: the corrections of Newton's method, and the damping of errors.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "numeric/dense.hpp"
#include "simulation/solver/memory.hpp"

namespace reprove::simulation {

// A polynomial that misses its equation by δ is off by at most about this share of δ times the
// step, between the stages too. The exact share at the start of a step is 0.013.
inline constexpr double defect_weight = 0.1;

// The lookups of one delayed value at the nodes of a step.
using Lookups = std::array<Lookup, stages + 1>;

// The greatest modulus among the eigenvalues whose real part is above `least_growth`, or 0.
double fastest_growing_mode(const Dense<double>& jacobian, double least_growth);

// For n states and m delayed quantities.
class Newton {
 public:
  Newton();
  Newton(const Newton&) = delete;
  Newton& operator=(const Newton&) = delete;
  ~Newton();

  // `slopes` has a row for each delayed quantity and then each drift, and a column for each state
  // and then each delayed value. `sizes` are those of the states, roughly. If `is_stiff` is false,
  // the corrections are those of a fixed-point iteration, which needs no large matrix.
  void prepare(const Dense<double>& slopes, std::span<const Lookups> lookups, double step,
               std::span<const double> sizes, bool is_stiff);

  // Turns what the stages miss, as step × drift − slope in θ, into their corrections.
  void correct(std::vector<Nodal>& residuals);

  // The change of state i that defects δ in the drifts cause: row i of (I − γhJ)⁻¹ γh δ, where γ is
  // defect_weight (Hairer and Wanner 1996, Section IV.8). The second is for the worst signs.
  [[nodiscard]] double effect(std::size_t i, std::span<const double> defects) const;
  [[nodiscard]] double greatest_effect(std::size_t i, std::span<const double> defects) const;

 private:
  struct Matrices;
  std::unique_ptr<Matrices> matrices_;
};

}  // namespace reprove::simulation
