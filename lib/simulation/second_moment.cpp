// Let y solve the linear part, ȳ the same without noise, and Φ_j its response to a unit jump in
// state j. For a quadratic form q, Itô's isometry gives the renewal equation
//
//   E q(y_t) = q(ȳ_t) + Σ_j ∫ q(Φ_j(s)) m_j(t − s) ds,   m_j = E c_j(y)², c_j the noise of state j.
//
// It closes for q = c_1², …, c_n², and q = |y|² rides along as form number n.
#include "simulation/second_moment.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "simulation/batch.hpp"
#include "support/errors.hpp"

namespace reprove::simulation {
namespace {

constexpr std::uint64_t most_cells = 500;

Model as_model(const LinearSystem& system, const std::vector<Expr>& y) {
  Model model{y, std::vector<Expr>(y.size()), std::vector<Expr>(y.size())};
  const auto add = [](Expr& sum, const Expr& factor, const Expr& value) {
    if (!is_constant(factor, 0)) {
      sum = is_constant(sum, 0) ? factor * value : sum + factor * value;
    }
  };
  for (std::size_t i = 0; i < y.size(); ++i) {
    for (std::size_t j = 0; j < y.size(); ++j) {
      add(model.drift[i], system.drift(i, j), y[j]);
      add(model.noise[i], system.noise(i, j), y[j]);
      for (const LinearSystem::DelayedTerm& term : system.delayed) {
        add(model.drift[i], term.drift(i, j), delayed(y[j], term.kernel));
        add(model.noise[i], term.noise(i, j), delayed(y[j], term.kernel));
      }
    }
  }
  return model;
}

// Within a cell of the coarse grid m is taken as linear, so the integral over the cell is a weight
// on m at each of its ends. Entry [q][j] is for the form q and a jump in state j.
struct Cell {
  std::vector<Row> near;
  std::vector<Row> far;
};

// Path j of `response` gets a unit jump in state j as its first increment, and none after that.
Cell integrate_cell(Batch& response, std::vector<Row>& jumps, std::uint64_t steps, double step) {
  const std::size_t forms = jumps.size() + 1;
  Cell cell{std::vector<Row>(forms), std::vector<Row>(forms)};
  for (std::uint64_t k = 1; k <= steps; ++k) {
    response.step(jumps.data());
    if (k == 1) {
      std::ranges::fill(jumps, filled(0));
    }
    const double share = static_cast<double>(k) / static_cast<double>(steps);
    const std::span<const Row> values = response.read(0);
    for (std::size_t q = 0; q < forms; ++q) {
      blend(cell.near[q], 1, cell.near[q], step * (1 - share), values[q]);
      blend(cell.far[q], 1, cell.far[q], step * share, values[q]);
    }
  }
  return cell;
}

void add_product(std::vector<double>& sum, const std::vector<Row>& weights,
                 const std::vector<double>& m) {
  for (std::size_t q = 0; q < sum.size(); ++q) {
    for (std::size_t j = 0; j + 1 < sum.size(); ++j) {
      sum[q] += weights[q][j] * m[j];
    }
  }
}

// The forms' means at the next time of the coarse grid, where they are `noiseless` without noise.
std::vector<double> renew(const std::vector<Cell>& cells,
                          const std::vector<std::vector<double>>& earlier,
                          std::vector<double> noiseless) {
  std::vector<double> known = std::move(noiseless);
  for (std::size_t c = 0; c < cells.size(); ++c) {
    add_product(known, cells[c].far, earlier[earlier.size() - 1 - c]);
    if (c > 0) {
      add_product(known, cells[c].near, earlier[earlier.size() - c]);
    }
  }
  // The nearest cell holds the unknown itself, with a weight below 1 unless it explodes there.
  std::vector<double> means = known;
  for (int round = 0; round < 10'000 && !cells.empty(); ++round) {
    std::vector<double> better = known;
    add_product(better, cells[0].near, means);
    if (std::exchange(means, better) == better) {
      break;
    }
  }
  return means;
}

}  // namespace

std::vector<SecondMoment> linear_second_moment(const Problem& problem,
                                               const std::vector<Expr>& equilibrium,
                                               const Bindings& inputs) {
  const std::size_t n = problem.model.states.size();
  if (n > batch_size) {
    throw Undefined("it is computed for up to " + std::to_string(batch_size) + " states");
  }
  Constants constants(inputs);
  const Grid grid(problem, constants);
  Problem linear{.model = as_model(linearise(problem.model, equilibrium), problem.model.states),
                 .time = problem.time,
                 .step = problem.step};
  std::vector<Expr> forms(n + 1);
  std::vector<Row> jumps(n);
  for (std::size_t i = 0; i < n; ++i) {
    linear.history.push_back(problem.history.at(i) - equilibrium[i]);
    forms[i] = square(linear.model.noise[i]);
    forms[n] = forms[n] + square(linear.model.states[i]);
    jumps[i][i] = 1;
  }
  linear.model.noise.clear();
  Batch noiseless(linear, constants, {forms});
  linear.history.assign(n, 0);
  linear.model.noise.assign(n, 1);
  Batch response(linear, constants, {forms});

  const std::uint64_t stride = (grid.steps + most_cells - 1) / most_cells;
  std::vector<Cell> cells;
  std::vector<std::vector<double>> means;
  std::vector<SecondMoment> result;
  for (std::uint64_t step = 0;; step += stride) {
    std::vector<double> values;
    for (const Row& row : noiseless.read(0)) {
      values.push_back(row[0]);
    }
    means.push_back(renew(cells, means, values));
    if (!std::isfinite(means.back()[n])) {
      return result;
    }
    result.push_back({grid.time(step), means.back()[n], values[n]});
    if (step >= grid.steps) {
      return result;
    }
    cells.push_back(integrate_cell(response, jumps, stride, grid.step));
    for (std::uint64_t k = 0; k < stride; ++k) {
      noiseless.step(jumps.data());
    }
  }
}

}  // namespace reprove::simulation
