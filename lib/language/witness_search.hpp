// Looks for the unrounded inputs that the authors may have used.
#pragma once

#include <optional>
#include <vector>

#include "language/claims.hpp"

namespace reprove::paper_file {

struct WitnessSearch {
  bool was_needed = false;  // a number is unexplained, and the rounded inputs could give it
  std::optional<Witness> witness = {};
};

// One value for each rounded input that gives all such numbers at once, and spoils none that is
// already acceptable. `verdicts` are those of `numbers` so far. This only proposes: the
// session runs the witness before it changes a verdict.
WitnessSearch search_witness(const Session& session, const std::vector<StatedNumber>& numbers,
                             const std::vector<Verdict>& verdicts);

}  // namespace reprove::paper_file
