#pragma once

#include <concepts>
#include <memory>
#include <string_view>

namespace reprove {

// An exact fraction, as the value of an input is.
class Rational {
 public:
  struct Storage;

  Rational();
  Rational(long long value);  // NOLINT(google-explicit-constructor)
  template <std::floating_point Inexact>
  Rational(Inexact) = delete;
  explicit Rational(std::shared_ptr<const Storage> storage) : storage_(std::move(storage)) {}

  // digits × 10^exponent, where `digits` holds only 0–9.
  static Rational from_decimal(std::string_view digits, long exponent);
  // The exact binary value of a finite double.
  static Rational from_double(double value);

  [[nodiscard]] const Storage& storage() const { return *storage_; }

 private:
  std::shared_ptr<const Storage> storage_;
};

}  // namespace reprove
