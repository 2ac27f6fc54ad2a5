// Seeded points of a Domain, in the places where a false statement tends to fail: at the paper's
// own values, next to the ends of ranges, in corners, in every decade, and at the edge of a
// hypothesis.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <random>
#include <vector>

#include "expression/evaluator.hpp"
#include "reprove/check.hpp"

namespace reprove {

class Sampler {
 public:
  struct Sample {
    Bindings point;  // decimals, for the variables alone
    bool is_near_edge = false;
  };

  // In decades: how close a point comes to the end of a range or to the edge of a hypothesis, and
  // how far it goes out along an unbounded range.
  struct Reach {
    double inward;
    double outward;
  };

  // `points` is how many will be asked for.
  Sampler(Domain domain, const Bindings& inputs, Reach reach, std::size_t points,
          std::uint64_t seed);

  // The hypotheses are tested in double, before rounding, so the caller confirms them. Nothing is
  // returned if they are met too seldom.
  std::optional<Sample> next();

 private:
  // Where one variable is put. An aim that its range does not allow counts as `anywhere`.
  // clang-format off
  enum class Aim {
    anywhere, own, zero, near_zero, near_lower, near_upper, lowest, highest,
    one, around_one,
    repeated,  // the value of a variable before it
  };
  // clang-format on
  using Plan = std::vector<Aim>;

  // A value, kept as its distance from an anchor, since double cannot hold their sum.
  struct Coordinate {
    enum class Anchor { zero, lo, hi, own, repeated };
    Anchor anchor;
    double offset;
    int digits;                // of the offset
    std::size_t original = 0;  // the variable that is repeated
  };
  // A range at the values of the variables before it.
  struct Span {
    const Domain::Range& range;
    double lo;
    double hi;
    std::optional<double> own;  // the paper's value, if it lies inside
  };

  bool one_in(std::uint64_t count) { return random_() % count == 0; }
  void plan_the_ends();
  Plan random_plan();
  Coordinate anywhere(const Span& span);
  Coordinate near_end(const Span& span, bool is_lower, double depth);
  Coordinate aimed(const Span& span, Aim aim);
  bool draw(const Plan& plan);
  bool meets(const Condition& condition);
  void move_to_edge();
  Bindings rounded_point();

  Domain domain_;
  Condition inside_;
  Bindings inputs_;
  Reach reach_;
  std::size_t plain_points_;
  Evaluator<double> evaluate_;
  Evaluator<Real> precisely_;
  Evaluator<Rational> exactly_;
  std::mt19937_64 random_;
  std::deque<Plan> plans_;               // still to be tried
  std::vector<Coordinate> coordinates_;  // of the last point drawn
  std::vector<double> values_;           // the same, rounded
  std::vector<double> outside_;          // a point in the ranges that misses the hypotheses
  std::size_t given_ = 0;
};

}  // namespace reprove
