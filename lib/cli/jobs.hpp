// Running reproductions as subprocesses, so that one that crashes takes nothing with it.
#pragma once

#include <optional>
#include <vector>

#include "claims/results.hpp"
#include "cli/catalogue.hpp"

namespace reprove {

// Runs the jobs side by side on `threads` cores, or all, and merges their results in the order of
// the jobs. The claims of a program that crashes come back as failures. If a program refuses its
// input, its message is thrown as an InputError.
Results run_jobs(const std::vector<Job>& jobs, std::optional<unsigned> threads);

}  // namespace reprove
