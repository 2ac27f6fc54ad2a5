// Which errata share a root cause, and whether the paper's conclusions survive them.
// The pointers refer into the Results that were passed.
#pragma once

#include <optional>
#include <vector>

#include "claims/results.hpp"

namespace reprove {

// Fills in `survives` from the verdict of the claim that `conclusion` names, where it was run.
void resolve_conclusions(Results& results);

struct Erratum {
  const ClaimResult* claim;
  std::vector<const ClaimResult*> heirs;  // the errata that follow from it, directly or not
  std::optional<bool> survives;           // false as soon as it or an heir overturns a conclusion
};

// In the order of the ledgers.
std::vector<Erratum> root_causes(const Results& results);

enum class Survival { not_checked, survives, survives_in_part, undecided, fails_in_part, fails };

// Of one paper, from its claims of the kind `conclusion` and its errata.
Survival survival_of(const std::vector<const ClaimResult*>& conclusions,
                     const std::vector<Erratum>& errata);
std::size_t count_overturned(const std::vector<const ClaimResult*>& conclusions);

}  // namespace reprove
