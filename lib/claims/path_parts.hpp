// The statistics of a range of paths, saved by one job of an array and merged by another.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "simulation/statistics.hpp"

namespace reprove {

// One file holds a part for each of a program's claims. All failures are InputErrors.
class Parts {
 public:
  // `settings` spells out everything that the statistics depend on, but for the range of paths.
  // `earlier` are the same settings under the rule of convergence with one scale for all states,
  // whose parts are merged too.
  Parts(std::string claim, const std::string& settings, const std::string& earlier = {});

  // Fails now if save() would fail after the simulation.
  static void prepare(const std::string& file);
  // Replaces this claim's part in the file, and keeps the others.
  void save(const std::string& file, std::uint64_t first_path,
            const simulation::Statistics& statistics) const;
  // Adds the files' parts, whose ranges must join without gap or overlap. Returns the first path.
  std::uint64_t merge(const std::vector<std::string>& files, simulation::Statistics& statistics);
  [[nodiscard]] bool has_merged_earlier_rule() const { return has_merged_earlier_rule_; }

 private:
  std::string claim_;
  std::int64_t settings_;
  std::int64_t earlier_;
  bool has_merged_earlier_rule_ = false;
};

}  // namespace reprove
