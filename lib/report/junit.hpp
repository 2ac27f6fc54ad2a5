// junit.xml, by the schema of Apache Ant's JUnit task.
#pragma once

#include <string>
#include <string_view>

#include "claims/results.hpp"
#include "report/provenance.hpp"

namespace reprove {

// One suite per program and one case per claim. A case fails when its claim fails the run, so an
// expected erratum passes. A claim that a crash left unchecked is an error, and one that is not
// judged is skipped.
std::string to_junit(const Results& results, const Provenance& provenance);
// Whether this or an earlier version wrote the file that starts so.
bool is_report_junit(std::string_view start);

}  // namespace reprove
