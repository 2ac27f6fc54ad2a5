#include "claims/recompute.hpp"

#include <algorithm>

#include "claims/digits.hpp"
#include "expression/node.hpp"

namespace reprove {
namespace {

constexpr int double_digits = 15;
// An integral in double stops short of those, and any formula may lose two digits unremarked.
constexpr int double_digits_of_an_integral = 10;
constexpr int digits_lost_as_a_rule = 2;
// Double rounds differently from intervals of its own length, and may stray beyond them.
constexpr int widths_allowed = 16;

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
template <class Answer>
std::optional<Recomputation::Found<Answer>> Recomputation::by_both(
    const Routes<Expr>& routes, const std::function<Answer(const Expr&)>& ask,
    ClaimResult& result) {
  std::optional<Found<Answer>> best;
  std::string reason;
  try {
    try {
      best = {ask(routes.closed_form), {routes.closed_form}};
    } catch (const Undefined& error) {
      reason = error.what();
    }
    if (routes.from_model) {
      const Answer second = ask(*routes.from_model);
      if (!best) {
        complain(result, "only the model gives an answer; the paper's formula has none: " + reason);
        return {{second, {*routes.from_model}}};
      }
      result.facts.push_back({std::is_same_v<Answer, Decision> ? "statement from the model alone"
                                                               : "from the model alone",
                              to_words(second)});
      if (!meet(best->answer, second)) {
        complain(result, "the paper's formula and the model's equations disagree (formula: " +
                             to_words(best->answer) + "; model: " + to_words(second) + ")");
        best->subjects.push_back(*routes.from_model);
      }
    }
  } catch (const Undefined& error) {
    reason = best ? error.what() : reason;
    best.reset();
  } catch (const NotProved& error) {
    result.cause = std::string("undecided: ") + error.what();
    return std::nullopt;
  }
  if (!best) {
    result.undefined = reason;
  }
  return best;
}

std::optional<Recomputation::Found<Measurement>> Recomputation::quantity(const ListedClaim& entry,
                                                                         ClaimResult& result) {
  const std::optional<PrintedNumber>& printed = entry.ledger.printed;
  const auto resolution = printed ? std::optional(resolution_for(*printed)) : std::nullopt;
  auto best = by_both<Measurement>(
      entry.spec.quantity.value(),
      [&](const Expr& formula) { return context_->calculator.measure(formula, resolution); },
      result);
  if (!best) {
    return std::nullopt;
  }
  const Measurement& value = best->answer;
  const int digits = context_->options.digits;
  result.value = value.decimal(digits);
  if (result.value.empty()) {
    result.facts.push_back({"no digit is known", value.text(digits)});
  }
  if (value.enclosure) {
    result.enclosure = {to_decimal(value.enclosure->lower, digits, Rounding::down),
                        to_decimal(value.enclosure->upper, digits, Rounding::up)};
  } else {
    result.facts.push_back({"no enclosure", value.obstacle});
  }
  compare_with_double(best->subjects[0], value, result);
  if (const auto& reference = entry.ledger.reference;
      reference && !context_->is_what_if() && has_drifted(value, *reference)) {
    result.failures.push_back("the value " + value.text(reference->significant_digits + 2) +
                              " has drifted from its reference " + reference->text);
  }
  return best;
}

// An enclosure at double's own precision measures the conditioning of the formula as it is written.
void Recomputation::compare_with_double(const Expr& formula, const Measurement& value,
                                        ClaimResult& result) {
  try {
    const double approximation = in_double_(formula) + 0.0;  // never −0
    result.in_double = approximation;
    const Rational error = abs(Rational::from_double(approximation) - value.value);
    const std::optional<int> reliable = formula.node().reliable_digits;
    const int expected =
        reliable ? std::min(*reliable, double_digits_of_an_integral) : double_digits;
    const Rational ordinary =
        abs(value.value) * power_of_ten(digits_lost_as_a_rule - expected) + value.bounds.width();
    if (error <= ordinary) {
      return;
    }
    const PrecisionScope precision(double_digits);
    if (error > ordinary + widths_allowed * to_rational(coarse_(formula).width())) {
      complain(result, "double and high precision differ by " + to_decimal(error, 2) +
                           ", more than the formula's conditioning explains");
    }
  } catch (const NoValue& error) {
    result.facts.push_back({"beyond double", error.what()});
  }
}

std::optional<Recomputation::Found<Decision>> Recomputation::statement(const ListedClaim& entry,
                                                                       ClaimResult& result) {
  const auto& [closed_form, from_model] = entry.spec.statement.value();
  auto best = by_both<Decision>(
      {closed_form.indicator(), from_model ? std::optional(from_model->indicator()) : std::nullopt},
      [&](const Expr& indicator) { return context_->calculator.decide(Condition(indicator)); },
      result);
  if (!best) {
    return std::nullopt;
  }
  const Decision& decision = best->answer;
  if (decision.truth != Truth::unknown) {
    result.holds = decision.truth == Truth::yes;
  }
  if (!decision.is_proved) {
    result.facts.push_back({"no proof", decision.obstacle});
  }
  return best;
}

}  // namespace reprove
