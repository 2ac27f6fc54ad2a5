// Outward-rounded intervals at the working precision.
//
// There are no comparison operators: overlapping intervals have no order, and Boost's own abort
// when asked for one. An operation whose argument lies wholly outside its domain throws Undefined;
// one whose argument may do so throws NotProved. So every Interval is finite.
#pragma once

#include <memory>
#include <string>

#include "numeric/real.hpp"

namespace reprove {

enum class Truth { no, yes, unknown };

class Interval {
 public:
  struct Storage;

  Interval();
  template <std::integral Integer>
  Interval(Integer value)  // NOLINT(google-explicit-constructor)
      : Interval(from_integer(static_cast<long>(value))) {}
  explicit Interval(double value);
  explicit Interval(const Rational& value);
  explicit Interval(const Real& value);
  Interval(const Real& lower, const Real& upper);
  explicit Interval(std::shared_ptr<const Storage> storage) : storage_(std::move(storage)) {}
  static Interval pi();

  Interval& operator+=(const Interval& y);
  Interval& operator-=(const Interval& y);
  Interval& operator*=(const Interval& y);
  Interval& operator/=(const Interval& y);

  [[nodiscard]] Real lower() const;
  [[nodiscard]] Real upper() const;
  [[nodiscard]] Real midpoint() const;
  [[nodiscard]] Real width() const;      // rounded up
  [[nodiscard]] Real magnitude() const;  // the greatest |x|
  [[nodiscard]] Real mignitude() const;  // the least |x|
  [[nodiscard]] bool is_zero() const;    // exactly [0, 0]
  [[nodiscard]] bool contains_zero() const;
  [[nodiscard]] bool contains(const Rational& x) const;
  [[nodiscard]] bool strictly_contains(const Interval& inner) const;

  [[nodiscard]] const Storage& storage() const { return *storage_; }

 private:
  static Interval from_integer(long value);

  std::shared_ptr<const Storage> storage_;
};

Interval operator-(const Interval& x);
Interval operator+(const Interval& x, const Interval& y);
Interval operator-(const Interval& x, const Interval& y);
Interval operator*(const Interval& x, const Interval& y);
Interval operator/(const Interval& x, const Interval& y);

Interval square(const Interval& x);
Interval pow(const Interval& base, const Interval& exponent);
Interval sqrt(const Interval& x);
Interval exp(const Interval& x);
Interval log(const Interval& x);
Interval abs(const Interval& x);
Interval sin(const Interval& x);
Interval cos(const Interval& x);
Interval atan(const Interval& x);
Interval min(const Interval& x, const Interval& y);
Interval max(const Interval& x, const Interval& y);

Interval hull(const Interval& x, const Interval& y);
bool overlap(const Interval& x, const Interval& y);

// Narrower than half the working digits, as rounding alone leaves an exact value.
bool is_thin(const Interval& x);

Truth is_less(const Interval& x, const Interval& y);
Truth is_less_or_equal(const Interval& x, const Interval& y);
// Throws Undefined(fault) where `in_domain` is no, and NotProved where it is unknown.
void require(Truth in_domain, const std::string& fault);

// [0, 0], [1, 1] or [0, 1]: the value of a Condition.
Interval indicator(Truth truth);
double to_double(const Interval& x);  // of the midpoint

}  // namespace reprove
