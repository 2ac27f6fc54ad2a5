#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace reprove {

// The one of `known` that the fewest typing slips turn into `name`; null if that takes too many.
const std::string* nearest_name(std::string_view name, const std::vector<std::string>& known,
                                std::size_t most_edits);

// "unknown <what> '<name>'; did you mean '<nearest>'?", or with the known names if none is near.
std::string unknown_name(std::string_view what, std::string_view name,
                         const std::vector<std::string>& known);

}  // namespace reprove
