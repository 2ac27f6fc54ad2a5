// Programs and files of the first release keep working. All under frozen/ was written for that
// release or by it, and must never be changed to make a test pass.
#include "cli/shell.hpp"

namespace reprove {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

class FirstRelease : public Shell {
 protected:
  FirstRelease() {
    fs::copy(REPROVE_SOURCE_DIR "/tests/compatibility/frozen", here, fs::copy_options::recursive);
  }

  // A numerical value was good to 11 digits at best, so its last ones may have improved.
  void expect_nothing_moved(const ProcessResult& run, const std::string& stored) const {
    ASSERT_EQ(run.status, 0) << run.err;
    write_file(here / "new.json", run.out);
    const ProcessResult diff = call({"reprove", "diff", stored, "new.json", "--tolerance", "1e-8"});
    EXPECT_EQ(diff.status, 0) << stored << "\n" << diff.out << diff.err;
  }
};

TEST_F(FirstRelease, ItsProgramAndLedgerGiveTheSameResults) {
  expect_nothing_moved(call({REPROVE_FROZEN_PROGRAM, "--json"}), "results/program.json");
}

TEST_F(FirstRelease, ItsPaperFilesGiveTheSameResults) {
  for (const std::string name : {"starter", "seir", "blowflies"}) {
    expect_nothing_moved(call({"reprove", "check", name + ".toml", "--json"}),
                         "results/" + name + ".json");
  }
}

TEST_F(FirstRelease, ItsReportIsReadAndReplaced) {
  expect_nothing_moved(call({"reprove", "check", "logistic.toml", "--json"}), "report/report.json");
  const ProcessResult run = call({"reprove", "check", "blowflies.toml", "--out", "report"});
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(read_file(here / "report/junit.xml"), HasSubstr("blowflies"));
}

TEST_F(FirstRelease, ItsSavedPartIsMergedWithANewOne) {
  ASSERT_EQ(call({"reprove", "check", "paths.toml", "--first-path", "32", "--paths", "32",
                  "--save-part", "new.part"})
                .status,
            0);
  const ProcessResult run =
      call({"reprove", "check", "paths.toml", "--merge", "paths.part", "new.part"});
  EXPECT_THAT(run.out, HasSubstr("64 of 64 converge")) << run.err;
}

}  // namespace
}  // namespace reprove
