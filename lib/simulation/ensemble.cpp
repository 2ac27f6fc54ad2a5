#include "simulation/ensemble.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <bit>
#include <cmath>
#include <mutex>
#include <utility>

#include "expression/transform.hpp"
#include "simulation/normals.hpp"
#include "support/errors.hpp"
#include "support/workers.hpp"

namespace reprove::simulation {
namespace {

constexpr std::size_t fate_readout = 0;  // the squared distance, and the least feasibility margin
constexpr std::size_t curve_readout = 1;
constexpr std::size_t remoteness_readout = 2;

// An equilibrium may lie on the feasible region's edge, which rounding alone must not cross.
constexpr double edge_slack = 1e-12;

Convergence convergence_of(const Problem& problem, const Observation& observation,
                           const Bindings& inputs) {
  require_one_per_state(problem);
  if (observation.centre.size() != problem.model.states.size()) {
    throw InputError(fmt::format("the equilibrium has {} coordinates, but the model has {} states",
                                 observation.centre.size(), problem.model.states.size()));
  }
  return {problem, observation.centre, observation.tolerance, observation.closeness, inputs};
}

std::vector<std::vector<Expr>> readouts(const Model& model, const Observation& observation,
                                        const Convergence& convergence) {
  std::optional<Expr> distance;
  for (std::size_t i = 0; i < model.states.size(); ++i) {
    const Expr term = square(model.states[i] - observation.centre[i]);
    distance = distance ? *distance + term : term;
  }
  std::optional<Expr> margin;
  for (const Expr& bound : observation.feasible) {
    margin = margin ? min(*margin, bound) : bound;
  }
  return {{distance.value_or(0), margin.value_or(1)}, observation.curves, {convergence.remoteness}};
}

// The Wiener increments of a batch, made some steps at a time.
class Increments {
 public:
  Increments(const Normals& normals, std::size_t states, double variance)
      : normals_(normals),
        rows_(states * std::max<std::size_t>(1, 16 / states)),
        states_(states),
        used_(rows_.size()),
        variance_(variance) {}

  Row* next() {
    if (used_ == rows_.size()) {
      if (variance_ > 0) {
        normals_.fill(rows_, variance_);
      }
      used_ = 0;
    }
    return &rows_[std::exchange(used_, used_ + states_)];
  }

 private:
  Normals normals_;
  std::vector<Row> rows_;
  std::size_t states_;
  std::size_t used_;
  double variance_;
};

// A batch, and what has become of its paths so far.
class Followed {
 public:
  Followed(Batch start, const Ensemble& ensemble, std::size_t count)
      : batch(std::move(start)),
        ensemble_(&ensemble),
        outcomes_(count, {.steps = ensemble.grid().steps}),
        alive_(~PathSet{0} >> (batch_size - count)) {}

  void inspect(std::uint64_t step) {
    const std::span<const Row> rows = batch.read(fate_readout);
    const Convergence& convergence = ensemble_->convergence();
    const PathSet outside = below(rows[1], -edge_slack * convergence.scale);
    note(alive_ & outside & ~left_, [&](Outcome& outcome) { outcome.left_at = step; });
    left_ |= outside;

    const PathSet bounded =
        below(rows[0], convergence.escape_distance() * convergence.escape_distance());
    note(alive_ & ~bounded, [&](Outcome& outcome) {
      outcome.fate = Fate::diverged;
      outcome.steps = step;
    });
    alive_ &= bounded;

    if (const std::uint64_t steps = ensemble_->grid().steps; step >= steps - steps / judged_part) {
      note(alive_ & ~below(batch.read(remoteness_readout)[0], 1),
           [](Outcome& outcome) { outcome.fate = Fate::unsettled; });
    }
  }

  [[nodiscard]] bool any_alive() const { return alive_ != 0; }
  [[nodiscard]] const Outcome& outcome(std::size_t path) const { return outcomes_[path]; }

  Batch batch;

 private:
  template <class Change>
  void note(PathSet paths, const Change& change) {
    for (; paths != 0; paths &= paths - 1) {
      change(outcomes_[static_cast<std::size_t>(std::countr_zero(paths))]);
    }
  }

