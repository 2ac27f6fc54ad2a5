#include "report/markdown.hpp"

#include <algorithm>

#include "report/digits.hpp"
#include "report/erratum_entry.hpp"
#include "report/formula.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

// An earlier report is known by one of these two openings.
const std::string what_if_opening = "# Errata\n\nThis was a what-if run (";
const std::string opening = R"(# Errata

These statements differ from what the papers' own models and inputs give. Each was recomputed by
`reprove`)";

constexpr const char* preface =
    R"(, and its entry ends with the command that shows it. There is one entry per root cause, the
most serious first; the digits that differ are in bold. Differences that truncation or rounding
accounts for are not errata and are not listed.
)";

// Fenced by more backticks than it holds in a row.
std::string code(const std::string& text) {
  std::string fence = "`";
  while (text.find(fence) != std::string::npos) {
    fence += '`';
  }
  const std::string space = fence.size() > 1 ? " " : "";
  return fence + space + printable(text) + space + fence;
}

std::string shown(const ClaimResult& claim, const std::string& text, const std::string& other) {
  if (claim.kind != Kind::number) {
    return escape_markdown(formula_text(text));
  }
  const auto [same, differing, rest] = mark_digits(text, other);
  return escape_markdown(same) +
         (differing.empty() ? "" : "**" + escape_markdown(differing) + "**") +
         escape_markdown(rest);
}

std::string printed_cell(const ClaimResult& claim) {
  return shown(claim, claim.printed, right_of(claim));
}
std::string right_cell(const ClaimResult& claim) {
  return shown(claim, right_of(claim), claim.printed);
}

std::string item(const std::string& label, const std::string& markdown) {
  return markdown.empty() ? "" : "- **" + label + ":** " + markdown + "\n";
}

std::string heirs_table(const Erratum& erratum) {
  if (erratum.heirs.empty()) {
    return "";
  }
  std::string text = "\nThese inherit the error:\n\n| place | claim | printed | right |\n";
  text += "|---|---|---|---|\n";
  for (const ClaimResult* heir : erratum.heirs) {
    const bool bare_statement = is_bare_statement(*heir);
    text += "| " + escape_markdown(heir->where) + " | " + escape_markdown(title_of(*heir)) + " | " +
            (bare_statement ? "true" : printed_cell(*heir)) + " | " +
            (bare_statement ? "false" : right_cell(*heir)) + " |\n";
  }
  return text;
}

std::string entry(const Erratum& erratum, std::size_t number, const Provenance& provenance) {
  const ClaimResult& claim = *erratum.claim;
  std::string text = "\n### " + std::to_string(number) + ". " + escape_markdown(heading_of(claim));
  text += "\n\n" + item("Place", escape_markdown(claim.where));
  text += item("Stated", is_bare_statement(claim) ? escape_markdown(claim.statement) : "");
  text += item("Printed", printed_cell(claim));
  text += item("Right", right_cell(claim));
  text += item("Cause", escape_markdown(remark(claim)));
  text += item("Evidence", escape_markdown(evidence_of(claim)));
  for (const Fact& fact : facts_of(claim)) {
    text += "  - *" + escape_markdown(fact.label) + ":* " + escape_markdown(fact.text) + "\n";
  }
  text += item("Effect", escape_markdown(effect_of(erratum)));
  text += item("Shown by", code(command_for(claim, provenance)));
  return text + heirs_table(erratum);
}

std::string section(const Standing& standing, const Provenance& provenance) {
  const PaperRecord& paper = standing.paper;
  std::string text = "\n## " + escape_markdown(name_of(paper)) + "\n";
  const std::string link =
      paper.doi.empty() ? ""
                        : "[doi:" + escape_markdown(paper.doi) + "](" + doi_address(paper) + ")";
  if (const std::string source = join_present({escape_markdown(byline(paper)), link}, ", ");
      !source.empty()) {
    text += "\n" + source + "\n";
  }
  if (!standing.conclusions.empty()) {
    text += "\n**" + standing.headline() + ".**\n\n";
  }
  for (const ClaimResult* conclusion : standing.conclusions) {
    text +=
        "- " + escape_markdown(title_of(*conclusion) + ": " + status_of_conclusion(*conclusion));
    text += "\n";
  }
  if (standing.errata.empty()) {
    text += "\nNo erratum was found among the claims that were judged.\n";
  }
  for (std::size_t i = 0; i < standing.errata.size(); ++i) {
    text += entry(standing.errata[i], i + 1, provenance);
  }
  return text;
}

}  // namespace

std::string errata_markdown(const Results& results, const Provenance& provenance) {
  if (!provenance.set.empty()) {
    return what_if_opening + code(join(provenance.set, ", ")) + "), which gives no verdicts.\n";
  }
  std::string text = opening + preface;
  if (const std::size_t failed = count_failed(results.claims); failed > 0) {
    text += "\n**" + claims_counted(failed) +
            " failed in this run.** See report.json before relying on this list.\n";
  }
  for (const Standing& standing : standings_of(results)) {
    text += section(standing, provenance);
  }
  return text;
}

bool is_errata_markdown(std::string_view start) {
  return start.starts_with(opening) || start.starts_with(what_if_opening);
}

}  // namespace reprove
