#pragma once

#include <vector>

#include "claims/context.hpp"

namespace reprove {

// The full account of a judged claim. `spec` is null for one that its program judged itself.
std::vector<Fact> account_of(const Context& context, const ClaimSpec* spec,
                             const ClaimResult& result);

}  // namespace reprove
