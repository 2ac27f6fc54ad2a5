#include "proof/smtlib_terms.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "numeric/ratio.hpp"

namespace reprove::proof {

std::string smtlib_number(const Rational& x) {
  const Ratio ratio = to_ratio(abs(x));
  const std::string size = ratio.denominator == "1"
                               ? ratio.numerator + ".0"
                               : fmt::format("(/ {}.0 {}.0)", ratio.numerator, ratio.denominator);
  return x < 0 ? fmt::format("(- {})", size) : size;
}

std::string smtlib_term(const Polynomial& p, const std::vector<std::string>& names) {
  const auto joined = [](char operation, const std::vector<std::string>& parts) {
    return parts.size() == 1 ? parts[0] : fmt::format("({} {})", operation, fmt::join(parts, " "));
  };
  std::vector<std::string> terms;
  for (std::size_t i = 0; i < p.size(); ++i) {
    std::vector<std::string> factors;
    if (p.coefficient(i) != 1 || p.terms()[i].powers.empty()) {
      factors.push_back(smtlib_number(p.coefficient(i)));
    }
    for (const auto& [x, exponent] : p.terms()[i].powers) {
      factors.insert(factors.end(), static_cast<std::size_t>(exponent), names[x]);
    }
    terms.push_back(joined('*', factors));
  }
  return terms.empty() ? smtlib_number(0) : joined('+', terms);
}

std::string smtlib_signs(const std::string& term, Signs signs) {
  if (signs == Signs::none || signs == Signs::any) {
    return signs == Signs::any ? "true" : "false";
  }
  constexpr std::array relations{"<", "=", "<=", ">", "distinct", ">="};  // in the order of Signs
  return fmt::format("({} {} 0.0)", relations.at(static_cast<std::size_t>(signs) - 1), term);
}

std::string smtlib_sign_of(const Fraction& x, const std::vector<std::string>& names) {
  const Factorisation found = x.factors();
  std::vector<std::string> factors{smtlib_number(1), smtlib_number(found.constant)};
  for (const auto& [base, exponent] : found.factors) {
    factors.insert(factors.end(), exponent % 2 == 0 ? 2 : 1, smtlib_term(base, names));
  }
  return fmt::format("(* {})", fmt::join(factors, " "));
}

std::string all_of(std::vector<std::string> parts) {
  std::erase(parts, "true");
  parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
  if (parts.size() < 2) {
    return parts.empty() ? "true" : parts[0];
  }
  return fmt::format("(and {})", fmt::join(parts, " "));
}

std::string only_if(const std::string& condition, const std::string& fact) {
  return fact == "true" ? fact : fmt::format("(=> {} {})", condition, fact);
}

std::vector<std::string> smtlib_laws(std::vector<Exponential> pairs) {
  constexpr std::size_t most_pairs = 8;  // the laws grow with the cube of this
  pairs.resize(std::min(pairs.size(), most_pairs));
  const auto exists = [](const Exponential& f) { return smtlib_signs(f.value, Signs::positive); };
  std::vector<std::string> laws;
  for (auto u = pairs.begin(); u != pairs.end(); ++u) {
    for (auto v = u; v != pairs.end(); ++v) {
      const std::string both = all_of({exists(*u), exists(*v)});
      for (const char* order : {"<", "="}) {
        laws.push_back(only_if(both, fmt::format("(= ({0} {1} {2}) ({0} {3} {4}))", order,
                                                 u->argument, v->argument, u->value, v->value)));
      }
      for (const Exponential& w : pairs) {
        laws.push_back(only_if(all_of({both, exists(w)}),
                               fmt::format("(= (= (+ {} {}) {}) (= (* {} {}) {}))", u->argument,
                                           v->argument, w.argument, u->value, v->value, w.value)));
      }
    }
  }
  return laws;
}

}  // namespace reprove::proof
