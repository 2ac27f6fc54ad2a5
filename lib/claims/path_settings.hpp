// The settings of a study of sample paths, in words.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "claims/path_parts.hpp"
#include "claims/session.hpp"

namespace reprove {

std::vector<Fact> path_settings(const PathStudy& study, const simulation::Ensemble& ensemble,
                                std::uint64_t seed);

// The saved parts that belong to a run with these settings.
Parts parts_of(const Session& session, const std::string& claim, const PathStudy& study,
               const simulation::Observation& observation, const std::vector<Fact>& settings);

}  // namespace reprove
