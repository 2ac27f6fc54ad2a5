#include "report/findings.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "report/wording.hpp"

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

int weight(const ClaimResult& claim) {
  // A false lemma or remark weighs less than a false theorem, and less than a quoted number.
  if (claim.kind == Kind::theorem && claim.where.starts_with("Theorem")) {
    return 5;
  }
  // In the order of Kind: number, relation, formula, theorem, figure, conclusion.
  constexpr std::array weights{4, 2, 1, 3, 0, 6};
  return weights.at(static_cast<std::size_t>(claim.kind));
}

double relative_error(const ClaimResult& claim) {
  const auto printed = as_number(claim.printed);
  const auto value = as_number(claim.value);
  if (!printed || !value || printed->value == value->value) {
    return 0;
  }
  return to_double(abs(printed->value - value->value) /
                   std::max(abs(printed->value), abs(value->value)));
}

auto seriousness(const Erratum& erratum) {
  int heaviest = weight(*erratum.claim);
  for (const ClaimResult* heir : erratum.heirs) {
    heaviest = std::max(heaviest, weight(*heir));
  }
  return std::tuple(erratum.survives == false, heaviest, erratum.heirs.size(),
                    relative_error(*erratum.claim));
}

std::size_t count_overturned(const std::vector<const ClaimResult*>& conclusions) {
  return static_cast<std::size_t>(
      std::count_if(conclusions.begin(), conclusions.end(),
                    [](const ClaimResult* c) { return c->verdict == Verdict::erratum; }));
}

Standing::Conclusion conclusion_of(const Standing& standing) {
  using enum Standing::Conclusion;
  const auto& conclusions = standing.conclusions;
  if (conclusions.empty()) {
    return not_checked;
  }
  if (const std::size_t overturned = count_overturned(conclusions); overturned > 0) {
    return overturned == conclusions.size() ? fails : fails_in_part;
  }
  const bool all_hold = std::all_of(conclusions.begin(), conclusions.end(), [](const auto* c) {
    return c->verdict && is_acceptable(*c->verdict);
  });
  if (!all_hold) {
    return undecided;
  }
  // The examples hold, and yet an erratum overturns something that the paper concludes in general.
  const bool shaken = !standing.errata.empty() && standing.errata.front().survives == false;
  return shaken ? survives_in_part : survives;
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

std::vector<Erratum> errata_of(const Results& results) {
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
  std::multimap<decltype(seriousness({})), Erratum, std::greater<>> ranked;
  for (const auto& [root, erratum] : by_root) {
    ranked.emplace(seriousness(erratum), erratum);
  }
  std::vector<Erratum> errata;
  errata.reserve(ranked.size());
  for (const auto& [rank, erratum] : ranked) {
    errata.push_back(erratum);
  }
  return errata;
}

std::string Standing::headline() const {
  const bool several = conclusions.size() > 1;
  const std::string subject = several ? "The conclusions " : "The conclusion ";
  const std::string ending = several ? "" : "s";
  const std::size_t overturned = count_overturned(conclusions);
  switch (conclusion) {
    case Conclusion::survives:
      return subject + (errata.empty() ? "hold" : "survive") + ending;
    case Conclusion::survives_in_part:
      return subject + "survive" + ending + " only in part";
    case Conclusion::fails:
      return subject + "fail" + ending;
    case Conclusion::fails_in_part:
      return std::to_string(overturned) + " of " + std::to_string(conclusions.size()) +
             " conclusions fail" + (overturned == 1 ? "s" : "");
    case Conclusion::undecided:
      return "The conclusion is not decided";
    case Conclusion::not_checked:
      break;
  }
  return "No conclusion was checked";
}

std::vector<Standing> standings_of(const Results& results) {
  std::vector<Standing> standings;
  const auto standing_of = [&](const std::string& key) -> Standing& {
    const auto found = std::find_if(standings.begin(), standings.end(),
                                    [&](const Standing& s) { return s.paper.key == key; });
    return found != standings.end() ? *found : standings.emplace_back(Standing{.paper = {key}});
  };
  for (const Erratum& erratum : errata_of(results)) {
    standing_of(erratum.claim->paper).errata.push_back(erratum);
  }
  for (const PaperRecord& paper : results.papers) {
    standing_of(paper.key).paper = paper;
  }
  for (const ClaimResult& claim : results.claims) {
    Standing& standing = standing_of(claim.paper);
    standing.claims.push_back(&claim);
    if (claim.verdict) {
      ++standing.verdicts.at(static_cast<std::size_t>(*claim.verdict));
    }
    if (claim.kind == Kind::conclusion) {
      standing.conclusions.push_back(&claim);
    }
  }
  for (Standing& standing : standings) {
    standing.conclusion = conclusion_of(standing);
  }
  return standings;
}

}  // namespace reprove
