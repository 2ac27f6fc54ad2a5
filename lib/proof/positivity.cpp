#include "proof/positivity.hpp"

#include <algorithm>

namespace reprove::proof {
namespace {

// The certificates nest, so their number must be bounded.
constexpr int most_steps = 300;
constexpr int most_variables_tried = 3;

}  // namespace

Signs Positivity::seen(const Polynomial& p) const {
  Signs signs = Signs::none;
  for (auto point = points_.begin(); point != points_.end() && is_one_sided(signs); ++point) {
    signs = signs | sign_at(p, *point);
  }
  return signs & Signs::non_zero;
}

Signs Positivity::signs(const Polynomial& p) {
  const Signs evident = region_->evident_signs(p);
  if (is_strict(evident) || p.is_zero()) {
    return evident;
  }
  const Factorisation found = p.factors();
  Signs product = found.constant > 0 ? Signs::positive : Signs::negative;
  for (const auto& [base, exponent] : found.factors) {
    product = product * power(of_irreducible(base), exponent);
  }
  return product & evident;
}

Signs Positivity::of_irreducible(const Polynomial& p) {
  if (const auto known = found_.find(p); known != found_.end()) {
    return known->second;
  }
  Signs result = region_->evident_signs(p);
  if (!is_strict(result) && ++steps_ <= most_steps) {
    const Signs side = seen(p);
    for (const auto certificate :
         {&Positivity::by_means, &Positivity::by_coefficients, &Positivity::by_discriminant}) {
      if (is_strict(side) && !is_strict(result)) {
        result = result & (this->*certificate)(p, side);
      }
    }
  }
  found_.emplace(p, result);
  return result;
}

// p = Σ c_k x^k, where every term has the sign `side`.
Signs Positivity::by_coefficients(const Polynomial& p, Signs side) {
  int tried = 0;
  for (const Variable x : p.variables()) {
    const std::vector<Polynomial> c = p.coefficients(x);
    const auto sum_of = [&](const auto& signs_of) {
      Signs sum = Signs::zero;
      for (std::size_t k = 0; k < c.size() && is_one_sided(sum); ++k) {
        sum = sum + power(region_->variables[x], static_cast<long>(k)) * signs_of(c[k]);
      }
      return is_one_sided(sum) ? sum : Signs::any;  // terms may have been left out
    };
    const auto likely = [&](const Polynomial& part) { return seen(part) | Signs::zero; };
    if (p.variables().size() == 1 || !is_within(sum_of(likely), side | Signs::zero)) {
      continue;
    }
    const Signs sum = sum_of([&](const Polynomial& part) { return signs(part); });
    if (is_one_sided(sum)) {
      return sum;
    }
    if (++tried == most_variables_tried) {
      break;
    }
  }
  return Signs::any;
}

// ax² + bx + c has the sign of a and c, or vanishes, where b² ≤ 4ac.
Signs Positivity::by_discriminant(const Polynomial& p, Signs side) {
  constexpr std::size_t most_terms_squared = 1000;
  const Signs weakly = side | Signs::zero;
  Signs result = Signs::any;
  int tried = 0;
  for (const Variable x : p.variables()) {
    if (p.degree(x) != 2 || p.size() > most_terms_squared) {
      continue;
    }
    const std::vector<Polynomial> c = p.coefficients(x);
    if (!is_within(seen(c[0]) | seen(c[2]), side)) {
      continue;
    }
    const Polynomial discriminant = c[1] * c[1] - p.ring().integer(4) * c[2] * c[0];
    if (meets(seen(discriminant), Signs::positive)) {
      continue;
    }
    const Signs leading = signs(c[2]);
    const Signs gap = is_within(leading, weakly) ? signs(discriminant) : Signs::any;
    if (is_within(gap, Signs::non_positive) &&
        (leading == side || gap == Signs::negative || is_within(signs(c[0]), weakly))) {
      methods_.insert(Method::discriminant);
      result = gap == Signs::negative ? side : weakly;
    }
    if (is_strict(result) || ++tried == most_variables_tried) {
      break;
    }
  }
  return result;
}

// If the exponents of the one opposing term are the mean of the others', weighted by their
// coefficients, then those others add up to at least its monomial times their total weight.
Signs Positivity::by_means(const Polynomial& p, Signs side) {
  const std::vector<Term>& terms = p.terms();
  const auto opposes = [&](const Term& term) {
    return (term.coefficient > 0) != (side == Signs::positive);
  };
  const auto is_positive = [&](Variable x) { return region_->variables[x] == Signs::positive; };
  if (std::ranges::count_if(terms, opposes) != 1 ||
      !std::ranges::all_of(p.variables(), is_positive)) {
    return Signs::any;
  }
  const Term& opposing = *std::ranges::find_if(terms, opposes);
  Rational total;
  std::vector<Rational> moments(region_->variables.size());
  for (std::size_t i = 0; i < terms.size(); ++i) {
    const Rational weight = side == Signs::positive ? p.coefficient(i) : -p.coefficient(i);
    total = total + weight;
    for (const auto& [x, exponent] : terms[i].powers) {
      moments[x] = moments[x] + weight * exponent;
    }
    for (const auto& [x, exponent] : opposing.powers) {
      moments[x] = moments[x] - weight * exponent;
    }
  }
  if (total < 0 || std::ranges::any_of(moments, [](const Rational& m) { return m != 0; })) {
    return Signs::any;
  }
  methods_.insert(Method::means);
  return total > 0 ? side : side | Signs::zero;
}

}  // namespace reprove::proof
