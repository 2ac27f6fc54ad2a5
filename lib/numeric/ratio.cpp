#include "numeric/ratio.hpp"

#include "numeric/storage.hpp"

namespace reprove {

Ratio to_ratio(const Rational& x) {
  return {numerator(x.storage().value).str(), denominator(x.storage().value).str()};
}

Rational from_ratio(const Ratio& ratio) {
  const bool is_negative = ratio.numerator.starts_with('-');
  const Rational size = Rational::from_decimal(ratio.numerator.substr(is_negative ? 1 : 0), 0) /
                        Rational::from_decimal(ratio.denominator, 0);
  return is_negative ? -size : size;
}

}  // namespace reprove
