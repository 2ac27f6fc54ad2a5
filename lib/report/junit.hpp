#pragma once

#include <string>

#include "claims/results.hpp"

namespace reprove {

// One suite per program and one case per claim. A case fails when its claim fails the run, so an
// expected erratum passes; a claim that a crash left unchecked is an error; a what-if is skipped.
std::string to_junit(const Results& results);

}  // namespace reprove
