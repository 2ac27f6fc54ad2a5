// The page's tables of claims, and their filters.
#include <fmt/core.h>

#include <algorithm>

#include "report/erratum_entry.hpp"
#include "report/html_parts.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

namespace reprove::html {
namespace {

constexpr const char* legend = R"(<dl class="legend">
<dt><span class="badge agrees">agrees</span></dt>
<dd>The value rounds to the printed digits, or the statement holds.</dd>
<dt><span class="badge truncated">truncated</span></dt>
<dd>The printed digits are the value cut off.</dd>
<dt><span class="badge rounding">rounding</span></dt>
<dd>The printed digits come out if inputs or intermediate results are rounded as the cause says.</dd>
<dt><span class="badge unexplained">unexplained</span></dt>
<dd>Neither confirmed nor proved wrong. The cause says why; it needs your own judgement.</dd>
<dt><span class="badge erratum">erratum</span></dt>
<dd>Proved wrong, however the inputs were rounded.</dd>
</dl>
)";

// Hidden until the script that works them has run.
std::string filters(const std::vector<ClaimResult>& claims) {
  std::string buttons = fmt::format(
      R"(<button type="button" data-verdict="" aria-pressed="true">all <b>{}</b></button>)",
      claims.size());
  for (const auto& [name, count] : count_outcomes(claims)) {
    buttons += fmt::format(
        R"(<button type="button" data-verdict="{0}" aria-pressed="false">{0} <b>{1}</b></button>)",
        name, count);
  }
  return R"(<div id="filters" hidden><div role="group" aria-label="Verdict">)" + buttons +
         R"(</div><input type="search" id="search" placeholder="Filter by text" )"
         R"(aria-label="Filter by text"></div><p id="shown" role="status"></p>)"
         "\n";
}

std::string evidence(const ClaimResult& claim) {
  std::vector<Fact> facts{{"value", claim.value}};
  if (claim.enclosure) {
    facts.push_back(
        {"enclosure", "[" + claim.enclosure->front() + ", " + claim.enclosure->back() + "]"});
  }
  for (const auto& [name, count] : claim.counts) {
    facts.push_back({name, std::to_string(count)});
  }
  std::ranges::move(facts_of(claim), std::back_inserter(facts));
  const std::string list = description_list(facts);
  const std::string name = to_string(claim.evidence);
  return list.empty() ? element("span", "evidence", claim.verdict ? name : "")
                      : "<details><summary>" + name + "</summary>" + list + "</details>";
}

std::string found(const ClaimResult& claim) {
  if (claim.kind == Kind::number && !claim.value.empty()) {
    ClaimResult longer = claim;
    longer.corrected.clear();  // the table shows more digits than the paper
    return right(longer);
  }
  return claim.corrected.empty() ? prose(recomputed(claim)) : right(claim);
}

std::string row(const ClaimResult& claim, const std::string& erratum_anchor) {
  std::string notes = element("p", "", prose(remark(claim)));
  for (const std::string& failure : claim.failures) {
    notes += element("p", "failure", "Failed: " + prose(failure));
  }
  return fmt::format(
      "<tr id=\"{}\" data-verdict=\"{}\"><th scope=\"row\"><code>{}</code> {}{}</th>"
      "<td data-label=\"printed\">{}</td><td data-label=\"recomputed\">{}</td>"
      "<td class=\"verdict\">{}</td><td class=\"notes\">{}{}</td></tr>\n",
      anchor("claim", claim), outcome(claim), escape_xml(claim.id),
      element("span", "where", prose(claim.where)), element("p", "", prose(claim.statement)),
      printed(claim), found(claim),
      erratum_anchor.empty() ? badge(claim) : link(erratum_anchor, badge(claim)), notes,
      evidence(claim));
}

std::string table(const Standing& standing) {
  std::map<const ClaimResult*, std::string> entries;
  for (const Erratum& erratum : standing.errata) {
    entries[erratum.claim] = anchor("erratum", *erratum.claim);
    for (const ClaimResult* heir : erratum.heirs) {
      entries[heir] = entries[erratum.claim];
    }
  }
  std::string html =
      "<table class=\"claims\"><thead><tr><th>claim</th><th>printed</th><th>recomputed</th>"
      "<th>verdict</th><th>cause and evidence</th></tr></thead>\n";
  const ClaimResult* previous = nullptr;
  for (const ClaimResult* claim : standing.claims) {
    if (previous == nullptr || previous->example != claim->example) {
      html += fmt::format("{}<tbody data-program=\"{} {}\">", previous == nullptr ? "" : "</tbody>",
                          escape_xml(claim->paper), escape_xml(claim->example));
      if (!claim->example.empty()) {
        html +=
            R"(<tr class="program"><th colspan="5">)" + escape_xml(claim->example) + "</th></tr>\n";
      }
    }
    html += row(*claim, entries[claim]);
    previous = claim;
  }
  return html + (previous == nullptr ? "" : "</tbody>") + "</table>\n";
}

std::string paper_section(const Standing& standing) {
  const PaperRecord& paper = standing.paper;
  const std::string doi = paper.doi.empty() ? ""
                                            : "<a href=\"" + doi_address(paper) +
                                                  "\">doi:" + escape_xml(paper.doi) + "</a>";
  std::string conclusions;
  for (const ClaimResult* claim : standing.conclusions) {
    conclusions += element(
        "li", "",
        prose(title_of(*claim)) + ": " + element("b", "", prose(status_of_conclusion(*claim))));
  }
  return fmt::format(
      "<section class=\"paper\" id=\"{}\"><h3>{}</h3>\n{}{}{}</section>\n",
      anchor({"paper", paper.key}), escape_xml(name_of(paper)),
      element("p", "source",
              join_present({escape_xml(paper.key), escape_xml(byline(paper)), doi}, " · ")),
      element("ul", "conclusions", conclusions), table(standing));
}

}  // namespace

std::string claims_section(const Results& results, const std::vector<Standing>& standings) {
  std::string html = "<section id=\"claims\"><h2>Claims</h2>\n";
  html += (has_verdicts(results.claims) ? legend : "") + filters(results.claims);
  for (const Standing& standing : standings) {
    html += paper_section(standing);
  }
  return html + "</section>\n";
}

}  // namespace reprove::html
