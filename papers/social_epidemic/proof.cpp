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
};

}  // namespace

Proof::Proof(Criterion printed, SecondRoute model)
    : k_(std::move(printed)),
      model_(std::move(model)),
      x_{symbol("x1"), symbol("x2")},
      nu_(symbol("nu")),
      first_(k_.b * abs(k_.p11 - k_.p12)),
      second_(k_.b * abs(k_.p12 - k_.p22)),
      q_(named("q", first_ + second_ / nu_)) {  // (4.16) / (3.27)
  const Past past;
  const auto x1_before = [&](const Expr& s) { return x_[0] - past.slope * s; };
  past_ = named("I(x1)", past.mean(x1_before));
  past_square_ = named("I(x1^2)", past.mean([&](const Expr& s) { return square(x1_before(s)); }));
}

Domain Proof::trials(const Domain& domain) const {
  const Past past;
  return vary_deviations(domain, {x_[0], x_[1], past.slope})
      .vary(past.share, 0, 1)
      .vary(past.near, 0, 1)
      .vary(past.far, 1, 3)
      .vary_log(nu_, 0.01_x, 100);
}

Expr Proof::V1() const {
  const Matrix x{{x_[0]}, {x_[1]}};
  return (transpose(x) * model_.P() * x)(0, 0);
}

Expr Proof::LV1() const { return model_.generator(V1(), x_, past_); }

Expr Proof::LV2() const {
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
  const Expr collected = -k_.c * square(x1) - square(x2) +
                         2 * k_.b * ((k_.p11 - k_.p12) * x1 + (k_.p12 - k_.p22) * x2) * past_;
  const Expr right = LV1();
  return equal(expanded, right) && equal(collected, right);
}

Condition Proof::cross_term_bounds() const {
  return 2 * x_[0] * past_ <= square(x_[0]) + past_square_ &&
         2 * x_[1] * past_ <= nu_ * square(x_[1]) + past_square_ / nu_;
}

Condition Proof::bound_on_LV1() const {
  const Expr &x1 = x_[0], &x2 = x_[1];
  const Expr bound = -k_.c * square(x1) - square(x2) + first_ * (square(x1) + past_square_) +
                     second_ * (nu_ * square(x2) + past_square_ / nu_);
  const Expr collected =
      (first_ - k_.c) * square(x1) + (second_ * nu_ - 1) * square(x2) + q_ * past_square_;
  return bound >= LV1() && equal(collected, bound);
}

Condition Proof::generator_of_V2() const {
  return equal(q_ * (square(x_[0]) - past_square_), LV2());
}

Condition Proof::bound_on_LV() const {
  return (2 * first_ + second_ / nu_ - k_.c) * square(x_[0]) +
             (second_ * nu_ - 1) * square(x_[1]) >=
         LV1() + LV2();
}

Condition Proof::multiplier_works() const {
  return 2 * first_ + second_ / nu_ < k_.c && second_ * nu_ < 1;
}

Condition Proof::LV_is_negative() const { return LV1() + LV2() < 0; }

Condition Proof::multiplier_interval() const {
  const Expr least = second_ / (k_.c - 2 * first_);
  const Expr most = 1 / second_;
  const Condition has_room = 2 * first_ < k_.c;
  return iff(has_room && least < nu_ && nu_ < most, multiplier_works()) &&
         iff(has_room && least < most, model_.delay_cost() < k_.c);
}

}  // namespace reprove::social_epidemic
