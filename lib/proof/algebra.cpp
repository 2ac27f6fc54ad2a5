// The sign of a fraction, from those of its factors.
#include "proof/algebra.hpp"

#include <algorithm>

namespace reprove::proof {

const Algebra::Generator* Algebra::generator_of(Variable x) const {
  return x < first_generator_ ? nullptr : &generators_.at(x - first_generator_);
}

bool Algebra::is_complete() const {
  return std::ranges::all_of(generators_,
                             [](const Generator& g) { return g.kind == Kind::square_root; });
}

Fraction Algebra::reduced(Fraction x) const {
  for (std::size_t i = generators_.size(); i-- > 0;) {
    const Generator& root = generators_[i];
    const Variable r = first_generator_ + i;
    if (!root.power || std::max(x.top().degree(r), x.bottom().degree(r)) < root.degree) {
      continue;
    }
    const auto lowered = [&, &value = *root.power](const Polynomial& p) {
      Fraction sum = number(0);
      long k = 0;
      for (const Polynomial& c : p.coefficients(r)) {
        sum = sum + Fraction(c * power(ring_->variable(r), k % root.degree)) *
                        power(value, k / root.degree);
        ++k;
      }
      return sum;
    };
    x = lowered(x.top()) / lowered(x.bottom());
  }
  return x;
}

void Algebra::require(const Fraction& x, Signs signs) {
  if (!holds(x, signs)) {
    throw NoValueInCase();
  }
}

Signs Algebra::sign(const Fraction& x) {
  if (holds(x, Signs::positive)) {
    return Signs::positive;
  }
  return holds(x, Signs::negative) ? Signs::negative : Signs::zero;
}

// Where a and b differ in sign, a + b√d has the sign of a if a² > b²d, and that of b if a² < b²d.
Signs Algebra::sign_with_root(const Polynomial& p, Variable root) {
  const std::vector<Polynomial> c = p.coefficients(root);
  const Fraction a(c[0]);
  const Fraction b(c[1]);
  const Signs sum =
      cases_->region().signs_by_factors(c[0]) + cases_->region().signs_by_factors(c[1]);
  if (is_strict(sum)) {
    return sum;
  }
  const Signs of_b = sign(b);
  if (of_b == Signs::zero) {
    return sign(a);
  }
  const Signs excess = sign(reduced(a * a - b * b * generator_of(root)->argument));
  if (excess == Signs::negative) {
    return of_b;
  }
  const Signs of_a = sign(a);
  return excess == Signs::positive || of_a == of_b ? of_a : Signs::zero;
}

// Of an irreducible polynomial. Square roots never enter a region: they are squared away.
Signs Algebra::signs_of(const Polynomial& p) {
  const Signs evident = cases_->region().evident_signs(p);
  if (is_strict(evident) || evident == Signs::zero) {
    return evident;
  }
  for (auto x = p.variables().rbegin(); x != p.variables().rend(); ++x) {
    const Generator* g = generator_of(*x);
    if (g != nullptr && g->kind == Kind::square_root && p.degree(*x) == 1) {
      const Signs found = sign_with_root(p, *x);
      cases_->remember(p, found);
      return found;
    }
  }
  if (!in_logarithms(p)) {
    state_facts_for(p);
  }
  return cases_->narrow(p);
}

// For p = a + b·exp(u), where a and b differ in sign, what has the sign of p: ±(u − log(−a/b)).
std::optional<Fraction> Algebra::in_logarithms(const Polynomial& p) {
  const auto is_exponential = [&](Variable x) {
    return generator_of(x) != nullptr && generator_of(x)->kind == Kind::exp;
  };
  const auto holds_them_as_factors = [&](const Polynomial& part) {
    return std::ranges::all_of(part.factors().factors, [&](const Factorisation::Factor& f) {
      return f.base.as_variable() || std::ranges::none_of(f.base.variables(), is_exponential);
    });
  };
  const auto first = std::ranges::find_if(p.variables(), is_exponential);
  if (laws_ == Laws::normal_forms || first == p.variables().end()) {
    return std::nullopt;
  }
  const std::vector<Polynomial> c = p.coefficients(*first);
  const Signs of_b = cases_->region().signs_by_factors(c.back());
  if (std::ranges::count_if(c, [](const Polynomial& part) { return !part.is_zero(); }) != 2 ||
      !is_strict(of_b) || cases_->region().signs_by_factors(c[0]) != -of_b ||
      !holds_them_as_factors(c[0]) || !holds_them_as_factors(c.back())) {
    return std::nullopt;
  }
  const Fraction exponent = number(p.degree(*first)) * generator_of(*first)->argument;
  const Fraction gap = reduced(exponent - log(Fraction(-c[0], c.back())));
  return of_b == Signs::positive ? gap : -gap;
}

void Algebra::split(const Polynomial& p, Signs signs) {
  if (const std::optional<Fraction> same_sign = in_logarithms(p)) {
    cases_->assume(p, holds(*same_sign, signs) ? signs : ~signs);
  } else {
    cases_->split(p, signs);
  }
}

bool Algebra::holds(const Fraction& x, Signs signs) {
  const bool asks_for_zero = signs == -signs;
  const Factorisation found = asks_for_zero ? x.top().factors() : x.factors();
  const Signs constant = sign_of(found.constant == 0 ? 0 : found.constant > 0 ? 1 : -1);
  for (const auto& [base, exponent] : found.factors) {
    if (exponent < 0) {
      cases_->remember(base, Signs::non_zero);
    }
  }
  for (bool searches = false;; searches = true) {
    Signs product = constant;
    Signs settled = constant;
    std::vector<std::pair<Factorisation::Factor, Signs>> open;
    for (const Factorisation::Factor& factor : found.factors) {
      Signs of_factor = power(cases_->region().evident_signs(factor.base), factor.exponent);
      if (searches && !is_strict(of_factor) && !(asks_for_zero && of_factor == Signs::non_zero)) {
        of_factor = power(signs_of(factor.base), factor.exponent);
      }
      product = product * of_factor;
      if (is_strict(of_factor)) {
        settled = settled * of_factor;
      } else {
        open.emplace_back(factor, of_factor);
      }
    }
    if (is_within(product, signs) || !meets(product, signs)) {
      return meets(product, signs);
    }
    if (!searches) {
      continue;
    }
    const auto may_vanish = std::ranges::find_if(
        open, [](const auto& part) { return meets(part.second, Signs::zero); });
    if (open.size() == 1 && open[0].first.exponent % 2 != 0) {
      split(open[0].first.base, signs * settled);
    } else if (may_vanish != open.end()) {
      split(may_vanish->first.base, Signs::non_zero);
    } else {
      split(open[0].first.base, Signs::positive);
    }
  }
}

}  // namespace reprove::proof
