#pragma once

#include "expression/node.hpp"

namespace reprove {

// An Operation written once, as `template <class T> std::vector<T> operator()(std::span<const T>)`.
// An algorithm that cannot be called on Rational, such as an integral, has no exact value. It may
// also have estimate(), is_unique() and unfold() of its own.
template <class Algorithm>
class GenericOperation final : public Operation {
 public:
  GenericOperation(std::string name, Algorithm algorithm, std::optional<int> digits)
      : name_(std::move(name)), algorithm_(std::move(algorithm)), digits_(digits) {}

  [[nodiscard]] std::string name() const override { return name_; }
  [[nodiscard]] std::vector<double> apply(std::span<const double> x) const override {
    return algorithm_(x);
  }
  [[nodiscard]] std::vector<Real> apply(std::span<const Real> x) const override {
    return algorithm_(x);
  }
  [[nodiscard]] std::vector<Interval> apply(std::span<const Interval> x) const override {
    return algorithm_(x);
  }
  [[nodiscard]] std::vector<Rational> apply(std::span<const Rational> x) const override {
    if constexpr (requires { algorithm_(x); }) {
      return algorithm_(x);
    } else {
      return Operation::apply(x);
    }
  }
  [[nodiscard]] std::vector<Interval> estimate(std::span<const Interval> x) const override {
    if constexpr (requires { algorithm_.estimate(x); }) {
      return algorithm_.estimate(x);
    } else {
      return apply(x);
    }
  }
  [[nodiscard]] bool is_unique([[maybe_unused]] std::size_t result) const override {
    if constexpr (requires { algorithm_.is_unique(result); }) {
      return algorithm_.is_unique(result);
    } else {
      return true;
    }
  }
  [[nodiscard]] std::optional<Unfolding> unfold(
      [[maybe_unused]] const std::vector<Expr>& x) const override {
    if constexpr (requires { algorithm_.unfold(x); }) {
      return algorithm_.unfold(x);
    } else {
      return std::nullopt;
    }
  }
  [[nodiscard]] std::optional<int> reliable_digits() const override { return digits_; }

 private:
  std::string name_;
  Algorithm algorithm_;
  std::optional<int> digits_;
};

template <class Algorithm>
std::shared_ptr<const Operation> generic_operation(std::string name, Algorithm algorithm,
                                                   std::optional<int> digits = std::nullopt) {
  return std::make_shared<GenericOperation<Algorithm>>(std::move(name), std::move(algorithm),
                                                       digits);
}

template <class Algorithm>
std::vector<Expr> call_generic(std::string name, Algorithm algorithm, std::vector<Expr> arguments,
                               std::size_t results) {
  return call(generic_operation(std::move(name), std::move(algorithm)), std::move(arguments),
              results);
}

}  // namespace reprove
