// Picard's iteration is applied to a small displacement of the states that are at rest. Under a
// Lipschitz drift the result is in proportion to the displacement. Otherwise it may grow to a size
// of its own, and that is the second solution.
#include "simulation/solver/uniqueness.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace reprove::simulation {
namespace {

// Clear of rounding errors, and for a state at zero, of underflow.
constexpr double least_relative_displacement = 1024 * std::numeric_limits<double>::epsilon();
constexpr double least_displacement = 1e-200;
// Two displacements differ by this factor. They have met if only its square root is left.
constexpr double displacement_ratio = 1e6;

}  // namespace

bool has_second_solution(Equations equations, double time) {
  const std::size_t n = equations.states;
  std::vector<double> state(n);
  std::vector<double> drift(n);
  std::vector<double> least(n);
  for (std::size_t i = 0; i < n; ++i) {
    state[i] = equations.state(i);
    drift[i] = equations.drift(i);
    least[i] = std::max(least_relative_displacement * std::abs(state[i]), least_displacement);
  }
  const auto iterate = [&](double direction, double factor) {
    std::vector<double> away(n);
    std::ranges::transform(least, away.begin(), [&](double size) { return factor * size; });
    // A loop through all the states must be gone round several times.
    for (std::size_t round = 0; round < 8 * (n + 1) && std::ranges::max(away) > 0; ++round) {
      for (std::size_t i = 0; i < n; ++i) {
        equations.state(i) = state[i] + direction * away[i];
      }
      equations.run(Formulas::Branches::chosen);
      for (std::size_t i = 0; i < n; ++i) {
        const double push = direction * (equations.drift(i) - drift[i]) - 2 * std::abs(drift[i]);
        away[i] = push > 0 && std::isfinite(push) ? time * push : 0;
      }
    }
    return away;
  };
  for (const double direction : {1.0, -1.0}) {
    const std::vector<double> near = iterate(direction, 1);
    const std::vector<double> far = iterate(direction, displacement_ratio);
    for (std::size_t i = 0; i < n; ++i) {
      if (near[i] > least[i] && near[i] * std::sqrt(displacement_ratio) > far[i] && far[i] > 0) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace reprove::simulation
