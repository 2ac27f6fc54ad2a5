#include "alcohol2012/lanes.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "alcohol2012/lanes.cpp"
#include "reprove/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::alcohol2012::HWY_NAMESPACE {
namespace {

namespace simd = simulation::HWY_NAMESPACE;

HWY_FLATTEN void step(const double* c, double dt, simulation::Row* const* rows) {
  const Parameters<simd::Lanes> p{c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7]};
  const std::array<simd::Lanes, 2> rest{c[8], c[9]};
  simd::euler_maruyama<2, 1>(dt, rows, [&](const auto& x) HWY_ATTR {
    return simd::Rates<2>{drift(p, x[0], x[1], x[2]), noise(p, x[0], x[1], rest[0], rest[1])};
  });
}

}  // namespace
}  // namespace reprove::alcohol2012::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reprove::alcohol2012 {

HWY_EXPORT(step);

simulation::CompiledStep compiled_step(const Parameters<Expr>& p,
                                       const std::vector<Expr>& equilibrium) {
  return {.function = [](auto... arguments) { return HWY_DYNAMIC_DISPATCH(step)(arguments...); },
          .constants = {p.alpha, p.beta, p.gamma, p.mu, p.d, p.dA, p.sigma1, p.sigma2,
                        equilibrium.at(0), equilibrium.at(1)},
          .delayed = {delayed(symbol("a"), Kernel::discrete(p.h))}};
}

}  // namespace reprove::alcohol2012
#endif
