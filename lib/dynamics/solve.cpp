// Roots of systems of equations: damped Newton to find one, Krawczyk's test to prove it.
#include <algorithm>
#include <cmath>
#include <functional>
#include <tuple>

#include "expression/tape.hpp"
#include "expression/transform.hpp"
#include "numeric/dense.hpp"
#include "numeric/scalar.hpp"
#include "reprove/matrix.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

constexpr const char* no_root = "Newton's method finds no root from the starting guess";
constexpr const char* not_isolated =
    "the root is singular, or too near it for a proof that it is unique";

template <Floating T>
T norm(const std::vector<T>& x) {
  using std::abs;
  T largest{};
  for (const T& entry : x) {
    largest = std::max(largest, abs(entry));
  }
  return largest;
}

template <class To, class From, class Convert>
std::vector<To> mapped(const From& values, Convert convert) {
  std::vector<To> result;
  result.reserve(values.size());
  std::ranges::transform(values, std::back_inserter(result), convert);
  return result;
}

std::vector<Interval> as_intervals(const std::vector<Real>& x) {
  return mapped<Interval>(x, [](const Real& entry) { return Interval(entry); });
}

std::vector<Interval> shifted(std::vector<Interval> x, const std::vector<Interval>& by) {
  std::ranges::transform(x, by, x.begin(), std::plus<>());
  return x;
}

// first + (I − YJ) offsets.
std::vector<Interval> contracted(std::vector<Interval> first, const Dense<Interval>& y,
                                 const Dense<Interval>& j, const std::vector<Interval>& offsets) {
  for (std::size_t row = 0; row < y.rows; ++row) {
    for (std::size_t column = 0; column < y.rows; ++column) {
      Interval entry(row == column ? 1 : 0);
      for (std::size_t k = 0; k < y.rows; ++k) {
        if (!j(k, column).is_zero()) {
          entry -= y(row, k) * j(k, column);
        }
      }
      first[row] += entry * offsets[column];
    }
  }
  return first;
}

// A comparison that is used as a number becomes a choice, which intervals refuse to leave open.
std::vector<Expr> with_decided_jumps(const std::vector<Expr>& equations) {
  return rewrite(equations, [](const Expr& /*was*/, const Expr& f) {
    const Op op = f.node().op;
    const bool jumps = op == Op::less || op == Op::less_equal || op == Op::equal;
    return jumps ? select(Condition(f), Expr(1), Expr(0)) : f;
  });
}

// The arguments are the guess, what the equations capture, and what their Jacobian captures.
class Root final : public Operation {
 public:
  Root(const std::vector<Expr>& equations, const std::vector<Expr>& unknowns)
      : size_(unknowns.size()),
        equations_(with_decided_jumps(equations), unknowns),
        jacobian_(derivatives(equations, unknowns, Kinks::one_sided), unknowns) {}

  [[nodiscard]] std::vector<Expr> arguments(std::vector<Expr> guess) const {
    for (const Function* function : {&equations_, &jacobian_}) {
      guess.insert(guess.end(), function->captured().begin(), function->captured().end());
    }
    return guess;
  }

  [[nodiscard]] std::string name() const override { return "root"; }
  [[nodiscard]] std::vector<double> apply(std::span<const double> given) const override {
    return newton(guess(given), given);
  }
  // Double takes the many early steps, if it can.
  [[nodiscard]] std::vector<Real> apply(std::span<const Real> given) const override {
    const auto rough = mapped<double>(given, [](const Real& x) { return to_double(x); });
    try {
      if (std::ranges::all_of(rough, [](double x) { return std::isfinite(x); })) {
        return newton(mapped<Real>(apply(rough), [](double x) { return Real(x); }), given);
      }
    } catch (const Undefined&) {
      // The problem may be beyond the range or the digits of double.
    }
    return newton(guess(given), given);
  }

  [[nodiscard]] std::vector<Interval> apply(std::span<const Interval> given) const override {
    const auto middle = mapped<Real>(given, std::mem_fn(&Interval::midpoint));
    const std::vector<Real> centre = apply(middle);
    try {
      const auto inverse = solve_linear(slope<Real>(centre, middle), Dense<Real>::identity(size_));
      return krawczyk(centre, inverse, given);
    } catch (const Undefined&) {
      throw NotProved(not_isolated);
    }
  }

  // A root that is a short decimal, such as (1, 0), is recognised and verified exactly.
  [[nodiscard]] std::vector<Rational> apply(std::span<const Rational> given) const override {
    const auto near = apply(mapped<Real>(given, from_rational<Real>));
    auto root = mapped<Rational>(
        near, [](const Real& x) { return round_to_place(to_rational(x), -working_digits() / 3); });
    if (!std::ranges::all_of(residual<Rational>(root, given), is_exact_zero<Rational>) ||
        !is_enclosed(root, given)) {
      throw NotRational("the root is not proved to be a short decimal");
    }
    return root;
  }

 private:
  template <class T>
  struct Iterate {
    std::vector<T> x;
    std::vector<T> residual;
  };

  template <class T>
  [[nodiscard]] std::vector<T> guess(std::span<const T> given) const {
    return {given.data(), given.data() + size_};
  }

  // Otherwise the root may be singular, or a neighbour that rounding led to.
  [[nodiscard]] bool is_enclosed(const std::vector<Rational>& root,
                                 std::span<const Rational> given) const {
    try {
      return std::ranges::equal(apply(mapped<Interval>(given, from_rational<Interval>)), root,
                                std::mem_fn(&Interval::contains));
    } catch (const NotProved&) {
      return false;
    }
  }

