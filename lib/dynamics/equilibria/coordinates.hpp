#pragma once

#include <vector>

#include "reprove/model.hpp"
#include "reprove/numeric.hpp"

namespace reprove {

// The greatest size of each coordinate among the points.
Coordinates coordinate_sizes(const std::vector<Coordinates>& points);

// Throws an InputError, which calls them `what`, unless each has one finite value per state.
void require_coordinates(const Model& model, const std::vector<Coordinates>& points,
                         const char* what);

}  // namespace reprove
