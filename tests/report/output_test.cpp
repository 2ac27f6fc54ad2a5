// How the reports look and where they go: the terminal, the files, and text that must stay text.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>
#include <sys/resource.h>

#include <csignal>
#include <sstream>

#include "report/html.hpp"
#include "report/html_parts.hpp"
#include "report/junit.hpp"
#include "report/markdown.hpp"
#include "report/report_folder.hpp"
#include "report/sample_results.hpp"
#include "report/summary.hpp"
#include "support/errors.hpp"
#include "support/process.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;
using testing::Not;

constexpr const char* hostile = "<script>x</script> | ]]> `id` \x1b[2J \xff &amp; \"q\"\n# h";

Results hostile_results() {
  Results results = sample_results();
  results.papers[0] = {"toy", hostile, hostile, hostile, hostile};
  results.notes = {hostile};
  for (ClaimResult& claim : results.claims) {
    claim.where = claim.statement = claim.cause = claim.impact = claim.corrected = hostile;
    claim.facts = {{hostile, hostile}};
  }
  results.claims[0].failures = {hostile};
  results.claims[3].id = hostile;
  return results;
}

std::vector<std::string> lines_of(const std::string& text) {
  std::istringstream stream(text);
  std::vector<std::string> lines;
  for (std::string line; std::getline(stream, line);) {
    lines.push_back(line);
  }
  return lines;
}

TEST(Text, CountsColumnsAndNotBytes) {
  EXPECT_EQ(display_width("σ₁ ≤ R₀"), 7U);
  EXPECT_EQ(display_width("x\u0307"), 1U);
  EXPECT_EQ(display_width("表"), 2U);
}

RC_GTEST_PROP(Text, WrapsAnyBytesWithinTheWidthAndLosesOnlySpaces, (const std::string& text)) {
  const auto width = *rc::gen::inRange<std::size_t>(2, 30);
  std::string kept;
  for (const std::string& line : wrap(text, width)) {
    RC_ASSERT(display_width(line) <= width);
    kept += line;
  }
  std::string all = printable(text);
  std::erase(all, ' ');
  std::erase(kept, ' ');
  RC_ASSERT(kept == all);
}

TEST(Terminal, AlignsColumnsAcrossGreekLettersAndWrapsLongCauses) {
  Results results = sample_results();
  results.claims.resize(2);
  results.claims[0].where = "σ₁ in (2.3)";
  results.claims[1].cause = "a term was added, where the printed formula subtracts it";
  EXPECT_EQ(claims_tables(results, {.width = 84}),
            "toy example-1\n"
            "claim  where        printed  recomputed  verdict  cause\n"
            "x      σ₁ in (2.3)  0.50     0.5         agrees\n"
            "slip   Example 1    18161    12288.25    erratum  a term was added, where the\n"
            "                                                  printed formula subtracts it\n\n");
  for (const std::string& line : lines_of(claims_tables(results, {.width = 50}))) {
    EXPECT_LE(display_width(line), 50U);
  }
}

TEST(Terminal, TellsAProofFromATrial) {
  Results results{.claims = {{.holds = true, .evidence = Evidence::sampled}}};
  results.claims[0].counts["samples"] = 50;
  EXPECT_THAT(claims_tables(results, {}), HasSubstr("holds at 50 points"));
  results.claims[0].evidence = Evidence::proved;
  EXPECT_THAT(claims_tables(results, {}), HasSubstr("holds everywhere"));
}

TEST(Terminal, SendsNoControlCharacterButItsOwnColours) {
  const Results results = hostile_results();
  const std::string plain =
      claims_tables(results, {}) + summary(results, {}) + errata_listing(results, {}, {});
  EXPECT_EQ(plain.find_first_of("\x1b\xff"), std::string::npos);
  const std::string coloured = claims_tables(results, {.colour = true});
  EXPECT_THAT(coloured, HasSubstr("\x1b[32magrees\x1b[0m"));
  EXPECT_THAT(coloured, Not(HasSubstr("\x1b[2J")));
}

