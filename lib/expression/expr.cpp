#include "reprove/expr.hpp"

#include <algorithm>

#include "expression/node.hpp"
#include "numeric/printed_number.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

Expr record(Op op, std::vector<Expr> arguments) {
  return make_node({.op = op}, std::move(arguments));
}

// An exponent written as a whole number, so that the base may be negative and the result exact.
std::optional<long> whole_exponent(const Expr& exponent) {
  const bool negated = exponent.node().op == Op::negate;
  const std::optional<Rational>& value =
      (negated ? exponent.node().arguments[0] : exponent).node().constant;
  if (!value || !is_integer(*value) || abs(*value) > 1'000'000) {
    return std::nullopt;
  }
  return static_cast<long>(to_double(negated ? -*value : *value));
}

}  // namespace

Expr::Expr() {
  static const Expr zero = constant(Rational());
  node_ = zero.node_;
}
Expr::Expr(long long value) : Expr(constant(value)) {}
Expr::Expr(std::shared_ptr<const Node> node) : node_(std::move(node)) {}
Expr::Expr(const Expr& other) = default;
Expr::Expr(Expr&& other) noexcept = default;
Expr& Expr::operator=(const Expr& other) = default;
Expr& Expr::operator=(Expr&& other) noexcept = default;
Expr::~Expr() = default;

Expr exact(std::string_view number) { return constant(parse_number(number).value); }
Expr operator""_x(const char* number) {
  std::string digits = number;
  std::erase(digits, '\'');
  return exact(digits);
}
Expr pi() { return record(Op::pi, {}); }

Expr symbol(std::string name) { return make_node({.op = Op::symbol, .text = std::move(name)}, {}); }
Expr named(std::string label, const Expr& value) {
  return make_node({.op = Op::named, .text = std::move(label)}, {value});
}

Expr operator-(const Expr& x) { return record(Op::negate, {x}); }
Expr operator+(const Expr& x, const Expr& y) { return record(Op::add, {x, y}); }
Expr operator-(const Expr& x, const Expr& y) { return record(Op::subtract, {x, y}); }
Expr operator*(const Expr& x, const Expr& y) { return record(Op::multiply, {x, y}); }
Expr operator/(const Expr& x, const Expr& y) { return record(Op::divide, {x, y}); }

Expr pow(const Expr& base, const Expr& exponent) {
  if (const std::optional<long> whole = whole_exponent(exponent)) {
    return make_node({.op = Op::integer_power, .index = *whole}, {base});
  }
  return record(Op::power, {base, exponent});
}
Expr square(const Expr& x) { return make_node({.op = Op::integer_power, .index = 2}, {x}); }
Expr sqrt(const Expr& x) { return apply_function("sqrt", x); }
Expr exp(const Expr& x) { return apply_function("exp", x); }
Expr log(const Expr& x) { return apply_function("log", x); }
Expr abs(const Expr& x) { return record(Op::abs, {x}); }
Expr sin(const Expr& x) { return apply_function("sin", x); }
Expr cos(const Expr& x) { return apply_function("cos", x); }
Expr tan(const Expr& x) { return apply_function("tan", x); }
Expr sinh(const Expr& x) { return apply_function("sinh", x); }
Expr cosh(const Expr& x) { return apply_function("cosh", x); }
Expr tanh(const Expr& x) { return apply_function("tanh", x); }
Expr asin(const Expr& x) { return apply_function("asin", x); }
Expr acos(const Expr& x) { return apply_function("acos", x); }
Expr atan(const Expr& x) { return apply_function("atan", x); }
Expr min(const Expr& x, const Expr& y) { return record(Op::min, {x, y}); }
Expr max(const Expr& x, const Expr& y) { return record(Op::max, {x, y}); }

Condition::Condition(Expr indicator) : indicator_(std::move(indicator)) {}

Condition operator<(const Expr& x, const Expr& y) { return Condition(record(Op::less, {x, y})); }
Condition operator<=(const Expr& x, const Expr& y) {
  return Condition(record(Op::less_equal, {x, y}));
}
Condition operator>(const Expr& x, const Expr& y) {
  return Condition(make_node({.op = Op::less, .index = written_mirrored}, {y, x}));
}
Condition operator>=(const Expr& x, const Expr& y) {
  return Condition(make_node({.op = Op::less_equal, .index = written_mirrored}, {y, x}));
}
Condition equal(const Expr& x, const Expr& y) { return Condition(record(Op::equal, {x, y})); }

Condition equal(const std::vector<Expr>& x, const std::vector<Expr>& y) {
  if (x.size() != y.size()) {
    throw InputError("cannot compare " + std::to_string(x.size()) + " values with " +
                     std::to_string(y.size()));
  }
  Condition all = always();
  for (std::size_t i = 0; i < x.size(); ++i) {
    all = all && equal(x[i], y[i]);
  }
  return all;
}

Condition operator&&(const Condition& a, const Condition& b) {
  return is_constant(a.indicator(), 1)
             ? b
             : Condition(record(Op::logical_and, {a.indicator(), b.indicator()}));
}
Condition operator||(const Condition& a, const Condition& b) {
  return Condition(record(Op::logical_or, {a.indicator(), b.indicator()}));
}
Condition operator!(const Condition& a) {
  return Condition(record(Op::logical_not, {a.indicator()}));
}
Condition implies(const Condition& a, const Condition& b) { return !a || b; }
Condition iff(const Condition& a, const Condition& b) { return implies(a, b) && implies(b, a); }
Condition always() { return Condition(1); }

Expr select(const Condition& condition, const Expr& then, const Expr& otherwise) {
  return record(Op::select, {condition.indicator(), then, otherwise});
}
Expr provided(const Condition& condition, const Expr& value, std::string reason) {
  return make_node({.op = Op::provided, .text = std::move(reason)}, {condition.indicator(), value});
}

}  // namespace reprove
