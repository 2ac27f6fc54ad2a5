// What moved between two reports.
#pragma once

#include <vector>

#include "numeric/rational.hpp"
#include "report/json.hpp"

namespace reprove {

// One line for each claim that came or went, or whose verdict, value, truth, printed text or path
// counts changed. A value may move by the relative `tolerance`; reports of different precisions are
// compared at the lower one.
std::vector<Fact> differences(const StoredReport& older, const StoredReport& newer,
                              const Rational& tolerance);

}  // namespace reprove
