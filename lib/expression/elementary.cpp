#include "expression/elementary.hpp"

#include <algorithm>
#include <cmath>

#include "expression/functions.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

using std::abs, std::isfinite, std::max, std::min, std::pow, std::sqrt;

// Past this, intervals are the quicker way to an answer.
constexpr std::size_t most_exact_bits = 1 << 16;

Rational of_moderate_size(const Rational& x) {
  if (size_in_bits(x) > most_exact_bits) {
    throw NotRational("the exact value has too many digits");
  }
  return x;
}

template <class T>
T squared(const T& x) {
  if constexpr (std::is_same_v<T, Interval>) {
    return square(x);
  } else if constexpr (std::is_same_v<T, Rational>) {
    return of_moderate_size(x * x);
  } else {
    return x * x;
  }
}

template <class T>
T integer_power(const T& x, long n) {
  if (n <= 1) {
    return n == 1 ? x : n == 0 ? T(1) : T(1) / integer_power(x, -n);
  }
  const T even = squared(integer_power(x, n / 2));
  return n % 2 == 0 ? even : even * x;
}

double value_of(const ElementaryFunction& f, double x) { return f.values.in_double(x); }
Real value_of(const ElementaryFunction& f, const Real& x) { return f.values.in_real(x); }
Rational value_of(const ElementaryFunction& f, const Rational& x) { return f.exactly(x); }
Interval value_of(const ElementaryFunction& f, const Interval& x) {
  require(f.domain.contains(x), f.domain.fault);
  return f.values.in_intervals(x);
}

// The few places where a power is rational.
Rational pow(const Rational& x, const Rational& y) {
  if (x == 1 || (x == 0 && y > 0)) {
    return x;
  }
  if (is_integer(y) && abs(y) < 1'000'000) {
    return integer_power(x, static_cast<long>(to_double(y)));
  }
  if (x > 0 && is_integer(2 * y)) {
    return pow(sqrt(x), 2 * y);
  }
  throw NotRational("the power is not rational");
}

template <class T>
T unchecked(const Action& action, const T& x, const T& y) {
  // clang-format off
  switch (action.op) {
    case Op::negate:        return -x;
    case Op::add:           return x + y;
    case Op::subtract:      return x - y;
    case Op::multiply:      return x * y;
    case Op::divide:        return x / y;
    case Op::power:         return pow(x, y);
    case Op::integer_power: return integer_power(x, action.index);
    case Op::function:      return value_of(function_of(action), x);
    case Op::abs:           return abs(x);
    case Op::min:           return min(x, y);
    case Op::max:           return max(x, y);
    case Op::constant: case Op::pi: case Op::symbol: case Op::named: case Op::less:
    case Op::less_equal: case Op::equal: case Op::logical_and: case Op::logical_or:
    case Op::logical_not: case Op::select: case Op::provided: case Op::delayed: case Op::call:
    case Op::result:        break;
  }
  // clang-format on
  throw std::logic_error("not an elementary instruction");
}

template <Floating T>
const char* why_not_finite(const Action& action, const T& x, const T& y) {
  const Op op = action.op;
  if ((op == Op::divide && y == T()) ||
      ((op == Op::integer_power || op == Op::power) && x == T())) {
    return "division by zero";
  }
  if (op == Op::power && x < T()) {
    return "a fractional power of a negative number";
  }
  return op == Op::function ? function_of(action).domain.fault : "the value overflows";
}

Truth truth(bool holds) { return holds ? Truth::yes : Truth::no; }

Truth is_equal(const Interval& x, const Interval& y) {
  if (!overlap(x, y)) {
    return Truth::no;
  }
  return (x - y).is_zero() ? Truth::yes : Truth::unknown;
}

}  // namespace

template <class T>
T elementary(const Action& action, const T& x, const T& y) {
  T result = unchecked(action, x, y);
  if constexpr (Floating<T>) {
    if (!isfinite(result)) {
      throw Undefined(why_not_finite(action, x, y));
    }
  } else if constexpr (std::is_same_v<T, Rational>) {
    return of_moderate_size(result);
  }
  return result;
}

template <class T>
Truth compare(Op op, const T& x, const T& y) {
  if constexpr (std::is_same_v<T, Interval>) {
    return op == Op::less    ? is_less(x, y)
           : op == Op::equal ? is_equal(x, y)
                             : is_less_or_equal(x, y);
  } else {
    if (op != Op::equal) {
      return truth(op == Op::less ? x < y : x <= y);
    }
    if constexpr (Floating<T>) {
      return truth(abs(x - y) <= sqrt(epsilon<T>()) * max(abs(x), abs(y)));
    } else {
      return truth(x == y);
    }
  }
}

template double elementary(const Action&, const double&, const double&);
template Real elementary(const Action&, const Real&, const Real&);
template Interval elementary(const Action&, const Interval&, const Interval&);
template Rational elementary(const Action&, const Rational&, const Rational&);
template Truth compare(Op, const double&, const double&);
template Truth compare(Op, const Real&, const Real&);
template Truth compare(Op, const Interval&, const Interval&);
template Truth compare(Op, const Rational&, const Rational&);

}  // namespace reprove
