// The front command's work. Each returns the exit status, and throws an InputError for bad input.
#pragma once

#include "cli/arguments.hpp"

namespace reprove {

int list_programs(const Command& command);
int run_programs(const Command& command);
int show_errata(const Command& command);
int explain_claim(const Command& command);
int compare_reports(const Command& command);
int check_file(const Command& command);
// With no file named, the starter goes to paper.toml at a terminal, and else to standard output.
int new_file(const Command& command);

}  // namespace reprove
