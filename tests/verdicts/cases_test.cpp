// Small paper files that are easy to misjudge. The comment above each id lists the outcomes that
// are right; "open" is any that neither passes nor accuses, and "refused" is for the whole file.
// Their values come from closed forms, mpmath and SciPy, and are model-labelled.
#include <gmock/gmock.h>

#include <algorithm>
#include <iterator>
#include <set>
#include <sstream>

#include "language/run.hpp"
#include "support/files.hpp"

namespace reprove::verdicts {
namespace {

const std::filesystem::path cases = REPROVE_SOURCE_DIR "/tests/verdicts/cases";

std::set<std::string> case_names() {
  std::set<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(cases)) {
    names.insert(entry.path().stem());
  }
  return names;
}

std::map<std::string, std::set<std::string>> right_outcomes(const std::string& text) {
  std::map<std::string, std::set<std::string>> outcomes;
  std::istringstream lines(text);
  for (std::string above, line; std::getline(lines, line); above = line) {
    if (line.starts_with("id = \"")) {
      std::istringstream words(above);
      outcomes[line.substr(6, line.size() - 7)] = {std::istream_iterator<std::string>(words), {}};
    }
  }
  return outcomes;
}

class Case : public testing::TestWithParam<std::string> {};

TEST_P(Case, GetsTheVerdictsInItsComments) {
  const std::string text = read_file(cases / (GetParam() + ".toml"));
  std::map<std::string, std::string> found;
  std::string otherwise = "missing";
  try {
    for (const ClaimResult& claim :
         paper_file::run(parse_document(text, GetParam()), {}).results.claims) {
      const Verdict verdict = claim.verdict.value_or(Verdict::unexplained);
      found[claim.id.substr(0, claim.id.find('.'))] =
          verdict == Verdict::unexplained ? "open" : to_string(verdict);
    }
  } catch (const InputError&) {
    otherwise = "refused";
  }
  const auto outcomes = right_outcomes(text);
  ASSERT_FALSE(outcomes.empty());
  for (const auto& [id, right] : outcomes) {
    EXPECT_THAT(right, testing::Contains(found.contains(id) ? found[id] : otherwise)) << id;
  }
}

INSTANTIATE_TEST_SUITE_P(Verdicts, Case, testing::ValuesIn(case_names()), [](const auto& test) {
  std::string name = test.param;
  std::ranges::replace(name, '-', '_');
  return name;
});

}  // namespace
}  // namespace reprove::verdicts
