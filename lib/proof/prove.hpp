// Proves a statement for all the values of its variables.
//
// The statement is evaluated on fractions of polynomials, case by case (execution.hpp). An identity
// is settled by their normal form. Each case in which the statement is false, or has no value, must
// then be shown to be empty (refutation.hpp). What algebra leaves open goes to intervals
// (boxes.hpp).
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "proof/problem.hpp"

namespace reprove::proof {

struct Attempt {
  enum class Outcome {
    proved,
    refuted,  // at `point` the hypotheses hold, and the statement is false or has no value
    doubted,  // the solver finds the same at an irrational point close to `point`
    open
  };
  Outcome outcome = Outcome::open;
  std::string account = {};  // the methods of a proof, or why there is none
  Bindings point = {};       // of a proof: where the hypotheses are verified to hold
  // The proof is about the points at which the statement's numerical roots exist.
  bool assumes_roots = false;
  std::uint64_t work = 0;
};

// Between one and four seconds of one core.
inline constexpr std::uint64_t default_budget = 100'000'000;

// There is no proof without a point at which the hypotheses hold. `samples` may be such points.
Attempt prove(const Problem& problem, const std::vector<Bindings>& samples = {},
              std::uint64_t budget = default_budget);

}  // namespace reprove::proof
