// `reprove check` and `reprove new`, on the files that the manual ships.
#include <gmock/gmock.h>

#include <map>

#include "report/json.hpp"
#include "support/files.hpp"
#include "support/process.hpp"

namespace reprove {
namespace {

using testing::HasSubstr;

const std::string front_command = REPROVE_BIN_DIR "/reprove";

std::string example(const std::string& name) {
  return REPROVE_SOURCE_DIR "/docs/examples/" + name + ".toml";
}

std::vector<ClaimResult> claims_of(const std::vector<std::string>& command) {
  const ProcessResult run = run_process(command);
  EXPECT_EQ(run.status, 0) << run.err;
  return read_report(run.out, command[0]).results.claims;
}

TEST(PaperFiles, TheFileOfExample39ReachesWhatItsProgramDoes) {
  const auto program = claims_of({REPROVE_BIN_DIR "/blowflies2023-example-3.9", "--json"});
  std::map<std::string, ClaimResult> file;
  for (const ClaimResult& claim :
       claims_of({front_command, "check", example("blowflies"), "--json"})) {
    file[claim.id] = claim;
  }
  ASSERT_GE(program.size(), 16U);
  EXPECT_EQ(file.size(), program.size());
  for (const ClaimResult& claim : program) {
    SCOPED_TRACE(claim.id);
    const ClaimResult& restated = file[claim.id];
    EXPECT_EQ(restated.verdict, claim.verdict);
    EXPECT_EQ(restated.evidence, claim.evidence);
    EXPECT_EQ(restated.inherits, claim.inherits);
    if (!claim.value.empty()) {
      EXPECT_EQ(restated.value, claim.value);
    }
  }
}

TEST(PaperFiles, AnExpectedErratumFailsOnlyUnderStrict) {
  const ProcessResult run = run_process({front_command, "check", example("logistic")});
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.out, HasSubstr("factor of 2"));
  EXPECT_EQ(run_process({front_command, "check", example("logistic"), "--strict"}).status, 1);
}

TEST(PaperFiles, TheReportHoldsEveryKindOfFigure) {
  const ScratchDirectory out;
  const ProcessResult run =
      run_process({front_command, "check", example("seir"), "--out", out.path()});
  ASSERT_EQ(run.status, 0) << run.out << run.err;
  for (const std::string number : {"1", "2", "3", "4", "5"}) {
    EXPECT_THAT(read_file(out.path() / "figures" / ("seir-fig" + number + ".svg")),
                HasSubstr("</svg>"));
  }
  EXPECT_THAT(read_file(out.path() / "index.html"), HasSubstr("fig2.converge"));
}

TEST(PaperFiles, NewWritesAStarterThatPassesAndOverwritesNothing) {
  const ScratchDirectory folder;
  const std::string file = folder.path() / "my paper.toml";
  ASSERT_EQ(run_process({front_command, "new", file}).status, 0);
  EXPECT_EQ(run_process({front_command, "check", file}).status, 0);
  EXPECT_EQ(run_process({front_command, "new"}).out, read_file(file));
  write_file(file, "mine");
  EXPECT_EQ(run_process({front_command, "new", file}).status, 2);
  EXPECT_EQ(read_file(file), "mine");
  const ProcessResult broken = run_process({front_command, "check", file});
  EXPECT_EQ(broken.status, 2);
  EXPECT_THAT(broken.err, HasSubstr("my paper.toml:1:"));
}

}  // namespace
}  // namespace reprove
