#include "expression/functions.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "numeric/storage.hpp"
#include "support/errors.hpp"
#include "support/names.hpp"

namespace reprove {
namespace {

template <auto compute>
Real in_real(const Real& x) {
  return nearest(compute, x);
}

template <auto compute>
Interval in_intervals(const Interval& x) {
  return outward(compute, x);
}

template <auto compute>
Interval of_angle(const Interval& x) {
  return periodic(compute, x);
}

// By the Lindemann–Weierstrass theorem, these functions are rational at one rational argument.
template <int argument, int value>
Rational only_at(const Rational& x) {
  if (x != argument) {
    throw NotRational("the value is not rational");
  }
  return value;
}

Truth is_any(const Interval& /*x*/) { return Truth::yes; }
Truth is_non_negative(const Interval& x) { return is_less_or_equal(0, x); }
Truth is_above_zero(const Interval& x) { return is_less(0, x); }
Truth is_within_one(const Interval& x) { return is_less_or_equal(abs(x), 1); }

using Reach = ElementaryFunction::Domain;
const Reach everywhere{is_any, "the value overflows"};
const Reach radicands{is_non_negative, "the square root of a negative number"};
const Reach positives{is_above_zero, "the logarithm of a number that is not positive"};
const Reach sines{is_within_one, "an arcsine or arccosine of a number outside [−1, 1]"};

}  // namespace

std::span<const ElementaryFunction> elementary_functions() {
  using X = const Expr&;
  // clang-format off
  static const std::vector<ElementaryFunction> table{
      {"sqrt", {std::sqrt, sqrt, sqrt}, radicands, sqrt,
       *[](X, X f) { return 1 / (2 * f); }},
      {"exp", {std::exp, exp, exp}, everywhere, only_at<0, 1>,
       *[](X, X f) { return f; }},
      {"log", {std::log, log, log}, positives, only_at<1, 0>,
       *[](X x, X) { return 1 / x; }},
      {"sin", {std::sin, sin, sin}, everywhere, only_at<0, 0>,
       *[](X x, X) { return cos(x); }},
      {"cos", {std::cos, cos, cos}, everywhere, only_at<0, 1>,
       *[](X x, X) { return -sin(x); }},
      {"tan", {std::tan, in_real<mpfr_tan>, of_angle<mpfi_tan>}, everywhere, only_at<0, 0>,
       *[](X, X f) { return 1 + square(f); }},
      {"sinh", {std::sinh, in_real<mpfr_sinh>, in_intervals<mpfi_sinh>}, everywhere, only_at<0, 0>,
       *[](X x, X) { return cosh(x); }},
      {"cosh", {std::cosh, in_real<mpfr_cosh>, in_intervals<mpfi_cosh>}, everywhere, only_at<0, 1>,
       *[](X x, X) { return sinh(x); }},
      {"tanh", {std::tanh, in_real<mpfr_tanh>, in_intervals<mpfi_tanh>}, everywhere, only_at<0, 0>,
       *[](X, X f) { return 1 - square(f); }},
      {"asin", {std::asin, in_real<mpfr_asin>, in_intervals<mpfi_asin>}, sines, only_at<0, 0>,
       *[](X x, X) { return 1 / sqrt(1 - square(x)); }},
      {"acos", {std::acos, in_real<mpfr_acos>, in_intervals<mpfi_acos>}, sines, only_at<1, 0>,
       *[](X x, X) { return -1 / sqrt(1 - square(x)); }},
      {"atan", {std::atan, in_real<mpfr_atan>, atan}, everywhere, only_at<0, 0>,
       *[](X x, X) { return 1 / (1 + square(x)); }}};
  // clang-format on
  return table;
}

const ElementaryFunction& function_of(const Action& action) {
  return elementary_functions()[static_cast<std::size_t>(action.index)];
}

bool is_function(const Action& action, std::string_view name) {
  return action.op == Op::function && function_of(action).name == name;
}

Expr apply_function(std::string_view name, const Expr& x) {
  const std::span<const ElementaryFunction> table = elementary_functions();
  const auto row = std::ranges::find(table, name, &ElementaryFunction::name);
  if (row == table.end()) {
    std::vector<std::string> known;
    for (const ElementaryFunction& other : table) {
      known.emplace_back(other.name);
    }
    throw InputError(unknown_name("function", name, known));
  }
  return make_node({.op = Op::function, .index = row - table.begin()}, {x});
}

}  // namespace reprove
