#include "proof/fraction.hpp"

#include "numeric/ratio.hpp"

namespace reprove::proof {
namespace {

const Polynomial& as_divisor(const Polynomial& bottom) {
  if (bottom.is_zero()) {
    throw OutOfReach("a denominator vanishes identically");
  }
  return bottom;
}

Rational denominator_of(const Rational& x) { return from_ratio({to_ratio(x).denominator, "1"}); }

}  // namespace

Fraction::Fraction(std::pair<Polynomial, Polynomial> coprime)
    : top_(std::move(coprime.first)), bottom_(std::move(coprime.second)) {
  if (as_divisor(bottom_).coefficient(0) < 0) {
    top_ = -top_;
    bottom_ = -bottom_;
  }
}

Fraction::Fraction(const Polynomial& whole) : top_(whole), bottom_(whole.ring().integer(1)) {}

Fraction::Fraction(const Polynomial& top, const Polynomial& bottom)
    : Fraction(without_common_factor(top, as_divisor(bottom))) {}

Fraction::Fraction(Ring& ring, const Rational& value)
    : top_(ring.integer(value * denominator_of(value))),
      bottom_(ring.integer(denominator_of(value))) {}

std::optional<Rational> Fraction::as_constant() const {
  if (!top_.is_constant() || !bottom_.is_constant()) {
    return std::nullopt;
  }
  return top_.factors().constant / bottom_.coefficient(0);
}

Factorisation Fraction::factors() const {
  Factorisation all = top_.factors();
  const Factorisation below = bottom_.factors();
  all.constant = all.constant / below.constant;
  for (const auto& [base, exponent] : below.factors) {
    all.factors.push_back({base, -exponent});
  }
  return all;
}

Fraction operator-(const Fraction& a) { return Fraction(std::pair(-a.top_, a.bottom_)); }

Fraction operator+(const Fraction& a, const Fraction& b) {
  if (a.bottom_ == b.bottom_) {
    return {a.top_ + b.top_, a.bottom_};
  }
  const auto [only_a, only_b] = without_common_factor(a.bottom_, b.bottom_);
  std::pair sum(a.top_ * only_b + b.top_ * only_a, a.bottom_ * only_b);
  // Only a factor that the denominators share can cancel.
  return only_a == a.bottom_ ? Fraction(std::move(sum)) : Fraction(sum.first, sum.second);
}

Fraction operator*(const Fraction& a, const Fraction& b) {
  const auto [top_a, bottom_b] = without_common_factor(a.top_, b.bottom_);
  const auto [top_b, bottom_a] = without_common_factor(b.top_, a.bottom_);
  return Fraction(std::pair(top_a * top_b, bottom_a * bottom_b));
}

Fraction power(const Fraction& a, long exponent) {
  const Polynomial top = power(a.top_, std::abs(exponent));
  const Polynomial bottom = power(a.bottom_, std::abs(exponent));
  return Fraction(exponent < 0 ? std::pair(bottom, top) : std::pair(top, bottom));
}

Fraction operator-(const Fraction& a, const Fraction& b) { return a + -b; }
Fraction operator/(const Fraction& a, const Fraction& b) { return a * power(b, -1); }

std::optional<long> as_small_integer(const Fraction& a) {
  constexpr int largest = 12;
  const std::optional<Rational> x = a.as_constant();
  const bool is_small = x && is_integer(*x) && abs(*x) <= largest;
  return is_small ? std::optional(static_cast<long>(to_double(*x))) : std::nullopt;
}

std::vector<Fraction> summands(const Fraction& a) {
  std::vector<Fraction> terms;
  terms.reserve(a.top().size());
  for (std::size_t i = 0; i < a.top().size(); ++i) {
    terms.emplace_back(a.ring().integer(a.top().coefficient(i)) * a.top().monomial(i), a.bottom());
  }
  return terms;
}

std::optional<Fraction> rational_step(Ring& ring, const Action& step,
                                      const std::vector<Fraction>& x) {
  // clang-format off
  switch (step.op) {
    case Op::constant:      return Fraction(ring, step.constant.value());
    case Op::named:         return x[0];
    case Op::negate:        return -x[0];
    case Op::add:           return x[0] + x[1];
    case Op::subtract:      return x[0] - x[1];
    case Op::multiply:      return x[0] * x[1];
    case Op::divide:        return x[0] / x[1];
    case Op::integer_power: return power(x[0], step.index);
    default:                return std::nullopt;
  }
  // clang-format on
}

Fraction substitute(const Fraction& a, Variable x, const Fraction& value) {
  const auto at_value = [&](const Polynomial& p) {
    return Fraction(cleared_value(p.coefficients(x), value.top(), value.bottom()),
                    power(value.bottom(), p.degree(x)));
  };
  return a.contains(x) ? at_value(a.top()) / at_value(a.bottom()) : a;
}

}  // namespace reprove::proof