  template <class T>
  [[nodiscard]] std::vector<T> residual(std::span<const T> x, std::span<const T> given) const {
    return equations_(x, given.subspan(size_, equations_.captured().size()));
  }

  template <class T>
  [[nodiscard]] Dense<T> slope(std::span<const T> x, std::span<const T> given) const {
    return {size_, size_, jacobian_(x, given.last(jacobian_.captured().size()))};
  }

  template <Floating T>
  [[nodiscard]] std::vector<T> correction(const Dense<T>& at_slope, const std::vector<T>& f) const {
    return solve_linear(at_slope, Dense<T>(size_, 1, f)).cells;
  }

  // The longest of x − step, x − step/2, … whose own correction is shorter than `step`. Unlike a
  // test on the residual, this does not depend on how the equations are scaled.
  template <Floating T>
  [[nodiscard]] std::optional<Iterate<T>> damped(const std::vector<T>& x,
                                                 const std::vector<T>& step,
                                                 const Dense<T>& at_slope, std::span<const T> given,
                                                 int trials) const {
    T fraction(1);
    for (int count = 0; count < trials; ++count, fraction /= T(2)) {
      std::vector<T> trial = x;
      for (std::size_t i = 0; i < size_; ++i) {
        trial[i] -= fraction * step[i];
      }
      try {
        std::vector<T> f = residual<T>(trial, given);
        if (norm(correction(at_slope, f)) < (T(1) - fraction / T(4)) * norm(step)) {
          return Iterate<T>{std::move(trial), std::move(f)};
        }
      } catch (const Undefined&) {
        // The trial left the equations' domain: shorten it.
      }
    }
    return std::nullopt;
  }

  template <Floating T>
  [[nodiscard]] std::vector<T> newton(std::vector<T> x, std::span<const T> given) const {
    using std::sqrt;
    std::vector<T> f = residual<T>(x, given);
    const T close = T(100) * sqrt(epsilon<T>());
    const T guess_size = norm(guess(given));  // the scale for a root at the origin
    // A singular root gains only one bit a step, and only half the digits in all.
    const int most_steps = 200 + (std::is_same_v<T, Real> ? 4 * working_digits() : 0);
    bool is_close = false;
    for (int count = 0; count < most_steps; ++count) {
      if (norm(f) == T()) {
        return x;
      }
      std::optional<Iterate<T>> next;
      try {
        const Dense<T> at_slope = slope<T>(x, given);
        const std::vector<T> step = correction(at_slope, f);
        const T scale = std::max(norm(x), close * guess_size);
        is_close = norm(step) <= close * scale;
        if (norm(step) > epsilon<T>() * scale) {
          next = damped(x, step, at_slope, given, is_close ? 1 : 30);
        }
      } catch (const Undefined&) {
        // The Jacobian is singular here, so there is no next step.
      }
      if (!next) {
        break;
      }
      x = std::move(next->x);
      f = std::move(next->residual);
    }
    if (!is_close) {
      throw Undefined(no_root);
    }
    return x;
  }

  // With Y near the inverse Jacobian at c, let K(D) = −Y f(c) + (I − Y f′(c + D)) D. If K(D) lies
  // strictly inside D, then for all the given arguments c + D holds exactly one root, in c + K(D).
  [[nodiscard]] std::vector<Interval> krawczyk(const std::vector<Real>& centre,
                                               const Dense<Real>& inverse,
                                               std::span<const Interval> given) const {
    const std::vector<Interval> c = as_intervals(centre);
    const Dense<Interval> y(size_, size_, as_intervals(inverse.cells));
    const std::vector<Interval> f = residual<Interval>(c, given);
    std::vector<Interval> first(size_);
    for (std::size_t i = 0; i < size_; ++i) {
      for (std::size_t j = 0; j < size_; ++j) {
        first[i] -= y(i, j) * f[j];
      }
    }
    const Real margin = epsilon<Real>() * (norm(centre) + epsilon<Real>());
    std::vector<Interval> image = first;
    for (int attempt = 0; attempt < 12; ++attempt) {
      const auto offsets = mapped<Interval>(image, [&](const Interval& offset) {
        const Real radius = offset.magnitude() * Real(1.25) + margin;
        return Interval(-radius, radius);
      });
      const std::vector<Interval> box = shifted(c, offsets);
      image = contracted(first, y, slope<Interval>(box, given), offsets);
      if (std::ranges::equal(offsets, image, std::mem_fn(&Interval::strictly_contains))) {
        // Throws if f may jump or be undefined within the box, which f′ need not show.
        std::ignore = residual<Interval>(box, given);
        return shifted(c, image);
      }
    }
    throw NotProved(not_isolated);
  }

  std::size_t size_;
  Function equations_;
  Function jacobian_;
};

}  // namespace

std::vector<Expr> solve(const std::vector<Expr>& equations, const std::vector<Expr>& unknowns,
                        const std::vector<Expr>& guess) {
  if (unknowns.empty() || equations.size() != unknowns.size() || guess.size() != unknowns.size()) {
    throw InputError("solve needs as many equations (" + std::to_string(equations.size()) +
                     ") and guesses (" + std::to_string(guess.size()) + ") as unknowns (" +
                     std::to_string(unknowns.size()) + ")");
  }
  const auto root = std::make_shared<Root>(equations, unknowns);
  return call(root, root->arguments(guess), unknowns.size());
}

}  // namespace reprove
