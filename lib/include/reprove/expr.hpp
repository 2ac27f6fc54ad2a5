// The scalar in which models and closed forms are stated.
//
// Arithmetic on an Expr computes nothing: it records the formula. The library then evaluates that
// one record in double, in high precision, in intervals and in exact rationals, so a formula is
// written once and no program that states one has to compile a heavy template.
#pragma once

#include <concepts>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace reprove {

struct Node;

// An immutable formula; copies are cheap and share it.
class Expr {
 public:
  Expr();                 // zero
  Expr(long long value);  // NOLINT(google-explicit-constructor): integers are exact
  // A double has already lost the digits as typed: write 0.1_x or exact("0.1").
  template <std::floating_point Inexact>
  Expr(Inexact) = delete;
  explicit Expr(std::shared_ptr<const Node> node);

  Expr(const Expr& other);
  Expr(Expr&& other) noexcept;
  Expr& operator=(const Expr& other);
  Expr& operator=(Expr&& other) noexcept;
  ~Expr();

  [[nodiscard]] const Node& node() const { return *node_; }

 private:
  friend struct Node;
  std::shared_ptr<const Node> node_;
};

// A decimal or a fraction, taken exactly: "0.1", "2.96e-7", "1/69.4".
Expr exact(std::string_view number);
Expr operator""_x(const char* number);
Expr pi();

// A variable. Two symbols with one name are the same symbol.
Expr symbol(std::string name);
// `value` under a label: the same number, shown as `label` wherever a formula is printed.
Expr named(std::string label, const Expr& value);

Expr operator-(const Expr& x);
Expr operator+(const Expr& x, const Expr& y);
Expr operator-(const Expr& x, const Expr& y);
Expr operator*(const Expr& x, const Expr& y);
Expr operator/(const Expr& x, const Expr& y);

Expr pow(const Expr& base, const Expr& exponent);
Expr square(const Expr& x);
Expr sqrt(const Expr& x);
Expr exp(const Expr& x);
Expr log(const Expr& x);
Expr abs(const Expr& x);
Expr sin(const Expr& x);
Expr cos(const Expr& x);
Expr tan(const Expr& x);
Expr sinh(const Expr& x);
Expr cosh(const Expr& x);
Expr tanh(const Expr& x);
Expr asin(const Expr& x);
Expr acos(const Expr& x);
Expr atan(const Expr& x);
// Any elementary function of paper files, by its name there: apply_function("tanh", x).
Expr apply_function(std::string_view name, const Expr& x);
Expr min(const Expr& x, const Expr& y);
Expr max(const Expr& x, const Expr& y);

// A statement about formulas. In intervals it is true, false or undecided.
class Condition {
 public:
  // `indicator` is 1 where the statement holds and 0 where it does not.
  explicit Condition(Expr indicator);
  [[nodiscard]] const Expr& indicator() const { return indicator_; }

 private:
  Expr indicator_;
};

Condition operator<(const Expr& x, const Expr& y);
Condition operator<=(const Expr& x, const Expr& y);
Condition operator>(const Expr& x, const Expr& y);
Condition operator>=(const Expr& x, const Expr& y);
Condition equal(const Expr& x, const Expr& y);
Condition equal(const std::vector<Expr>& x, const std::vector<Expr>& y);

// The right side is evaluated only where the left leaves the answer open.
Condition operator&&(const Condition& a, const Condition& b);
Condition operator||(const Condition& a, const Condition& b);
Condition operator!(const Condition& a);
Condition implies(const Condition& a, const Condition& b);
Condition iff(const Condition& a, const Condition& b);
Condition always();

// Only the branch that applies is evaluated.
Expr select(const Condition& condition, const Expr& then, const Expr& otherwise);
// `value` where `condition` holds; elsewhere it does not exist, and `reason` says why.
Expr provided(const Condition& condition, const Expr& value, std::string reason);

// ∂f/∂x for a symbol x, by forward automatic differentiation of the recorded formula.
Expr derivative(const Expr& f, const Expr& x);
// f with every from[i] replaced by to[i] at once.
Expr substitute(const Expr& f, const std::vector<Expr>& from, const std::vector<Expr>& to);
Condition substitute(const Condition& f, const std::vector<Expr>& from,
                     const std::vector<Expr>& to);

// The root of `equations` = 0 that Newton's method reaches from `guess`. In intervals it is proved
// to exist and to be the only root in its enclosure; a singular root is never proved.
std::vector<Expr> solve(const std::vector<Expr>& equations, const std::vector<Expr>& unknowns,
                        const std::vector<Expr>& guess);

}  // namespace reprove
