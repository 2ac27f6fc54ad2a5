// Quotients of polynomials, in a normal form: two are equal exactly if they are the same function.
#pragma once

#include "expression/node.hpp"
#include "proof/polynomial.hpp"

namespace reprove::proof {

// In lowest terms, with a denominator whose first term is positive. The arithmetic is formal: who
// divides must first show that the divisor does not vanish.
class Fraction {
 public:
  explicit Fraction(const Polynomial& whole);
  Fraction(const Polynomial& top, const Polynomial& bottom);
  Fraction(Ring& ring, const Rational& value);

  [[nodiscard]] const Polynomial& top() const { return top_; }
  [[nodiscard]] const Polynomial& bottom() const { return bottom_; }
  [[nodiscard]] Ring& ring() const { return top_.ring(); }
  [[nodiscard]] std::optional<Rational> as_constant() const;
  [[nodiscard]] bool contains(Variable x) const { return top_.degree(x) + bottom_.degree(x) > 0; }
  // The denominator's factors have negative exponents.
  [[nodiscard]] Factorisation factors() const;

  friend bool operator==(const Fraction& a, const Fraction& b) = default;
  friend Fraction operator-(const Fraction& a);
  friend Fraction operator+(const Fraction& a, const Fraction& b);
  friend Fraction operator*(const Fraction& a, const Fraction& b);
  friend Fraction power(const Fraction& a, long exponent);

 private:
  explicit Fraction(std::pair<Polynomial, Polynomial> coprime);

  Polynomial top_;
  Polynomial bottom_;
};

Fraction operator-(const Fraction& a, const Fraction& b);
Fraction operator/(const Fraction& a, const Fraction& b);
// Of a whole number small enough to be an exponent. Higher powers and roots of a function are
// taken as unrelated to it.
std::optional<long> as_small_integer(const Fraction& a);
// The terms of its numerator, each over its denominator.
std::vector<Fraction> summands(const Fraction& a);
// The result of a constant, a sum, a product, a quotient or a whole power; nothing for another
// step.
std::optional<Fraction> rational_step(Ring& ring, const Action& step,
                                      const std::vector<Fraction>& x);
// With `value` in place of x.
Fraction substitute(const Fraction& a, Variable x, const Fraction& value);

}  // namespace reprove::proof
