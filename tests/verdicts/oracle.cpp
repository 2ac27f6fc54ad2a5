#include "verdicts/oracle.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "numeric/printed_number.hpp"
#include "syntax/syntax.hpp"

namespace reprove::verdicts {
namespace {

const Syntax& parsed(const std::string& formula) {
  static std::map<std::string, Syntax> known;
  const auto found = known.find(formula);
  return found != known.end() ? found->second : known[formula] = parse_expression(formula);
}

Real called(const std::string& name, const std::vector<Real>& x) {
  static const std::map<std::string, Real (*)(const Real&)> functions{
      {"sqrt", sqrt},
      {"exp", exp},
      {"log", log},
      {"abs", abs},
      {"sin", sin},
      {"cos", cos},
      {"acos", [](const Real& c) { return atan2(sqrt(1 - c * c), c); }}};
  if (name == "min" || name == "max") {
    return name == "min" ? std::min(x.at(0), x.at(1)) : std::max(x.at(0), x.at(1));
  }
  return functions.at(name)(x.at(0));
}

Real joined(const Real& x, const std::string& join, const Real& y) {
  switch (join.front()) {
    case '+':
      return x + y;
    case '-':
      return x - y;
    case '*':
    case 'a':  // "and"
      return x * y;
    case '/':
      return x / y;
    case '<':
      return x < y ? 1 : 0;
    case '>':
      return x > y ? 1 : 0;
    default:
      throw std::logic_error("the oracle has no '" + join + "'");
  }
}

Real computed(const Oracle& oracle, const Syntax& syntax, const Point& point) {
  std::vector<Real> parts;
  parts.reserve(syntax.children.size());
  for (const Syntax& child : syntax.children) {
    parts.push_back(computed(oracle, child, point));
  }
  switch (syntax.kind) {
    case Syntax::Kind::number:
      return from_digits(syntax.text);
    case Syntax::Kind::name:
      if (oracle.abbreviations.contains(syntax.text)) {
        return oracle.value(oracle.abbreviations.at(syntax.text), point);
      }
      return syntax.text == "pi" ? Real::pi() : point.at(syntax.text);
    case Syntax::Kind::call:
      return called(syntax.text, parts);
    case Syntax::Kind::negation:
      return -parts[0];
    case Syntax::Kind::power:
      return pow(parts[0], parts[1]);
    default:
      for (std::size_t i = 1; i < parts.size(); ++i) {
        parts[0] = joined(parts[0], syntax.children[i].join, parts[i]);
      }
      return parts.at(0);
  }
}

void add_names(const Oracle& oracle, const Syntax& syntax, std::set<std::string>& names) {
  if (syntax.kind == Syntax::Kind::name && oracle.abbreviations.contains(syntax.text)) {
    add_names(oracle, parsed(oracle.abbreviations.at(syntax.text)), names);
  } else if (syntax.kind == Syntax::Kind::name && syntax.text != "pi") {
    names.insert(syntax.text);
  }
  for (const Syntax& child : syntax.children) {
    add_names(oracle, child, names);
  }
}

}  // namespace

Real Oracle::value(const std::string& formula, const Point& point) const {
  return computed(*this, parsed(formula), point);
}

std::set<std::string> Oracle::names_in(const std::string& formula) const {
  std::set<std::string> names;
  add_names(*this, parsed(formula), names);
  return names;
}

std::string in_digits(const Real& x, int digits, Rounding mode) {
  // In binary 2.77 may be 2.7699…, which must not be cut off to 2.76.
  const Rational decimal = round_to_digits(abs(to_rational(x)), working_digits() / 2);
  const Rational size = round_to_digits(decimal, digits, mode);
  const long exponent = decimal_exponent(size);
  // Up to 15 digits pass through a double unharmed.
  return fmt::format("{}{:.{}f}e{}", x < 0 ? "-" : "", to_double(size / power_of_ten(exponent)),
                     digits - 1, exponent);
}

Real from_digits(const std::string& number) { return Real(parse_number(number).value); }

Real last_place(const std::string& number) {
  return Real(power_of_ten(parse_number(number).place.value_or(0)));
}

}  // namespace reprove::verdicts
