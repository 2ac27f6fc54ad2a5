#include "social_epidemic/criterion.hpp"

namespace reprove::social_epidemic {
namespace {

Condition is_quadratic(const Criterion& k) { return !equal(k.b * k.D0, 0); }

Expr where_quadratic(const Criterion& k, const Expr& value) {
  return provided(is_quadratic(k), value, "f(c) has no quadratic term, so R and Q do not exist");
}

}  // namespace

Expr delta(const Expr& sigma) { return square(sigma) / 2; }

Matrix lyapunov_matrix(const Criterion& k) { return {{k.p11, k.p12}, {k.p12, k.p22}}; }

Expr delay_cost(const Criterion& k) {
  return square(k.b * abs(k.p12 - k.p22)) + 2 * k.b * abs(k.p11 - k.p12);
}

Expr S(const Criterion& k) {
  const Expr printed = square(k.b * k.D0) * square(k.D1 / k.D0 - k.B1 / k.B0) + k.B1 / k.B0;
  const Expr limit = square(k.b * k.D1) + k.B1 / k.B0;
  return named("S", select(equal(k.D0, 0), limit, printed));
}

Expr R(const Criterion& k, const Expr& slope) {
  return named("R", 2 * k.b * slope * (best_weight(k, slope) + k.B1 / k.B0));
}

Expr Q(const Criterion& k) {
  return named("Q", where_quadratic(k, 1 / (4 * square(k.b * k.D0)) - k.D1 / k.D0 -
                                           square(k.B0) / square(k.D0)));
}

Expr best_weight(const Criterion& k, const Expr& slope) {
  return where_quadratic(k, (1 - 2 * k.b * slope) / (2 * square(k.b * k.D0)) - k.D1 / k.D0);
}

Condition R_is_below_Q(const Criterion& k, const Expr& slope) {
  const Expr r = R(k, slope);
  return is_quadratic(k) && 0 <= r && r < Q(k);
}

Condition some_weight_works(const Criterion& k) {
  // f is convex, so it is least at its kink or at the vertex of one of its two branches. Without a
  // quadratic term it may instead fall for ever.
  return S(k) < 0 || R_is_below_Q(k, k.B0) || R_is_below_Q(k, -k.B0) ||
         (!is_quadratic(k) && 2 * k.b * abs(k.B0) < 1);
}

}  // namespace reprove::social_epidemic
