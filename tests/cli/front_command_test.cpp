// `reprove` itself: its commands, and what it leaves on the disk when things go wrong.
#include <algorithm>
#include <map>

#include "cli/shell.hpp"

namespace reprove {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;
using testing::Not;

class FrontCommand : public Shell {
 protected:
  [[nodiscard]] std::map<fs::path, std::string> files_in(const fs::path& folder) const {
    std::map<fs::path, std::string> files;
    for (const auto& entry : fs::recursive_directory_iterator(here / folder)) {
      files[entry.path().lexically_relative(here / folder)] =
          entry.is_directory() ? "" : read_file(entry);
    }
    return files;
  }

  // From now on, a copy of the front command runs stand-ins for the programs of alcohol2012: these
  // scripts, and for the others one that reports no claims.
  void use_stand_ins(const std::map<std::string, std::string>& scripts) {
    fs::create_directory(here / "bin");
    fs::copy_file(bin / "reprove", here / "bin/reprove");
    for (const auto& entry : fs::directory_iterator(bin)) {
      const std::string name = entry.path().filename();
      if (name.starts_with("alcohol2012-")) {
        write_script("bin/" + name, scripts.contains(name) ? scripts.at(name)
                                                           : R"(echo '{"format":1,"claims":[]}')");
      }
    }
    bin = here / "bin";
  }
};

TEST_F(FrontCommand, DescribesItselfAndThePapers) {
  EXPECT_THAT(call({"reprove", "--version"}).out, testing::ContainsRegex("^reprove [0-9]+\\."));
  EXPECT_THAT(call({"reprove", "--help"}).out, HasSubstr("Examples:"));
  EXPECT_THAT(call({"reprove", "list"}).out, testing::ContainsRegex("obesity2014.*example-3.2"));
  EXPECT_THAT(call({"reprove", "list", "obesity2014", "example-3.2"}).out, HasSubstr("8335.7"));
}

TEST_F(FrontCommand, RefusesBadUsageAndLeavesNothingBehind) {
  expect_refusal({"reprove"}, "a command is needed");
  expect_refusal({"reprove", "erata"}, "did you mean 'errata'");
  expect_refusal({"reprove", "run", "--strikt"}, "did you mean '--strict'");
  expect_refusal({"reprove", "run", "obesity2015"}, "did you mean 'obesity2014'");
  expect_refusal({"reprove", "run", "obesity2014", "formula"}, "did you mean 'formulas'");
  expect_refusal({"reprove", "run", "--set", "betta=1"}, "did you mean 'beta'");
  expect_refusal({"reprove", "run", "obesity2014", "--set", "beta=-1"}, "got -1");
  expect_refusal({"reprove", "run", "--claims", "x.toml"}, "needs a PAPER");
  expect_refusal({"reprove", "explain", "obesity2014", "example-3.2"}, "ID");
  expect_refusal({"reprove", "explain", "obesity2014", "example-3.2", "p111"}, "'p11'");
  EXPECT_TRUE(fs::is_empty(here));
}

TEST_F(FrontCommand, RefusesALedgerClaimThatNoProgramComputes) {
  const std::string ledger = ledger_with("example = \"example-3.2\"", "example = \"example-9\"");
  expect_refusal({"reprove", "run", "obesity2014", "--claims", ledger}, "no program computes");
}

TEST_F(FrontCommand, WritesTheSameReportWhateverTheThreads) {
  for (const std::string threads : {"1", "3"}) {
    const ProcessResult result = call({"reprove", "run", "blowflies2023", "--only", "fig1",
                                       "--paths", "200", "--threads", threads, "--out", threads});
    ASSERT_EQ(result.status, 0) << result.out << result.err;
  }
  const auto report = files_in("1");
  EXPECT_TRUE(report == files_in("3"));
  for (const char* file : {"report.json", "junit.xml", "ERRATA.md", "index.html",
                           "figures/blowflies2023-fig1.svg", "figures/blowflies2023-fig1.png"}) {
    EXPECT_TRUE(report.contains(file)) << file;
  }
}

TEST_F(FrontCommand, RunsOnlyTheProgramsThatKnowAWhatIf) {
  const ProcessResult result = call({"reprove", "run", "--json", "--set", "delta1=0.0004"});
  ASSERT_EQ(result.status, 0) << result.err;
  const Results results = results_in(result.out);
  EXPECT_EQ(std::ranges::count(results.claims, "example-3.2", &ClaimResult::example), 0);
  EXPECT_GT(std::ranges::count(results.claims, "example-3.3", &ClaimResult::example), 0);
}

TEST_F(FrontCommand, ReportsACrashAsAFailureBesideTheOtherResults) {
  use_stand_ins(
      {{"alcohol2012-example-2.2", "ulimit -c 0; kill -SEGV $$"},
       {"alcohol2012-theorems", "echo no JSON"},
       {"alcohol2012-example-4.4", "exec '" REPROVE_BIN_DIR "/alcohol2012-example-4.4' \"$@\""}});
  const ProcessResult result = call({"reprove", "run", "alcohol2012", "--out", "out"});
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.out, HasSubstr("alcohol2012-example-2.2 crashed"));
  const Results results = results_in(read_file(here / "out/report.json"));
  EXPECT_GT(std::ranges::count(results.claims, "example-4.4", &ClaimResult::example), 0);
  for (const ClaimResult& claim : results.claims) {
    EXPECT_EQ(claim.failures.empty(), claim.example == "example-4.4") << claim.id;
  }
  EXPECT_THAT(read_file(here / "out/junit.xml"), HasSubstr("<error"));
  EXPECT_THAT(read_file(here / "out/index.html"), HasSubstr("This run failed"));
}

