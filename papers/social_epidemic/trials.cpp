#include "social_epidemic/trials.hpp"

namespace reprove::social_epidemic {
namespace {

struct KernelDraw {
  Expr shape = symbol("kernel_shape");  // discrete below 1, uniform below 2, gamma below 3
  Expr mean = symbol("kernel_mean");
  Expr spread = symbol("kernel_spread");  // relative to the mean
};

}  // namespace

PlacedEquilibrium place_equilibrium(const Model& model, const Expr& beta, const Expr& first) {
  const auto f = steady_drift(model);
  const Expr& second = model.states.at(1);
  const Matrix solution = -(inverse(jacobian(f, {second, beta})) * Matrix{{f[0]}, {f[1]}});
  const auto placed = [&](const Expr& value) {
    return substitute(value, {model.states.at(0), second, beta}, {first, 0, 0});
  };
  return {.second = placed(solution(0, 0)), .beta = placed(solution(1, 0))};
}

Expr eliminant(const Model& model, const Expr& first) {
  const auto f = steady_drift(model);
  const Expr& second = model.states.at(1);
  const Expr resultant = f[0] * derivative(f[1], second) - f[1] * derivative(f[0], second);
  return substitute(resultant, model.states, {first, 0});
}

Parabola::Parabola(const std::function<Expr(const Expr&)>& value) : c0(value(0)) {
  const Expr at_minus_one = value(-1);
  c2 = (c0 - 2 * at_minus_one + value(-2)) / 2;
  c1 = c0 + c2 - at_minus_one;
}

Condition Parabola::has_one_root() const { return c0 * at_one() < 0; }

Condition Parabola::has_no_root() const {
  const Condition vertex_is_inside = c1 * (c1 + 2 * c2) < 0;
  return c0 * at_one() >= 0 && !(vertex_is_inside && square(c1) >= 4 * c0 * c2 && c0 * c2 > 0);
}

Domain vary_rates(Domain domain, const std::vector<Expr>& rates, const Expr& largest) {
  for (const Expr& rate : rates) {
    domain = domain.vary_log(rate, largest / 100, largest);
  }
  return domain;
}

Domain vary_positive(Domain domain, const std::vector<Expr>& variables) {
  for (const Expr& variable : variables) {
    domain = domain.vary_above(variable, 0);
  }
  return domain;
}

Domain vary_non_negative(Domain domain, const std::vector<Expr>& variables) {
  for (const Expr& variable : variables) {
    domain = domain.vary_from(variable, 0);
  }
  return domain;
}

Domain vary_deviations(Domain domain, const std::vector<Expr>& variables) {
  for (const Expr& variable : variables) {
    domain = domain.vary_freely(variable);
  }
  return domain;
}

LinearSystem linear_part(const Matrix& a, const Expr& b, const Expr& sigma1, const Expr& sigma2,
                         const Kernel& kernel) {
  return {.drift = a,
          .noise = diagonal({sigma1, sigma2}),
          .delayed = {{kernel, Matrix{{b, 0}, {-b, 0}}, Matrix(2, 2)}}};
}

Expr sigma_above(const Expr& delta) {
  // The least of the square root's tangents at 1, 1/9, 1/81, …
  Expr least = (1 + 2 * delta) / 2;
  for (long long slope = 3; slope < 300; slope *= 3) {
    least = min(least, (1 / Expr(slope) + 2 * delta * slope) / 2);
  }
  return 1.02_x * least;
}

Domain vary_kernel(const Domain& domain, const Expr& rate) {
  const KernelDraw draw;
  return domain.vary(draw.shape, 0, 3)
      .vary_log(draw.mean, 0.01_x / rate, 10 / rate)
      .vary(draw.spread, 0.3_x, 1);
}

Condition is_stable_with_drawn_kernel(const std::function<LinearSystem(const Kernel&)>& system) {
  const auto [shape, mean, spread] = KernelDraw{};
  const auto stable = [&](const Kernel& kernel) { return is_mean_square_stable(system(kernel)); };
  const Kernel uniform = Kernel::uniform(mean * (1 - spread), mean * (1 + spread));
  return (shape < 1 && stable(Kernel::discrete(mean))) ||
         (1 <= shape && shape < 2 && stable(uniform)) ||
         (2 <= shape && stable(Kernel::gamma(1 / square(spread), mean)));
}

}  // namespace reprove::social_epidemic
