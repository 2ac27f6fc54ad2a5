// From a paper file to its results.
#pragma once

#include <vector>

#include "claims/options.hpp"
#include "claims/results.hpp"
#include "syntax/document.hpp"

namespace reprove::paper_file {

struct Outcome {
  Results results;
  std::vector<Fact> explanation;  // of the claim that --explain names
};

// Throws an InputError with the place of each fault in the file.
Outcome run(const Field& document, Options options);
// The same, after those that were found in reading it.
Outcome run(const Field& document, Options options, Faults faults);

}  // namespace reprove::paper_file
