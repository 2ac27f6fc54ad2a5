#include "report/erratum_entry.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "report/formula.hpp"
#include "report/symbols.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

constexpr int digits_in_evidence = 8;
constexpr int digits_in_a_headline = 4;

// "the mean-square index is 0.7097": so many digits, if they are the same all over the enclosure.
// Otherwise it is given, rounded outwards so that it is still one.
std::string proved_value(const ClaimResult& claim, int least_digits) {
  const auto lo = claim.enclosure ? as_number(claim.enclosure->front()) : std::nullopt;
  const auto hi = claim.enclosure ? as_number(claim.enclosure->back()) : std::nullopt;
  if (!lo || !hi) {
    return "";
  }
  const std::string name = claim.kind == Kind::number           ? "the value"
                           : claim.quantity.empty()             ? "the quantity that decides it"
                           : claim.quantity.starts_with("the ") ? claim.quantity
                                                                : formula_text(claim.quantity);
  if (lo->value == hi->value) {
    return name + " is exactly " + claim.enclosure->front();
  }
  const int digits = digits_to_show(claim, least_digits);
  const std::string rounded = to_decimal(lo->value, digits);
  // Shortened to "1", the index 0.99999 would hide on which side it lies.
  if (claim.kind != Kind::number && rounded == to_decimal(hi->value, digits) &&
      parse_number(rounded).significant_digits == digits) {
    return name + " is " + rounded;
  }
  return fmt::format("{} lies in [{}, {}]", name, to_decimal(lo->value, digits, Rounding::down),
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
  if (const std::string value = proved_value(claim, digits_in_evidence); !value.empty()) {
    text += " At the printed inputs " + value + ".";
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
  return fmt::format(
      "{} ({})", is_acceptable(*claim.verdict),
      join_present({to_string(claim.evidence), proved_value(claim, digits_in_a_headline)}, "; "));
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
