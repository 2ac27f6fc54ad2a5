// What one would write without the library: one path at a time, with the standard generator. The
// build compiles this at -O3 -march=native.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "blowflies2023/equations.hpp"
#include "obesity2014/equations.hpp"

namespace reprove::plain {

// Each returns the first state at the end of one Euler–Maruyama path from a constant history.
double obesity_path(const obesity2014::Parameters<double>& p, const std::array<double, 2>& rest,
                    double step, std::size_t steps, std::uint64_t seed);
double blowflies_path(const blowflies2023::Parameters<double>& p, double start, double rest,
                      double step, std::size_t steps, std::uint64_t seed);

}  // namespace reprove::plain
