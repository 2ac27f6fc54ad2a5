#include "language/next_generation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "expression/node.hpp"

namespace reprove::paper_file {
namespace {

Matrix block_of(const Matrix& matrix, const std::vector<std::size_t>& kept) {
  Matrix block(kept.size(), kept.size());
  for (std::size_t i = 0; i < kept.size(); ++i) {
    for (std::size_t j = 0; j < kept.size(); ++j) {
      block(i, j) = matrix(kept[i], kept[j]);
    }
  }
  return block;
}

// The rightmost eigenvalue is the spectral radius only because no entry is negative.
void require_hypotheses(const Arguments& call, const Matrix& next_generation) {
  const Paper& paper = call.paper;
  const Definition& equilibrium = call.equilibrium();
  const double negligible = std::pow(10.0, -std::min(working_digits() / 3, 100));
  for (const std::size_t state : paper.infected) {
    const double level = paper.value_of(equilibrium.per_state[state]).value_or(0);
    if (std::abs(level) > negligible) {
      throw InputError(call.place(0),
                       fmt::format("R₀ needs a disease-free equilibrium, but {}.{} is {:.6g}",
                                   equilibrium.name, paper.states[state].node().text, level));
    }
  }
  for (const Expr& entry : next_generation.entries()) {
    if (const double value = paper.value_of(entry).value_or(0); value < -negligible) {
      throw InputError(paper.infections.place,
                       fmt::format("the next-generation matrix has the negative entry {:.6g}; "
                                   "[infections] must hold the new infections, and only those",
                                   value));
    }
  }
}

}  // namespace

Matrix next_generation_matrix(const Arguments& call) {
  const Paper& paper = call.paper;
  if (paper.infected.empty()) {
    throw InputError(
        "R₀ needs an [infections] table: for each infected state, its new infections or \"0\"");
  }
  const Model infections{paper.states, paper.infections.per_state, {}};
  const Matrix f =
      block_of(jacobian(linearise(infections, call.equilibrium().per_state)), paper.infected);
  const Matrix v = f - block_of(jacobian(call.linear_drift()), paper.infected);
  Matrix next_generation = v.rows() == 1 ? Matrix{{f(0, 0) / v(0, 0)}} : f * inverse(v);
  require_hypotheses(call, next_generation);
  return next_generation;
}

Expr reproduction_number(const Arguments& call) {
  const Matrix whole = next_generation_matrix(call);
  // A state that no one enters on infection adds only a row of zeros.
  std::vector<std::size_t> entered;
  for (std::size_t i = 0; i < whole.rows(); ++i) {
    if (!is_constant(call.paper.infections.per_state[call.paper.infected[i]], 0)) {
      entered.push_back(i);
    }
  }
  if (entered.empty()) {
    throw InputError(call.paper.infections.place, "[infections] holds no new infections");
  }
  const Matrix k = block_of(whole, entered);
  return k.rows() == 1 ? k(0, 0) : root_re({k, Matrix(k.rows(), k.rows()), {}}, 1);
}

}  // namespace reprove::paper_file
