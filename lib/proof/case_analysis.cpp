#include "proof/case_analysis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "proof/execution.hpp"
#include "proof/solver.hpp"

namespace reprove::proof {
namespace {

using Outcome = Attempt::Outcome;

// Once a case stays open, the others are searched only for a counterexample.
constexpr int most_open_cases = 3;
constexpr int points_tried = 4;
constexpr std::size_t most_generators = 40;

std::string name_of(Method method) {
  switch (method) {
    case Method::normal_form:
      return "the normal form of polynomials";
    case Method::coefficients:
      return "the signs of coefficients";
    case Method::slack:
      return "slack variables for the hypotheses";
    case Method::discriminant:
      return "discriminants";
    case Method::means:
      return "the inequality of the arithmetic and geometric means";
    case Method::bounds:
      return "standard bounds such as log x ≤ x − 1";
    case Method::solver:
      break;
  }
  return "Z3's decision procedure";
}

std::string account_of(const Methods& methods) {
  std::vector<std::string> names;
  std::ranges::transform(methods, std::back_inserter(names), name_of);
  const std::string last = names.back();
  names.pop_back();
  return names.empty() ? last : fmt::format("{} and {}", fmt::join(names, ", "), last);
}

std::map<std::string, Variable> numbered_variables(const UnfoldedProblem& problem) {
  std::map<std::string, Variable> numbers;
  for (const Problem::Range& range : problem.ranges) {
    numbers.emplace(range.variable.node().text, numbers.size());
  }
  for (const Expr& unknown : problem.unknowns) {
    numbers.emplace(unknown.node().text, numbers.size());
  }
  return numbers;
}

// FLINT's ring has a fixed number of variables, and each one lengthens every term.
std::size_t room_for_generators(const Tape& tape, Algebra::Laws laws) {
  const auto functions = std::ranges::count_if(tape.instructions(), [](const Instruction& step) {
    return step.op == Op::function || step.op == Op::power || step.op == Op::pi;
  });
  const std::size_t for_each = laws == Algebra::Laws::with_bounds ? 24 : 6;
  return std::min(most_generators, for_each * static_cast<std::size_t>(functions));
}

class CaseAnalysis {
 public:
  CaseAnalysis(const UnfoldedProblem& problem, Verifier& verifier, Budget& budget,
               Algebra::Laws laws)
      : problem_(&problem),
        verifier_(&verifier),
        ranges_(tape_.add(problem.in_ranges().indicator())),
        hypotheses_(tape_.add(problem.hypotheses.indicator())),
        statement_(tape_.add(problem.statement.indicator())),
        numbers_(numbered_variables(problem)),
        ring_(numbers_.size() + room_for_generators(tape_, laws), budget),
        refuter_(ring_),
        cases_(ring_, refuter_),
        algebra_(ring_, cases_, refuter_.methods, numbers_.size(), laws),
        execution_(tape_, algebra_, ring_, numbers_, problem.inputs) {}

  Attempt run(std::optional<Bindings>& witness, int most_open) {
    int open = 0;
    refuter_.methods.insert(Method::normal_form);
    while (open < most_open && cases_.next()) {
      const Finding finding = evaluate();
      if (finding == Finding::holds && !witness) {
        witness = find_point(&Verifier::is_inside);
      }
      if (finding == Finding::holds || finding == Finding::outside) {
        continue;
      }
      if (std::optional<Bindings> point = probed_point(&Verifier::refutes)) {
        return {Outcome::refuted, {}, std::move(*point)};
      }
      if (refuter_.is_empty(cases_.region(), Refuter::Effort::full, execution_.centres())) {
        continue;
      }
      if (std::optional<Attempt> decided = consult_solver(finding)) {
        if (decided->outcome != Outcome::proved) {
          return *decided;
        }
      } else {
        ++open;
      }
    }
    return open == 0 ? Attempt{Outcome::proved, account_of(refuter_.methods)}
                     : Attempt{Outcome::open, "the prover finds no proof within its budget"};
  }

 private:
  enum class Finding { outside, holds, fails, unsettled };
  using Test = bool (Verifier::*)(const Bindings&);

