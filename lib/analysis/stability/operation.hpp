#pragma once

#include <memory>
#include <optional>
#include <string>

#include "expression/node.hpp"

namespace reprove::stability {

// An Operation written once for double, Real and Interval. Roots and integrals are not rational,
// so only an algorithm with a member `exactly` has a value in Rational.
template <class Algorithm>
class InexactOperation final : public Operation {
 public:
  InexactOperation(std::string name, Algorithm algorithm, std::optional<int> digits)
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
    if constexpr (requires { algorithm_.exactly(x); }) {
      return algorithm_.exactly(x);
    } else {
      return Operation::apply(x);
    }
  }
  [[nodiscard]] std::optional<int> reliable_digits() const override { return digits_; }

 private:
  std::string name_;
  Algorithm algorithm_;
  std::optional<int> digits_;
};

template <class Algorithm>
std::shared_ptr<const Operation> inexact_operation(std::string name, Algorithm algorithm,
                                                   std::optional<int> digits = std::nullopt) {
  return std::make_shared<InexactOperation<Algorithm>>(std::move(name), std::move(algorithm),
                                                       digits);
}

}  // namespace reprove::stability
