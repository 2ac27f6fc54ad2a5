#include "loops.hpp"

#include <cmath>
#include <random>

namespace reprove::plain {
namespace {

constexpr std::size_t ring = 128;  // a power of two, above the longest delay in steps

std::size_t lag(double delay, double step) {
  return static_cast<std::size_t>(std::lround(delay / step));
}

}  // namespace

double obesity_path(const obesity2014::Parameters<double>& p, const std::array<double, 2>& rest,
                    double step, std::size_t steps, std::uint64_t seed) {
  std::mt19937_64 generator(seed);
  std::normal_distribution<double> increment(0, std::sqrt(step));
  const std::size_t h = lag(p.h, step);
  double N = p.N0;
  double S = p.S0;
  std::array<double, ring> past{};
  past.fill(N);
  for (std::size_t n = 0; n < steps; ++n) {
    past[n % ring] = N;
    const auto f = drift(p, N, S, past[(n - h) % ring]);
    const auto g = noise(p, N, S, rest[0], rest[1]);
    N += f[0] * step + g[0] * increment(generator);
    S += f[1] * step + g[1] * increment(generator);
  }
  return N;
}

double blowflies_path(const blowflies2023::Parameters<double>& p, double start, double rest,
                      double step, std::size_t steps, std::uint64_t seed) {
  std::mt19937_64 generator(seed);
  std::normal_distribution<double> increment(0, std::sqrt(step));
  const std::size_t tau = lag(p.tau, step);
  const std::size_t h1 = lag(p.h1, step);
  const std::size_t h2 = lag(p.h2, step);
  double x = start;
  std::array<double, ring> past{};
  past.fill(x);
  for (std::size_t n = 0; n < steps; ++n) {
    past[n % ring] = x;
    x += drift(p, x, past[(n - tau) % ring], past[(n - h1) % ring], past[(n - h2) % ring]) * step +
         noise(p, x, rest) * increment(generator);
  }
  return x;
}

}  // namespace reprove::plain
