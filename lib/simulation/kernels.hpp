// What the solver and the sample paths both need to know of a kernel of delays.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reprove/model.hpp"

namespace reprove::simulation {

// Why these values of Kernel::first and Kernel::second cannot be simulated, if they cannot.
std::optional<std::string> kernel_fault(Kernel::Shape shape, double first, double second);

// A delay beyond which a gamma kernel has less than about exp(−e_folds) of its weight.
double gamma_tail(double order, double mean, double e_folds);

// A gamma kernel is a chain of exponential kernels, one for each whole unit of its order (the
// linear chain trick; MacDonald 1978). The fraction that is left is a mixture of shorter ones.
struct MixturePart {
  double share;  // of the mean of one link of the chain
  double weight;
};
// Empty for a whole order. The first has a part for each multiple of `spacing` from −`outermost`
// to `outermost` times it, in logit(share); the second chooses them to meet a tolerance.
std::vector<MixturePart> fractional_mixture(double order, double spacing, int outermost);
std::vector<MixturePart> fractional_mixture(double order, double tolerance);

}  // namespace reprove::simulation
