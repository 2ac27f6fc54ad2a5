#include "claims/recompute.hpp"

#include <algorithm>

#include "claims/digits.hpp"
#include "expression/node.hpp"

namespace reprove {
namespace {

constexpr int double_digits = 15;

Measurement ask(Calculator& calculator, const Expr& formula) { return calculator.measure(formula); }
Decision ask(Calculator& calculator, const Condition& formula) {
  return calculator.decide(formula);
}

bool meet(const Decision& a, const Decision& b) { return a.truth == b.truth; }

bool has_drifted(const Measurement& value, const PrintedNumber& reference) {
  const Fit fit = match_digits(reference, value).fit;
  return fit == Fit::differs || fit == Fit::truncates;
}

std::string to_words(const Measurement& answer) { return answer.text(30); }
std::string to_words(const Decision& answer) {
  return answer.truth == Truth::yes  ? "holds"
         : answer.truth == Truth::no ? "does not hold"
                                     : "undecided";
}

}  // namespace

Recomputation::Recomputation(Context& context)
    : context_(&context), in_double_(context.inputs), coarse_(context.inputs) {}

// A what-if run asserts nothing, but does not hide a fault either.
void Recomputation::complain(ClaimResult& result, const std::string& fault) const {
  if (context_->is_what_if()) {
    result.facts.push_back({"warning", fault});
  } else {
    result.failures.push_back(fault);
  }
}

// The closed form's answer, unless that form degenerates at these inputs. Without the model's there
// is none: a closed form may well give a number for an equilibrium that does not exist.
template <class Answer, class Formula>
std::optional<std::pair<Answer, Formula>> Recomputation::by_both(const Routes<Formula>& routes,
                                                                 ClaimResult& result) {
  std::optional<std::pair<Answer, Formula>> best;
  std::string reason;
  try {
    best = {ask(context_->calculator, routes.closed_form), routes.closed_form};
  } catch (const Undefined& error) {
    reason = error.what();
  }
  try {
    if (routes.from_model) {
      const Answer second = ask(context_->calculator, *routes.from_model);
      if (!best) {
        complain(result, "only the model gives an answer; the closed form has none: " + reason);
        return {{second, *routes.from_model}};
      }
      result.facts.push_back({std::is_same_v<Answer, Decision> ? "statement from the model alone"
                                                               : "from the model alone",
                              to_words(second)});
      if (!meet(best->first, second)) {
        complain(result, "the two routes part (closed form: " + to_words(best->first) +
                             "; model: " + to_words(second) + ")");
      }
    }
  } catch (const Undefined& error) {
    reason = best ? error.what() : reason;
    best.reset();
  }
  if (!best) {
    result.undefined = reason;
  }
  return best;
}

std::optional<Measurement> Recomputation::quantity(const ListedClaim& entry, ClaimResult& result) {
  const auto best = by_both<Measurement>(entry.spec.quantity.value(), result);
  if (!best) {
    return std::nullopt;
  }
  const auto& [value, formula] = *best;
  const int digits = context_->options.digits;
  // Not even its size is known, as at a pole.
  const bool is_unknown = value.uncertainty > std::max(abs(value.value), Rational(1));
  result.value = is_unknown ? "" : value.text(digits);
  if (value.enclosure) {
    result.enclosure = {to_decimal(value.enclosure->lower, digits, Rounding::down),
                        to_decimal(value.enclosure->upper, digits, Rounding::up)};
  } else {
    result.facts.push_back({"no enclosure", value.obstacle});
  }
  compare_with_double(formula, value, result);
  if (const auto& reference = entry.ledger.reference;
      reference && !context_->is_what_if() && has_drifted(value, *reference)) {
    result.failures.push_back("the value " + value.text(reference->significant_digits + 2) +
                              " has drifted from its reference " + reference->text);
  }
  return value;
}

// An enclosure at double's own precision measures the conditioning of the formula as it is written.
void Recomputation::compare_with_double(const Expr& formula, const Measurement& value,
                                        ClaimResult& result) {
  try {
    const double approximation = in_double_(formula) + 0.0;  // never −0
    result.in_double = approximation;
    const Rational error = abs(Rational::from_double(approximation) - value.value);
    const int expected = std::min(formula.node().reliable_digits ? 10 : double_digits,
                                  formula.node().reliable_digits.value_or(double_digits));
    const Rational ordinary = abs(value.value) * power_of_ten(2 - expected) + value.uncertainty;
    if (error <= ordinary) {
      return;
    }
    const PrecisionScope precision(double_digits);
    if (error > ordinary + 16 * to_rational(coarse_(formula).width())) {
      complain(result, "double and high precision part by " + to_decimal(error, 2) +
                           ", more than the conditioning allows");
    }
  } catch (const NoValue& error) {
    result.facts.push_back({"beyond double", error.what()});
  }
}

std::optional<Decision> Recomputation::statement(const ListedClaim& entry, ClaimResult& result) {
  const auto best = by_both<Decision>(entry.spec.statement.value(), result);
  if (!best) {
    return std::nullopt;
  }
  const Decision& decision = best->first;
  if (decision.truth != Truth::unknown) {
    result.holds = decision.truth == Truth::yes;
  }
  if (!decision.is_proved) {
    result.facts.push_back({"no proof", decision.obstacle});
  }
  return decision;
}

}  // namespace reprove
