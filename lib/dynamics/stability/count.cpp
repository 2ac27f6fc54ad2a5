#include "dynamics/stability/count.hpp"

#include <numbers>

namespace reprove::stability {
namespace {

constexpr double half_turn = std::numbers::pi;
// Under π/2, so that the phases of two steps that meet differ by less than half a turn.
constexpr double widest_spread = 1.45;
// A point with more spread than this leaves no room for a step.
constexpr double hopeless_spread = 1.25;

double spread_of(const std::optional<Regularity>& found) {
  return found.value_or(Regularity{.spread = infinity}).spread;
}

class Sweep {
 public:
  Sweep(const Linear<Ball>& system, double line) : system_(system), line_(line) {
    for (const DelayedPart<Ball>& part : system.delayed) {
      ceilings_.push_back(greatest(kernel_transform(part, Ball(line))));
    }
  }

  // Over the stretch of the line within `radius` of the frequency `middle`.
  [[nodiscard]] std::optional<Regularity> around(double middle, double radius) const {
    const Ball s(line_, middle, radius);
    Dense<Ball> matrix = system_.drift.map([](const Ball& a) { return -a; });
    for (std::size_t i = 0; i < matrix.rows; ++i) {
      matrix(i, i) = matrix(i, i) + s;
    }
    for (std::size_t k = 0; k < ceilings_.size(); ++k) {
      // On the line |K(s)| ≤ K(line), which serves where the step is longer than a period.
      const Ball value = kernel_transform(system_.delayed[k], s);
      matrix.add(system_.delayed[k].drift,
                 value.radius < ceilings_[k] ? -value : Ball(0, 0, ceilings_[k]));
    }
    return regularity(matrix);
  }

 private:
  const Linear<Ball>& system_;
  double line_;
  std::vector<double> ceilings_;
};

// A radius beyond which the phase of det Δ(s) is that of (s − line)ⁿ, to within the widest spread.
std::optional<double> closing_radius(const Dense<double>& bound) {
  for (double radius = std::max(1.3 * rough_radius(bound), least_rate); radius < 1 / least_rate;
       radius *= 1.5) {
    const auto series = neumann_series(bound.map([&](double x) { return up(x / radius); }));
    if (series && series->determinant > 0.25) {
      return radius;
    }
  }
  return std::nullopt;
}

}  // namespace

// Each matrix is M(I + M⁻¹R) for the centre M and some |R| ≤ radii. With E = |M⁻¹| radii,
// |log det(I + M⁻¹R)| ≤ Σ tr(E^k)/k = −log det(I − E), whatever the units of the states.
std::optional<Regularity> regularity(const Dense<Ball>& matrix) {
  Dense<Ball> pivots = matrix.map(centre);
  Regularity result{Dense<Ball>::identity(matrix.rows), 0, 0};
  result.phase = half_turn * static_cast<double>(eliminate(pivots, result.inverse));
  for (std::size_t i = 0; i < matrix.rows; ++i) {
    result.phase += std::atan2(pivots(i, i).im, pivots(i, i).re);
    result.spread += pivots(i, i).radius / least(pivots(i, i));
  }
  const Dense<double> sizes = result.inverse.map(greatest);
  const auto series =
      neumann_series(product_bound(sizes, matrix.map([](const Ball& z) { return z.radius; })));
  if (!series || !(series->determinant > 0 && result.spread < 1)) {
    return std::nullopt;
  }
  result.spread -= std::log(series->determinant);
  const Dense<double> drift = product_bound(series->sum, sizes);
  for (std::size_t i = 0; i < drift.cells.size(); ++i) {
    if (drift.cells[i] != 0) {
      result.inverse.cells[i].radius = up(result.inverse.cells[i].radius + drift.cells[i]);
    }
  }
  return result;
}

Dense<double> drift_bound(const Linear<Ball>& system, double line) {
  Dense<Ball> shifted = system.drift;
  shifted.add(Dense<Ball>::identity(system.size()), Ball(-line));
  Dense<Ball> sum = shifted.map([](const Ball& a) { return Ball(greatest(a)); });
  for (const DelayedPart<Ball>& part : system.delayed) {
    sum.add(part.drift.map([](const Ball& a) { return Ball(greatest(a)); }),
            Ball(line == 0 ? 1 : greatest(kernel_transform(part, Ball(line)))));
  }
  return sum.map(greatest);
}

// Up the line from the real axis the phase of det Δ gains (n/2 − roots) half turns.
std::optional<Count> count_roots(const Linear<Ball>& system, double line, Budget& budget) {
  // Charged even if it fails at once, so that a caller's search for a line must end.
  budget.spend(system.size(), system.delayed.size(), 20);
  const std::optional<double> end = closing_radius(drift_bound(system, line));
  const Sweep sweep(system, line);
  const std::optional<Regularity> origin = sweep.around(0, 0);
  if (!end || !origin || !(origin->spread < hopeless_spread)) {
    return std::nullopt;
  }
  const double start = half_turn * std::round(origin->phase / half_turn);  // det Δ is real there
  double phase = start;
  const auto follow = [&phase](double next) {
    phase += std::remainder(next - phase, 2 * half_turn);
  };

  Count count{0, {0}};
  for (double step = *end / 4; count.mesh.back() < *end;) {
    const double from = count.mesh.back();
    const double to = from + step;
    if (!(to > from) || !budget.spend(system.size(), system.delayed.size())) {
      return std::nullopt;
    }
    const auto stretch = sweep.around((from + to) / 2, up((to - from) / 2 + ulp * to));
    if (stretch && stretch->spread < widest_spread) {
      follow(stretch->phase);
      count.mesh.push_back(to);
      step *= std::clamp(1.1 / stretch->spread, 1.0, 2.5);
    } else if (step < 4 * ulp * from ||
               (from > 0 && !(spread_of(sweep.around(from, 2 * ulp * from)) < hopeless_spread))) {
      return std::nullopt;
    } else {
      step /= stretch ? 2 : 3;
    }
  }
  const double limit = half_turn * static_cast<double>(system.size()) / 2;
  follow(limit);
  count.roots = static_cast<std::size_t>(std::lround((limit - (phase - start)) / half_turn));
  return count;
}

}  // namespace reprove::stability
