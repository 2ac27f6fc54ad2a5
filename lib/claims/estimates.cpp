#include "claims/estimates.hpp"

#include <algorithm>
#include <cmath>

#include "expression/transform.hpp"
#include "numeric/scalar.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

// An algorithm that states no accuracy is trusted to half the digits of its arithmetic.
template <Floating T>
int trusted_digits() {
  return (std::is_same_v<T, double> ? std::numeric_limits<double>::digits10 : working_digits()) / 2;
}

template <Floating T>
class Estimated final : public Operation {
 public:
  explicit Estimated(std::shared_ptr<const Operation> algorithm)
      : algorithm_(std::move(algorithm)) {}

  using Operation::apply;
  [[nodiscard]] std::string name() const override { return algorithm_->name(); }
  [[nodiscard]] std::vector<double> apply(std::span<const double> x) const override {
    return algorithm_->apply(x);
  }
  [[nodiscard]] std::vector<Real> apply(std::span<const Real> x) const override {
    return algorithm_->apply(x);
  }
  // Double has too few digits for a tie, so it states none.
  [[nodiscard]] std::optional<int> reliable_digits() const override {
    return std::is_same_v<T, double> ? std::nullopt : std::optional(digits());
  }

  [[nodiscard]] std::vector<Interval> estimate(std::span<const Interval> x) const override {
    const auto own =
        algorithm_->reliable_digits() && !has_enclosures_ ? own_bounds(x) : std::nullopt;
    return own ? *own : in_floating_point(x);
  }

 private:
  // An algorithm that proves nothing may estimate its error, which says more than a count of
  // digits. One that does not repeats its refusal of a proof.
  [[nodiscard]] std::optional<std::vector<Interval>> own_bounds(std::span<const Interval> x) const {
    std::string refusal;
    try {
      has_enclosures_ = !algorithm_->apply(x).empty();
      return std::nullopt;
    } catch (const NotProved& error) {
      refusal = error.what();
    }
    try {
      return algorithm_->estimate(x);
    } catch (const NotProved& error) {
      if (refusal != error.what()) {
        throw;
      }
      return std::nullopt;
    }
  }

  [[nodiscard]] int digits() const {
    return std::min(algorithm_->reliable_digits().value_or(working_digits()), trusted_digits<T>());
  }

  static T middle(const Interval& x) {
    if constexpr (std::is_same_v<T, double>) {
      if (!x.contains_zero() && !std::isnormal(to_double(x))) {
        throw NotProved("a value is beyond the range of double");
      }
      return x.contains_zero() ? 0 : to_double(x);
    } else {
      return x.contains_zero() ? Real() : x.midpoint();
    }
  }

  [[nodiscard]] std::vector<Interval> in_floating_point(std::span<const Interval> x) const {
    using std::abs, std::isfinite;
    std::vector<T> arguments(x.size());
    std::ranges::transform(x, arguments.begin(), middle);
    // A result that should be zero comes out as the rounding error of the largest argument.
    T noise{};
    for (const T& argument : arguments) {
      noise = std::max(noise, abs(argument) * epsilon<T>());
    }
    const Real relative(power_of_ten(-digits()) / 2);
    std::vector<Interval> bounds;
    for (const T& result : algorithm_->apply(std::span<const T>(arguments))) {
      if (!isfinite(result)) {
        throw NotProved(name() + " has no finite value");
      }
      const Real error = result == T() ? Real() : Real(abs(result)) * relative + Real(noise);
      bounds.push_back(Interval(Real(result)) + Interval(-error, error));
    }
    return bounds;
  }

  std::shared_ptr<const Operation> algorithm_;
  mutable bool has_enclosures_ = false;
};

}  // namespace

Expr Estimates::operator()(const Expr& formula) {
  const auto rule = [this](const Expr& /*was*/, const Expr& part) {
    const auto& algorithm = part.node().operation;
    if (!algorithm || (scope_ == Scope::limited && !algorithm->reliable_digits())) {
      return part;
    }
    auto& stand_in = stand_ins_[algorithm.get()];
    if (!stand_in && scope_ == Scope::all_in_double) {
      stand_in = std::make_shared<Estimated<double>>(algorithm);
    } else if (!stand_in) {
      stand_in = std::make_shared<Estimated<Real>>(algorithm);
    }
    return make_node({.op = Op::call, .operation = stand_in}, part.node().arguments);
  };
  const bool is_untouched = scope_ == Scope::limited && !formula.node().reliable_digits;
  return is_untouched ? formula : rewrite({formula}, rule).front();
}

Expense expense_of(const Expr& formula) {
  Expense expense = Expense::elementary;
  for (const Expr& part : post_order({formula})) {
    if (const auto& algorithm = part.node().operation) {
      const bool is_dear = algorithm->reliable_digits() || algorithm->name() == "critical";
      expense = std::max(expense, is_dear ? Expense::dear : Expense::algorithm);
    }
  }
  return expense;
}

}  // namespace reprove
