// What is left on the disk when a signal ends a program: nothing.
#include <csignal>

#include "cli/shell.hpp"

namespace reprove {
namespace {

namespace fs = std::filesystem;

class Interruption : public Shell {
 protected:
  // Runs a program with a gnuplot that sends `signal` to it, and would then never end. The shell
  // notes its own number, which the program takes over.
  [[nodiscard]] ProcessResult interrupted(int signal, std::vector<std::string> words) const {
    fs::create_directories(here / "work");
    write_script("tools/gnuplot",
                 "kill -" + std::to_string(signal) + " $PROGRAM; exec /bin/sleep 1000");
    words.front() = bin / words.front();
    words.insert(words.begin(), {"env", "--default-signal", "PATH=" + (here / "tools").string(),
                                 "TMPDIR=" + (here / "work").string(), "/bin/sh", "-c",
                                 R"(PROGRAM=$$ exec "$0" "$@")"});
    return run_process(words, here / "work");
  }
};

TEST_F(Interruption, LeavesNoScratchFolderInAnyProgram) {
  write_file(here / "paper.toml",
             "drift.x = -x\nhistory.x = 1\n[[figures]]\nkind = time-series\nhorizon = 1");
  const std::vector<std::string> commands[] = {
      {"reprove", "check", "../paper.toml", "--out", "new/report"},
      {"reprove", "run", "blowflies2023", "--only", "fig1", "--paths", "8", "--out", "report"},
      {"blowflies2023-figures", "--only", "fig1", "--paths", "8", "--out", "."}};
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
    for (const std::vector<std::string>& command : commands) {
      const ProcessResult result = interrupted(signal, command);
      EXPECT_EQ(result.signal, signal) << command[1] << result.err;
      EXPECT_TRUE(fs::is_empty(here / "work")) << command[1] << " after signal " << signal;
    }
  }
}

TEST_F(Interruption, ByAClosedPipeLeavesTheFinishedReportAlone) {
  write_file(here / "paper.toml", "[[claims]]\nid = a\nholds = 1 < 2");
  // The pipe's one reader is closed before the program starts.
  const ProcessResult result =
      run_process({"env", "--default-signal", "sh", "-c",
                   R"(mkfifo p; exec 3<>p 4>p 3<&-; exec "$0" check paper.toml --out report >&4)",
                   bin / "reprove"},
                  here);
  EXPECT_EQ(result.signal, SIGPIPE);
  EXPECT_EQ(result.err, "");
  EXPECT_THAT(std::vector(fs::directory_iterator(here / "report"), {}), testing::SizeIs(4));
}

}  // namespace
}  // namespace reprove
