#include "social_epidemic/second_route.hpp"

#include <utility>

namespace reprove::social_epidemic {
namespace {

Matrix column(const std::vector<Expr>& x) { return {{x.at(0)}, {x.at(1)}}; }

Expr first_gap(const Matrix& p) { return p(0, 0) - p(0, 1); }

}  // namespace

SecondRoute::SecondRoute(LinearSystem system, Expr c)
    : system_(std::move(system)),
      c_(std::move(c)),
      p_(solve_lyapunov(A(), system_.noise, diagonal({c_, 1}))),
      p_at_zero_(solve_lyapunov(A(), system_.noise, diagonal({0, 1}))),
      p_per_c_(solve_lyapunov(A(), system_.noise, diagonal({1, 0}))) {}

Expr SecondRoute::delta(std::size_t i) const {
  return (transpose(system_.noise) * system_.noise)(i - 1, i - 1) / 2;
}

Matrix SecondRoute::delayed_column() const {
  Matrix sum(2, 1);
  for (const auto& term : system_.delayed) {
    sum = sum + term.drift * column({1, 0});
  }
  return sum;
}

std::vector<Expr> SecondRoute::drift(const std::vector<Expr>& x, const Expr& past) const {
  return (A() * column(x) + past * delayed_column()).entries();
}

std::vector<Expr> SecondRoute::noise(const std::vector<Expr>& x) const {
  return (system_.noise * column(x)).entries();
}

Expr SecondRoute::generator(const Expr& v, const std::vector<Expr>& x, const Expr& past) const {
  const auto f = drift(x, past);
  const auto g = noise(x);
  Expr sum;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const Expr slope = derivative(v, x[i]);
    sum = sum + slope * f[i] + derivative(slope, x[i]) * square(g[i]) / 2;
  }
  return sum;
}

Matrix SecondRoute::second_moments() const {
  return {{2 * (a(1, 1) + delta(1)), 2 * a(1, 2), 0},
          {a(2, 1), trace(A()), a(1, 2)},
          {0, 2 * a(2, 1), 2 * (a(2, 2) + delta(2))}};
}

Matrix SecondRoute::P_at(const Expr& c) const { return p_at_zero_ + c * p_per_c_; }

SecondRoute::Cost SecondRoute::cost_of(const Matrix& p) const {
  const Matrix coupling = p * delayed_column();
  return {.linear = 2 * coupling(0, 0), .quadratic = square(coupling(1, 0))};
}

Expr SecondRoute::delay_cost() const {
  const Cost cost = cost_of(p_);
  return cost.quadratic + abs(cost.linear);
}

Expr SecondRoute::parabola(const Expr& side, const Expr& c) const {
  const Cost cost = cost_of(P_at(c));
  return cost.quadratic + side * cost.linear - c;
}

Expr SecondRoute::kink() const { return -first_gap(p_at_zero_) / first_gap(p_per_c_); }

Expr SecondRoute::right_side() const { return select(first_gap(p_per_c_) > 0, 1, -1); }

Expr SecondRoute::vertex(const Expr& side) const {
  const Expr c = symbol("weight");
  const Expr slope = derivative(parabola(side, c), c);
  const Expr curvature = derivative(slope, c);
  return substitute(provided(!equal(curvature, 0), -slope / curvature, "f(c) has no vertex"), {c},
                    {0});
}

Expr SecondRoute::S() const { return parabola(1, kink()); }

Expr SecondRoute::R(const Expr& side) const { return side * cost_of(P_at(vertex(side))).linear; }

Expr SecondRoute::Q() const {
  const Expr c = vertex(1);
  return c - cost_of(P_at(c)).quadratic;
}

}  // namespace reprove::social_epidemic
