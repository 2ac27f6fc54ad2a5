// The last step of every command: what it prints, and its exit status.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "claims/options.hpp"
#include "claims/results.hpp"

namespace reprove {

inline constexpr int status_passed = 0;
inline constexpr int status_failed = 1;
inline constexpr int status_bad_input = 2;

// A run fails when one of its claims has a failure.
int exit_status(const Results& results);

// To standard output; throws an InputError if that cannot be written.
void print(std::string_view text);

// Prints the table, or the JSON under --json, and returns the exit status.
int print_results(const Results& results, const Options& options);
// The same for Session::explain().
int print_explanation(const std::vector<Fact>& explanation, const Options& options);

// Returns what `command` returns. An exception becomes a message on standard error and a status:
// 2 for an InputError, 1 for any other.
int reporting_errors(std::string_view program, const std::function<int()>& command);

}  // namespace reprove
