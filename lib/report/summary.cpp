#include "report/summary.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "report/erratum_entry.hpp"
#include "report/formula.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

// With four papers the summary then fits 24 lines.
constexpr std::size_t most_errata = 12;
constexpr std::size_t most_failures = 5;

std::string clipped(const std::string& text, std::size_t width) {
  if (display_width(printable(text)) <= width) {
    return text;
  }
  const std::vector<std::string> lines = wrap(text, width - 2);
  return lines.empty() ? "" : lines.front() + " …";
}

std::string what_is_wrong(const ClaimResult& claim) {
  if (claim.kind == Kind::number) {
    return join_present({claim.printed + " should be " + right_of(claim), claim.cause}, ": ");
  }
  return claim.cause.empty() ? "false: " + title_of(claim) : claim.cause;
}

std::string errata_lines(const Results& results, const Terminal& terminal) {
  std::vector<Erratum> errata = errata_of(results);
  const std::size_t causes = errata.size();
  if (causes == 0) {
    return "";
  }
  errata.resize(std::min(causes, most_errata));
  std::size_t paper_width = 0;
  std::size_t id_width = 0;
  const auto label = [](const Erratum& e) {
    return e.claim->id + (e.heirs.empty() ? "" : " +" + std::to_string(e.heirs.size()));
  };
  for (const Erratum& erratum : errata) {
    paper_width = std::max(paper_width, display_width(erratum.claim->paper) + 2);
    id_width = std::max(id_width, display_width(label(erratum)) + 2);
  }
  const std::size_t room =
      std::max(terminal.width, paper_width + id_width + 30) - paper_width - id_width - 2;
  std::string text = terminal.paint("Errata", Ink::red) + ": " +
                     counted(causes, "root cause", "root causes") +
                     ", most serious first (+n: errata that follow from it)\n";
  for (const Erratum& erratum : errata) {
    text += "  " + terminal.paint(erratum.claim->paper, Ink::plain, paper_width) +
            terminal.paint(label(erratum), Ink::bold, id_width) +
            terminal.paint(clipped(what_is_wrong(*erratum.claim), room), Ink::plain) + "\n";
  }
  if (causes > errata.size()) {
    text += fmt::format("  and {} more; `reprove errata` shows them all\n", causes - errata.size());
  }
  return text + "\n";
}

Ink ink_of(Standing::Conclusion conclusion) {
  constexpr std::array inks{Ink::dim, Ink::green, Ink::yellow, Ink::yellow, Ink::red, Ink::red};
  return inks.at(static_cast<std::size_t>(conclusion));
}

std::string paper_lines(const Results& results, const Terminal& terminal) {
  const std::vector<Standing> standings = standings_of(results);
  std::size_t width = 6;
  for (const Standing& standing : standings) {
    width = std::max(width, display_width(standing.paper.key) + 1);
  }
  std::string text = terminal.paint("paper", Ink::dim, width) +
                     terminal.paint("agree last digits unexplained errata", Ink::dim) + "\n";
  for (const Standing& s : standings) {
    text += terminal.paint(s.paper.key, Ink::bold, width) +
            fmt::format("{:5} {:11} {:11} {:6}  ", s.count(Verdict::agrees),
                        s.count(Verdict::truncated) + s.count(Verdict::rounding),
                        s.count(Verdict::unexplained), s.count(Verdict::erratum)) +
            terminal.paint(s.headline(), ink_of(s.conclusion)) + "\n";
  }
  return text + "\n";
}

std::string failure_lines(const Results& results, const Terminal& terminal) {
  std::vector<std::string> said;
  std::string text;
  for (const ClaimResult& claim : results.claims) {
    // A crash fails all of a program's claims in the same words.
    if (claim.failures.empty() || said.size() == most_failures ||
        (!claim.verdict && std::find(said.begin(), said.end(), claim.failures[0]) != said.end())) {
      continue;
    }
    said.push_back(claim.failures[0]);
    const std::string subject = claim.verdict ? " " + full_name(claim) : "";
    text += terminal.paragraph("", 0, "FAILED" + subject + ": " + claim.failures[0], Ink::red);
  }
  return text;
}

std::vector<Fact> entry_lines(const Erratum& erratum, const Provenance& provenance) {
  const ClaimResult& claim = *erratum.claim;
  const auto shown = [&](const std::string& text) {
    return claim.kind == Kind::number ? text : formula_text(text);
  };
  std::vector<std::string> heirs;
  heirs.reserve(erratum.heirs.size());
  for (const ClaimResult* heir : erratum.heirs) {
    heirs.push_back(heir->id);
  }
  std::vector<Fact> lines{
      {"claim", claim.statement},        {"printed", shown(claim.printed)},
      {"right", shown(right_of(claim))}, {"cause", remark(claim)},
      {"evidence", evidence_of(claim)},  {"inherited by", join(heirs, ", ")},
      {"effect", effect_of(erratum)},    {"shown by", command_for(claim, provenance)}};
  std::erase_if(lines, [](const Fact& line) { return line.text.empty(); });
  return lines;
}

}  // namespace

std::string summary(const Results& results, const Terminal& terminal) {
  const bool judged = has_verdicts(results.claims);
  return errata_lines(results, terminal) + (judged ? paper_lines(results, terminal) : "") +
         failure_lines(results, terminal) + closing_line(results, terminal);
}

std::string errata_listing(const Results& results, const Provenance& provenance,
                           const Terminal& terminal) {
  const std::vector<Erratum> errata = errata_of(results);
  std::string text = errata.empty() ? "No erratum was found.\n\n" : "";
  std::size_t number = 0;
  for (const Erratum& erratum : errata) {
    const std::string heading =
        join_present({full_name(*erratum.claim), erratum.claim->where}, ", ");
    text += terminal.paragraph("", 0, fmt::format("{}. {}", ++number, heading), Ink::red);
    text += labelled_lines(entry_lines(erratum, provenance), terminal, 3) + "\n";
  }
  for (const Standing& standing : standings_of(results)) {
    text += terminal.paint(standing.paper.key, Ink::bold) + ": " +
            counted(standing.errata.size(), "root cause", "root causes") + ". " +
            terminal.paint(standing.headline() + ".", ink_of(standing.conclusion)) + "\n";
  }
  return text + failure_lines(results, terminal);
}

}  // namespace reprove
