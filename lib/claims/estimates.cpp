#include "claims/estimates.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "expression/transform.hpp"
#include "numeric/scalar.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

// An algorithm is trusted to half the digits of its arithmetic.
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
    return std::is_same_v<T, double> ? std::nullopt : std::optional(trusted_digits<T>());
  }

  [[nodiscard]] std::vector<Interval> estimate(std::span<const Interval> x) const override {
    using std::abs, std::isfinite;
    std::vector<T> arguments(x.size());
    std::ranges::transform(x, arguments.begin(), middle);
    // A result that should be zero comes out as the rounding error of the largest argument.
    T noise{};
    for (const T& argument : arguments) {
      noise = std::max(noise, abs(argument) * epsilon<T>());
    }
    const Real relative(power_of_ten(-trusted_digits<T>()) / 2);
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

 private:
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

  std::shared_ptr<const Operation> algorithm_;
};

}  // namespace

// An algorithm of limited accuracy has an estimate of its own.
template <Floating T>
Condition with_algorithms_in(const Condition& statement) {
  // One for each algorithm, so that an evaluator knows a call when it meets it again.
  std::map<const Operation*, std::shared_ptr<const Operation>> stand_ins;
  const auto rule = [&](const Expr& /*was*/, const Expr& part) {
    const auto& algorithm = part.node().operation;
    if (!algorithm || algorithm->reliable_digits()) {
      return part;
    }
    const auto stand_in =
        stand_ins.try_emplace(algorithm.get(), std::make_shared<Estimated<T>>(algorithm)).first;
    return make_node({.op = Op::call, .operation = stand_in->second}, part.node().arguments);
  };
  return Condition(rewrite({statement.indicator()}, rule).front());
}

template Condition with_algorithms_in<double>(const Condition&);
template Condition with_algorithms_in<Real>(const Condition&);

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
