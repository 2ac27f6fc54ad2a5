// A proved enclosure of G: Gauss's rule with Cauchy's bound on its error, and a bound on the tail.
#include <array>

#include "dynamics/stability/index.hpp"
#include "support/errors.hpp"

namespace reprove::stability {
namespace {

// The tail beyond ω is known to about (rate/ω)² of the whole, so the integral is taken this far
// if the first budget allows. It must pass twice the rate within the second.
constexpr double rates_covered = 400;
constexpr double refinement_budget = 2e4;
constexpr double enclosure_budget = 4e6;

struct GaussPoint {
  Ball node;
  Ball weight;
};

std::array<GaussPoint, 5> five_point_rule() {
  const PrecisionScope precision(30);
  std::array<GaussPoint, 5> rule{GaussPoint{Ball(), Ball(Interval(128) / 225)}};
  for (std::size_t i = 1; i < rule.size(); ++i) {
    const int outer = i > 2 ? 1 : -1;
    const Interval node = sqrt(5 + 2 * outer * sqrt(Interval(10) / 7)) / 3;
    rule[i] = {Ball(i % 2 == 0 ? node : -node),
               Ball((322 - 13 * outer * sqrt(Interval(70))) / 900)};
  }
  return rule;
}

// The rule's error on [−1, 1] is at most (64/15) M ρ⁻⁸/(ρ² − 1) for a function that is analytic and
// bounded by M in the Bernstein ellipse ρ (Trefethen 2008). The disc of radius 2 holds that of ρ =
// 2 + √3.
constexpr double gauss_error = 8.8e-6;

// Every number between two non-negative ones.
Ball between(double low, double high) { return hull(Ball(low), Ball(high)); }

class Enclosure {
 public:
  explicit Enclosure(const Linear<Ball>& system) : system_(system), sum_(system.size()) {}

  // Adds the integral over [from, to], and returns how freely: 0 is best. Nothing if it is too
  // long.
  std::optional<double> add_panel(double from, double to) {
    const Ball half = Ball(0.5) * (Ball(to) - Ball(from));
    const Ball middle = Ball(from) + half;
    // Off the axis the integrand is T(s)T(−s), and −s is the conjugate of a point of the same disc.
    const auto disc = transfer(Ball(0, middle.re, up(middle.radius + 2 * greatest(half))));
    if (!disc) {
      return std::nullopt;
    }
    Dense<Ball> panel = disc->values.map([](const Ball& t) {
      return is_exact_zero(t) ? t : Ball(0, 0, up(gauss_error * greatest(t) * greatest(t)));
    });
    static const std::array<GaussPoint, 5> rule = five_point_rule();
    for (const GaussPoint& point : rule) {
      const auto sample = transfer(Ball(0, 1) * (middle + half * point.node));
      if (!sample) {
        return std::nullopt;
      }
      panel.add(sample->values.map([](const Ball& t) { return t * Ball(t.re, -t.im, t.radius); }),
                point.weight);
    }
    sum_.add(panel, half);
    return disc->growth;
  }

  // For ω ≥ end, iωT = C(iω)(I + E + E² + …) with |E| ≤ (end/ω) E_end, and so the sum after I is at
  // most end/ω times its value at the end. False if that series may diverge.
  bool add_tail(double end) {
    const auto series = neumann_series(
        drift_bound(system_, 0).map([&](double x) { return x == 0 ? 0 : up(x / end); }));
    if (!series) {
      return false;
    }
    const Dense<Ball> noise = noise_moduli();
    const Dense<double> rest = product_bound(noise.map(greatest), series->sum);
    for (std::size_t i = 0; i < sum_.cells.size(); ++i) {
      // ∫ (c + θ r end/ω)²/ω² dω for |θ| ≤ 1 is within (c r + r²/3)/end of c²/end.
      const Ball& c = noise.cells[i];
      const double r = rest.cells[i];
      const Ball tail = c * c + Ball(0, 0, r == 0 ? 0 : up(greatest(c) * r + r * r / 3));
      sum_.cells[i] = sum_.cells[i] + tail / Ball(end);
    }
    return true;
  }

