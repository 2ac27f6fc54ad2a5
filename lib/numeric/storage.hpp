// The Boost.Multiprecision numbers behind the handles. Only this folder and the table of
// elementary functions include it.
#pragma once

// The digits outside any PrecisionScope.
#define BOOST_MULTIPRECISION_MPFR_DEFAULT_PRECISION 50
#define BOOST_MULTIPRECISION_MPFI_DEFAULT_PRECISION 50

#include <boost/multiprecision/gmp.hpp>
#include <boost/multiprecision/mpfi.hpp>
#include <boost/multiprecision/mpfr.hpp>

#include "numeric/interval.hpp"
#include "support/errors.hpp"

namespace reprove {

struct Rational::Storage {
  boost::multiprecision::mpq_rational value;
};
struct Real::Storage {
  boost::multiprecision::mpfr_float value;
};
struct Interval::Storage {
  boost::multiprecision::mpfi_float value;
};

template <class Handle>
auto backend(const Handle& x) {
  return x.storage().value.backend().data();
}

// A new number at the working precision, filled in place by `compute(result, arguments...)`. Going
// to the back end lets each call name its rounding, and keeps an operand's precision out of it.
template <class Handle, class Compute, class... Arguments>
Handle computed(Compute compute, Arguments... arguments) {
  auto result = std::make_shared<typename Handle::Storage>();
  compute(result->value.backend().data(), arguments...);
  return Handle(std::shared_ptr<const typename Handle::Storage>(std::move(result)));
}

template <class Compute, class... Operands>
Real nearest(Compute compute, const Operands&... operands) {
  return computed<Real>(compute, backend(operands)..., MPFR_RNDN);
}

template <class Compute, class... Operands>
Interval outward(Compute compute, const Operands&... operands) {
  auto result = computed<Interval>(compute, backend(operands)...);
  if (mpfi_bounded_p(backend(result)) == 0) {
    throw NotProved("an enclosure is unbounded");
  }
  return result;
}

// MPFI reduces an angle with as many bits of π as it needs, which for a huge one is without end.
template <class Compute>
Interval periodic(Compute compute, const Interval& x) {
  if (x.magnitude() > Real(1e30)) {
    throw NotProved("an angle is too large to reduce");
  }
  return outward(compute, x);
}

}  // namespace reprove
