#pragma once

#include <vector>

#include "simulation/ensemble.hpp"

namespace reprove::simulation {

inline const Expr& x() {
  static const Expr state = symbol("x");
  return state;
}

inline Expr x_ago(const Expr& delay) { return delayed(x(), Kernel::discrete(delay)); }

// dx = drift dt + noise dw.
inline Problem scalar(const Expr& drift, const Expr& noise, const Expr& history, const Expr& step,
                      const Expr& horizon) {
  return {
      .model = {{x()}, {drift}, {noise}}, .history = {history}, .step = step, .horizon = horizon};
}

// Records the states, and takes zero for the equilibrium.
inline Observation of_states(const Problem& problem, std::size_t intervals) {
  return {.centre = std::vector<Expr>(problem.model.states.size()),
          .curves = problem.model.states,
          .intervals = intervals};
}

inline std::vector<Path> paths_of(const Problem& problem, const Observation& observation,
                                  const Sample& sample = {}) {
  std::vector<Path> paths(sample.paths);
  Ensemble(problem, observation, {}).run(sample, [&](const Path& path) {
    paths.at(path.index - sample.first_path) = path;
  });
  return paths;
}

// The first state of path 0, at the ends of so many equal intervals.
inline std::vector<double> solution(const Problem& problem, std::size_t intervals) {
  return paths_of(problem, of_states(problem, intervals))[0].curves[0];
}

}  // namespace reprove::simulation
