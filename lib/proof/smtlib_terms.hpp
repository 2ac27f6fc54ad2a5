// Terms and formulas of SMT-LIB's theory of the real numbers, as text.
#pragma once

#include <string>
#include <vector>

#include "proof/fraction.hpp"
#include "proof/signs.hpp"

namespace reprove::proof {

std::string smtlib_number(const Rational& x);
std::string smtlib_term(const Polynomial& p, const std::vector<std::string>& names);
// That the term has one of the signs.
std::string smtlib_signs(const std::string& term, Signs signs);
// A product of polynomials that has the sign of x, wherever x has a value.
std::string smtlib_sign_of(const Fraction& x, const std::vector<std::string>& names);

std::string all_of(std::vector<std::string> parts);
std::string only_if(const std::string& condition, const std::string& fact);

// value = exp(argument), or argument = log(value), wherever the value is positive.
struct Exponential {
  std::string argument;
  std::string value;
};
// That exp rises, and that exp(u + v) = exp(u)·exp(v), among the first few of these.
std::vector<std::string> smtlib_laws(std::vector<Exponential> pairs);

}  // namespace reprove::proof
