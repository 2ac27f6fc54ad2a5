// What produced a report. It holds no date, so that equal runs give equal files.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "claims/options.hpp"
#include "claims/results.hpp"

namespace reprove {

struct Provenance {
  std::string version;
  std::string commit;
  std::string compiler;
  std::vector<Fact> libraries;  // names and versions

  int digits = 0;
  std::uint64_t seed = 0;
  std::optional<std::uint64_t> paths;
  std::vector<std::string> set;  // the inputs of a what-if run
  std::string ledger;            // given by --claims
  std::string paper_file;        // given to `reprove check`
};

// Of this build, run with these options.
Provenance provenance_of(const Options& options);

}  // namespace reprove
