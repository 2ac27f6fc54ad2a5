// `reprove check` and `reprove new`. Each returns the exit status, and throws an InputError for
// bad input.
#pragma once

#include <filesystem>
#include <optional>

#include "claims/options.hpp"

namespace reprove {

// Prints the verdicts of a paper file. With `options.out`, writes the full report and the figures
// to that folder; with `options.explain`, prints the account of that one claim.
int check_file(const std::filesystem::path& file, const Options& options);

// Writes the commented starter to `file`, which must not exist yet. With no file it goes to
// paper.toml at a terminal, and otherwise to standard output.
int new_file(const std::optional<std::filesystem::path>& file);

}  // namespace reprove
