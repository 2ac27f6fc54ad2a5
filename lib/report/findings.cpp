#include "report/findings.hpp"

#include <algorithm>
#include <tuple>

#include "report/wording.hpp"

namespace reprove {
namespace {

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

}  // namespace

std::vector<Erratum> errata_of(const Results& results) {
  std::vector<Erratum> errata = root_causes(results);
  std::ranges::stable_sort(errata, std::greater(), seriousness);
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
    standing.conclusion = survival_of(standing.conclusions, standing.errata);
  }
  return standings;
}

}  // namespace reprove
