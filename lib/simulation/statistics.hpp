// What is kept of a sample of paths. It is all whole numbers, so it is the same in whatever order
// paths or parts are added, and its size is bounded whatever their number.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "simulation/ensemble.hpp"

namespace reprove::simulation {

// Of a quantity's deviation from `centre`. A bin's width is at most 1/64 of |deviation| + unit/256.
// Deviations beyond 2²² units count as that much.
class Histogram {
 public:
  Histogram(double centre, double unit) : centre_(centre), unit_(unit) {}

  void add(double value);  // ignores what is not finite
  // None if it is empty.
  [[nodiscard]] std::optional<double> quantile(double share) const;
  [[nodiscard]] std::optional<double> mean() const;

 private:
  friend class Statistics;
  std::int64_t& count_of(std::int64_t bin);
  [[nodiscard]] std::int64_t total() const;

  double centre_;
  double unit_;
  std::int64_t first_bin_ = 0;
  std::vector<std::int64_t> counts_;
  std::array<std::int64_t, 2> sum_{};  // of the deviations: whole units, and 2⁻³² units
};

class Statistics {
 public:
  // How many paths met an event.
  struct Tally {
    std::int64_t count = 0;
    // Among the paths that were solved at both step sizes.
    std::int64_t at_both = 0;
    std::int64_t only_whole = 0;
    std::int64_t only_halved = 0;
  };

  explicit Statistics(const Ensemble& ensemble);

  void add(std::span<const Path> batch);

  // The same content as a list, and its addition to statistics of the same ensemble. merge()
  // returns false, with the content spoilt, if the list is not of that form.
  [[nodiscard]] std::vector<std::int64_t> numbers() const;
  [[nodiscard]] bool merge(std::span<const std::int64_t> numbers);

  std::int64_t paths = 0;
  std::int64_t halved_paths = 0;
  std::int64_t steps = 0;  // path-steps, at both step sizes
  Tally converged;
  Tally diverged;
  Tally left;
  // For each recorded step, the paths that did so since the one before.
  std::vector<std::int64_t> newly_diverged;
  std::vector<std::int64_t> newly_left;
  // For each curve and recorded step, over the paths that never diverge.
  std::vector<std::vector<Histogram>> curves;

 private:
  void count(const Path& path);

  std::vector<std::uint64_t> recorded_;
};

}  // namespace reprove::simulation