  Finding evaluate() {
    execution_.begin_case();
    bool is_inside = false;
    try {
      if (!execution_.truth(ranges_)) {
        return Finding::outside;
      }
      for (Variable x = 0; x < problem_->ranges.size(); ++x) {
        cases_.narrow(ring_.variable(x));  // x > 0 may follow from x > y
      }
      is_inside = execution_.truth(hypotheses_);
      if (!is_inside) {
        return Finding::outside;
      }
      return execution_.truth(statement_) ? Finding::holds : Finding::fails;
    } catch (const NoValueInCase&) {
      return is_inside ? Finding::fails : Finding::outside;
    } catch (const UnsettledCase&) {
      return Finding::unsettled;
    } catch (const EmptyCase&) {
      return Finding::outside;
    }
  }

  [[nodiscard]] Bindings rounded(const std::vector<Rational>& point, int digits) const {
    Bindings values;
    for (const Problem::Range& range : problem_->ranges) {
      const std::string& name = range.variable.node().text;
      const Rational& value = point[numbers_.at(name)];
      values[name] = digits == 0 ? value : round_to_digits(value, digits);
    }
    return values;
  }

  // The shortest rounding of the point that passes. Zero digits leave it exact.
  std::optional<Bindings> passing(const std::vector<Rational>& point, Test test) {
    for (const int digits : {3, 12, 0}) {
      if (Bindings values = rounded(point, digits); (verifier_->*test)(values)) {
        return values;
      }
    }
    return std::nullopt;
  }

  std::optional<Bindings> probed_point(Test test) {
    for (int tried = 0; tried < points_tried; ++tried) {
      const std::optional<Point> point = refuter_.probe(cases_.region());
      if (!point || !std::ranges::all_of(*point, [](double x) { return std::isfinite(x); })) {
        break;
      }
      for (const int digits : {1, 3, std::numeric_limits<double>::max_digits10}) {
        if (auto values = passing(in_fractions(*point, digits, cases_.region()), test)) {
          return values;
        }
      }
    }
    return std::nullopt;
  }

  std::optional<Bindings> find_point(Test test) {
    if (std::optional<Bindings> point = probed_point(test)) {
      return point;
    }
    const SolverAnswer answer = ask_solver(cases_.region(), ring_);
    return answer.point.empty() ? std::nullopt : passing(answer.point, test);
  }

  // On the case as it stands, so that a point of it is one of the domain.
  std::optional<Attempt> consult_solver(Finding finding) {
    const SolverAnswer answer = ask_solver(cases_.region(), ring_);
    if (answer.finding == SolverAnswer::Finding::empty) {
      refuter_.methods.insert(Method::solver);
      return Attempt{Outcome::proved};
    }
    if (answer.finding == SolverAnswer::Finding::unknown) {
      return std::nullopt;
    }
    if (std::optional<Bindings> point = passing(answer.point, &Verifier::refutes)) {
      return Attempt{Outcome::refuted, {}, std::move(*point)};
    }
    if (finding == Finding::fails && algebra_.is_complete() && !problem_->has_roots) {
      constexpr int digits_shown = 10;
      return Attempt{Outcome::doubted, {}, rounded(answer.point, digits_shown)};
    }
    return std::nullopt;
  }

  const UnfoldedProblem* problem_;
  Verifier* verifier_;
  Tape tape_;
  Slot ranges_;
  Slot hypotheses_;
  Slot statement_;
  std::map<std::string, Variable> numbers_;
  Ring ring_;
  Refuter refuter_;
  Cases cases_;
  Algebra algebra_;
  Execution execution_;
};

}  // namespace

Attempt analyse_cases(const UnfoldedProblem& problem, Algebra::Laws laws, Verifier& verifier,
                      Budget& budget, std::optional<Bindings>& witness) {
  const bool is_last_attempt = laws == Algebra::Laws::with_bounds;
  return CaseAnalysis(problem, verifier, budget, laws)
      .run(witness, is_last_attempt ? most_open_cases : 1);
}

}  // namespace reprove::proof
