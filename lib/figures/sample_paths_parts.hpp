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
  Parts(std::string claim, const std::string& settings);

  // Fails now if save() would fail after the simulation.
  static void prepare(const std::string& file);
  // Replaces this claim's part in the file, and keeps the others.
  void save(const std::string& file, std::uint64_t first_path,
            const simulation::Statistics& statistics) const;
  // Adds the files' parts, whose ranges must join without gap or overlap. Returns the first path.
  std::uint64_t merge(const std::vector<std::string>& files,
                      simulation::Statistics& statistics) const;

 private:
  std::string claim_;
  std::int64_t settings_;
};

}  // namespace reprove
