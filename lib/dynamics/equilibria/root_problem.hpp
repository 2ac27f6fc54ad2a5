// n equations in n unknowns: damped Newton to find a root, and Krawczyk's test to prove it.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "expression/tape.hpp"
#include "numeric/dense.hpp"

namespace reprove {

template <class To, class From, class Convert>
std::vector<To> mapped(const From& values, Convert convert) {
  std::vector<To> result;
  result.reserve(values.size());
  std::ranges::transform(values, std::back_inserter(result), convert);
  return result;
}

// Throughout, `given` holds the values of captured().
class RootProblem {
 public:
  RootProblem(const std::vector<Expr>& equations, const std::vector<Expr>& unknowns);

  [[nodiscard]] std::size_t size() const { return size_; }
  // The parts of the equations, and then of their Jacobian, that hold no unknown.
  [[nodiscard]] std::vector<Expr> captured() const;
  // All of those as a function of the equations' own.
  [[nodiscard]] Function captured_from_the_equations() const;
  [[nodiscard]] std::size_t equations_parts() const { return equations_.captured().size(); }

  template <class T>
  [[nodiscard]] std::vector<T> residual(std::span<const T> x, std::span<const T> given) const {
    return equations_(x, given.first(equations_.captured().size()));
  }
  template <class T>
  [[nodiscard]] Dense<T> slope(std::span<const T> x, std::span<const T> given) const {
    const std::size_t start = equations_.captured().size();
    return {size_, size_, jacobian_(x, given.subspan(start, jacobian_.captured().size()))};
  }

  // The root that Newton's method reaches from x; throws Undefined if it reaches none. Steps are
  // measured in `units`, which are the sizes that the unknowns are expected to have, or all zero.
  template <Floating T>
  [[nodiscard]] std::vector<T> newton(std::vector<T> x, std::span<const T> given,
                                      const std::vector<T>& units) const;

  // For all the given values, a box about `centre` that holds exactly one root. Throws NotProved if
  // there may be none or several.
  [[nodiscard]] std::vector<Interval> enclose(const std::vector<Real>& centre,
                                              std::span<const Interval> given) const;

  // The root, if it is a fraction so simple that half the digits of `near` determine it.
  [[nodiscard]] std::optional<std::vector<Rational>> recognise(
      const std::vector<Real>& near, std::span<const Rational> given) const;

  // The equations in fresh symbols named after the unknowns, and with these formulas as `given`.
  [[nodiscard]] Unfolding unfold(std::span<const Expr> given) const;

 private:
  std::size_t size_;
  Function equations_;
  Function jacobian_;
};

inline constexpr const char* not_isolated =
    "the root is singular, or too near it for a proof that it is unique";

}  // namespace reprove
