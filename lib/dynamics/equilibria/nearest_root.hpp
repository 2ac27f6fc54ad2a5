// Which root a guess means. Newton's method alone may leap past the nearest one to another.
#pragma once

#include <string>
#include <vector>

#include "dynamics/equilibria/followed.hpp"
#include "dynamics/equilibria/root_problem.hpp"

namespace reprove {

struct NearestRoot {
  std::vector<Rational> root;
  std::vector<bool> vanishes;  // the coordinates that cannot be told from zero
  // If the guess could as well mean another root: the two in words.
  std::string place = {};
  std::string rival = {};
};

// Here `known.root` is the guess. Throws Undefined if no root is found.
NearestRoot nearest_root(const KnownRoot& known);

// Whether the root is proved to be simple.
bool is_regular(const KnownRoot& known);
// For a singular root: whether Newton's method comes back to it from close by.
bool is_isolated(const KnownRoot& known);

}  // namespace reprove
