// Branch and bound in interval arithmetic (Moore, 1966), for statements on bounded ranges that
// algebra cannot reach. It proves only what holds with a margin.
#pragma once

#include <cstddef>
#include <optional>

#include "proof/problem.hpp"

namespace reprove::proof {

struct BoxSearch {
  bool is_proved = false;
  std::size_t boxes = 0;
  std::optional<Bindings> suspect = {};  // the middle of a box that could not be cleared
};

// The problem holds no algorithms.
BoxSearch search_boxes(const Problem& problem);

}  // namespace reprove::proof
