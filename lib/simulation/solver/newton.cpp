#include "simulation/solver/newton.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <cmath>

namespace reprove::simulation {
namespace {

using Block = Eigen::Matrix<double, stages, stages>;
using StageValues = Eigen::Matrix<double, stages, 1>;
constexpr auto block_size = static_cast<Eigen::Index>(stages);

Eigen::Index signed_index(std::size_t i) { return static_cast<Eigen::Index>(i); }

template <class WeightsAt>
Block block_of(const WeightsAt& weights_at) {
  Block block;
  for (std::size_t stage = 1; stage <= stages; ++stage) {
    block.row(signed_index(stage - 1)) = StageValues(&weights_at(stage)[1]);
  }
  return block;
}

}  // namespace

double fastest_growing_mode(const Dense<double>& jacobian, double least_growth) {
  Eigen::MatrixXd transposed(signed_index(jacobian.rows), signed_index(jacobian.rows));
  std::ranges::copy(jacobian.cells, transposed.data());
  const Eigen::EigenSolver<Eigen::MatrixXd> solver(transposed, false);
  double fastest = 0;
  for (const std::complex<double>& mode : solver.eigenvalues()) {
    fastest = mode.real() > least_growth ? std::max(fastest, std::abs(mode)) : fastest;
  }
  return fastest;
}

// Both matrices are in units of the states' sizes. Otherwise pivoting would mix the rounding errors
// of a large state into a tiny one.
struct Newton::Matrices {
  Block differentiation = block_of(slope_weights_at_node);
  Block integration = differentiation.partialPivLu().inverse();
  std::vector<double> sizes;
  bool is_stiff = true;
  double step = 0;
  Eigen::MatrixXd whole;  // the stages of one state are adjacent
  Eigen::PartialPivLU<Eigen::MatrixXd> factors;
  Eigen::VectorXd residuals;
  Eigen::VectorXd corrections;
  Eigen::MatrixXd damping;
  Eigen::PartialPivLU<Eigen::MatrixXd> damping_factors;
};

Newton::Newton() : matrices_(std::make_unique<Matrices>()) {}
Newton::~Newton() = default;

void Newton::prepare(const Dense<double>& slopes, std::span<const Lookups> lookups, double step,
                     std::span<const double> sizes, bool is_stiff) {
  Matrices& kept = *matrices_;
  const std::size_t n = sizes.size();
  const std::size_t m = lookups.size();
  kept.sizes.assign(sizes.begin(), sizes.end());
  kept.is_stiff = is_stiff;
  kept.step = step;
  if (n == 0) {
    return;
  }
  kept.damping.setIdentity(signed_index(n), signed_index(n));
  if (is_stiff) {
    kept.whole.setZero(signed_index(n) * block_size, signed_index(n) * block_size);
  }
  const auto block_at = [&](std::size_t i, std::size_t j) {
    return kept.whole.block<stages, stages>(signed_index(i) * block_size,
                                            signed_index(j) * block_size);
  };
  // `coupling` says how the stages of state j enter those of drift i.
  const auto couple = [&](std::size_t i, std::size_t j, double slope, const Block& coupling) {
    if (slope != 0) {
      const double scaled = step * slope * sizes[j] / sizes[i];
      kept.damping(signed_index(i), signed_index(j)) -=
          defect_weight * scaled * coupling.row(block_size - 1).sum();
      if (is_stiff) {
        block_at(i, j) -= scaled * coupling;
      }
    }
  };
  const Block present = Block::Identity();
  for (std::size_t k = 0; k <= m; ++k) {  // through each delay, and last directly
    const Block coupling = k == m ? present : block_of([&](std::size_t stage) -> const Nodal& {
      return lookups[k][stage].weights;
    });
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < n; ++j) {
        couple(i, j, k == m ? slopes(m + i, j) : slopes(m + i, n + k) * slopes(k, j), coupling);
      }
    }
  }
  if (is_stiff) {
    for (std::size_t i = 0; i < n; ++i) {
      block_at(i, i) += kept.differentiation;
    }
    kept.factors.compute(kept.whole);
  }
  kept.damping = kept.damping_factors.compute(kept.damping).inverse();
}

void Newton::correct(std::vector<Nodal>& residuals) {
  Matrices& kept = *matrices_;
  const auto stages_of = [&](std::size_t i) { return Eigen::Map<StageValues>(&residuals[i][1]); };
  const std::size_t n = residuals.size();
  if (!kept.is_stiff || n == 0) {
    for (std::size_t i = 0; i < n; ++i) {
      stages_of(i) = kept.integration.lazyProduct(stages_of(i)).eval();
    }
    return;
  }
  kept.residuals.resize(signed_index(n) * block_size);
  for (std::size_t i = 0; i < n; ++i) {
    kept.residuals.segment<stages>(signed_index(i) * block_size) = stages_of(i) / kept.sizes[i];
  }
  kept.corrections = kept.factors.solve(kept.residuals);
  for (std::size_t i = 0; i < n; ++i) {
    stages_of(i) = kept.corrections.segment<stages>(signed_index(i) * block_size) * kept.sizes[i];
  }
}

double Newton::effect(std::size_t i, std::span<const double> defects) const {
  const Matrices& kept = *matrices_;
  double sum = 0;
  for (std::size_t j = 0; j < defects.size(); ++j) {
    sum += kept.damping(signed_index(i), signed_index(j)) * (defects[j] / kept.sizes[j]);
  }
  return defect_weight * kept.step * sum * kept.sizes[i];
}

double Newton::greatest_effect(std::size_t i, std::span<const double> defects) const {
  const Matrices& kept = *matrices_;
  double sum = 0;
  for (std::size_t j = 0; j < defects.size(); ++j) {
    sum += std::abs(kept.damping(signed_index(i), signed_index(j)) * (defects[j] / kept.sizes[j]));
  }
  return defect_weight * kept.step * sum * kept.sizes[i];
}

}  // namespace reprove::simulation
