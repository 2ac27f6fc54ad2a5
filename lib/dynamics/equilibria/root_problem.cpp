#include "dynamics/equilibria/root_problem.hpp"

#include <array>
#include <atomic>
#include <cmath>
#include <functional>
#include <map>
#include <tuple>

#include "expression/transform.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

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

// Damped by the natural monotonicity test of Deuflhard (2004), which does not depend on how the
// equations are scaled.
template <Floating T>
class Newton {
 public:
  Newton(const RootProblem& problem, std::span<const T> given, const std::vector<T>& units)
      : problem_(problem), given_(given), units_(units) {}

  std::vector<T> run(std::vector<T> start) {
    using std::sqrt;
    x_ = std::move(start);
    f_ = problem_.residual<T>(x_, given_);
    // The error squares at each step, so a step below √ε leaves one below ε.
    const T close = T(100) * sqrt(epsilon<T>());
    const T origin = norm(units_) * close;  // the scale for a root at zero
    // A root of multiplicity m gains only log(m/(m − 1)) a step; this serves up to m = 5.
    const int most_steps = 200 + (std::is_same_v<T, Real> ? 11 * working_digits() : 0);
    bool is_close = false;
    for (int count = 0; count < most_steps; ++count) {
      if (norm(f_) == T()) {
        return x_;
      }
      try {
        const Dense<T> slope = problem_.slope<T>(x_, given_);
        const std::vector<T> step = correction(slope, f_);
        const T scale = std::max(norm(x_), origin);
        is_close = norm(step) <= close * scale;
        if (norm(step) <= epsilon<T>() * scale || !advance(step, slope, is_close ? 1 : 30)) {
          break;
        }
      } catch (const Undefined&) {
        break;  // the Jacobian is singular here, so there is no next step
      }
    }
    if (!is_close) {
      throw Undefined("Newton's method finds no root from the starting guess");
    }
    return x_;
  }

 private:
  [[nodiscard]] T norm(const std::vector<T>& x) const {
    using std::abs;
    T largest{};
    for (std::size_t i = 0; i < x.size(); ++i) {
      largest = std::max(largest, units_[i] > T() ? abs(x[i]) / units_[i] : abs(x[i]));
    }
    return largest;
  }

  static std::vector<T> correction(const Dense<T>& slope, const std::vector<T>& f) {
    return solve_linear(slope, Dense<T>(f.size(), 1, f)).cells;
  }

  // To the first of x − step, x − step/2, … whose own correction is shorter than `step`.
  bool advance(const std::vector<T>& step, const Dense<T>& slope, int trials) {
    T fraction(1);
    for (int count = 0; count < trials; ++count, fraction /= T(2)) {
      std::vector<T> trial = x_;
      for (std::size_t i = 0; i < trial.size(); ++i) {
        trial[i] -= fraction * step[i];
      }
      try {
        std::vector<T> f = problem_.residual<T>(trial, given_);
        if (norm(correction(slope, f)) < (T(1) - fraction / T(4)) * norm(step)) {
          x_ = std::move(trial);
          f_ = std::move(f);
          return true;
        }
      } catch (const Undefined&) {
        // The trial left the equations' domain: shorten it.
      }
    }
    return false;
  }

  const RootProblem& problem_;
  std::span<const T> given_;
  const std::vector<T>& units_;
  std::vector<T> x_;
  std::vector<T> f_;
};

// The first convergent of the continued fraction of x that lies within `radius` of it.
Rational simplest_near(const Rational& x, const Rational& radius) {
  std::array<Rational, 2> numerators{1, floor(x)};
  std::array<Rational, 2> denominators{0, 1};
  for (Rational rest = x - floor(x); abs(numerators[1] / denominators[1] - x) > radius;) {
    const Rational term = floor(1 / rest);
    rest = 1 / rest - term;
    numerators = {numerators[1], term * numerators[1] + numerators[0]};
    denominators = {denominators[1], term * denominators[1] + denominators[0]};
  }
  return numerators[1] / denominators[1];
}

