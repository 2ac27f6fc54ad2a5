// The root that Newton's method reaches from a guess, as a formula.
#include <cmath>
#include <functional>

#include "dynamics/equilibria/root_problem.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

// The arguments are the guess, and then what the problem captures.
class Root final : public Operation {
 public:
  explicit Root(RootProblem problem) : problem_(std::move(problem)) {}

  [[nodiscard]] std::string name() const override { return "root"; }

  [[nodiscard]] std::vector<double> apply(std::span<const double> x) const override {
    return newton(guess(x), x);
  }

  // Double takes the many early steps, if it can.
  [[nodiscard]] std::vector<Real> apply(std::span<const Real> x) const override {
    const auto rough = mapped<double>(x, [](const Real& entry) { return to_double(entry); });
    try {
      if (std::ranges::all_of(rough, [](double entry) { return std::isfinite(entry); })) {
        return newton(mapped<Real>(apply(rough), [](double entry) { return Real(entry); }), x);
      }
    } catch (const Undefined&) {
      // The problem may be beyond the range or the digits of double.
    }
    return newton(guess(x), x);
  }

  [[nodiscard]] std::vector<Interval> apply(std::span<const Interval> x) const override {
    return problem_.enclose(apply(mapped<Real>(x, std::mem_fn(&Interval::midpoint))), given(x));
  }

  // Unless it is enclosed too, the root may be singular, or a neighbour that rounding led to.
  [[nodiscard]] std::vector<Rational> apply(std::span<const Rational> x) const override {
    const auto root = problem_.recognise(apply(mapped<Real>(x, from_rational<Real>)), given(x));
    try {
      if (root && std::ranges::equal(apply(mapped<Interval>(x, from_rational<Interval>)), *root,
                                     std::mem_fn(&Interval::contains))) {
        return *root;
      }
    } catch (const NotProved&) {
      // Then nothing exact is known either.
    }
    throw NotRational("the root is not proved to be a simple fraction");
  }

  [[nodiscard]] std::optional<Unfolding> unfold(const std::vector<Expr>& x) const override {
    return problem_.unfold(given<Expr>(x));
  }

 private:
  template <class T>
  [[nodiscard]] std::vector<T> guess(std::span<const T> x) const {
    return {x.data(), x.data() + problem_.size()};
  }
  template <class T>
  [[nodiscard]] std::span<const T> given(std::span<const T> x) const {
    return x.subspan(problem_.size());
  }

  template <Floating T>
  [[nodiscard]] std::vector<T> newton(std::vector<T> start, std::span<const T> x) const {
    using std::abs;
    T largest{};
    for (const T& entry : guess(x)) {
      largest = std::max(largest, abs(entry));
    }
    return problem_.newton(std::move(start), given(x), std::vector<T>(problem_.size(), largest));
  }

  RootProblem problem_;
};

}  // namespace

std::vector<Expr> solve(const std::vector<Expr>& equations, const std::vector<Expr>& unknowns,
                        const std::vector<Expr>& guess) {
  if (unknowns.empty() || equations.size() != unknowns.size() || guess.size() != unknowns.size()) {
    throw InputError("solve needs as many equations (" + std::to_string(equations.size()) +
                     ") and guesses (" + std::to_string(guess.size()) + ") as unknowns (" +
                     std::to_string(unknowns.size()) + ")");
  }
  RootProblem problem(equations, unknowns);
  std::vector<Expr> arguments = guess;
  std::ranges::copy(problem.captured(), std::back_inserter(arguments));
  return call(std::make_shared<Root>(std::move(problem)), std::move(arguments), unknowns.size());
}

}  // namespace reprove
