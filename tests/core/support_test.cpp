#include <gtest/gtest.h>

#include "support/errors.hpp"
#include "support/files.hpp"
#include "support/names.hpp"
#include "support/process.hpp"

namespace reprove {
namespace {

TEST(Files, AreReplacedWholeAndLeaveNoDraft) {
  const ScratchDirectory scratch;
  const auto file = scratch.path() / "new folder" / "it's.txt";
  write_file(file, "old");
  write_file(file, "new");
  EXPECT_EQ(read_file(file), "new");
  EXPECT_THROW(write_file(file.parent_path(), "a folder is in the way"), InputError);
  EXPECT_THROW(read_file(file.parent_path()), InputError);
  EXPECT_EQ(std::distance(std::filesystem::recursive_directory_iterator(scratch.path()), {}), 2);
}

TEST(Processes, GetTheirArgumentsAsTyped) {
  EXPECT_EQ(run_process({"echo", "`id` $HOME"}).out, "`id` $HOME\n");
}

TEST(Processes, ReportHowTheyEnded) {
  const ProcessResult noisy =
      run_process({"sh", "-c", "head -c 300000 /dev/zero >&2; echo a; exit 3"});
  EXPECT_EQ(noisy.status, 3);
  EXPECT_EQ(noisy.err.size(), 300'000U);
  EXPECT_EQ(run_process({"sh", "-c", "kill -9 $$"}).signal, 9);
  EXPECT_THROW(run_process({"reprove-no-such-program"}), InputError);
}

TEST(Names, AreMatchedToTheNearestOrListed) {
  EXPECT_EQ(unknown_name("input", "bteA", {"delta", "beta"}),
            "unknown input 'bteA'; did you mean 'beta'?");
  EXPECT_EQ(unknown_name("input", "population", {"mu", "h"}),
            "unknown input 'population'; the known ones are mu, h");
}

}  // namespace
}  // namespace reprove
