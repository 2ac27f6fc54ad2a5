// A figure of sample paths, and the statistics of what it claims.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "claims/path_study.hpp"
#include "figures/figure.hpp"

namespace reprove {

Figure figure_of(const StudiedPaths& paths, const PathStudy& study);

// Simulates the study under the session's inputs and options, records the claim `claim` (such as
// "fig1.converge") and returns the figure. Call it inside draw(). Throws InputError for settings
// past simulation::limits, and Undefined if the equilibrium or a coefficient does not exist.
Figure sample_paths(Check& check, const std::string& claim, const PathStudy& study);

}  // namespace reprove
