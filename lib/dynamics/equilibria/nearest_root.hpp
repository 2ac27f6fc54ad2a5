// Which root a guess means. Newton's method alone may leap past the nearest one to another.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "dynamics/doubt.hpp"
#include "dynamics/equilibria/followed.hpp"
#include "dynamics/equilibria/root_problem.hpp"

namespace reprove {

struct NearestRoot {
  std::vector<Rational> root;
  std::vector<bool> vanishes;  // the coordinates that cannot be told from zero
  Doubt doubt = {};
};

// Here `known.root` is the guess. Throws Undefined if no root is found.
NearestRoot nearest_root(const KnownRoot& known);

// The root nearest to the guess `known.root`, in words, if it is another than `followed`.
std::optional<std::string> nearer_root(const KnownRoot& known, const std::vector<double>& followed);

// Whether the root is proved to be simple.
bool is_regular(const KnownRoot& known);
// For a singular root: whether Newton's method comes back to it from close by.
bool is_isolated(const KnownRoot& known);

}  // namespace reprove
