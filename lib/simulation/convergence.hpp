// When a path counts as converged, and when as diverged.
#pragma once

#include <optional>
#include <vector>

#include "reprove/simulation.hpp"
#include "simulation/program.hpp"

namespace reprove::simulation {

// Convergence is judged over the last of so many equal parts of the run.
inline constexpr std::uint64_t judged_part = 20;

// A picture shows no smaller share of a curve's height.
inline constexpr double visible_share = 0.01;
// A path that is so many scales away is not coming back.
inline constexpr double escape_scales = 1e6;

// Each state has a scale of its own: the larger of its sizes at the centre and at the start. One
// that rises and dies out without noise, as an epidemic does, has its peak for its scale.
struct Convergence {
  // Without a `tolerance`, each state must be within the share `closeness` of its scale. With one,
  // the Euclidean distance must be within it. Throws an InputError unless it is positive.
  Convergence(const Problem& problem, const std::vector<Expr>& centre,
              const std::optional<Expr>& tolerance, double closeness, const Bindings& inputs);

  // A path has diverged at this Euclidean distance from the centre.
  [[nodiscard]] double escape_distance() const { return escape_scales * scale; }

  double scale = 1;  // of all the states together
  std::vector<double> tolerances;
  Expr remoteness;  // a formula in the states: the distance from the centre, in tolerances
  // Its greatest value over the judged part of the solution without noise, if that can be followed.
  std::optional<double> without_noise;
};

}  // namespace reprove::simulation
