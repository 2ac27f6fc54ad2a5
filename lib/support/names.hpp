#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace reprove {

// "unknown <what> '<name>'; did you mean '<nearest>'?", or with the known names if none is near.
std::string unknown_name(std::string_view what, std::string_view name,
                         const std::vector<std::string>& known);

}  // namespace reprove
