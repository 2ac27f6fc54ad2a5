// Looks for the unrounded inputs that the authors may have used.
#pragma once

#include <optional>

#include "claims/context.hpp"

namespace reprove {

struct WitnessSearch {
  bool was_needed = false;  // a number differs, and the rounded inputs could give it
  std::optional<Witness> witness = {};
};

// One value for each rounded input that gives all such numbers at once, and spoils none that is
// already acceptable. This only proposes: the judge runs the witness before it changes a verdict.
WitnessSearch search_witness(Context& context);

}  // namespace reprove
