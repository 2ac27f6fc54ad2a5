#include "blowflies2023/lanes.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "blowflies2023/lanes.cpp"
#include "reprove/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::blowflies2023::HWY_NAMESPACE {
namespace {

namespace simd = simulation::HWY_NAMESPACE;

HWY_FLATTEN void step(const double* c, double dt, simulation::Row* const* rows) {
  const Parameters<simd::Lanes> p{.a = c[0],
                                  .b = c[1],
                                  .k1 = c[2],
                                  .k2 = c[3],
                                  .lambda1 = c[4],
                                  .lambda2 = c[5],
                                  .sigma = c[6]};
  const simd::Lanes rest = c[7];
  simd::euler_maruyama<1, 3>(dt, rows, [&](const auto& x) HWY_ATTR {
    return simd::Rates<1>{{drift(p, x[0], x[1], x[2], x[3])}, {noise(p, x[0], rest)}};
  });
}

}  // namespace
}  // namespace reprove::blowflies2023::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reprove::blowflies2023 {

HWY_EXPORT(step);

simulation::CompiledStep compiled_step(const Parameters<Expr>& p,
                                       const std::vector<Expr>& equilibrium) {
  const auto past = [](const Expr& delay) { return delayed(symbol("x"), Kernel::discrete(delay)); };
  return {.function = [](auto... arguments) { return HWY_DYNAMIC_DISPATCH(step)(arguments...); },
          .constants = {p.a, p.b, p.k1, p.k2, p.lambda1, p.lambda2, p.sigma, equilibrium.at(0)},
          .delayed = {past(p.tau), past(p.h1), past(p.h2)}};
}

}  // namespace reprove::blowflies2023
#endif
