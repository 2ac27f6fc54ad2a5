// The panels of a figure of sample paths.
#pragma once

#include <string>
#include <vector>

#include "figures/figure.hpp"
#include "simulation/second_moment.hpp"
#include "simulation/statistics.hpp"

namespace reprove {

struct SimulatedPaths {
  const simulation::Ensemble& ensemble;
  const simulation::Statistics& statistics;
  const std::vector<simulation::Path>& drawn;
  std::vector<std::string> labels;  // of the curves
  std::string centre;               // what to call the point to which paths may converge
};

Panel paths_panel(const SimulatedPaths& paths);
Panel bands_panel(const SimulatedPaths& paths);
// The shares that have left the feasible region and that have diverged, against time.
Panel fates_panel(const SimulatedPaths& paths);
Panel second_moment_panel(const std::vector<simulation::SecondMoment>& moments, double horizon);

}  // namespace reprove