  [[nodiscard]] Dense<Interval> gains() const {
    return sum_.map([](const Ball& x) {
      if (!(greatest(x) < infinity)) {
        throw NotProved("the mean-square index is beyond the range of double");
      }
      return (Interval(x.re) + Interval(x.radius) * Interval(-1, 1)) / Interval::pi();
    });
  }

 private:
  struct Transfer {
    Dense<Ball> values;
    double growth;  // of Δ⁻¹ across the disc; a panel is too long above 1
  };

  [[nodiscard]] std::optional<Transfer> transfer(const Ball& s) const {
    const std::optional<Regularity> found = regularity(characteristic_matrix(system_, s));
    const double allowed = 0.5 + 0.25 * static_cast<double>(system_.size());
    if (!found || !(found->spread < allowed)) {
      return std::nullopt;
    }
    double growth = found->spread / allowed;
    Dense<Ball> noise = system_.noise;
    for (const DelayedPart<Ball>& part : system_.delayed) {
      if (!part.noise.is_zero()) {
        const Ball kernel = kernel_transform(part, s);
        growth = std::max(growth, kernel.radius < 4 ? kernel.radius / 4 : 1);
        noise.add(part.noise, kernel);
      }
    }
    return growth < 1 ? std::optional(Transfer{noise * found->inverse, growth}) : std::nullopt;
  }

  // The range of each |C_ij(iω)| over all ω: |K(iω)| is 1 for a discrete delay, and at most 1.
  [[nodiscard]] Dense<Ball> noise_moduli() const {
    Dense<Ball> moduli(system_.size());
    for (std::size_t i = 0; i < moduli.cells.size(); ++i) {
      Ball largest = system_.noise.cells[i];
      Ball others;
      for (const DelayedPart<Ball>& part : system_.delayed) {
        Ball term = part.noise.cells[i];
        if (part.shape == Kernel::Shape::discrete && modulus(term) > modulus(largest)) {
          std::swap(term, largest);
        }
        others = others + Ball(0, 0, greatest(term));
      }
      moduli.cells[i] = between(least(largest + others), greatest(largest + others));
    }
    return moduli;
  }

  const Linear<Ball>& system_;
  Dense<Ball> sum_;  // π G
};

}  // namespace

Dense<Interval> enclose_gains(const Linear<Ball>& system) {
  const double rate = rough_radius(drift_bound(system, 0));
  const auto n = static_cast<double>(system.size());
  const char* const too_hard =
      "cannot enclose the mean-square index: the system is borderline, or its delays are too long "
      "for its rates";
  // A panel spans a few periods of a delay at most, so the budget could not reach the tail.
  for (const DelayedPart<Ball>& part : system.delayed) {
    if (part.shape != Kernel::Shape::gamma &&
        !(rate * greatest(part.first + part.second) < enclosure_budget)) {
      throw NotProved(too_hard);
    }
  }
  Enclosure enclosure(system);
  Budget budget(enclosure_budget);
  Budget refinement(refinement_budget * n * n);
  double from = 0;
  for (double step = rate / 4; from < (refinement.is_spent() ? 2 : rates_covered) * rate;) {
    if (!(from + step > from) || !budget.spend(system.size(), system.delayed.size(), 4)) {
      break;
    }
    if (const std::optional<double> growth = enclosure.add_panel(from, from + step)) {
      from += step;
      step *= std::clamp(0.8 / *growth, 1.0, 2.0);
    } else {
      step /= 1.5;
    }
    refinement.spend(system.size(), system.delayed.size(), from > 2 * rate ? 6 : 0);
  }
  if (!(from > 0) || !enclosure.add_tail(from)) {
    throw NotProved(too_hard);
  }
  return enclosure.gains();
}

}  // namespace reprove::stability
