#include "simulation/statistics.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace reprove::simulation {
namespace {

// A bin is the exponent and the first six bits of |deviation| + 2⁻⁸: evenly spaced near zero, and
// geometrically further out. Bins from 0 up are for deviations ≥ 0, and those below mirror them.
constexpr double linear_range = 0x1p-8;
constexpr double largest = 0x1p22;
constexpr int dropped_bits = 52 - 6;
constexpr std::int64_t offset = std::bit_cast<std::int64_t>(linear_range) >> dropped_bits;

constexpr std::int64_t bin_of(double deviation) {
  const double size = (deviation < 0 ? -deviation : deviation) + linear_range;
  const std::int64_t bin = (std::bit_cast<std::int64_t>(size) >> dropped_bits) - offset;
  return deviation < 0 ? -1 - bin : bin;
}

double lower_edge(std::int64_t bin) {
  const double size =
      std::bit_cast<double>((std::abs(bin) + offset) << dropped_bits) - linear_range;
  return bin < 0 ? -size : size;
}

// Calls `visit` on each count that has a fixed place in the list of numbers.
template <class Self, class Visit>
void for_each_count(Self& self, const Visit& visit) {
  visit(self.paths);
  visit(self.halved_paths);
  visit(self.steps);
  for (auto* tally : {&self.converged, &self.diverged, &self.left}) {
    visit(tally->count);
    visit(tally->at_both);
    visit(tally->only_whole);
    visit(tally->only_halved);
  }
  std::ranges::for_each(self.newly_diverged, visit);
  std::ranges::for_each(self.newly_left, visit);
}

}  // namespace

inline std::int64_t& Histogram::count_of(std::int64_t bin) {
  if (counts_.empty()) {
    first_bin_ = bin;
  } else if (bin < first_bin_) {
    counts_.insert(counts_.begin(), static_cast<std::size_t>(first_bin_ - bin), 0);
    first_bin_ = bin;
  }
  const auto position = static_cast<std::size_t>(bin - first_bin_);
  if (position >= counts_.size()) {
    counts_.resize(position + 1);
  }
  return counts_[position];
}

void Histogram::add(double value) {
  if (!std::isfinite(value)) {
    return;
  }
  const double deviation = std::clamp((value - centre_) / unit_, -largest, largest);
  ++count_of(bin_of(deviation));
  const auto whole = static_cast<std::int64_t>(deviation);
  sum_[0] += whole;
  sum_[1] += static_cast<std::int64_t>((deviation - static_cast<double>(whole)) * 0x1p32);
}

std::int64_t Histogram::total() const {
  return std::accumulate(counts_.begin(), counts_.end(), std::int64_t{0});
}

std::optional<double> Histogram::quantile(double share) const {
  double rank = share * static_cast<double>(total());
  std::int64_t bin = first_bin_;
  for (const std::int64_t count : counts_) {
    if (count > 0 && rank <= static_cast<double>(count)) {
      const double within = rank / static_cast<double>(count);
      return centre_ + unit_ * std::lerp(lower_edge(bin), lower_edge(bin + 1), within);
    }
    rank -= static_cast<double>(count);
    ++bin;
  }
  return std::nullopt;
}

std::optional<double> Histogram::mean() const {
  if (total() == 0) {
    return std::nullopt;
  }
  const double sum = static_cast<double>(sum_[0]) + static_cast<double>(sum_[1]) * 0x1p-32;
  return centre_ + unit_ * sum / static_cast<double>(total());
}

Statistics::Statistics(const Ensemble& ensemble)
    : newly_diverged(ensemble.recorded_steps().size()),
      newly_left(newly_diverged),
      recorded_(ensemble.recorded_steps()) {
  for (std::size_t i = 0; i < ensemble.curves_at_centre().size(); ++i) {
    const double centre = ensemble.curves_at_centre()[i];
    const double size = std::max(std::abs(centre), std::abs(ensemble.curves_at_start()[i]));
    const double unit = size > 0 && std::isfinite(size) ? size : ensemble.convergence().scale;
    curves.emplace_back(recorded_.size(), Histogram(centre, unit));
  }
}

void Statistics::count(const Path& path) {
  const Outcome& whole = path.outcome;
  const Outcome halved = path.halved.value_or(whole);
  ++paths;
  halved_paths += path.halved ? 1 : 0;
  steps += static_cast<std::int64_t>(whole.steps + (path.halved ? 2 * halved.steps : 0));
  const auto tally = [&](Tally& event, bool at_whole, bool at_halved) {
    event.count += at_whole ? 1 : 0;
    event.at_both += path.halved && at_whole && at_halved ? 1 : 0;
    event.only_whole += at_whole && !at_halved ? 1 : 0;
    event.only_halved += at_halved && !at_whole ? 1 : 0;
  };
  tally(converged, whole.fate == Fate::converged, halved.fate == Fate::converged);
  tally(diverged, whole.fate == Fate::diverged, halved.fate == Fate::diverged);
  tally(left, whole.left_at.has_value(), halved.left_at.has_value());

  const auto interval = [this](std::uint64_t step) {
    return static_cast<std::size_t>(std::ranges::lower_bound(recorded_, step) - recorded_.begin());
  };
  if (whole.left_at) {
    ++newly_left[interval(*whole.left_at)];
  }
  if (whole.fate == Fate::diverged) {
    ++newly_diverged[interval(whole.steps)];
  }
}

void Statistics::add(std::span<const Path> batch) {
  for (const Path& path : batch) {
    count(path);
  }
  // One histogram at a time, which then stays in the cache.
  for (std::size_t i = 0; i < curves.size(); ++i) {
    for (std::size_t k = 0; k < curves[i].size(); ++k) {
      for (const Path& path : batch) {
        if (path.outcome.fate != Fate::diverged) {
          curves[i][k].add(path.curves[i][k]);
        }
      }
    }
  }
}

// The counts; then for each histogram its sum, its number of used bins, and each bin with its
// count.
std::vector<std::int64_t> Statistics::numbers() const {
  std::vector<std::int64_t> list;
  for_each_count(*this, [&](std::int64_t count) { list.push_back(count); });
  for (const std::vector<Histogram>& curve : curves) {
    for (const Histogram& histogram : curve) {
      const auto used = std::ranges::count_if(histogram.counts_, [](auto n) { return n > 0; });
      list.insert(list.end(), {histogram.sum_[0], histogram.sum_[1], used});
      std::int64_t bin = histogram.first_bin_;
      for (const std::int64_t count : histogram.counts_) {
        if (count > 0) {
          list.insert(list.end(), {bin, count});
        }
        ++bin;
      }
    }
  }
  return list;
}

bool Statistics::merge(std::span<const std::int64_t> numbers) {
  bool valid = true;
  std::size_t taken = 0;
  const auto take = [&] {
    valid = valid && taken < numbers.size();
    return valid ? numbers[taken++] : 0;
  };
  const auto add_to = [&](std::int64_t& sum) {
    const bool overflows = __builtin_add_overflow(sum, take(), &sum);
    valid = valid && !overflows;
  };
  for_each_count(*this, add_to);
  for (std::vector<Histogram>& curve : curves) {
    for (Histogram& histogram : curve) {
      std::ranges::for_each(histogram.sum_, add_to);
      for (std::int64_t used = take(); used > 0 && valid; --used) {
        const std::int64_t bin = take();
        valid = valid && bin >= bin_of(-largest) && bin <= bin_of(largest);
        add_to(histogram.count_of(valid ? bin : 0));
      }
    }
  }
  return valid && taken == numbers.size();
}

}  // namespace reprove::simulation
