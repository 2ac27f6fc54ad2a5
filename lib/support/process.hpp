// Running another program. No shell is involved, so an argument is only ever an argument.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace reprove {

struct ProcessResult {
  int status = 0;  // the exit status, or 128 + `signal` as in a shell
  int signal = 0;
  std::string out;
  std::string err;
};

// Looks `name` up on the PATH.
std::optional<std::filesystem::path> find_program(const std::string& name);

// Whether the program's standard error is kept in the result or goes to ours, as for progress.
enum class Errors { captured, passed_on };
// Runs command[0] in `directory` (the present one if empty) and waits for it. Safe in threads.
// If this program is interrupted, that one is ended first.
ProcessResult run_process(const std::vector<std::string>& command,
                          const std::filesystem::path& directory = {},
                          Errors errors = Errors::captured);
// Runs it in place of this program.
[[noreturn]] void become_process(const std::vector<std::string>& command);

}  // namespace reprove
