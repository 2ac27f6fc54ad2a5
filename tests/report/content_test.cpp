// What the reports say: digits, formulas, root causes, JSON and differences.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "report/diff.hpp"
#include "report/digits.hpp"
#include "report/findings.hpp"
#include "report/formula.hpp"
#include "report/json.hpp"
#include "report/sample_results.hpp"
#include "report/symbols.hpp"
#include "support/errors.hpp"
#include "support/files.hpp"

namespace reprove {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::ThrowsMessage;

std::string marked(const std::string& number, const std::string& other) {
  const auto [same, differing, rest] = mark_digits(number, other);
  return same + "[" + differing + "]" + rest;
}

TEST(Digits, AreMarkedFromTheFirstPlaceThatDiffers) {
  EXPECT_EQ(marked("18161", "12288"), "1[8161]");
  EXPECT_EQ(marked("-0.2329", "-0.0397"), "-0.[2329]");
  EXPECT_EQ(marked("9.5", "19.5"), "[9.5]");
  EXPECT_EQ(marked("19.5", "9.5"), "[19.5]");
  EXPECT_EQ(marked("0.25", "-0.25"), "[0.25]");
  EXPECT_EQ(marked("0.25", "0.250"), "0.25[]");
}

TEST(Digits, AreComparedByPlaceHoweverTheNumberIsSpelled) {
  EXPECT_EQ(marked("2.96 × 10^-7", "0.000000294"), "2.9[6] × 10^-7");
  EXPECT_EQ(marked("36.47%", "0.3657"), "36.[47]%");
  EXPECT_EQ(marked("1,313.59", "1413.59"), "1,[313.59]");
  EXPECT_EQ(marked("1/3", "0.5"), "1/3[]");
}

TEST(Formula, ReadsAsMathematicsInPlainText) {
  EXPECT_EQ(formula_text("2*beta*sigma1^2 <= sqrt(R0) - I_star/(mu + p11)"),
            "2·β·σ₁² ≤ √(R₀) − I*/(μ + p₁₁)");
  EXPECT_EQ(formula_text("not a ) formula"), "not a ) formula");
}

TEST(Formula, NamesInRunningTextBecomeSymbolsAndWordsDoNot) {
  EXPECT_EQ(with_symbols("R0 = 1e-7, a_star = 2 for any mu, delta1; a gamma kernel, eq-15"),
            "R₀ = 1e-7, a* = 2 for any μ, δ₁; a gamma kernel, eq-15");
}

TEST(Formula, PutsOnlyTheDivisorsUnderTheBar) {
  EXPECT_THAT(formula_html("a/(b + 1)*c"),
              testing::ContainsRegex("<mfrac>.*<mi>a</mi>.*<mi>b</mi>.*</mfrac>.*<mi>c</mi>"));
  EXPECT_THAT(formula_html("a/(b + 1)"), Not(HasSubstr("(")));
  EXPECT_THAT(formula_html("a*(b + 1)/c"), HasSubstr("<mo>(</mo>"));
}

TEST(Formula, MarksTheSymbolThatTheCorrectionLacks) {
  const std::string html = formula_html("mu*(R0 - 1)", "R0 - 1");
  EXPECT_THAT(html, HasSubstr("<mi class=\"differs\">μ</mi>"));
  EXPECT_EQ(html.find("differs"), html.rfind("differs"));
  EXPECT_THAT(formula_html("R0 - 1", "mu*(R0 - 1)"), Not(HasSubstr("differs")));
}

TEST(Findings, GroupByRootCauseWithTheOverturnedConclusionFirst) {
  const Results results = sample_results();
  const std::vector<Erratum> errata = errata_of(results);
  ASSERT_EQ(errata.size(), 2U);
  EXPECT_EQ(errata[0].claim->id, "rate");
  EXPECT_EQ(errata[0].survives, false);
  EXPECT_EQ(errata[1].claim->id, "slip");
  ASSERT_EQ(errata[1].heirs.size(), 1U);
  EXPECT_EQ(errata[1].heirs[0]->id, "sum");
}

TEST(Findings, LoseNoErratumToACycleOrAMissingAncestor) {
  Results results = sample_results();
  results.claims[1].inherits = "sum";
  results.claims[4].inherits = "absent";
  EXPECT_EQ(errata_of(results).size(), 4U);
}

TEST(Findings, CountAMistakeThatRecursInAnotherExampleOnce) {
  Results results = sample_results();
  results.claims.push_back(results.claims[1]);
  results.claims.back().example = "example-2";
  EXPECT_EQ(errata_of(results).size(), 2U);
  results.claims.back().cause = "another mistake";
  EXPECT_EQ(errata_of(results).size(), 3U);
}

TEST(Findings, DoNotCallAPaperSoundWhileAnErratumOverturnsPartOfIt) {
  Results results = sample_results();
  results.claims[4].verdict = Verdict::agrees;
  results.claims[1].survives = false;
  EXPECT_EQ(standings_of(results)[0].headline(), "The conclusion survives only in part");
}

TEST(Findings, TakeSurvivalFromTheVerdictOfTheNamedConclusion) {
  const auto with = [](Verdict verdict) {
    Results results = sample_results();
    results.claims[4].verdict = verdict;
    resolve_conclusions(results);
    return std::pair(results.claims[3].survives, standings_of(results)[0].headline());
  };
  EXPECT_THAT(with(Verdict::agrees), testing::Pair(true, "The conclusion survives"));
  EXPECT_THAT(with(Verdict::erratum), testing::Pair(false, "The conclusion fails"));
  EXPECT_THAT(with(Verdict::unexplained),
              testing::Pair(std::nullopt, "The conclusion is not decided"));
}

TEST(Json, StillReadsAStoredReportOfFormatOne) {
  const Results results =
      read_report(read_file(REPROVE_SOURCE_DIR "/tests/report/fixtures/format-1.json"), "").results;
  ASSERT_EQ(results.claims.size(), 2U);
  EXPECT_EQ(results.claims[0].verdict, Verdict::truncated);
  EXPECT_EQ(results.claims[0].in_double, 2.0 / 3);
  EXPECT_EQ(results.claims[1].counts,
            (std::map<std::string, std::uint64_t>{
                {"paths", 8}, {"converged", 6}, {"diverged", 2}, {"steps", 8'000'000'000}}));
}

TEST(Json, ReadsBackWhatItWrote) {
  Results results = sample_results();
  results.claims[0].counts = {{"paths", 25}};
  results.claims[0].facts = {{"route", "\"quoted\" σ₁"}};
  results.claims[0].failures = {"drifted"};
  results.claims[0].in_double = 0.5;
  results.figures = {{"toy", "fig1", "Paths", "A caption", {{"step", "0.01"}}}};
  results.notes = {"a note"};
  const std::string text = to_json(results, {});
  EXPECT_THAT(text, HasSubstr("\"double\": 0.5,"));
  EXPECT_THAT(text, HasSubstr("\"paths\": 25,"));
  EXPECT_EQ(to_json(read_report(text, "").results, {}), text);
}

TEST(Json, RefusesWhatIsNoReportOfAKnownFormat) {
  const std::vector<Fact> cases{
      {R"({"format": 2, "claims": []})", "upgrade"},
      {R"({"claims": []})", "not a report"},
      {R"({"format": 1, "claims": [)", "not JSON"},
      {R"({"format": 1, "claims": [{"id": 3}]})", "\"id\""},
      {R"({"format": 1, "claims": [{"id": "a", "verdict": "x"}]})", "'x'"},
      {std::string(100'000, '['), "nested"}};
  for (const Fact& bad : cases) {
    EXPECT_THAT([&] { read_report(bad.label, "old.json"); },
                ThrowsMessage<InputError>(AllOf(HasSubstr("old.json"), HasSubstr(bad.text))));
  }
}

std::string moved(const StoredReport& newer, const Rational& tolerance = 0) {
  std::string text;
  for (const Fact& line : differences({sample_results(), 50}, newer, tolerance)) {
    text += line.label + ": " + line.text + "\n";
  }
  return text;
}

TEST(Diff, NamesEachMovedValueVerdictAndClaim) {
  Results results = sample_results();
  EXPECT_EQ(moved({results, 50}), "");
  results.claims[0].value = "0.50000000001";
  results.claims[1].verdict = Verdict::unexplained;
  results.claims[2].id = "total";
  EXPECT_EQ(moved({results, 50}),
            "toy example-1 x: value 0.5 → 0.50000000001\n"
            "toy example-1 slip: verdict erratum → unexplained\n"
            "toy example-1 total: added\n"
            "toy example-1 sum: removed\n");
}

TEST(Diff, IgnoresDigitsBeyondTheToleranceOrTheLowerPrecision) {
  Results results = sample_results();
  results.claims[0].value = "0.50000000001";
  EXPECT_EQ(moved({results, 50}, power_of_ten(-9)), "");
  EXPECT_EQ(moved({results, 10}), "");
  EXPECT_NE(moved({results, 20}), "");
}

}  // namespace
}  // namespace reprove
