// The words of one erratum's entry, shared by the page, ERRATA.md and the terminal.
#pragma once

#include <string>
#include <vector>

#include "report/findings.hpp"
#include "report/provenance.hpp"

namespace reprove {

// The statement, or failing that the id.
std::string title_of(const ClaimResult& claim);
std::string place_of(const ClaimResult& claim);
// It has no number or formula to set beside a right one.
bool is_bare_statement(const ClaimResult& claim);
// Never a false statement, which as a heading would read as asserted.
std::string heading_of(const ClaimResult& claim);
// With the names of inputs written as symbols.
std::vector<Fact> facts_of(const ClaimResult& claim);
// The right value at the printed length, or the right formula; empty if there is none.
std::string right_of(const ClaimResult& claim);
// What the verdict rests on, as a sentence.
std::string evidence_of(const ClaimResult& claim);
// "The conclusion survives."; empty if that is not known.
std::string consequence_of(const Erratum& erratum);
// The same, and what the ledger says that it means for the paper.
std::string effect_of(const Erratum& erratum);
// "holds (proved)", "is false (proved)".
std::string status_of_conclusion(const ClaimResult& claim);
// The command that recomputes the claim and gives its account.
std::string command_for(const ClaimResult& claim, const Provenance& provenance);
// "Santonja, Shaikhet (2014)".
std::string byline(const PaperRecord& paper);
// Where the paper's DOI leads; empty if it has none.
std::string doi_address(const PaperRecord& paper);

}  // namespace reprove
