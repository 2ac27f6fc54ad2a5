// The front command's work on the shipped papers. Each returns the exit status.
#pragma once

#include "cli/arguments.hpp"

namespace reprove {

int list_programs(const Command& command);
int run_programs(const Command& command);
int show_errata(const Command& command);
int explain_claim(const Command& command);
int compare_reports(const Command& command);

}  // namespace reprove
