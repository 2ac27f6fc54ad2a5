// The normal forms of the elementary functions.
#include <algorithm>
#include <string>
#include <tuple>

#include "numeric/ratio.hpp"
#include "proof/algebra.hpp"
#include "support/errors.hpp"

namespace reprove::proof {
namespace {

constexpr int largest_prime_split_off = 97;

// p and q of a fraction p/q with small terms.
std::optional<std::pair<long, long>> as_small_ratio(const Fraction& x) {
  const std::optional<long> p = as_small_integer(Fraction(x.top()));
  const std::optional<long> q = as_small_integer(Fraction(x.bottom()));
  return p && q ? std::optional(std::pair(*p, *q)) : std::nullopt;
}

// The k for which a term is best seen as k times another.
long multiplicity(const Fraction& term) {
  const Rational coefficient = term.top().coefficient(0);
  return as_small_integer({term.ring(), coefficient}).value_or(coefficient > 0 ? 1 : -1);
}

}  // namespace

Fraction Algebra::generator(const Generator& wanted, Signs signs) {
  const auto known = std::ranges::find_if(generators_, [&](const Generator& g) {
    return g.kind == wanted.kind && g.degree == wanted.degree && g.argument == wanted.argument;
  });
  const Polynomial x =
      ring_->variable(first_generator_ + static_cast<std::size_t>(known - generators_.begin()));
  if (known == generators_.end()) {
    generators_.push_back(wanted);
  }
  cases_->remember(x, signs);
  Fraction value(x);
  // Exponentials and logarithms are bounded as they were written, not factor by factor.
  const bool has_own_facts =
      (wanted.kind != Kind::exp && wanted.kind != Kind::log) || wanted.argument.as_constant();
  if (has_own_facts) {
    note({wanted.kind, wanted.argument, value});
  }
  return value;
}

void Algebra::note(const Use& use) {
  if (std::ranges::none_of(uses_, [&](const Use& old) { return old.value == use.value; })) {
    uses_.push_back(use);
  }
}

Fraction Algebra::pi() { return generator({Kind::pi, number(0)}, Signs::positive); }

Fraction Algebra::magnitude(const Fraction& x) { return holds(x, Signs::non_negative) ? x : -x; }

// Of a positive x.
Fraction Algebra::root(const Fraction& x, long degree) {
  if (degree != 2) {
    return degree == 1 || x == number(1) ? x
                                         : generator({Kind::root, x, degree, x}, Signs::positive);
  }
  const Factorisation found = x.factors();
  Fraction outside = number(1);
  Fraction inside = number(found.constant);
  try {
    outside = number(sqrt(abs(found.constant)));
    inside = number(found.constant > 0 ? 1 : -1);
  } catch (const NotRational&) {
    // The constant stays under the root.
  }
  for (const auto& [base, exponent] : found.factors) {
    const long odd = exponent % 2 != 0 ? 1 : 0;
    outside = outside * power(Fraction(base), (exponent - odd) / 2);
    inside = inside * power(Fraction(base), odd);
  }
  outside = magnitude(outside);
  if (inside == number(1)) {
    return outside;
  }
  return reduced(outside * generator({Kind::square_root, inside, 2, inside}, Signs::positive));
}

// Of a term whose numerator is one monomial.
Fraction Algebra::exp_of_term(const Fraction& term) {
  const Polynomial monomial = term.top().monomial(0);
  const std::optional<Variable> x = monomial.as_variable();
  if (x && generator_of(*x) != nullptr && generator_of(*x)->kind == Kind::log) {
    if (const auto ratio = as_small_ratio(term / Fraction(monomial))) {
      const Fraction argument = generator_of(*x)->argument;
      return power(root(magnitude(argument), ratio->second), ratio->first);
    }
  }
  const long times = multiplicity(term);
  return power(generator({Kind::exp, term / number(times)}, Signs::positive), times);
}

Fraction Algebra::exp(const Fraction& x) {
  Fraction value = number(1);
  for (const Fraction& term : summands(x)) {
    value = reduced(value * exp_of_term(term));
  }
  note({Kind::exp, x, value});
  return value;
}

Fraction Algebra::log_of_whole_number(Rational n) {
  Fraction sum = number(0);
  for (int p = 2; p <= largest_prime_split_off && n != 1; ++p) {
    for (; is_integer(n / p); n = n / p) {
      sum = sum + generator({Kind::log, number(p)}, Signs::positive);
    }
  }
  return n == 1 ? sum : sum + generator({Kind::log, number(n)}, Signs::positive);
}

// Of an x that is not zero.
Fraction Algebra::log_of_magnitude(const Fraction& x) {
  const Factorisation found = x.factors();
  const Ratio ratio = to_ratio(abs(found.constant));
  Fraction sum = log_of_whole_number(from_ratio({ratio.numerator, "1"}));
  sum = sum - log_of_whole_number(from_ratio({ratio.denominator, "1"}));
  for (const auto& [base, exponent] : found.factors) {
    const std::optional<Variable> variable = base.as_variable();
    const Generator* inner = variable ? generator_of(*variable) : nullptr;
    Fraction part = inner != nullptr ? inner->argument : Fraction(base);
    if (inner != nullptr && (inner->kind == Kind::square_root || inner->kind == Kind::root)) {
      const Fraction degree = number(inner->degree);
      part = log_of_magnitude(part) / degree;
    } else if (inner == nullptr || inner->kind != Kind::exp) {
      part = generator({Kind::log, Fraction(base)}, Signs::any);
    }
    sum = sum + number(exponent) * part;
  }
  return reduced(sum);
}

// Of a positive x.
Fraction Algebra::log(const Fraction& x) {
  Fraction value = log_of_magnitude(x);
  note({Kind::log, x, value});
  return value;
}

// By the addition theorems.
std::pair<Fraction, Fraction> Algebra::cos_and_sin(const Fraction& x) {
  Fraction cos = number(1);
  Fraction sin = number(0);
  for (const Fraction& term : summands(x)) {
    const long times = multiplicity(term);
    const auto [c, forwards] = cos_and_sin_of_term(term / number(times));
    const Fraction s = times > 0 ? forwards : -forwards;
    for (long k = 0; k < std::abs(times); ++k) {
      std::tie(cos, sin) = std::pair(reduced(cos * c - sin * s), reduced(sin * c + cos * s));
    }
  }
  return {cos, sin};
}

std::pair<Fraction, Fraction> Algebra::cos_and_sin_of_term(const Fraction& x) {
  const Fraction one = number(1);
  const std::optional<Variable> variable = x.top().as_variable();
  const Generator* angle = variable && x.bottom() == one.top() ? generator_of(*variable) : nullptr;
  if (angle != nullptr && (angle->kind == Kind::acos || angle->kind == Kind::asin)) {
    const bool is_cosine = angle->kind == Kind::acos;
    const Fraction given = angle->argument;
    const Fraction other = apply("sqrt", reduced(one - given * given));
    return is_cosine ? std::pair(given, other) : std::pair(other, given);
  }
  if (angle != nullptr && angle->kind == Kind::pi) {
    return {-one, number(0)};
  }
  const Fraction cos = generator({Kind::cos, x}, Signs::any);
  return {cos, generator({Kind::sin, x, 2, one - cos * cos}, Signs::any)};
}

Fraction Algebra::raise(const Fraction& base, const Fraction& exponent) {
  const auto ratio = as_small_ratio(exponent);
  if (holds(base, Signs::positive)) {
    return ratio ? reduced(power(root(base, ratio->second), ratio->first))
                 : exp(reduced(exponent * log(base)));
  }
  if (holds(base, Signs::zero)) {
    if (holds(exponent, Signs::positive)) {
      return number(0);
    }
  } else if (ratio && ratio->second == 1) {
    return reduced(power(base, ratio->first));
  }
  throw UnsettledCase();  // 0⁰, and a negative base with an exponent that may be whole
}

Fraction Algebra::apply(std::string_view function, const Fraction& x) {
  const Fraction one = number(1);
  if (function == "sqrt") {
    require(x, Signs::non_negative);
    return holds(x, Signs::zero) ? number(0) : root(x, 2);
  }
  if (function == "exp") {
    return exp(x);
  }
  if (function == "log") {
    require(x, Signs::positive);
    return log(x);
  }
  if (function == "sinh" || function == "cosh" || function == "tanh") {
    const Fraction rising = exp(x);
    const Fraction sinh = (rising - one / rising) / number(2);
    const Fraction cosh = (rising + one / rising) / number(2);
    return reduced(function == "sinh" ? sinh : function == "cosh" ? cosh : sinh / cosh);
  }
  if (function == "cos" || function == "sin" || function == "tan") {
    const auto [cos, sin] = cos_and_sin(x);
    if (function == "tan") {
      require(cos, Signs::non_zero);
      return reduced(sin / cos);
    }
    return function == "cos" ? cos : sin;
  }
  if (function == "acos" || function == "asin") {
    require(reduced(one - x * x), Signs::non_negative);
    return function == "acos" ? generator({Kind::acos, x}, Signs::non_negative)
                              : generator({Kind::asin, x}, Signs::any);
  }
  if (function == "atan") {
    return generator({Kind::atan, x}, Signs::any);
  }
  throw OutOfReach("the prover knows no laws of " + std::string(function));
}

}  // namespace reprove::proof
