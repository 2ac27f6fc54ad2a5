// Polynomials over one step, held as their values at the nodes of the Radau IIA method (Hairer and
// Wanner 1996, Section IV.5). A position θ runs from 0 at the start of the step to 1 at its end.
#pragma once

#include <array>
#include <cstddef>

namespace reprove::simulation {

// The method has order 13 at the ends of a step, and order 8 between them.
inline constexpr std::size_t stages = 7;

// One number for θ = 0, then one for each stage.
using Nodal = std::array<double, stages + 1>;

const Nodal& radau_nodes();

// The weights that turn nodal values into the polynomial's value, its slope in θ, and its mean.
Nodal value_weights(double theta);
Nodal slope_weights(double theta);
Nodal mean_weights(double from, double to);
const Nodal& slope_weights_at_node(std::size_t node);

inline double dot(const Nodal& weights, const Nodal& values) {
  double sum = 0;
  for (std::size_t j = 0; j <= stages; ++j) {
    sum += weights[j] * values[j];
  }
  return sum;
}

inline void add_multiple(Nodal& sum, double factor, const Nodal& term) {
  for (std::size_t j = 0; j <= stages; ++j) {
    sum[j] += factor * term[j];
  }
}

double greatest_size(const Nodal& values);

}  // namespace reprove::simulation
