// The findings of a whole run, for the terminal.
#pragma once

#include <string>

#include "report/provenance.hpp"
#include "report/terminal.hpp"

namespace reprove {

// One screen: the most serious errata, a line per paper, and the first failures.
std::string summary(const Results& results, const Terminal& terminal);
// Every erratum in full.
std::string errata_listing(const Results& results, const Provenance& provenance,
                           const Terminal& terminal);

}  // namespace reprove
