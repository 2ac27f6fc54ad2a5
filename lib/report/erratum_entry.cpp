#include "report/erratum_entry.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "report/symbols.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

// Rounded outwards, so that it is still an enclosure.
std::string short_enclosure(const ClaimResult& claim, int least_digits) {
  const auto lo = claim.enclosure ? as_number(claim.enclosure->front()) : std::nullopt;
  const auto hi = claim.enclosure ? as_number(claim.enclosure->back()) : std::nullopt;
  if (!lo || !hi) {
    return "";
  }
  const auto printed = as_number(claim.printed);
  const int digits = std::max(least_digits, printed ? printed->significant_digits + 3 : 0);
  if (lo->value == hi->value) {
    return "is exactly " + claim.enclosure->front();
  }
  return fmt::format("lies in [{}, {}]", to_decimal(lo->value, digits, Rounding::down),
                     to_decimal(hi->value, digits, Rounding::up));
}

}  // namespace

std::string title_of(const ClaimResult& claim) {
  return claim.statement.empty() ? claim.id : claim.statement;
}

std::string place_of(const ClaimResult& claim) {
  return claim.where.empty() ? claim.id : claim.where;
}

bool is_bare_statement(const ClaimResult& claim) {
  return claim.kind != Kind::number && claim.printed.empty() && claim.corrected.empty();
}

std::string heading_of(const ClaimResult& claim) {
  if (!is_bare_statement(claim)) {
    return title_of(claim);
  }
  if (claim.where.empty()) {
    return "The claim " + claim.id + " is false";
  }
  return claim.kind == Kind::theorem ? claim.where + " is false as stated"
                                     : claim.where + ": a statement is false";
}

std::vector<Fact> facts_of(const ClaimResult& claim) {
  std::vector<Fact> facts;
  facts.reserve(claim.facts.size());
  for (const Fact& fact : claim.facts) {
    facts.push_back({with_symbols(fact.label), with_symbols(fact.text)});
  }
  return facts;
}

std::string right_of(const ClaimResult& claim) {
  return claim.corrected.empty() && claim.kind == Kind::number ? short_value(claim)
                                                               : claim.corrected;
}

std::string evidence_of(const ClaimResult& claim) {
  constexpr std::array<const char*, evidence_names.size()> sentences{
      "Proved in interval or exact arithmetic.",
      "Tried at many points, in exact or high-precision arithmetic; not a proof.",
      "Computed in floating point, with no proved bound on the error.",
      "Estimated from simulated sample paths; not a proof."};
  std::string text = sentences.at(static_cast<std::size_t>(claim.evidence));
  if (const std::string enclosure = short_enclosure(claim, 8); !enclosure.empty()) {
    text += fmt::format(" At the printed inputs the {} {}.",
                        claim.kind == Kind::number ? "value" : "deciding quantity", enclosure);
  }
  return text;
}

std::string consequence_of(const Erratum& erratum) {
  if (!erratum.survives) {
    return "";
  }
  return *erratum.survives ? "The conclusion survives." : "The conclusion does not survive.";
}

std::string effect_of(const Erratum& erratum) {
  return join_present({consequence_of(erratum), erratum.claim->impact}, " ");
}

std::string status_of_conclusion(const ClaimResult& claim) {
  if (!claim.verdict) {
    return claim.failures.empty() ? recomputed(claim) : "not checked";
  }
  if (claim.verdict == Verdict::unexplained) {
    return "not decided";
  }
  const std::string enclosure = short_enclosure(claim, 4);
  return fmt::format("{} ({}{})", is_acceptable(*claim.verdict), to_string(claim.evidence),
                     enclosure.empty() ? "" : "; the deciding quantity " + enclosure);
}

std::string command_for(const ClaimResult& claim, const Provenance& provenance) {
  std::vector<std::string> words{"reprove", "explain", claim.paper, claim.example, claim.id};
  if (!provenance.paper_file.empty()) {
    words = {"reprove", "check", provenance.paper_file, "--explain", claim.id};
  } else if (!provenance.ledger.empty()) {
    words.insert(words.end(), {"--claims", provenance.ledger});
  }
  std::transform(words.begin(), words.end(), words.begin(), shell_word);
  return join(words, " ");
}

std::string byline(const PaperRecord& paper) {
  if (paper.authors.empty() || paper.year.empty()) {
    return paper.authors + paper.year;
  }
  return paper.authors + " (" + paper.year + ")";
}

std::string doi_address(const PaperRecord& paper) {
  return paper.doi.empty() ? "" : "https://doi.org/" + in_hex_but("./-", '%', paper.doi);
}

}  // namespace reprove
