#include "claims/gate.hpp"

#include "claims/digits.hpp"
#include "dynamics/doubt.hpp"
#include "expression/transform.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

bool is_proved_as_printed(Calculator& calculator, const Charge& charge, const Expr& subject) {
  try {
    if (charge.printed) {
      const Measurement value = calculator.measure(subject, resolution_for(*charge.printed));
      return value.enclosure && excludes(*value.enclosure, *charge.printed);
    }
    const Decision decision = calculator.decide(Condition(subject));
    return decision.is_proved && decision.truth == Truth::no;
  } catch (const NoValue&) {
    return false;
  }
}

// Why the paper may be right after all; empty if it cannot be.
std::string doubt_about(Context& context, const Charge& charge, const Expr& subject,
                        std::vector<Fact>& facts) {
  const std::string finding = charge.printed ? "it differs" : "it does not hold";
  if (const std::string ambiguity = context.readings.ambiguity_of(subject); !ambiguity.empty()) {
    return finding + " as computed, but " + ambiguity;
  }
  std::optional<Calculator> at_point;
  if (!charge.point.empty()) {
    at_point.emplace(context.calculator_at(charge.point));
  }
  if (!is_proved_as_printed(at_point ? *at_point : context.calculator, charge, subject)) {
    return charge.subjects.size() > 1
               ? "the paper's formula and the model's equations give different answers"
               : finding + " by a numerical estimate, which is no proof of an error";
  }

  if (const Expr strict = off_the_axis(subject);
      !same_node(strict, subject) &&
      !is_proved_as_printed(at_point ? *at_point : context.calculator, charge, strict)) {
    return finding +
           " by the linear part, but a root lies on the imaginary axis, where that does not decide";
  }

  std::vector<std::string> names;
  for (const Parameter& input : context.readings.rounded_in(subject, charge.point)) {
    names.push_back(input.name);
  }
  if (names.empty()) {
    return "";
  }
  const auto contradicts = [&](const Bounds& bounds) {
    return charge.printed ? excludes(bounds, *charge.printed) : bounds.upper == 0;
  };
  const std::optional<Bounds> range =
      context.readings.prove_throughout(subject, charge.point, contradicts, charge.effort);
  if (!range) {
    return finding + " at the printed inputs, but may be right for the unrounded " +
           join(names, ", ");
  }
  constexpr int digits_of_a_range = 6;
  facts.push_back({"for any unrounded " + join(names, ", "), charge.printed
                                                                 ? range->text(digits_of_a_range)
                                                                 : "the statement does not hold"});
  return "";
}

}  // namespace

Charge counterexample(const Domain& domain, const Condition& statement, Bindings point) {
  return {.subjects = {implies(domain.condition(), statement).indicator()},
          .point = std::move(point)};
}

bool accuse(Context& context, const Charge& charge, ClaimResult& result) {
  std::vector<Fact> facts = result.facts;
  for (const Expr& subject : charge.subjects) {
    if (std::string doubt = doubt_about(context, charge, subject, facts); !doubt.empty()) {
      result.verdict = Verdict::unexplained;
      result.cause = std::move(doubt);
      return false;
    }
  }
  result.verdict = Verdict::erratum;
  result.evidence = Evidence::proved;
  result.facts = std::move(facts);
  return true;
}

}  // namespace reprove
