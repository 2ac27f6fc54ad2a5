// R₀ by the next-generation matrix, from [infections].
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "language/builtins.hpp"

namespace reprove::paper_file {
namespace {

std::vector<Infection> infections_of(const Paper& paper) {
  if (paper.infected.empty()) {
    throw InputError(
        "R₀ needs an [infections] table: for each infected state, its new infections or \"0\"");
  }
  std::vector<Infection> infections;
  infections.reserve(paper.infected.size());
  for (const std::size_t i : paper.infected) {
    infections.push_back({paper.states[i], paper.infections.equations()[i]});
  }
  return infections;
}

// The rightmost eigenvalue is the spectral radius only because no entry is negative.
void require_hypotheses(const Arguments& call, const Matrix& next_generation) {
  const Paper& paper = call.paper;
  const Definition& equilibrium = call.equilibrium();
  // A double root is known to half the working digits only, so an exact 0 may come out that large.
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

Matrix next_generation_matrix(const Arguments& call) {
  const std::vector<Infection> infections = infections_of(call.paper);
  Matrix matrix =
      next_generation(call.paper.without_noise(), infections, call.equilibrium().per_state);
  require_hypotheses(call, matrix);
  return matrix;
}

Expr reproduction_number_at(const Arguments& call) {
  next_generation_matrix(call);
  return placing_errors(call.paper.infections.place, [&] {
    return reproduction_number(call.paper.without_noise(), infections_of(call.paper),
                               call.equilibrium().per_state);
  });
}

const FunctionFamily reproduction_family({
    {"next_generation(E)", 1, 1, Subject::first, next_generation_matrix, &Paper::infections},
    {"R0(E)", 1, 1, Subject::first, reproduction_number_at, &Paper::infections},
});

}  // namespace
}  // namespace reprove::paper_file
