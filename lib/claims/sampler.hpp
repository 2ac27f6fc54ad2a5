// Seeded points of a Domain that meet its hypotheses, some of them close to its edges.
#pragma once

#include <cstdint>
#include <optional>
#include <random>
#include <vector>

#include "expression/evaluator.hpp"
#include "reprove/check.hpp"

namespace reprove {

class Sampler {
 public:
  struct Sample {
    Bindings point;  // short decimals, for the variables alone
    bool is_near_edge = false;
  };

  Sampler(Domain domain, const Bindings& inputs, std::uint64_t seed);

  // The hypotheses are tested in double, before rounding, so the caller confirms them. Nothing is
  // returned if they are met too seldom.
  std::optional<Sample> next();

 private:
  using Position = std::vector<double>;  // in the unit cube

  double uniform();
  Position random_position();
  bool move_to(const Position& position);
  Position towards_edge(Position inside, Position outside);

  Domain domain_;
  Condition inside_;
  Evaluator<double> evaluate_;
  std::mt19937_64 random_;
  std::vector<double> values_;  // of the variables, at the last position moved to
  std::optional<Position> outside_;
  std::size_t given_ = 0;
};

}  // namespace reprove
