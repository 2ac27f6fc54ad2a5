// The steps that the two papers print alike, in the proofs of Theorem 4.3 of alcohol2012 and
// Theorem 3.1 of obesity2014.
#pragma once

#include <vector>

#include "social_epidemic/criterion.hpp"
#include "social_epidemic/second_route.hpp"

namespace reprove::social_epidemic {

// The steps up to LV₁. Each compares a printed step with the linear part's own generator.
class Proof {
 public:
  Proof(Criterion printed, SecondRoute model);

  // Adds the state and its past to `domain`.
  [[nodiscard]] Domain trials(const Domain& domain) const;
  [[nodiscard]] const std::vector<Expr>& state() const { return x_; }
  [[nodiscard]] const Expr& past() const { return past_; }  // I(x₁t)

  // A'P + PA + Pσ = −C at the model's P: (4.4) / (3.8).
  [[nodiscard]] Condition matrix_equation(const Expr& sigma1, const Expr& sigma2) const;
  // Lv = −x'Cx for v = x'Px, without the delayed term.
  [[nodiscard]] Condition generator_without_memory() const;
  // Both lines of LV₁, (4.14) / after (3.25), from the paper's own drift and noise of the state.
  [[nodiscard]] Condition generator_of_V1(const std::vector<Expr>& drift,
                                          const std::vector<Expr>& noise) const;

 private:
  [[nodiscard]] Expr V1() const;

  Criterion k_;
  SecondRoute model_;
  std::vector<Expr> x_;
  Expr past_;
};

// The steps after it. They start from the last line of LV₁, and hold for any matrix P.
class Estimates {
 public:
  Estimates();

  // Any P, any positive b and c, any state and past, and any positive multiplier (α in alcohol2012,
  // ν in obesity2014).
  [[nodiscard]] Domain trials() const;

  // The two bounds on 2xᵢI(x₁t).
  [[nodiscard]] Condition cross_term_bounds() const;
  // Both lines of (4.15) / (3.26).
  [[nodiscard]] Condition bound_on_LV1() const;
  // LV₂ = q(x₁² − I(x₁t²)).
  [[nodiscard]] Condition generator_of_V2() const;
  // (4.18) / after (3.27).
  [[nodiscard]] Condition bound_on_LV() const;
  // (4.19) / (3.28), and what it is for: LV < 0 away from x = 0.
  [[nodiscard]] Condition multiplier_works() const;
  [[nodiscard]] Condition LV_is_negative() const;
  // (4.20) / (3.29) divides by p12 − p22.
  [[nodiscard]] Condition multiplier_is_bounded() const;
  // (4.19) / (3.28) gives (4.20) / (3.29), and (4.13) / (3.25) says that such a multiplier exists.
  [[nodiscard]] Condition multiplier_interval() const;

 private:
  [[nodiscard]] Expr LV1() const;
  [[nodiscard]] Expr LV2() const;

  Criterion k_;
  std::vector<Expr> x_;
  Expr nu_;
  Expr past_;
  Expr past_square_;  // I(x₁t²)
  Expr first_;        // b|p11 − p12|
  Expr second_;       // b|p12 − p22|
  Expr q_;
};

}  // namespace reprove::social_epidemic