TEST(Terminal, SummaryLeadsWithTheErrataAndFitsOneScreen) {
  Results results = sample_results();
  for (int i = 0; i < 60; ++i) {
    ClaimResult& claim = results.claims.emplace_back(results.claims[1]);
    claim.paper = "paper" + std::to_string(i % 3);
    claim.id += std::to_string(i);
    claim.cause = std::string(200, 'x');
  }
  const std::vector<std::string> lines = lines_of(summary(results, {.width = 80}));
  EXPECT_THAT(lines[0], testing::StartsWith("Errata: 62 root causes"));
  EXPECT_THAT(lines[1], HasSubstr("0.43 should be 0.843799"));
  EXPECT_LE(lines.size(), 23U);
  for (const std::string& line : lines) {
    EXPECT_LE(display_width(line), 80U) << line;
  }
}

std::string xpath(const std::string& xml, const std::string& query) {
  const ScratchDirectory folder;
  write_file(folder.path() / "junit.xml", xml);
  const ProcessResult result =
      run_process({"xmllint", "--xpath", query, folder.path() / "junit.xml"});
  return result.out.substr(0, result.out.find('\n')) + result.err;
}

TEST(Junit, HasOneCasePerClaimAndWhatAntsSchemaRequires) {
  Results results = hostile_results();
  results.claims[4].verdict.reset();
  results.claims[4].failures = {"crashed"};
  const std::string xml = to_junit(results, {.set = {hostile}});
  EXPECT_EQ(xpath(xml, "concat(count(//testcase), count(//failure), count(//error))"), "511");
  EXPECT_EQ(xpath(xml, "sum(//@tests)"), "5");
  EXPECT_EQ(xpath(xml, "count(/*/@* | //testcase/system-out)"), "0");
  EXPECT_EQ(xpath(xml,
                  "count(//testsuite[@package and @id and @name and @time and "
                  "@hostname = 'localhost' and string-length(@timestamp) = 19 and "
                  "*[1][self::properties] and *[last() - 1][self::system-out] and "
                  "*[last()][self::system-err]])"),
            "2");
}

TEST(Junit, TellsAValueThatIsOnlyShownFromAWhatIf) {
  Results results = sample_results();
  results.claims[0].verdict.reset();
  EXPECT_THAT(to_junit(results, {}),
              testing::AllOf(HasSubstr("only shown"), Not(HasSubstr("what-if"))));
  EXPECT_THAT(to_junit(results, {.set = {"a=1"}}), HasSubstr("what-if"));
}

TEST(Markdown, MarksDigitsListsHeirsAndNamesNoBuild) {
  const std::string text = errata_markdown(sample_results(), {.commit = "abc123"});
  EXPECT_THAT(text, HasSubstr("- **Printed:** 1**8161**\n- **Right:** 1**2288**\n"));
  EXPECT_THAT(text, HasSubstr("| Example 1 | sum | 1**8162** | 1**2289.25** |"));
  EXPECT_THAT(text, HasSubstr("12288.249, 12288.251"));
  EXPECT_THAT(text, HasSubstr("`reprove explain toy example-1 slip`"));
  EXPECT_EQ(text, errata_markdown(sample_results(), {.commit = "def456", .seed = 2}));
}

TEST(Markdown, NamesTheQuantityBehindAConclusion) {
  Results results = sample_results();
  ClaimResult& conclusion = results.claims.back();
  conclusion.quantity = "the mean-square index";
  conclusion.enclosure = {"0.70971", "0.70973"};
  EXPECT_THAT(errata_markdown(results, {}), HasSubstr("; the mean-square index is 0.7097)"));
  conclusion.enclosure = {"0.999991", "0.999992"};
  EXPECT_THAT(errata_markdown(results, {}), HasSubstr("index lies in \\[0.9999, 1\\])"));
}

TEST(Markdown, KeepsLedgerTextAsText) {
  for (const std::string& line : lines_of(errata_markdown(hostile_results(), {}))) {
    if (line.starts_with("- **Shown by:** ``")) {
      continue;  // in a code span, behind a longer fence than the text holds
    }
    for (const char* markup : {"<script", " | ]]", " `id`", "\x1b"}) {
      EXPECT_THAT(line, Not(HasSubstr(markup)));
    }
    EXPECT_NE(line, "# h");
  }
}

