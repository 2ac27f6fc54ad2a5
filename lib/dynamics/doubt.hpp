#pragma once

#include <string>

#include "reprove/expr.hpp"

namespace reprove {

// The same value, marked as one reading of a file that has another. A claim that depends on it may
// pass, but is never an erratum; `reason` says why, as a clause.
Expr doubted(const Expr& value, std::string reason);

}  // namespace reprove