TEST_F(FrontCommand, LeavesTheLastReportWholeWhenGnuplotFailsOrItIsInterrupted) {
  ASSERT_EQ(call({"reprove", "run", "alcohol2012", "example-2.2", "--out", "out"}).status, 0);
  const auto before = files_in("out");

  write_script("tools/gnuplot", "echo 'no such terminal' >&2; exit 1");
  expect_refusal({"reprove", "run", "alcohol2012", "figures", "--paths", "32", "--out", "out"},
                 "no such terminal", {"PATH=" + (here / "tools").string()});
  EXPECT_TRUE(files_in("out") == before);

  use_stand_ins({{"alcohol2012-formulas", "kill -INT $PPID"}});
  const ProcessResult result =
      call({"reprove", "run", "alcohol2012", "--out", "out"}, {"--default-signal=INT"});
  EXPECT_THAT(result.err, HasSubstr("interrupted"));
  EXPECT_TRUE(files_in("out") == before);
}

TEST_F(FrontCommand, RefusesAFolderThatCannotBeMade) {
  write_file(here / "file", "mine");
  expect_refusal({"reprove", "run", "--out", "file/out"}, "cannot write the report to file/out");
  expect_refusal({"reprove", "run", "--out", "file"}, "cannot write the report to file");
  EXPECT_EQ(read_file(here / "file"), "mine");
}

TEST_F(FrontCommand, ShowsTheErrataOfOnePaper) {
  const ProcessResult result = call({"reprove", "errata", "blowflies2023"});
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.out, HasSubstr("reprove explain blowflies2023 example-3.9 beta"));
  EXPECT_THAT(result.out, HasSubstr("The conclusion does not survive."));
  EXPECT_THAT(result.out, testing::ContainsRegex("inherited by +b03.lmi, b03.stability"));
  EXPECT_THAT(result.out, Not(HasSubstr("obesity2014")));
}

TEST_F(FrontCommand, ShowsTheErrataOfFiguresWithoutGnuplot) {
  const ProcessResult result =
      call({"reprove", "errata", "relapse2017"}, {"PATH=" + here.string()});
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.out, HasSubstr("fig14.start"));
}

TEST_F(FrontCommand, ExplainsOneClaim) {
  const ProcessResult result = call({"reprove", "explain", "obesity2014", "example-3.2", "p11"});
  EXPECT_EQ(result.status, 0);
  for (const char* part : {"input beta", "interval", "double loses", "sensitivity", "witness"}) {
    EXPECT_THAT(result.out, HasSubstr(part));
  }
}

TEST_F(FrontCommand, DiffFailsOnlyWhenSomethingMoved) {
  const std::string program = "obesity2014-example-3.2";
  write_file(here / "old.json", call({program, "--json"}).out);
  write_file(here / "finer.json", call({program, "--json", "--digits", "80"}).out);
  write_file(here / "moved.json", call({program, "--json", "--set", "sigma1=0.01"}).out);
  EXPECT_EQ(call({"reprove", "diff", "old.json", "finer.json"}).status, 0);
  const ProcessResult moved = call({"reprove", "diff", "old.json", "moved.json"});
  EXPECT_EQ(moved.status, 1);
  EXPECT_THAT(moved.out, HasSubstr("p11: verdict rounding → none; value 8336.01 → "));
  expect_refusal({"reprove", "diff", "old.json", "absent.json"}, "absent.json");
}

}  // namespace
}  // namespace reprove
