#pragma once

#include <string>

#include "claims/results.hpp"
#include "report/provenance.hpp"

namespace reprove {

// ERRATA.md. It names no commit, machine or sample, so that a copy can be kept under version
// control.
std::string errata_markdown(const Results& results, const Provenance& provenance);
// Whether this or an earlier version wrote the text that starts so.
bool is_errata_markdown(std::string_view start);

}  // namespace reprove
