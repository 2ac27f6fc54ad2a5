// What the claims add up to: the root causes in order of weight, and each paper's standing.
// The pointers refer into the Results that were passed.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "claims/survival.hpp"

namespace reprove {

// One per root cause. First come those that overturn a conclusion, then those that reach a theorem,
// a number, a lemma, a relation, a formula; among equals, those with more heirs or a larger error.
std::vector<Erratum> errata_of(const Results& results);

struct Standing {
  using Conclusion = Survival;

  PaperRecord paper;
  std::vector<const ClaimResult*> claims;
  std::array<std::size_t, verdict_names.size()> verdicts{};
  std::vector<Erratum> errata;
  std::vector<const ClaimResult*> conclusions;
  Conclusion conclusion = Conclusion::not_checked;

  [[nodiscard]] std::size_t count(Verdict verdict) const {
    return verdicts.at(static_cast<std::size_t>(verdict));
  }
  // "The conclusion survives", "1 of 2 conclusions fails".
  [[nodiscard]] std::string headline() const;
};

// One per paper, the paper with the most serious erratum first.
std::vector<Standing> standings_of(const Results& results);

}  // namespace reprove