TEST(Page, KeepsLedgerTextAsText) {
  const std::string page = to_html(hostile_results(), {.set = {hostile}, .ledger = hostile}, {});
  EXPECT_THAT(page, HasSubstr("&lt;script&gt;x&lt;/script&gt; | ]]&gt; `id`"));
  EXPECT_EQ(page.find("<script>"), page.rfind("<script>"));
  EXPECT_THAT(page, Not(HasSubstr("\"q\"")));
}

TEST(Page, SetsNumbersAndSubscriptsButLeavesNamesAlone) {
  EXPECT_EQ(html::prose("d_A = -2.96e-07"), "d<sub>A</sub> = −2.96\u202F×\u202F10<sup>−7</sup>");
  EXPECT_EQ(html::prose("eq-15, x1e5, ms_index, 2eq"), "eq-15, x1e5, ms_index, 2eq");
}

class Folder : public testing::Test {
 protected:
  void publish(const std::string& figure, const std::string& note) const {
    ReportFolder report(out);
    Results results = sample_results();
    results.figures = {{"toy", figure}};
    results.notes = {note};
    write_file(report.figures() / ("toy-" + figure + ".svg"), "<svg>.");
    write_file(report.figures() / ("toy-" + figure + ".png"), "png");
    report.publish(results, {});
  }

  [[nodiscard]] std::map<fs::path, std::string> content() const {
    std::map<fs::path, std::string> files;
    for (const auto& entry : fs::recursive_directory_iterator(out)) {
      files[entry.path().lexically_relative(out)] = entry.is_directory() ? "" : read_file(entry);
    }
    return files;
  }

  ScratchDirectory scratch;
  fs::path out = scratch.path() / "a 'quoted' \"folder\"";
};

TEST_F(Folder, ReplacesItsOwnFilesAndKeepsTheUsers) {
  publish("fig1", "first");
  write_file(out / "figures/mine.svg", "mine");
  write_file(out / "notes.txt", "mine");
  publish("fig2", "second");
  using testing::Key;
  EXPECT_THAT(content(),
              testing::UnorderedElementsAre(Key("report.json"), Key("junit.xml"), Key("ERRATA.md"),
                                            Key("index.html"), Key("notes.txt"), Key("figures"),
                                            Key("figures/mine.svg"), Key("figures/toy-fig2.svg"),
                                            Key("figures/toy-fig2.png")));
  EXPECT_THAT(read_file(out / "index.html"), HasSubstr("data:image/svg+xml;base64,PHN2Zz4u\""));
}

TEST_F(Folder, RefusesToReplaceAFileOfTheUsers) {
  const std::pair<std::string, std::string> files[] = {
      {"index.html", "<!DOCTYPE html>\n<title>My page</title>"},
      {"ERRATA.md", "# Errata\n\nMine.\n"},
      {"report.json", R"({"format": 1, "claims": []})"},
      {"junit.xml", "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n</testsuites>"}};
  for (const auto& [name, text] : files) {
    publish("fig1", "first");
    write_file(out / name, text);
    const auto before = content();
    EXPECT_THAT([&] { publish("fig2", "second"); },
                testing::ThrowsMessage<InputError>(HasSubstr(name + " there is not from")));
    EXPECT_EQ(content(), before);
    fs::remove(out / name);
  }
}

TEST_F(Folder, RefusesAFileThatAppearsWhileTheReportIsMade) {
  ReportFolder report(out);
  write_file(out / "index.html", "mine");
  EXPECT_THROW(report.publish(sample_results(), {}), InputError);
  EXPECT_EQ(read_file(out / "index.html"), "mine");
}

TEST_F(Folder, IsRolledBackWhenAFileCannotBeReplaced) {
  publish("fig1", "first");
  write_file(out / "figures/toy-fig2.svg/in the way", "");
  const auto before = content();
  EXPECT_THROW(publish("fig2", "second"), InputError);
  EXPECT_EQ(content(), before);
}

TEST_F(Folder, StaysWholeWhenThereIsNoRoomForTheNewReport) {
  publish("fig1", "first");
  const auto before = content();
  // A limit on the size of files makes a write fail as a full disk does.
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit small{8000, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  EXPECT_THROW(publish("fig2", "second"), InputError);
  setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);
  EXPECT_EQ(content(), before);
}

}  // namespace
}  // namespace reprove
