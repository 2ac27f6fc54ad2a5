#include "proof/probe.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

#include "numeric/random.hpp"

namespace reprove::proof {
namespace {

// Far above the rounding of a sum of terms, relative to the sum of their sizes.
constexpr double negligible_share = 1e-11;
constexpr double infinity = std::numeric_limits<double>::infinity();
// Values are drawn over so many binary orders of magnitude on each side of their scale.
constexpr int octaves = 7;

struct Sum {
  double value = 0;
  double size = 0;

  [[nodiscard]] Signs sign() const {
    if (std::abs(value) <= negligible_share * size) {
      return std::isfinite(size) ? Signs::zero : Signs::none;
    }
    return value > 0 ? Signs::positive : value < 0 ? Signs::negative : Signs::none;
  }
};

// The coefficients of p in x, with the other variables at `point`.
std::vector<Sum> restricted_to(const Polynomial& p, std::optional<Variable> x, const Point& point) {
  p.ring().budget().spend(2 * p.size() + 10);
  std::vector<Sum> sums(static_cast<std::size_t>(x ? p.degree(*x) : 0) + 1);
  for (const Term& term : p.terms()) {
    double value = term.coefficient;
    std::size_t degree = 0;
    for (const auto& [variable, exponent] : term.powers) {
      if (variable == x) {
        degree = static_cast<std::size_t>(exponent);
        continue;
      }
      for (long k = 0; k < exponent; ++k) {
        value *= point[variable];
      }
    }
    sums[degree].value += value;
    sums[degree].size += std::abs(value);
  }
  return sums;
}

Sum value_at(const std::vector<Sum>& c, double x) {
  Sum sum;
  for (auto k = c.rbegin(); k != c.rend(); ++k) {
    sum = {sum.value * x + k->value, sum.size * std::abs(x) + k->size};
  }
  return sum;
}

// Of a line or a parabola.
void add_roots(const std::vector<Sum>& c, std::vector<double>& roots) {
  if (c.size() == 2) {
    roots.push_back(-c[0].value / c[1].value);
  } else if (c.size() == 3) {
    const double discriminant = c[1].value * c[1].value - 4 * c[2].value * c[0].value;
    const double q = -(c[1].value + std::copysign(std::sqrt(discriminant), c[1].value)) / 2;
    roots.insert(roots.end(), {q / c[2].value, c[0].value / q});
  }
}

}  // namespace

Signs sign_at(const Polynomial& p, const Point& point) {
  return restricted_to(p, std::nullopt, point)[0].sign();
}

std::vector<Rational> in_fractions(const Point& point, int digits, const Region& region) {
  std::vector<Rational> exact(point.size());
  for (Variable x = 0; x < point.size(); ++x) {
    exact[x] = round_to_digits(Rational::from_double(point[x]), digits);
    for (const auto& [p, signs] : region.constraints) {
      if (signs == Signs::zero && p.degree(x) == 1 && p.variables().back() == x) {
        const std::vector<Polynomial> c = p.coefficients(x);
        const Rational slope = evaluated(c[1], exact, std::identity());
        exact[x] = slope == 0 ? exact[x] : -evaluated(c[0], exact, std::identity()) / slope;
      }
    }
  }
  return exact;
}

double Probe::between(double lo, double hi) {
  const int octave = static_cast<int>(random_() % (2 * octaves + 1)) - octaves;
  const double ratio = std::ldexp(0.5 + uniform_share(random_), octave);
  if (std::isfinite(lo) && std::isfinite(hi)) {
    return lo + (hi - lo) * ratio / (1 + ratio);
  }
  const double end = std::isfinite(lo) ? lo : hi;
  const double step = ratio * (end == 0 ? 1 : std::abs(end));
  return std::isfinite(lo) ? end + step : end - step;
}

bool Probe::draw(Variable x, Signs signs, const std::vector<const Constraint*>& constraints,
                 Point& point) {
  std::vector<std::vector<Sum>> curves;
  curves.reserve(constraints.size());
  std::vector<double> ends{0};
  bool is_pinned = signs == Signs::zero;
  for (const Constraint* constraint : constraints) {
    add_roots(curves.emplace_back(restricted_to(constraint->polynomial, x, point)), ends);
    is_pinned = is_pinned || constraint->signs == Signs::zero;
  }
  std::erase_if(ends, [](double end) { return !std::isfinite(end); });
  std::vector<double> values = ends;
  if (!is_pinned) {
    ends.insert(ends.end(), {-infinity, infinity});
    std::ranges::sort(ends);
    values.clear();
    for (std::size_t i = 1; i < ends.size(); ++i) {
      values.insert(values.end(), {between(ends[i - 1], ends[i]), between(ends[i - 1], ends[i])});
    }
  }
  std::erase_if(values, [&](double value) {
    bool fits = meets(signs, Sum{value, 0}.sign());
    for (std::size_t i = 0; fits && i < curves.size(); ++i) {
      const Signs wanted = constraints[i]->signs;
      const Signs found = value_at(curves[i], value).sign();
      fits = meets(found, wanted == Signs::zero ? wanted : wanted & Signs::non_zero);
    }
    return !fits;
  });
  if (values.empty()) {
    return false;
  }
  point[x] = values[random_() % values.size()];
  return true;
}

std::optional<Point> Probe::find(const Region& region, int attempts) {
  const std::size_t n = region.variables.size();
  std::vector<std::vector<const Constraint*>> ending_at(n);
  for (const Constraint& constraint : region.constraints) {
    const Polynomial& p = constraint.polynomial;
    if (!p.is_constant()) {
      ending_at[p.variables().back()].push_back(&constraint);
    } else if (!meets(sign_at(p, {}), constraint.signs)) {
      return std::nullopt;
    }
  }
  Point point(n);
  for (int attempt = 0; attempt < attempts; ++attempt) {
    Variable x = 0;
    while (x < n && draw(x, region.variables[x], ending_at[x], point)) {
      ++x;
    }
    if (x == n) {
      return point;
    }
  }
  return std::nullopt;
}

}  // namespace reprove::proof
