// Every proof about delays rests on discs, so they are tried against 50-digit intervals.
#include "dynamics/stability/ball.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "dynamics/stability/complex.hpp"
#include "stability/values.hpp"

namespace reprove::stability {
namespace {

using Rectangle = Complex<Interval>;

double any_double(int least_exponent, int greatest_exponent) {
  return std::ldexp(*rc::gen::resize(100, rc::gen::inRange(-99'999, 100'000)) / 99'999.0,
                    *rc::gen::resize(100, rc::gen::inRange(least_exponent, greatest_exponent)));
}

// A disc, and a point just inside its rim.
std::pair<Ball, Rectangle> any_disc() {
  const Ball disc(any_double(-8, 6), any_double(-8, 6),
                  *rc::gen::arbitrary<bool>() ? 0 : std::abs(any_double(-12, 2)));
  const Rectangle turn = exp(Rectangle(0, Interval(any_double(2, 3))));
  return {disc, Rectangle(Interval(disc.re), Interval(disc.im)) +
                    Interval(disc.radius * (1 - ulp)) * turn};
}

bool is_within(const Rectangle& z, const Ball& disc) {
  if (!(disc.radius < infinity)) {
    return true;
  }
  const Interval distance = sqrt(norm(z - Rectangle(Interval(disc.re), Interval(disc.im))));
  return is_less_or_equal(distance, Interval(disc.radius)) == Truth::yes;
}

RC_GTEST_PROP(Discs, HoldTheExactResult, ()) {
  for (int trial = 0; trial < 10; ++trial) {
    const auto [a, x] = any_disc();
    const auto [b, y] = any_disc();
    RC_ASSERT(is_within(x + y, a + b));
    RC_ASSERT(is_within(x * y, a * b));
    RC_ASSERT(is_within(exp(x), exp(a)));
    if (least(b) > 0) {
      RC_ASSERT(is_within(x / y, a / b));
    }
    if (a.re > a.radius) {
      RC_ASSERT(is_within(log(x), log(a)));
    }
  }
}

}  // namespace
}  // namespace reprove::stability
