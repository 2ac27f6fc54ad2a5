#pragma once

#include <vector>

#include "language/paper.hpp"

namespace reprove::paper_file {

// Every definition, each after those that it uses. Throws an InputError that spells out a cycle.
std::vector<Definition*> in_order_of_use(Paper& paper);

}  // namespace reprove::paper_file
