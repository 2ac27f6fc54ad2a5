#include "report/html.hpp"

#include <fmt/core.h>

#include "page_assets.hpp"
#include "report/html_parts.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

namespace reprove {
namespace html {
namespace {

// The policy keeps the page from ever fetching anything. An earlier report is known by these lines.
constexpr const char* head = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>Verification report: )";

std::string masthead(const Results& results) {
  const std::string links = link("errata", "Errata") + link("claims", "Claims") +
                            (results.figures.empty() ? "" : link("figures", "Figures")) +
                            link("run", "This run");
  return "<header><div><h1>Verification report</h1>" +
         element("p", "", tally(results.claims) + ".") + "</div><nav>" + links +
         "</nav></header>\n";
}

std::string warnings(const Results& results, const Provenance& provenance) {
  constexpr std::size_t most_listed = 10;
  std::string html;
  if (!provenance.set.empty()) {
    html += element("div", "warning",
                    "<b>A what-if run</b> with " + escape_xml(join(provenance.set, ", ")) +
                        ". These are not the printed inputs, so nothing is judged.");
  }
  std::string items;
  std::size_t failed = 0;
  for (const ClaimResult& claim : results.claims) {
    if (!claim.failures.empty() && ++failed <= most_listed) {
      items += element("li", "",
                       link(anchor("claim", claim), escape_xml(full_name(claim))) + ": " +
                           prose(claim.failures.front()));
    }
  }
  if (failed > 0) {
    html +=
        element("div", "warning failed",
                "<b>This run failed</b> on " + claims_counted(failed) +
                    (failed > most_listed ? ", beginning with:" : ":") + element("ul", "", items));
  }
  return html;
}

std::string run_section(const Results& results, const Provenance& provenance) {
  std::vector<std::string> libraries;
  libraries.reserve(provenance.libraries.size());
  for (const Fact& library : provenance.libraries) {
    libraries.push_back(library.label + " " + library.text);
  }
  const std::vector<Fact> facts{
      {"Version", "reprove " + provenance.version},
      {"Commit", provenance.commit},
      {"Compiler", provenance.compiler},
      {"Libraries", join(libraries, ", ")},
      {"Precision", fmt::format("{} decimal digits; also double precision and interval arithmetic",
                                provenance.digits)},
      {"Seed", std::to_string(provenance.seed)},
      {"Paths", provenance.paths ? std::to_string(*provenance.paths) : ""},
      {"Ledger", provenance.ledger},
      {"Paper file", provenance.paper_file}};
  std::string list;
  for (const Fact& fact : facts) {
    list += described(fact.label, escape_xml(fact.text));
  }
  for (const std::string& note : results.notes) {
    list += described("Note", prose(note));
  }
  return "<section id=\"run\"><h2>This run</h2>\n" + element("dl", "", list) + "</section>\n";
}

}  // namespace
}  // namespace html

std::string to_html(const Results& results, const Provenance& provenance,
                    const std::filesystem::path& figures) {
  const std::vector<Standing> standings = standings_of(results);
  const std::string subject =
      standings.size() == 1 ? standings[0].paper.key : counted(standings.size(), "paper", "papers");
  return html::head + escape_xml(subject) + "</title>\n<style>\n" + page_style +
         "</style>\n</head>\n<body>\n" + html::masthead(results) + "<main>\n" +
         html::warnings(results, provenance) + html::overview(standings) +
         html::errata_section(results, provenance) + html::claims_section(results, standings) +
         html::figures_section(results, figures) + html::run_section(results, provenance) +
         "</main>\n<script>\n" + page_script + "</script>\n</body>\n</html>\n";
}

bool is_report_page(std::string_view start) { return start.starts_with(html::head); }

}  // namespace reprove
