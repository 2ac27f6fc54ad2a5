// Exact real numbers within one case: fractions in the statement's variables and in generators.
//
// A generator is a further variable that stands for a root, an exponential, a logarithm or an
// angle. Its laws are built into the normal form: exp(a + b) is the product of two generators, and
// log(ab) the sum of two. A proof treats generators as unknowns of which only some true facts are
// known, so it holds for their real values too.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "proof/cases.hpp"

namespace reprove::proof {

// Throughout the case, a formula has no value: a division by zero, the root of a negative number.
struct NoValueInCase {};
// The prover cannot tell whether it has one.
struct UnsettledCase {};

class Algebra {
 public:
  // Most proofs need only that exp(−μτ) is positive, and bounds would add to their cases.
  enum class Laws { normal_forms, with_bounds };

  // Generators are numbered from `first_generator`.
  Algebra(Ring& ring, Cases& cases, Methods& methods, Variable first_generator, Laws laws)
      : ring_(&ring),
        cases_(&cases),
        methods_(&methods),
        first_generator_(first_generator),
        laws_(laws) {}

  void begin_case() { uses_.clear(); }
  // Whether the cases so far say all that is true of their generators.
  [[nodiscard]] bool is_complete() const;

  // Whether x has one of `signs`. The case is split where that is open.
  bool holds(const Fraction& x, Signs signs);

  [[nodiscard]] Fraction number(const Rational& x) const { return {*ring_, x}; }
  // With the powers of roots multiplied out.
  [[nodiscard]] Fraction reduced(Fraction x) const;
  // These throw NoValueInCase outside their domains.
  void require(const Fraction& x, Signs signs);
  Fraction pi();
  Fraction magnitude(const Fraction& x);
  Fraction raise(const Fraction& base, const Fraction& exponent);
  Fraction apply(std::string_view function, const Fraction& x);

 private:
  enum class Kind { square_root, root, exp, log, cos, sin, acos, asin, atan, pi };

  struct Generator {
    Kind kind;
    Fraction argument;  // a logarithm is that of its magnitude
    // Where `degree` is not 0, the generator to that power is `power`.
    long degree = 0;
    std::optional<Fraction> power = {};
  };
  // value = kind(argument) in this case. Its facts join the case once a sign depends on it.
  struct Use {
    Kind kind;
    Fraction argument;
    Fraction value;
    bool is_stated = false;
  };

  // algebra.cpp: signs.
  Signs signs_of(const Polynomial& p);
  Signs sign(const Fraction& x);
  Signs sign_with_root(const Polynomial& p, Variable root);
  void split(const Polynomial& p, Signs signs);
  std::optional<Fraction> in_logarithms(const Polynomial& p);
  [[nodiscard]] const Generator* generator_of(Variable x) const;

  // bounds.cpp: facts.
  void state_facts_for(const Polynomial& p);
  void state_facts(const Use& use);
  std::optional<Use> joined_logarithms(const Polynomial& p);
  void state(const Fraction& x, Signs signs);

  // generators.cpp: normal forms.
  Fraction generator(const Generator& wanted, Signs signs);
  void note(const Use& use);
  Fraction root(const Fraction& x, long degree);
  Fraction exp(const Fraction& x);
  Fraction exp_of_term(const Fraction& term);
  Fraction log(const Fraction& x);
  Fraction log_of_magnitude(const Fraction& x);
  Fraction log_of_whole_number(Rational n);
  std::pair<Fraction, Fraction> cos_and_sin(const Fraction& x);
  std::pair<Fraction, Fraction> cos_and_sin_of_term(const Fraction& x);

  Ring* ring_;
  Cases* cases_;
  Methods* methods_;
  Variable first_generator_;
  Laws laws_;
  std::vector<Generator> generators_;  // of all cases; each depends only on those before it
  std::vector<Use> uses_;
};

}  // namespace reprove::proof
