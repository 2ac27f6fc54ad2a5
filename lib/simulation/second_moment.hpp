// E|x − x*|² of a model's linear part, without sampling.
//
// A sample mean would not do: with noise proportional to the state, the mean square is carried by
// paths too rare for any sample to hold.
#pragma once

#include <vector>

#include "expression/evaluator.hpp"
#include "reprove/simulation.hpp"

namespace reprove::simulation {

struct SecondMoment {
  double time;
  double with_noise;
  double without_noise;
};

// Of the Euler–Maruyama solution of the linear part about `equilibrium`, from the problem's
// history, at up to 501 times from 0 to the horizon. It stops early if it outgrows a double. Throws
// Undefined for more states than a batch has paths.
std::vector<SecondMoment> linear_second_moment(const Problem& problem,
                                               const std::vector<Expr>& equilibrium,
                                               const Bindings& inputs);

}  // namespace reprove::simulation
