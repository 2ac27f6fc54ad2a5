#include "proof/region.hpp"

#include <algorithm>

namespace reprove::proof {
namespace {

Signs sign_of_number(const Rational& x) { return sign_of(x == 0 ? 0 : x > 0 ? 1 : -1); }

// Adds a constraint on an irreducible polynomial or on a product. Returns false on a contradiction.
bool record(Region& region, const Constraint& constraint, bool& has_learnt) {
  Signs* recorded = nullptr;
  if (const std::optional<Variable> x = constraint.polynomial.as_variable()) {
    recorded = &region.variables[*x];
  } else if (const auto same = std::ranges::find(region.constraints, constraint.polynomial,
                                                 &Constraint::polynomial);
             same != region.constraints.end()) {
    recorded = &same->signs;
  } else {
    region.constraints.push_back(constraint);
    return constraint.signs != Signs::none;
  }
  has_learnt = has_learnt || !is_within(*recorded, constraint.signs);
  *recorded = *recorded & constraint.signs;
  return *recorded != Signs::none;
}

// The same for any constraint, reduced by what the region says without it.
bool record_reduced(Region& region, const Constraint& constraint, bool& has_learnt) {
  const Polynomial& p = constraint.polynomial;
  if (const Signs evident = region.evident_signs(p); !meets(evident, constraint.signs)) {
    return false;
  }
  const Factorisation found = p.factors();
  Signs settled = sign_of_number(found.constant);
  Signs possible = settled;
  std::vector<Factorisation::Factor> open;
  for (const auto& [base, exponent] : found.factors) {
    const Signs signs = power(region.evident_signs(base), exponent);
    possible = possible * signs;
    if (is_strict(signs)) {
      settled = settled * signs;
    } else if (is_one_sided(signs) && !meets(constraint.signs, Signs::zero)) {
      settled = settled * (signs & Signs::non_zero);
      if (!record(region, {base, region.evident_signs(base) & Signs::non_zero}, has_learnt)) {
        return false;
      }
    } else {
      open.push_back({base, 2 - exponent % 2});
    }
  }
  if (!meets(possible, constraint.signs)) {
    return false;
  }
  if (is_within(possible, constraint.signs) || open.empty()) {
    return true;
  }
  const Signs wanted = constraint.signs * settled;
  if (wanted == Signs::non_zero) {
    return std::ranges::all_of(open, [&](const auto& factor) {
      return record(region, {factor.base, wanted}, has_learnt);
    });
  }
  if (open.size() == 1) {
    const Polynomial& base = open[0].base;
    Signs allowed = Signs::none;
    for (const Signs sign : each_sign) {
      allowed = allowed | (meets(power(sign, open[0].exponent), wanted) ? sign : Signs::none);
    }
    has_learnt = has_learnt || base.size() != p.size();
    return record(region, {base, allowed & region.evident_signs(base)}, has_learnt);
  }
  Polynomial product = p.ring().integer(1);
  for (const auto& [base, exponent] : open) {
    product = product * power(base, exponent);
  }
  return record(region, {product, wanted}, has_learnt);
}

// Where x occurs only as x², that is a variable too, and the polynomials have half the degree.
bool halve_powers(Region& region, Variable x) {
  const auto is_even = [x](const Constraint& constraint) {
    return std::ranges::all_of(constraint.polynomial.terms(), [x](const Term& term) {
      return std::ranges::none_of(term.powers, [x](const Term::Power& factor) {
        return factor.variable == x && factor.exponent % 2 != 0;
      });
    });
  };
  const auto has_x = [x](const Constraint& c) { return c.polynomial.degree(x) > 0; };
  if (std::ranges::none_of(region.constraints, has_x) ||
      !std::ranges::all_of(region.constraints, is_even)) {
    return false;
  }
  std::erase_if(region.consequences, has_x);
  for (Constraint& constraint : region.constraints) {
    const std::vector<Polynomial> all = constraint.polynomial.coefficients(x);
    std::vector<Polynomial> even;
    for (std::size_t k = 0; k < all.size(); k += 2) {
      even.push_back(all[k]);
    }
    Ring& ring = constraint.polynomial.ring();
    constraint.polynomial = cleared_value(even, ring.variable(x), ring.integer(1));
  }
  region.variables[x] = power(region.variables[x], 2);
  return true;
}

// Returns whether it changed anything.
bool normalise_variable(Region& region, Variable x) {
  const auto user = std::ranges::find_if(
      region.constraints, [x](const Constraint& c) { return c.polynomial.degree(x) > 0; });
  if (user == region.constraints.end()) {
    return false;
  }
  Ring& ring = user->polynomial.ring();
  const Signs signs = region.variables[x];
  if (!is_within(signs, Signs::non_positive)) {
    return halve_powers(region, x);
  }
  const Fraction value(signs == Signs::zero ? ring.integer(0) : -ring.variable(x));
  region.change(x, value, Signs::positive, -signs);
  return true;
}

}  // namespace

Signs Region::evident_signs(const Polynomial& p) const {
  Signs sum = Signs::zero;
  p.ring().budget().spend(p.size());
  for (const Term& term : p.terms()) {
    Signs product = term.coefficient > 0 ? Signs::positive : Signs::negative;
    for (const auto& [x, exponent] : term.powers) {
      product = product * power(variables[x], exponent);
    }
    sum = sum + product;
    if (sum == Signs::any) {
      break;
    }
  }
  for (const auto* list : {&constraints, &consequences}) {
    for (const Constraint& constraint : *list) {
      sum = constraint.polynomial == p ? sum & constraint.signs : sum;
    }
  }
  return sum;
}

Signs Region::signs_by_factors(const Polynomial& p) const {
  const Signs evident = evident_signs(p);
  if (is_strict(evident) || p.is_zero()) {
    return evident;
  }
  const Factorisation found = p.factors();
  Signs product = sign_of_number(found.constant);
  for (const auto& [base, exponent] : found.factors) {
    product = product * power(evident_signs(base), exponent);
  }
  return product & evident;
}

void Region::change(Variable x, const Fraction& value, Signs below, Signs fresh) {
  std::erase_if(consequences, [x](const Constraint& c) { return c.polynomial.degree(x) > 0; });
  for (auto& [polynomial, signs] : constraints) {
    if (const long degree = polynomial.degree(x); degree > 0) {
      polynomial = cleared_value(polynomial.coefficients(x), value.top(), value.bottom());
      signs = signs * power(below, degree);
    }
  }
  if (variables[x] != Signs::any) {
    constraints.insert(constraints.begin(), {value.top(), variables[x] * below});
  }
  variables[x] = fresh;
}

bool Region::simplify() {
  // Later rounds seldom find anything, and to stop early loses only brevity.
  constexpr int most_rounds = 6;
  bool has_learnt = true;
  for (int round = 0; has_learnt && round < most_rounds; ++round) {
    has_learnt = false;
    // Each constraint in turn leaves the front, and what it comes to joins the back.
    for (std::size_t left = constraints.size(); left > 0; --left) {
      const Constraint first = constraints.front();
      constraints.erase(constraints.begin());
      if (!record_reduced(*this, first, has_learnt)) {
        return false;
      }
    }
    for (Variable x = 0; x < variables.size(); ++x) {
      has_learnt = normalise_variable(*this, x) || has_learnt;
    }
  }
  return true;
}

}  // namespace reprove::proof
