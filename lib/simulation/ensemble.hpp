// Many paths of one problem, across threads, each followed to its fate.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "simulation/batch.hpp"
#include "simulation/convergence.hpp"

namespace reprove::simulation {

// What to note about each path.
struct Observation {
  std::vector<Expr> centre;
  std::optional<Expr> tolerance = {};  // this and `closeness` are as Convergence takes them
  double closeness = visible_share;
  std::vector<Expr> feasible = {};  // the feasible region is where all of these are ≥ 0
  std::vector<Expr> curves = {};    // formulas in the states, kept at the recorded steps
  std::size_t intervals = 400;      // between those steps; no path depends on it
  // One block of 64 paths in so many, from path 0 on, is also solved with half the step on the same
  // Wiener paths, which triples its cost. None is if this is 0.
  std::uint64_t halve_one_in = 0;
};

enum class Fate {
  converged,  // close to the centre throughout the judged part of the run
  unsettled,
  diverged,  // beyond the escape distance, or outside the domain of the equations
};

struct Outcome {
  Fate fate = Fate::converged;
  std::uint64_t steps = 0;               // to the horizon, or to where it diverged
  std::optional<std::uint64_t> left_at;  // the step at which it first left the feasible region
};

struct Path {
  std::uint64_t index = 0;
  Outcome outcome;
  std::optional<Outcome> halved;            // its steps count whole steps too
  std::vector<std::vector<double>> curves;  // each ends before the path diverges
};

// Path k depends on the seed and on k alone.
struct Sample {
  std::uint64_t seed = 1;
  std::uint64_t first_path = 0;
  std::uint64_t paths = 1;
  std::optional<unsigned> threads = {};       // all cores by default
  std::function<void(double)> progress = {};  // told the share done, a few times a second
};

// Throws an InputError if the sample is empty or past the limits.
void require_valid(const Sample& sample);

class Ensemble {
 public:
  // Throws an InputError for settings past the limits, and Undefined for a missing coefficient.
  Ensemble(const Problem& problem, const Observation& observation, const Bindings& inputs);

  // Calls `visit` for one batch at a time, in no fixed order.
  void run_batches(const Sample& sample,
                   const std::function<void(std::span<const Path>)>& visit) const;
  // The same, path by path.
  void run(const Sample& sample, const std::function<void(const Path&)>& visit) const;

  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] const Convergence& convergence() const { return convergence_; }
  // The steps at which the curves are recorded, from 0 to the last.
  [[nodiscard]] const std::vector<std::uint64_t>& recorded_steps() const { return recorded_; }
  // The value of each curve at the centre, and at t = 0.
  [[nodiscard]] const std::vector<double>& curves_at_centre() const { return at_centre_; }
  [[nodiscard]] const std::vector<double>& curves_at_start() const { return at_start_; }

 private:
  Ensemble(const Problem& problem, const Observation& observation, const Bindings& inputs,
           Constants&& constants);
  [[nodiscard]] bool is_halved(std::uint64_t path) const;
  std::vector<Path> run_batch(std::uint64_t seed, std::uint64_t first_path, std::size_t count,
                              const std::function<void(std::uint64_t)>& report_steps) const;

  Grid grid_;
  Convergence convergence_;
  Batch start_;
  std::uint64_t halve_one_in_;
  std::optional<Batch> halved_start_;
  std::size_t states_;
  bool has_noise_;
  std::vector<std::uint64_t> recorded_;
  std::vector<double> at_centre_;
  std::vector<double> at_start_;
};

}  // namespace reprove::simulation
