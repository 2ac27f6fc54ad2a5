#include "report/junit.hpp"

#include <fmt/chrono.h>

#include <algorithm>
#include <cstdlib>

#include "report/wording.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

const std::string xml_declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
const std::string signature = "<!-- Written by reprove. -->\n";

bool is_failure(const ClaimResult& claim) { return claim.verdict && !claim.failures.empty(); }
bool is_error(const ClaimResult& claim) { return !claim.verdict && !claim.failures.empty(); }
bool is_skipped(const ClaimResult& claim) { return !claim.verdict && claim.failures.empty(); }

// The schema requires a time. The real one would make two equal runs differ, so it is that of
// SOURCE_DATE_EPOCH, as in reproducible builds, or else the start of 1970.
std::string timestamp() {
  constexpr std::time_t end_of_9999 = 253'402'300'799;  // the schema's years have four digits
  const char* given = std::getenv("SOURCE_DATE_EPOCH");
  const std::time_t seconds = given != nullptr ? std::atoll(given) : 0;
  return fmt::format("{:%Y-%m-%dT%H:%M:%S}",
                     fmt::gmtime(std::clamp<std::time_t>(seconds, 0, end_of_9999)));
}

std::string properties(const Provenance& provenance) {
  std::string xml;
  for (const auto& [name, value] :
       std::vector<Fact>{{"reprove.version", provenance.version},
                         {"reprove.commit", provenance.commit},
                         {"reprove.digits", std::to_string(provenance.digits)},
                         {"reprove.seed", std::to_string(provenance.seed)},
                         {"reprove.set", join(provenance.set, " ")}}) {
    if (!value.empty()) {
      xml += fmt::format("      <property name=\"{}\" value=\"{}\"/>\n", name, escape_xml(value));
    }
  }
  return "    <properties>\n" + xml + "    </properties>\n";
}

std::string account(const ClaimResult& claim) {
  const std::string printed = claim.printed.empty() ? "" : "printed " + claim.printed;
  return escape_xml(claim.id + ": " +
                    join_present({claim.where, printed, "recomputed " + recomputed(claim),
                                  outcome(claim), remark(claim)},
                                 "; "));
}

std::string test_case(const ClaimResult& claim, const std::string& suite, bool is_what_if) {
  std::string result;
  if (is_skipped(claim)) {
    result = fmt::format("<skipped message=\"{}\"/>",
                         is_what_if ? "a what-if run gives no verdicts"
                                    : "this value is only shown, with no printed one to judge");
  } else if (!claim.failures.empty()) {
    result = fmt::format("<{0} type=\"{1}\" message=\"{2}\">{3}</{0}>",
                         is_error(claim) ? "error" : "failure", outcome(claim),
                         escape_xml(join(claim.failures, "; ")), account(claim));
  }
  return fmt::format("    <testcase classname=\"{}\" name=\"{}\" time=\"0\">{}</testcase>\n", suite,
                     escape_xml(claim.id), result);
}

std::string test_suite(std::span<const ClaimResult> claims, std::size_t id,
                       const Provenance& provenance) {
  const ClaimResult& first = claims.front();
  const std::string program = escape_xml(join_present({first.paper, first.example}, "-"));
  const std::string name = program.find_first_not_of(' ') == std::string::npos ? "paper" : program;
  std::string cases;
  std::string accounts;
  for (const ClaimResult& claim : claims) {
    cases += test_case(claim, name, !provenance.set.empty());
    accounts += account(claim) + "\n";
  }
  // The machine's name stays private; the schema allows "localhost" in its place.
  return fmt::format(
      R"(  <testsuite package="reprove" id="{}" name="{}" timestamp="{}" hostname="localhost" )"
      R"(tests="{}" failures="{}" errors="{}" skipped="{}" time="0">)"
      "\n{}{}    <system-out>{}</system-out>\n    <system-err/>\n  </testsuite>\n",
      id, name, timestamp(), claims.size(), std::ranges::count_if(claims, is_failure),
      std::ranges::count_if(claims, is_error), std::ranges::count_if(claims, is_skipped),
      properties(provenance), cases, accounts);
}

}  // namespace

std::string to_junit(const Results& results, const Provenance& provenance) {
  std::string xml = xml_declaration + signature + "<testsuites>\n";
  std::size_t id = 0;
  for (const auto claims : by_program(results.claims)) {
    xml += test_suite(claims, id++, provenance);
  }
  return xml + "</testsuites>\n";
}

bool is_report_junit(std::string_view start) {
  return start.starts_with(xml_declaration + signature) ||
         start.starts_with(xml_declaration + "<testsuites name=\"reprove\" ");  // earlier versions
}

}  // namespace reprove
