#include "simulation/kernels.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numbers>

#include "reprove/simulation.hpp"

namespace reprove::simulation {

std::optional<std::string> kernel_fault(Kernel::Shape shape, double first, double second) {
  if (shape == Kernel::Shape::gamma) {
    if (first > 0 && first <= limits::gamma_order && second >= 0) {
      return std::nullopt;
    }
    return fmt::format(
        "a gamma kernel needs an order above 0 and up to {}, and a mean of at least 0; got order "
        "{:g} and mean {:g}",
        limits::gamma_order, first, second);
  }
  if (first < 0) {
    return fmt::format("a delay must not be negative, got {:g}", first);
  }
  if (shape == Kernel::Shape::uniform && second < first) {
    return fmt::format("a uniform kernel cannot run from {:g} down to {:g}", first, second);
  }
  return std::nullopt;
}

// The bound of Laurent and Massart (2000) has √(2 e_folds); 8 covers it up to 32 e-folds.
double gamma_tail(double order, double mean, double e_folds) {
  const double deviations = std::max(8.0, std::sqrt(2 * e_folds));
  return mean / order * (order + deviations * std::sqrt(order) + e_folds);
}

// A gamma variable of order f < 1 is an exponential one times B ~ Beta(f, 1 − f). In u = logit B
// the density is B^f (1 − B)^(1 − f) and the trapezoidal rule converges geometrically. The tails
// are geometric series, added to the outermost nodes.
std::vector<MixturePart> fractional_mixture(double order, double spacing, int outermost) {
  const double f = order - std::floor(order);
  std::vector<MixturePart> parts;
  if (f == 0) {
    return parts;
  }
  for (int node = -outermost; node <= outermost; ++node) {
    const double b = 1 / (1 + std::exp(-node * spacing));
    const double rest = 1 / (1 + std::exp(node * spacing));
    parts.push_back({b, std::pow(b, f) * std::pow(rest, 1 - f)});
  }
  parts.front().weight /= -std::expm1(-f * spacing);
  parts.back().weight /= -std::expm1((f - 1) * spacing);
  double total = 0;
  for (const MixturePart& part : parts) {
    total += part.weight;
  }
  for (MixturePart& part : parts) {
    part.weight /= total;
  }
  return parts;
}

// For an oscillating input the integrand is analytic within π/2 of the real axis, so the rule's
// error is exp(−π²/spacing) (Trefethen and Weideman 2014). That of the tails is below exp(−|u|).
std::vector<MixturePart> fractional_mixture(double order, double tolerance) {
  const double e_folds = -std::log(tolerance);
  const double spacing = std::numbers::pi * std::numbers::pi / e_folds;
  return fractional_mixture(order, spacing, static_cast<int>(e_folds / spacing));
}

}  // namespace reprove::simulation