  const Ensemble* ensemble_;
  std::vector<Outcome> outcomes_;
  PathSet alive_;
  PathSet left_ = 0;
};

// The Brownian bridge: given an increment over a step, its halves are half of it ± an independent
// normal with a quarter of its variance.
void take_half_steps(Batch& batch, const Row* whole, const Row* bridge, std::span<Row> half) {
  for (const double sign : {1.0, -1.0}) {
    for (std::size_t i = 0; i < half.size(); ++i) {
      blend(half[i], 0.5, whole[i], sign, bridge[i]);
    }
    batch.step(half.data());
  }
}

void record(Followed& followed, std::vector<Path>& paths) {
  const std::span<const Row> values = followed.batch.read(curve_readout);
  for (std::size_t k = 0; k < paths.size(); ++k) {
    for (std::size_t i = 0; i < values.size() && followed.outcome(k).fate != Fate::diverged; ++i) {
      paths[k].curves[i].push_back(values[i][k]);
    }
  }
}

}  // namespace

void require_valid(const Sample& sample) {
  if (sample.paths == 0 || sample.paths > limits::paths) {
    throw InputError(fmt::format("the number of paths must be from 1 to {}, got {}", limits::paths,
                                 sample.paths));
  }
  if (sample.first_path > ~sample.paths) {
    throw InputError(fmt::format("the paths from {} on have no numbers", sample.first_path));
  }
  if (sample.threads && (*sample.threads == 0 || *sample.threads > limits::threads)) {
    throw InputError(fmt::format("the number of threads must be from 1 to {}, got {}",
                                 limits::threads, *sample.threads));
  }
}

Ensemble::Ensemble(const Problem& problem, const Observation& observation, const Bindings& inputs)
    : Ensemble(problem, observation, inputs, Constants(inputs)) {}

Ensemble::Ensemble(const Problem& problem, const Observation& observation, const Bindings& inputs,
                   Constants&& constants)
    : grid_(problem, constants),
      convergence_(convergence_of(problem, observation, inputs)),
      start_(problem, constants, readouts(problem.model, observation, convergence_)),
      halve_one_in_(observation.halve_one_in),
      states_(problem.model.states.size()),
      has_noise_(!problem.model.noise.empty()) {
  if (halve_one_in_ > 0) {
    Problem halved = problem;
    halved.step = problem.step / 2;
    halved_start_.emplace(halved, constants, readouts(problem.model, observation, convergence_));
  }

  const std::uint64_t intervals = std::clamp<std::uint64_t>(observation.intervals, 1, grid_.steps);
  for (std::uint64_t i = 0; i <= intervals; ++i) {
    recorded_.push_back(i * grid_.steps / intervals);
  }
  at_centre_ = constants(substitute(observation.curves, problem.model.states, observation.centre));
  for (const Row& row : start_.read(curve_readout)) {
    at_start_.push_back(row[0]);
  }
}

bool Ensemble::is_halved(std::uint64_t path) const {
  return halve_one_in_ > 0 && path / batch_size % halve_one_in_ == 0;
}

std::vector<Path> Ensemble::run_batch(
    std::uint64_t seed, std::uint64_t first_path, std::size_t count,
    const std::function<void(std::uint64_t)>& report_steps) const {
  const double variance = has_noise_ ? grid_.step : 0;
  Increments increments(Normals(seed, first_path, 0), states_, variance);
  Increments bridges(Normals(seed, first_path, 1), states_, variance / 4);
  std::vector<Row> half(states_);
  Followed whole(start_, *this, count);
  std::optional<Followed> halved;
  if (halved_start_ && (is_halved(first_path) || is_halved(first_path + count - 1))) {
    halved.emplace(*halved_start_, *this, count);
  }
  std::vector<Path> paths(count);
  for (Path& path : paths) {
    for (std::size_t i = 0; i < at_centre_.size(); ++i) {
      path.curves.emplace_back().reserve(recorded_.size());
    }
  }

  // Inspecting costs a third of a step, so a long run does it less often, but 65,536 times or more.
  const std::uint64_t stride = std::clamp<std::uint64_t>(grid_.steps >> 16, 1, 64);
  constexpr std::uint64_t report_every = 1 << 14;
  std::uint64_t next_inspection = 0;
  auto next_record = recorded_.begin();
  std::uint64_t step = 0;
  for (;; ++step) {
    if (step == next_inspection) {
      whole.inspect(step);
      if (halved) {
        halved->inspect(step);
      }
      next_inspection = std::min(step + stride, grid_.steps);
    }
    if (step == *next_record) {
      record(whole, paths);
      ++next_record;
    }
    if (step == grid_.steps || !(whole.any_alive() || (halved && halved->any_alive()))) {
      break;
    }
    Row* const dw = increments.next();
    whole.batch.step(dw);
    if (halved) {
      take_half_steps(halved->batch, dw, bridges.next(), half);
    }
    if ((step + 1) % report_every == 0) {
      report_steps(report_every);
    }
  }
  report_steps(grid_.steps - step / report_every * report_every);

  for (std::size_t k = 0; k < count; ++k) {
    paths[k].index = first_path + k;
    paths[k].outcome = whole.outcome(k);
    if (halved && is_halved(first_path + k)) {
      paths[k].halved = halved->outcome(k);
    }
  }
  return paths;
}

void Ensemble::run(const Sample& sample, const std::function<void(const Path&)>& visit) const {
  run_batches(sample, [&](std::span<const Path> batch) { std::ranges::for_each(batch, visit); });
}

void Ensemble::run_batches(const Sample& sample,
                           const std::function<void(std::span<const Path>)>& visit) const {
  require_valid(sample);
  const std::uint64_t batches = (sample.paths + batch_size - 1) / batch_size;
  std::atomic<std::uint64_t> steps_done = 0;
  std::mutex visiting;
  const auto work = [&](std::uint64_t batch) {
    const std::uint64_t offset = batch * batch_size;
    const std::vector<Path> paths =
        run_batch(sample.seed, sample.first_path + offset,
                  std::min<std::uint64_t>(batch_size, sample.paths - offset),
                  [&](std::uint64_t steps) { steps_done += steps; });
    const std::scoped_lock lock(visiting);
    visit(paths);
  };
  share_work(batches, sample.threads, work, [&] {
    if (sample.progress) {
      sample.progress(static_cast<double>(steps_done) / static_cast<double>(batches * grid_.steps));
    }
  });
}

}  // namespace reprove::simulation
