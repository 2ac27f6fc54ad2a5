#include "social_epidemic/proof.hpp"

#include <utility>

#include "social_epidemic/trials.hpp"

namespace reprove::social_epidemic {
namespace {

// A kernel of two delays and a past x₁(s) = x₁ + slope·s, s ≤ 0. Any kernel and past enter the
// proof only through a mean and a mean square, and these can take any values that are possible.
struct Past {
  Expr share = symbol("share");
  Expr near = symbol("near_delay");
  Expr far = symbol("far_delay");
  Expr slope = symbol("past_slope");

  template <class Function>
  [[nodiscard]] Expr mean(const Function& of_delay) const {
    return share * of_delay(near) + (1 - share) * of_delay(far);
  }
  [[nodiscard]] Expr before(const Expr& x1, const Expr& s) const { return x1 - slope * s; }
};

// Adds the state and its past.
Domain with_past(const Domain& domain, const std::vector<Expr>& x) {
  const Past past;
  const Domain moved = vary_deviations(domain, {x[0], x[1], past.slope}).vary(past.share, 0, 1);
  return vary_positive(moved, {past.near, past.far});
}

Expr mean_of_past(const Expr& x1) {
  const Past past;
  return named("I(x1)", past.mean([&](const Expr& s) { return past.before(x1, s); }));
}

// The last line of LV₁.
Expr collected_LV1(const Criterion& k, const std::vector<Expr>& x) {
  return -k.c * square(x[0]) - square(x[1]) +
         2 * k.b * ((k.p11 - k.p12) * x[0] + (k.p12 - k.p22) * x[1]) * mean_of_past(x[0]);
}

}  // namespace

Proof::Proof(Criterion printed, SecondRoute model)
    : k_(std::move(printed)),
      model_(std::move(model)),
      x_{symbol("x1"), symbol("x2")},
      past_(mean_of_past(x_[0])) {}

Domain Proof::trials(const Domain& domain) const { return with_past(domain, x_); }

Expr Proof::V1() const {
  const Matrix x{{x_[0]}, {x_[1]}};
  return (transpose(x) * model_.P() * x)(0, 0);
}

Condition Proof::matrix_equation(const Expr& sigma1, const Expr& sigma2) const {
  const Matrix& P = model_.P();
  const Matrix P_sigma = diagonal({P(0, 0) * square(sigma1), P(1, 1) * square(sigma2)});
  return equal(transpose(model_.A()) * P + P * model_.A() + P_sigma, -diagonal({k_.c, 1}));
}

Condition Proof::generator_without_memory() const {
  return equal(-k_.c * square(x_[0]) - square(x_[1]), model_.generator(V1(), x_, 0));
}

Condition Proof::generator_of_V1(const std::vector<Expr>& drift,
                                 const std::vector<Expr>& noise) const {
  const Expr &x1 = x_[0], &x2 = x_[1];
  const Expr expanded = 2 * (k_.p11 * x1 + k_.p12 * x2) * drift[0] + k_.p11 * square(noise[0]) +
                        2 * (k_.p12 * x1 + k_.p22 * x2) * drift[1] + k_.p22 * square(noise[1]);
  const Expr right = model_.generator(V1(), x_, past_);
  return equal(expanded, right) && equal(collected_LV1(k_, x_), right);
}

Estimates::Estimates()
    : k_{.b = symbol("b"),
         .c = symbol("c"),
         .p11 = symbol("p11"),
         .p12 = symbol("p12"),
         .p22 = symbol("p22")},
      x_{symbol("x1"), symbol("x2")},
      nu_(symbol("nu")),
      past_(mean_of_past(x_[0])),
      first_(k_.b * abs(k_.p11 - k_.p12)),
      second_(k_.b * abs(k_.p12 - k_.p22)),
      q_(named("q", first_ + second_ / nu_)) {  // (4.16) / (3.27)
  const Past past;
  past_square_ =
      named("I(x1^2)", past.mean([&](const Expr& s) { return square(past.before(x_[0], s)); }));
}

Domain Estimates::trials() const {
  const Domain matrices = vary_deviations({}, {k_.p11, k_.p12, k_.p22});
  return with_past(vary_positive(matrices, {k_.b, nu_, k_.c}), x_);
}

Expr Estimates::LV1() const { return collected_LV1(k_, x_); }

Expr Estimates::LV2() const {
  const Past past;
  const Expr t = symbol("t");
  const auto integral_of_square = [&](const Expr& to) {  // ∫ x₁²(θ) dθ from 0
    return square(x_[0]) * to + x_[0] * past.slope * square(to) +
           square(past.slope) * to * square(to) / 3;
  };
  const Expr V2 = q_ * past.mean([&](const Expr& s) {  // (4.17) / after (3.27)
    return integral_of_square(t) - integral_of_square(t - s);
  });
  return substitute(derivative(V2, t), {t}, {0});
}

Condition Estimates::cross_term_bounds() const {
  return 2 * x_[0] * past_ <= square(x_[0]) + past_square_ &&
         2 * x_[1] * past_ <= nu_ * square(x_[1]) + past_square_ / nu_;
}

Condition Estimates::bound_on_LV1() const {
  const Expr &x1 = x_[0], &x2 = x_[1];
  const Expr bound = -k_.c * square(x1) - square(x2) + first_ * (square(x1) + past_square_) +
                     second_ * (nu_ * square(x2) + past_square_ / nu_);
  const Expr collected =
      (first_ - k_.c) * square(x1) + (second_ * nu_ - 1) * square(x2) + q_ * past_square_;
  return bound >= LV1() && equal(collected, bound);
}

Condition Estimates::generator_of_V2() const {
  return equal(q_ * (square(x_[0]) - past_square_), LV2());
}

Condition Estimates::bound_on_LV() const {
  return (2 * first_ + second_ / nu_ - k_.c) * square(x_[0]) +
             (second_ * nu_ - 1) * square(x_[1]) >=
         LV1() + LV2();
}

Condition Estimates::multiplier_works() const {
  return 2 * first_ + second_ / nu_ < k_.c && second_ * nu_ < 1;
}

Condition Estimates::LV_is_negative() const { return equal(x_, {0, 0}) || LV1() + LV2() < 0; }

Condition Estimates::multiplier_is_bounded() const { return !equal(k_.p12, k_.p22); }

Condition Estimates::multiplier_interval() const {
  const Expr least = second_ / (k_.c - 2 * first_);
  const Expr most = 1 / second_;
  const Condition has_room = 2 * first_ < k_.c;
  return iff(has_room && least < nu_ && nu_ < most, multiplier_works()) &&
         iff(has_room && least < most, delay_cost(k_) < k_.c);
}

}  // namespace reprove::social_epidemic
