#pragma once

#include <string>
#include <vector>

#include "claims/ledger.hpp"

namespace reprove {

// The paper's parameters, then the example's own, then each NAME=VALUE of --set. Throws InputError
// for an unknown name, a value that is no number, or one outside its parameter's range.
std::vector<Parameter> resolve_inputs(const Ledger& ledger, const std::string& example,
                                      const std::vector<std::string>& settings);

}  // namespace reprove
