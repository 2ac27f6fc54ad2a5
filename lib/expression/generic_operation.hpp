#pragma once

#include "expression/node.hpp"

namespace reprove {

// An Operation written once, as `template <class T> std::vector<T> operator()(std::span<const T>)`.
template <class Algorithm>
class GenericOperation final : public Operation {
 public:
  GenericOperation(std::string name, Algorithm algorithm)
      : name_(std::move(name)), algorithm_(std::move(algorithm)) {}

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
    return algorithm_(x);
  }

 private:
  std::string name_;
  Algorithm algorithm_;
};

template <class Algorithm>
std::vector<Expr> call_generic(std::string name, Algorithm algorithm, std::vector<Expr> arguments,
                               std::size_t results) {
  return call(std::make_shared<GenericOperation<Algorithm>>(std::move(name), std::move(algorithm)),
              std::move(arguments), results);
}

}  // namespace reprove
