#include "expression/elementary.hpp"

#include <algorithm>
#include <cmath>

#include "support/errors.hpp"

namespace reprove {
namespace {

using std::abs, std::acos, std::asin, std::atan, std::cos, std::cosh, std::exp, std::isfinite,
    std::log, std::max, std::min, std::pow, std::sin, std::sinh, std::sqrt, std::tan, std::tanh;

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

template <class T>
T transcendental(Op op, const T& x, const T& y) {
  // clang-format off
  switch (op) {
    case Op::power: return pow(x, y);
    case Op::exp:   return exp(x);
    case Op::log:   return log(x);
    case Op::sin:   return sin(x);
    case Op::cos:   return cos(x);
    case Op::tan:   return tan(x);
    case Op::sinh:  return sinh(x);
    case Op::cosh:  return cosh(x);
    case Op::tanh:  return tanh(x);
    case Op::asin:  return asin(x);
    case Op::acos:  return acos(x);
    case Op::atan:  return atan(x);
    default: throw std::logic_error("not an elementary instruction");
  }
  // clang-format on
}

// The few places where these functions are rational.
Rational transcendental(Op op, const Rational& x, const Rational& y) {
  if (op == Op::power) {
    if (is_integer(y) && abs(y) < 1'000'000) {
      return integer_power(x, static_cast<long>(to_double(y)));
    }
  } else if (op == Op::log || op == Op::acos) {
    if (x == 1) {
      return 0;
    }
  } else if (x == 0) {
    return op == Op::exp || op == Op::cos || op == Op::cosh ? 1 : 0;
  }
  throw NotRational("the value is not rational");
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
    case Op::integer_power: return integer_power(x, action.index);
    case Op::sqrt:          return sqrt(x);
    case Op::abs:           return abs(x);
    case Op::min:           return min(x, y);
    case Op::max:           return max(x, y);
    default:                return transcendental(action.op, x, y);
  }
  // clang-format on
}

template <Floating T>
const char* why_not_finite(Op op, const T& x, const T& y) {
  if ((op == Op::divide && y == T()) ||
      ((op == Op::integer_power || op == Op::power) && x == T())) {
    return "division by zero";
  }
  if (op == Op::power && x < T()) {
    return "a fractional power of a negative number";
  }
  if (op == Op::sqrt) {
    return "the square root of a negative number";
  }
  if (op == Op::log) {
    return "the logarithm of a number that is not positive";
  }
  return op == Op::asin || op == Op::acos ? "an arcsine or arccosine of a number outside [−1, 1]"
                                          : "the value overflows";
}

Truth truth(bool holds) { return holds ? Truth::yes : Truth::no; }

bool is_tie(const Interval& x, const Interval& y) {
  return (x - y).width() <= sqrt(epsilon<Real>()) * max(Real(1), x.magnitude());
}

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
      throw Undefined(why_not_finite(action.op, x, y));
    }
  } else if constexpr (std::is_same_v<T, Rational>) {
    return of_moderate_size(result);
  }
  return result;
}

template <class T>
Truth compare(Op op, const T& x, const T& y, [[maybe_unused]] Ties ties) {
  if constexpr (std::is_same_v<T, Interval>) {
    const Truth answer = op == Op::less    ? is_less(x, y)
                         : op == Op::equal ? is_equal(x, y)
                                           : is_less_or_equal(x, y);
    const bool as_equal = answer == Truth::unknown && ties == Ties::hold && is_tie(x, y);
    return as_equal ? truth(op != Op::less) : answer;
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
template Truth compare(Op, const double&, const double&, Ties);
template Truth compare(Op, const Real&, const Real&, Ties);
template Truth compare(Op, const Interval&, const Interval&, Ties);
template Truth compare(Op, const Rational&, const Rational&, Ties);

}  // namespace reprove