// With Y near the inverse Jacobian at c, let K(D) = −Y f(c) + (I − Y f′(c + D)) D. If K(D) lies
// strictly inside D, then for all the given arguments c + D holds exactly one root, in c + K(D)
// (Krawczyk 1969, with the inflation of Rump 2010).
std::vector<Interval> krawczyk(const RootProblem& problem, const std::vector<Real>& centre,
                               const Dense<Real>& inverse, std::span<const Interval> given) {
  constexpr int most_inflations = 12;
  const std::size_t n = centre.size();
  std::vector<Interval> c = as_intervals(centre);
  const Dense<Interval> y(n, n, as_intervals(inverse.cells));
  const std::vector<Interval> f = problem.residual<Interval>(c, given);
  if (std::ranges::all_of(f, &Interval::is_zero)) {
    // Regularity at the root is all that is left to show, and f may have no value around it.
    std::ignore = solve_linear(y * problem.slope<Interval>(c, given), Dense<Interval>(n, 0));
    return c;
  }
  const std::vector<Interval> first =
      (y * Dense<Interval>(n, 1, f)).map(std::negate<Interval>()).cells;
  std::vector<Interval> image = first;
  for (int attempt = 0; attempt < most_inflations; ++attempt) {
    std::vector<Interval> offsets;
    for (std::size_t i = 0; i < n; ++i) {
      const Real radius =
          image[i].magnitude() * Real(1.25) + epsilon<Real>() * (abs(centre[i]) + epsilon<Real>());
      offsets.emplace_back(-radius, radius);
    }
    const std::vector<Interval> box = shifted(c, offsets);
    image = contracted(first, y, problem.slope<Interval>(box, given), offsets);
    if (std::ranges::equal(offsets, image, std::mem_fn(&Interval::strictly_contains))) {
      // Throws if f may jump or be undefined within the box, which f′ need not show.
      std::ignore = problem.residual<Interval>(box, given);
      return shifted(c, image);
    }
  }
  throw NotProved(not_isolated);
}

}  // namespace

RootProblem::RootProblem(const std::vector<Expr>& equations, const std::vector<Expr>& unknowns)
    : size_(unknowns.size()),
      equations_(with_decided_jumps(equations), unknowns),
      jacobian_(derivatives(equations, unknowns, Kinks::one_sided), unknowns) {}

std::vector<Expr> RootProblem::captured() const {
  std::vector<Expr> parts = equations_.captured();
  parts.insert(parts.end(), jacobian_.captured().begin(), jacobian_.captured().end());
  return parts;
}

Function RootProblem::captured_from_the_equations() const {
  Tape tape;  // tells which parts are equal
  std::map<Slot, Expr> stand_ins;
  std::vector<Expr> variables;
  for (const Expr& part : equations_.captured()) {
    stand_ins[tape.add(part)] =
        variables.emplace_back(symbol("(part " + std::to_string(variables.size()) + ")"));
  }
  return {rewrite(captured(),
                  [&](const Expr& was, const Expr& rebuilt) {
                    const auto found = stand_ins.find(tape.add(was));
                    return found != stand_ins.end() ? found->second : rebuilt;
                  }),
          variables};
}

template <Floating T>
std::vector<T> RootProblem::newton(std::vector<T> x, std::span<const T> given,
                                   const std::vector<T>& units) const {
  return Newton<T>(*this, given, units).run(std::move(x));
}
template std::vector<double> RootProblem::newton(std::vector<double>, std::span<const double>,
                                                 const std::vector<double>&) const;
template std::vector<Real> RootProblem::newton(std::vector<Real>, std::span<const Real>,
                                               const std::vector<Real>&) const;

std::vector<Interval> RootProblem::enclose(const std::vector<Real>& centre,
                                           std::span<const Interval> given) const {
  const auto middle = mapped<Real>(given, std::mem_fn(&Interval::midpoint));
  try {
    const auto inverse = solve_linear(slope<Real>(centre, middle), Dense<Real>::identity(size_));
    return krawczyk(*this, centre, inverse, given);
  } catch (const NoValue&) {
    throw NotProved(not_isolated);
  }
}

std::optional<std::vector<Rational>> RootProblem::recognise(const std::vector<Real>& near,
                                                            std::span<const Rational> given) const {
  // A root of multiplicity m has 1/m of the digits.
  for (const int share : {2, 3, 6}) {
    const Rational accuracy = power_of_ten(-working_digits() / share);
    const auto root = mapped<Rational>(near, [&](const Real& x) {
      const Rational value = to_rational(x);
      return abs(value) < accuracy ? 0 : simplest_near(value, abs(value) * accuracy);
    });
    try {
      if (std::ranges::all_of(residual<Rational>(root, given), is_exact_zero<Rational>)) {
        return root;
      }
    } catch (const NoValue&) {
      // It is not shown to be a root.
    }
  }
  return std::nullopt;
}

Unfolding RootProblem::unfold(std::span<const Expr> given) const {
  static std::atomic<std::size_t> calls = 0;
  const std::string suffix = "#" + std::to_string(++calls);
  Unfolding unfolding;
  std::vector<Expr> slots;
  for (const Instruction& step : equations_.tape().instructions()) {
    if (slots.size() < size_) {
      slots.push_back(unfolding.unknowns.emplace_back(symbol(step.text + suffix)));
    } else if (step.op == Op::symbol) {
      slots.push_back(given[slots.size() - size_]);
    } else {
      slots.push_back(
          make_node(step, mapped<Expr>(step.arguments, [&](Slot slot) { return slots[slot]; })));
    }
  }
  unfolding.results = unfolding.unknowns;
  unfolding.equations = mapped<Expr>(equations_.outputs(), [&](Slot slot) { return slots[slot]; });
  return unfolding;
}

}  // namespace reprove
