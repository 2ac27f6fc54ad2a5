// High-precision floating point. The precision belongs to the process, so Real and Interval are for
// one thread at a time.
#pragma once

#include <compare>
#include <memory>

#include "numeric/rational.hpp"

namespace reprove {

// Sets the decimal digits of Real and Interval results until the end of the scope, and confines
// them to about 10^±150000, so that no function of them is dear.
class PrecisionScope {
 public:
  explicit PrecisionScope(int digits);
  PrecisionScope(const PrecisionScope&) = delete;
  PrecisionScope& operator=(const PrecisionScope&) = delete;
  ~PrecisionScope();

 private:
  int previous_digits_;
  long previous_least_exponent_;
  long previous_greatest_exponent_;
};
int working_digits();  // 50 outside any scope

class Real {
 public:
  struct Storage;

  Real();
  template <std::integral Integer>
  Real(Integer value)  // NOLINT(google-explicit-constructor)
      : Real(from_integer(static_cast<long>(value))) {}
  explicit Real(double value);
  explicit Real(const Rational& value);
  explicit Real(std::shared_ptr<const Storage> storage) : storage_(std::move(storage)) {}
  static Real pi();

  Real& operator+=(const Real& y);
  Real& operator-=(const Real& y);
  Real& operator*=(const Real& y);
  Real& operator/=(const Real& y);

  [[nodiscard]] const Storage& storage() const { return *storage_; }

 private:
  static Real from_integer(long value);

  std::shared_ptr<const Storage> storage_;
};

// These follow IEEE 754, as double does: outside a function's domain the result is not finite.
Real operator-(const Real& x);
Real operator+(const Real& x, const Real& y);
Real operator-(const Real& x, const Real& y);
Real operator*(const Real& x, const Real& y);
Real operator/(const Real& x, const Real& y);
bool operator==(const Real& x, const Real& y);
std::partial_ordering operator<=>(const Real& x, const Real& y);

Real pow(const Real& base, const Real& exponent);
Real sqrt(const Real& x);
Real exp(const Real& x);
Real log(const Real& x);
Real abs(const Real& x);
Real sin(const Real& x);
Real cos(const Real& x);
Real atan2(const Real& y, const Real& x);

bool isfinite(const Real& x);
double to_double(const Real& x);
Rational to_rational(const Real& x);  // exact; Undefined unless x is finite

}  // namespace reprove
