// A figure of sample paths, and the statistics of what it claims.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "claims/path_study.hpp"
#include "reprove/plots.hpp"

namespace reprove {

Figure figure_of(const StudiedPaths& paths, const PathStudy& study);

}  // namespace reprove
