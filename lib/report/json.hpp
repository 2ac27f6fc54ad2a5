// The JSON of --json and report.json, as docs/report.md describes it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "claims/results.hpp"
#include "report/provenance.hpp"

namespace reprove {

std::string to_json(const Results& results, const Provenance& provenance);
// The account of one claim, for --explain.
std::string to_json(const std::vector<Fact>& explanation);

struct StoredReport {
  Results results;
  std::optional<int> digits;  // the working precision of its run
};
// Throws an InputError that names `source` unless `text` is a report in a known format.
StoredReport read_report(std::string_view text, const std::string& source);
// Whether reprove wrote `text`.
bool is_report_json(std::string_view text);

}  // namespace reprove
