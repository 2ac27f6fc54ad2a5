// The first screen of the page, and the errata below it.
#include <fmt/core.h>

#include <algorithm>

#include "report/erratum_entry.hpp"
#include "report/html_parts.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

namespace reprove::html {
namespace {

constexpr std::size_t errata_on_a_card = 3;

std::string tone(Standing::Conclusion conclusion) {
  constexpr std::array tones{"neutral", "good", "doubtful", "doubtful", "bad", "bad"};
  return tones.at(static_cast<std::size_t>(conclusion));
}

std::string verdict_bar(const Standing& standing) {
  std::string bar;
  std::vector<std::string> counts;
  for (std::size_t i = 0; i < verdict_names.size(); ++i) {
    const auto verdict = static_cast<Verdict>(i);
    if (const std::size_t count = standing.count(verdict); count > 0) {
      bar += fmt::format(R"(<span class="{}" style="flex-grow:{}"></span>)", to_string(verdict),
                         count);
      if (verdict != Verdict::agrees) {
        counts.push_back(in_words({to_string(verdict), count}));
      }
    }
  }
  if (bar.empty()) {
    return element("p", "tally", claims_counted(standing.claims.size()) + ", none judged");
  }
  counts.insert(counts.begin(),
                fmt::format("<b>{} of {} agree</b>", standing.count(Verdict::agrees),
                            claims_counted(standing.claims.size())));
  return "<div class=\"bar\" aria-hidden=\"true\">" + bar + "</div>" +
         element("p", "tally", join(counts, " · "));
}

std::string one_line(const ClaimResult& claim) {
  const std::string place = link(anchor("erratum", claim), prose(place_of(claim)));
  if (claim.kind == Kind::number) {
    return place + ": " + printed(claim) + " should be " + right(claim) +
           (claim.cause.empty() ? "" : "; " + prose(claim.cause));
  }
  return place + ": " +
         prose(claim.cause.empty() ? "“" + title_of(claim) + "” is false" : claim.cause);
}

std::string what_is_wrong(const Standing& standing) {
  std::string items;
  for (std::size_t i = 0; i < std::min(standing.errata.size(), errata_on_a_card); ++i) {
    items += "<li><span>" + one_line(*standing.errata[i].claim) + "</span></li>\n";
  }
  if (standing.errata.size() > errata_on_a_card) {
    items += element("li", "more",
                     link(anchor("erratum", *standing.errata[errata_on_a_card].claim),
                          fmt::format("and {} more", standing.errata.size() - errata_on_a_card)));
  }
  const auto unexplained =
      std::ranges::find(standing.claims, Verdict::unexplained, &ClaimResult::verdict);
  if (unexplained != standing.claims.end()) {
    const ClaimResult& claim = **unexplained;
    items += "<li><span>" + link(anchor("claim", claim), prose(place_of(claim))) +
             " is unexplained" + (claim.cause.empty() ? "" : ": " + prose(claim.cause)) +
             "</span></li>\n";
  }
  return element("ul", "wrong", items);
}

std::string card(const Standing& standing) {
  const PaperRecord& paper = standing.paper;
  const std::string source = join_present(
      {escape_xml(paper.title.empty() ? "" : paper.key), escape_xml(byline(paper))}, " · ");
  const std::string title = escape_xml(name_of(paper));
  return element("article", "card " + tone(standing.conclusion),
                 element("p", "source", source) +
                     element("h2", "", link(anchor({"paper", paper.key}), title)) +
                     element("p", "headline", standing.headline()) + verdict_bar(standing) +
                     what_is_wrong(standing)) +
         "\n";
}

std::string heirs_table(const Erratum& erratum) {
  std::string rows;
  for (const ClaimResult* heir : erratum.heirs) {
    const bool bare_statement = is_bare_statement(*heir);
    rows += fmt::format("<tr><td>{} {}</td><td>{}</td><td>{}</td></tr>\n",
                        link(anchor("claim", *heir), prose(title_of(*heir))),
                        element("span", "where", prose(heir->where)),
                        bare_statement ? "true" : printed(*heir),
                        bare_statement ? "<mark>false</mark>" : right(*heir));
  }
  return rows.empty() ? ""
                      : "<table class=\"heirs\"><thead><tr><th>claim</th><th>printed</th>"
                        "<th>right</th></tr></thead><tbody>\n" +
                            rows + "</tbody></table>";
}

std::string entry(const Erratum& erratum, std::size_t number, const Provenance& provenance) {
  const ClaimResult& claim = *erratum.claim;
  const std::string consequence =
      element("b", erratum.survives == false ? "overturned" : "upheld", consequence_of(erratum));
  const std::string comparison =
      described("Stated", is_bare_statement(claim) ? prose(claim.statement) : "") +
      described("Printed", element("div", "was", printed(claim))) +
      described("Right", element("div", "is", right(claim)));
  const std::string details =
      described("Cause", prose(remark(claim))) +
      described("Effect", join_present({consequence, prose(claim.impact)}, " ")) +
      described("Evidence", prose(evidence_of(claim)) + description_list(facts_of(claim))) +
      described("Inherited by", heirs_table(erratum)) +
      described("Shown by", element("code", "command", escape_xml(command_for(claim, provenance))));
  return fmt::format(
      "<article class=\"entry{}\" id=\"{}\">\n<p class=\"source\">{}</p>\n"
      "<h3><span class=\"rank\">{}</span> {}</h3>\n<dl>\n{}{}</dl></article>\n",
      erratum.survives == false ? " serious" : "", anchor("erratum", claim),
      join_present({escape_xml(claim.paper), prose(claim.where), to_string(claim.kind)}, " · "),
      number, prose(heading_of(claim)), comparison, details);
}

}  // namespace

std::string overview(const std::vector<Standing>& standings) {
  std::string cards;
  for (const Standing& standing : standings) {
    cards += card(standing);
  }
  return "<section id=\"overview\" aria-label=\"Overview\">\n" + cards + "</section>\n";
}

std::string errata_section(const Results& results, const Provenance& provenance) {
  const std::vector<Erratum> errata = errata_of(results);
  std::string html = "<section id=\"errata\"><h2>Errata</h2>\n";
  html += element("p", "lead",
                  errata.empty()
                      ? "No claim was judged to be wrong."
                      : "One entry per root cause, the most serious first. What differs between "
                        "the printed and the right version is <mark>marked</mark>.");
  for (std::size_t i = 0; i < errata.size(); ++i) {
    html += entry(errata[i], i + 1, provenance);
  }
  return html + "</section>\n";
}

}  // namespace reprove::html
