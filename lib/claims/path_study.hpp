// A study of sample paths, simulated under a session's options and judged.
#pragma once

#include <string>
#include <vector>

#include "claims/session.hpp"
#include "simulation/second_moment.hpp"
#include "simulation/statistics.hpp"

namespace reprove {

struct StudiedPaths {
  simulation::Ensemble ensemble;
  simulation::Statistics statistics{ensemble};
  std::vector<simulation::Path> drawn = {};
  std::vector<std::string> labels = {};                       // of the curves
  std::vector<simulation::SecondMoment> second_moments = {};  // of the linear part, if it has one
  std::vector<Fact> settings = {};
  std::string finding = {};  // in sentences
};

// Records the claim `claim`.
StudiedPaths study_paths(Session& session, const std::string& claim, const PathStudy& study);

}  // namespace reprove
