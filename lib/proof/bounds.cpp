// The standard bounds on transcendental functions, as constraints on their generators.
#include <algorithm>

#include "numeric/interval.hpp"
#include "proof/algebra.hpp"
#include "support/errors.hpp"

namespace reprove::proof {
namespace {

// More would hide a constant's range from the probes, which work in double.
constexpr int digits_of_a_constant = 8;

}  // namespace

// The denominator is not zero, so the product with it has the fraction's sign.
void Algebra::state(const Fraction& x, Signs signs) {
  const Signs below = cases_->region().signs_by_factors(x.bottom());
  const Polynomial p = is_strict(below) ? x.top() : x.top() * x.bottom();
  cases_->assume(p, is_strict(below) ? signs * below : signs);
  state_facts_for(p);
}

void Algebra::state_facts(const Use& use) {
  const auto& [kind, x, y, is_stated] = use;
  const Fraction one = number(1);
  const auto state_between = [&, &value = y](const Fraction& lo, const Fraction& hi) {
    state(reduced(value - lo), Signs::positive);
    state(reduced(hi - value), Signs::positive);
  };
  const auto enclose = [&](const Interval& value) {
    const Rational lo = to_rational(value.lower());
    const Rational hi = to_rational(value.upper());
    const Rational margin = abs(hi) * power_of_ten(-digits_of_a_constant);
    state_between(number(round_to_digits(lo - margin, digits_of_a_constant, Rounding::down)),
                  number(round_to_digits(hi + margin, digits_of_a_constant, Rounding::up)));
  };
  const std::optional<Rational> constant = x.as_constant();
  constexpr int largest_exponent = 100;
  switch (kind) {
    case Kind::square_root:
    case Kind::root:
      if (const Generator* root = generator_of(y.top().as_variable().value())) {
        const Fraction excess = power(y, root->degree) - x;
        state(excess, Signs::zero);
      }
      return;
    case Kind::exp:  // 1 + x < exp(x), and the same at −x
      if (constant && *constant != 0 && abs(*constant) < largest_exponent) {
        enclose(reprove::exp(Interval(*constant)));
      } else if (holds(x, Signs::zero)) {
        state(y - one, Signs::zero);
      } else {
        state(reduced(y - one - x), Signs::positive);
        state(reduced(one - y * (one - x)), Signs::positive);
      }
      break;
    case Kind::log:  // 1 − 1/x < log(x) < x − 1
      if (constant && *constant != 1) {
        enclose(reprove::log(Interval(*constant)));
      } else if (holds(x - one, Signs::zero)) {
        state(y, Signs::zero);
      } else {
        state_between(one - one / x, x - one);
      }
      break;
    case Kind::cos:  // 1 − x²/2 ≤ cos(x), and cos²(x) ≤ 1
      state(reduced(y - one + x * x / number(2)), Signs::non_negative);
      state(one - y * y, Signs::non_negative);
      break;
    case Kind::sin:  // sin²(x) + cos²(x) = 1, and sin²(x) ≤ x²
      state(y * y - reduced(y * y), Signs::zero);
      state(reduced(x * x) - y * y, Signs::non_negative);
      break;
    case Kind::acos:
      state(pi() - y, Signs::non_negative);
      break;
    case Kind::asin:
    case Kind::atan:  // these have the sign of x, and lie within π/2 of 0
      state(y, sign(x));
      state(power(pi(), 2) - number(4) * y * y,
            kind == Kind::atan ? Signs::positive : Signs::non_negative);
      break;
    case Kind::pi:
      enclose(Interval::pi());
      break;
  }
  methods_->insert(Method::bounds);
}

// If p is a + b·(log x − 2 log y), it is log(x/y²) that needs bounds.
std::optional<Algebra::Use> Algebra::joined_logarithms(const Polynomial& p) {
  Use sum{Kind::log, number(1), number(0)};
  std::optional<Polynomial> unit;
  for (const Variable x : p.variables()) {
    if (generator_of(x) == nullptr || generator_of(x)->kind != Kind::log) {
      continue;
    }
    const Polynomial weight = p.coefficients(x).back();
    unit = unit.value_or(weight);
    const std::optional<long> times = as_small_integer(Fraction(weight, *unit));
    if (!times) {
      return std::nullopt;
    }
    const Fraction argument = generator_of(x)->argument;
    sum.argument = reduced(sum.argument * power(magnitude(argument), *times));
    sum.value = sum.value + number(*times) * Fraction(ring_->variable(x));
  }
  const auto is_it = [&](const Use& use) {
    return use.value == sum.value || use.value == -sum.value;
  };
  return !unit || std::ranges::any_of(uses_, is_it) ? std::nullopt : std::optional(sum);
}

void Algebra::state_facts_for(const Polynomial& p) {
  if (laws_ == Laws::normal_forms) {
    return;
  }
  const auto bears_on_p = [&](const Use& use) {
    return std::ranges::any_of(p.variables(), [&](Variable x) {
      return generator_of(x) != nullptr && generator_of(x)->kind == use.kind &&
             use.value.contains(x);
    });
  };
  // Stating facts may add uses, so these are copies.
  std::vector<Use> fresh;
  for (Use& use : uses_) {
    if (!use.is_stated && bears_on_p(use)) {
      use.is_stated = true;
      fresh.push_back(use);
    }
  }
  if (const std::optional<Use> together = fresh.size() > 1 ? joined_logarithms(p) : std::nullopt) {
    fresh.insert(fresh.begin(), *together);
  }
  for (const Use& use : fresh) {
    state_facts(use);
  }
}

}  // namespace reprove::proof
