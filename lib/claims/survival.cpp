#include "claims/survival.hpp"

#include <algorithm>
#include <map>

namespace reprove {
namespace {

class ClaimIndex {
 public:
  explicit ClaimIndex(const Results& results) {
    for (const ClaimResult& claim : results.claims) {
      claims_.emplace(std::pair(claim.paper, claim.example + "/" + claim.id), &claim);
    }
  }

  // `reference` is an id in the program of `from`, or "example/id" in its paper.
  [[nodiscard]] const ClaimResult* find(const ClaimResult& from,
                                        const std::string& reference) const {
    for (const std::string& path : {from.example + "/" + reference, reference}) {
      if (const auto found = claims_.find({from.paper, path}); found != claims_.end()) {
        return found->second;
      }
    }
    return nullptr;
  }

  // An erratum whose ancestor was not run, or whose ancestors form a cycle, is its own root.
  [[nodiscard]] const ClaimResult* root_of(const ClaimResult& claim) const {
    const ClaimResult* root = &claim;
    for (std::size_t step = 0; step < claims_.size(); ++step) {
      const ClaimResult* parent = find(*root, root->inherits);
      if (parent == nullptr || parent->verdict != Verdict::erratum) {
        return root;
      }
      root = parent;
    }
    return &claim;
  }

 private:
  std::map<std::pair<std::string, std::string>, const ClaimResult*> claims_;
};

bool overturns(const ClaimResult& claim) {
  return claim.kind == Kind::conclusion || claim.survives == false;
}

}  // namespace

void resolve_conclusions(Results& results) {
  const ClaimIndex index(results);
  for (ClaimResult& claim : results.claims) {
    const ClaimResult* conclusion = index.find(claim, claim.conclusion);
    if (claim.verdict == Verdict::erratum && !claim.survives && conclusion != nullptr &&
        conclusion->verdict && conclusion->verdict != Verdict::unexplained) {
      claim.survives = is_acceptable(*conclusion->verdict);
    }
  }
}

std::vector<Erratum> root_causes(const Results& results) {
  const ClaimIndex index(results);
  // The claims lie in one vector, so their addresses are in the order of the ledgers.
  std::map<const ClaimResult*, Erratum> by_root;
  // One mistake in one quantity is one root cause, in however many examples it recurs.
  std::map<std::array<std::string, 3>, const ClaimResult*> first_made;
  for (const ClaimResult& claim : results.claims) {
    if (claim.verdict != Verdict::erratum) {
      continue;
    }
    const ClaimResult* root = index.root_of(claim);
    if (!root->cause.empty()) {
      root = first_made.try_emplace({root->paper, root->id, root->cause}, root).first->second;
    }
    Erratum& erratum = by_root.try_emplace(root, Erratum{root, {}, root->survives}).first->second;
    if (root != &claim) {
      erratum.heirs.push_back(&claim);
    }
    if (overturns(claim)) {
      erratum.survives = false;
    }
  }
  std::vector<Erratum> errata;
  errata.reserve(by_root.size());
  for (const auto& [root, erratum] : by_root) {
    errata.push_back(erratum);
  }
  return errata;
}

std::size_t count_overturned(const std::vector<const ClaimResult*>& conclusions) {
  return static_cast<std::size_t>(
      std::ranges::count(conclusions, std::optional(Verdict::erratum), &ClaimResult::verdict));
}

Survival survival_of(const std::vector<const ClaimResult*>& conclusions,
                     const std::vector<Erratum>& errata) {
  if (conclusions.empty()) {
    return Survival::not_checked;
  }
  if (const std::size_t overturned = count_overturned(conclusions); overturned > 0) {
    return overturned == conclusions.size() ? Survival::fails : Survival::fails_in_part;
  }
  if (!std::ranges::all_of(conclusions, [](const ClaimResult* conclusion) {
        return conclusion->verdict && is_acceptable(*conclusion->verdict);
      })) {
    return Survival::undecided;
  }
  // The examples hold, and yet an erratum overturns something that the paper concludes in general.
  const bool is_shaken = std::ranges::count(errata, std::optional(false), &Erratum::survives) > 0;
  return is_shaken ? Survival::survives_in_part : Survival::survives;
}

}  // namespace reprove
