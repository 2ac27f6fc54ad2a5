// The quantities of criterion.hpp from a model's linear part alone: by a generic Lyapunov solve and
// by automatic differentiation, with none of the papers' closed forms.
#pragma once

#include <vector>

#include "reprove/reprove.hpp"

namespace reprove::social_epidemic {

class SecondRoute {
 public:
  // `system` has two states, and only the first acts with a delay.
  SecondRoute(LinearSystem system, Expr c);

  [[nodiscard]] const LinearSystem& system() const { return system_; }
  // The undelayed matrix, indexed from 1 as in the papers.
  [[nodiscard]] const Matrix& A() const { return system_.drift; }
  [[nodiscard]] Expr a(std::size_t i, std::size_t j) const { return A()(i - 1, j - 1); }
  [[nodiscard]] Expr delta(std::size_t i) const;
  // The column that multiplies the delayed first state.
  [[nodiscard]] Matrix delayed_column() const;
  // The drift at x, where the delayed first state is `past`; and the factors of the two noises.
  [[nodiscard]] std::vector<Expr> drift(const std::vector<Expr>& x, const Expr& past) const;
  [[nodiscard]] std::vector<Expr> noise(const std::vector<Expr>& x) const;
  // Itô's generator applied to v, a formula in the symbols x.
  [[nodiscard]] Expr generator(const Expr& v, const std::vector<Expr>& x, const Expr& past) const;

  // The matrix by which (E x₁², E x₁x₂, E x₂²) evolve once the delayed term is dropped.
  [[nodiscard]] Matrix second_moments() const;

  [[nodiscard]] const Matrix& P() const { return p_; }
  [[nodiscard]] Expr p(std::size_t i, std::size_t j) const { return p_(i - 1, j - 1); }
  // What the delayed term can add to LV; the theorem needs it to be below c.
  [[nodiscard]] Expr delay_cost() const;

  // f(c) = delay_cost − c has a kink where p11 = p12, and is a parabola on either side. A `side` is
  // the sign of p11 − p12 there; right_side() is that for large c.
  [[nodiscard]] Expr kink() const;
  [[nodiscard]] Expr right_side() const;
  [[nodiscard]] Expr vertex(const Expr& side) const;
  [[nodiscard]] Expr S() const;                  // f at the kink
  [[nodiscard]] Expr R(const Expr& side) const;  // the linear part of the cost at the vertex
  [[nodiscard]] Expr Q() const;                  // R − f at the vertex

 private:
  struct Cost {
    Expr linear;  // 2b(p11 − p12), with its sign
    Expr quadratic;
  };
  [[nodiscard]] Matrix P_at(const Expr& c) const;
  [[nodiscard]] Cost cost_of(const Matrix& p) const;
  [[nodiscard]] Expr parabola(const Expr& side, const Expr& c) const;

  LinearSystem system_;
  Expr c_;
  Matrix p_;
  Matrix p_at_zero_;
  Matrix p_per_c_;
};

}  // namespace reprove::social_epidemic
