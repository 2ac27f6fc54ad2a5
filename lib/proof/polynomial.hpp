// Polynomials in many variables with integer coefficients: immutable handles on FLINT's, so that
// only polynomial.cpp includes FLINT. All arithmetic is charged to the ring's budget.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "numeric/rational.hpp"
#include "proof/budget.hpp"

namespace reprove::proof {

using Variable = std::size_t;

struct Term {
  struct Power {
    Variable variable;
    long exponent;
  };
  double coefficient;  // rounded, but its sign is exact
  std::vector<Power> powers;
};

class Ring;
struct Factorisation;

class Polynomial {
 public:
  struct Storage;
  explicit Polynomial(std::shared_ptr<const Storage> storage) : storage_(std::move(storage)) {}

  [[nodiscard]] Ring& ring() const;
  [[nodiscard]] std::size_t size() const;  // the number of terms
  [[nodiscard]] bool is_zero() const { return size() == 0; }
  [[nodiscard]] bool is_constant() const { return variables().empty(); }
  // The x of the polynomial x.
  [[nodiscard]] std::optional<Variable> as_variable() const;
  [[nodiscard]] const std::vector<Variable>& variables() const;  // those that occur, ascending
  [[nodiscard]] long degree(Variable x) const;                   // 0 if x does not occur
  [[nodiscard]] const std::vector<Term>& terms() const;
  [[nodiscard]] Rational coefficient(std::size_t term) const;
  [[nodiscard]] Polynomial monomial(std::size_t term) const;  // without its coefficient
  // The polynomials c_k without x for which this is Σ c_k x^k.
  [[nodiscard]] std::vector<Polynomial> coefficients(Variable x) const;
  [[nodiscard]] Factorisation factors() const;
  [[nodiscard]] std::size_t hash() const;

  [[nodiscard]] const Storage& storage() const { return *storage_; }

 private:
  std::shared_ptr<const Storage> storage_;
};

// constant × Π base^exponent. The bases are irreducible and have a positive first term, so equal
// factors of different polynomials are equal.
struct Factorisation {
  struct Factor {
    Polynomial base;
    long exponent;
  };
  Rational constant;
  std::vector<Factor> factors;  // the shortest first
};

// It must outlive its polynomials.
class Ring {
 public:
  struct Storage;

  Ring(std::size_t variables, Budget& budget);
  Ring(const Ring&) = delete;
  Ring& operator=(const Ring&) = delete;
  ~Ring();

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] Budget& budget() const { return *budget_; }
  Polynomial integer(const Rational& value);
  Polynomial variable(Variable x);

  [[nodiscard]] Storage& storage() const { return *storage_; }

 private:
  Budget* budget_;
  std::unique_ptr<Storage> storage_;
};

bool operator==(const Polynomial& a, const Polynomial& b);
Polynomial operator-(const Polynomial& a);
Polynomial operator+(const Polynomial& a, const Polynomial& b);
Polynomial operator-(const Polynomial& a, const Polynomial& b);
Polynomial operator*(const Polynomial& a, const Polynomial& b);
Polynomial power(const Polynomial& a, long exponent);
// a and b, each divided by their greatest common divisor. b is not zero.
std::pair<Polynomial, Polynomial> without_common_factor(const Polynomial& a, const Polynomial& b);
// Σ c_k top^k bottom^(n − k), where c_n is the last: bottomⁿ times the value at top/bottom.
Polynomial cleared_value(const std::vector<Polynomial>& c, const Polynomial& top,
                         const Polynomial& bottom);

// In any scalar, which `from_rational` makes of a coefficient.
template <class T, class Convert>
T evaluated(const Polynomial& p, const std::vector<T>& at, Convert from_rational) {
  T sum;
  for (std::size_t i = 0; i < p.size(); ++i) {
    T term = from_rational(p.coefficient(i));
    for (const auto& [x, exponent] : p.terms()[i].powers) {
      for (long k = 0; k < exponent; ++k) {
        term = term * at[x];
      }
    }
    sum = sum + term;
  }
  return sum;
}

struct PolynomialHash {
  std::size_t operator()(const Polynomial& a) const { return a.hash(); }
};

}  // namespace reprove::proof
