// Following one root as its equations change, straight through a crossing with another branch.
//
// It is continuation by a tangent predictor and Newton's corrector (Allgower and Georg 1990), with
// steps that shrink towards each singular point, so that none is passed unseen.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "dynamics/equilibria/root_problem.hpp"

namespace reprove {

// The equations along the way from s = 0 to s = 1.
template <Floating T>
struct Way {
  std::function<std::vector<T>(const T& s)> given;  // what the RootProblem captures
  std::function<double(double s)> pace;             // the parameters' relative change per unit of s
};

template <Floating T>
struct Waypoint {
  T s;
  std::vector<T> x;
};

enum class JourneyEnd {
  arrived,
  singular,  // the way ends at a singular point, as nearly as T can tell
  fold,      // the branch turns back before that
  lost,
  lost_at_the_end,  // too near it to tell what the branch does
};

template <Floating T>
struct Journey {
  JourneyEnd end = JourneyEnd::lost;
  Waypoint<T> last;           // at s = 1, if it has arrived or ends at a singular point
  std::vector<T> doubt = {};  // how far a singular end may be from the branch
  // Clear of whatever stopped it, so that a finer arithmetic can go on from there.
  Waypoint<T> resume = last;
  std::string obstacle = {};  // why the equations had no value, if that stopped it
};

// `start` must be close to a regular root.
template <Floating T>
Journey<T> follow_branch(const RootProblem& problem, const Way<T>& way, const Waypoint<T>& start);

}  // namespace reprove
