#include "report/junit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "report/wording.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

bool is_failure(const ClaimResult& claim) { return claim.verdict && !claim.failures.empty(); }
bool is_error(const ClaimResult& claim) { return !claim.verdict && !claim.failures.empty(); }
bool is_skipped(const ClaimResult& claim) { return !claim.verdict && claim.failures.empty(); }

std::string totals(std::span<const ClaimResult> claims) {
  return fmt::format(R"(tests="{}" failures="{}" errors="{}")", claims.size(),
                     std::count_if(claims.begin(), claims.end(), is_failure),
                     std::count_if(claims.begin(), claims.end(), is_error));
}

std::string account(const ClaimResult& claim) {
  std::vector<std::string> lines;
  for (const auto& [label, text] : std::vector<Fact>{{"where", claim.where},
                                                     {"printed", claim.printed},
                                                     {"recomputed", recomputed(claim)},
                                                     {"verdict", outcome(claim)},
                                                     {"cause", remark(claim)}}) {
    if (!text.empty()) {
      lines.push_back(label + ": " + escape_xml(text));
    }
  }
  return join(lines, "\n");
}

std::string test_case(const ClaimResult& claim, const std::string& suite) {
  std::string xml = fmt::format("    <testcase classname=\"{}\" name=\"{}\" time=\"0\">\n", suite,
                                escape_xml(claim.id));
  if (is_skipped(claim)) {
    xml += "      <skipped message=\"a what-if run asserts nothing\"/>\n";
  } else if (!claim.failures.empty()) {
    xml += fmt::format("      <{0} type=\"{1}\" message=\"{2}\">{2}</{0}>\n",
                       is_error(claim) ? "error" : "failure", outcome(claim),
                       escape_xml(join(claim.failures, "; ")));
  }
  return xml + "      <system-out>" + account(claim) + "</system-out>\n    </testcase>\n";
}

}  // namespace

std::string to_junit(const Results& results) {
  std::string xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  xml += fmt::format("<testsuites name=\"reprove\" {}>\n", totals(results.claims));
  for (const auto claims : by_program(results.claims)) {
    const ClaimResult& first = claims.front();
    const std::string suite =
        escape_xml(first.example.empty() ? first.paper : first.paper + "-" + first.example);
    xml += fmt::format("  <testsuite name=\"{}\" {} skipped=\"{}\" time=\"0\">\n", suite,
                       totals(claims), std::count_if(claims.begin(), claims.end(), is_skipped));
    for (const ClaimResult& claim : claims) {
      xml += test_case(claim, suite);
    }
    xml += "  </testsuite>\n";
  }
  return xml + "</testsuites>\n";
}

}  // namespace reprove
