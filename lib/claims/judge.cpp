#include "claims/judge.hpp"
#include <utility>

#include "claims/digits.hpp"
#include "claims/judge_sampled.hpp"
#include "dynamics/doubt.hpp"
#include "expression/transform.hpp"

namespace reprove {
namespace {

Evidence evidence(bool is_proved) { return is_proved ? Evidence::proved : Evidence::numerical; }

std::string name_of(const Expr& quantity) {
  constexpr std::size_t longest_name = 40;
  const std::string text = to_text(quantity);
  return text == "ms_index" ? "the mean-square index" : text.size() <= longest_name ? text : "";
}

}  // namespace

ClaimResult Judge::operator()(const ListedClaim& entry) {
  const ClaimSpec& spec = entry.spec;
  ClaimResult result{.id = spec.id, .kind = spec.kind};
  if (spec.kind == Kind::number) {
    number(entry, result);
  } else {
    // A statement can be decided even where the quantity behind it does not exist.
    if (spec.quantity && !recompute_.quantity(entry, result)) {
      const std::string reason =
          std::exchange(result.undefined, "") + std::exchange(result.cause, "");
      result.facts.push_back({"no value", reason});
      if (entry.ledger.reference && !context_->is_what_if()) {
        result.failures.push_back("it has a reference but no value: " + reason);
      }
    }
    result.quantity = result.value.empty() ? "" : name_of(spec.quantity.value().closed_form);
    if (spec.is_sampled()) {
      judge_sampled(*context_, spec, result);
    } else {
      statement(entry, result);
    }
  }
  if (!spec.is_sampled()) {
    add_shown(context_->calculator, spec, result);
  }
  if (!result.undefined.empty()) {
    result.verdict = Verdict::unexplained;
    result.failures.push_back("it cannot be evaluated: " + result.undefined);
  }
  if (result.verdict == Verdict::erratum) {
    consequences(spec, result);
  } else if (const std::string ambiguity = context_->readings.ambiguity_of(spec.subject());
             !ambiguity.empty() && result.verdict == Verdict::agrees) {
    result.cause = "it is right as computed, but " + ambiguity;
    if (spec.kind != Kind::number && doubt_in(spec.subject()).is_grave) {
      result.verdict = Verdict::unexplained;
    }
  }
  return result;
}

void Judge::number(const ListedClaim& entry, ClaimResult& result) {
  const std::optional<PrintedNumber>& printed = entry.ledger.printed;
  result.printed = printed ? printed->text : "";
  const auto answer = recompute_.quantity(entry, result);
  if (!answer) {
    result.verdict = Verdict::unexplained;
    return;
  }
  const auto& [value, subjects] = *answer;
  if (context_->is_what_if() || !printed) {
    result.evidence = evidence(value.enclosure.has_value());
    return;
  }
  const DigitMatch match = match_digits(*printed, value);
  result.evidence = evidence(match.is_proved);
  if (match.fit == Fit::undecided) {
    result.verdict = Verdict::unexplained;
    result.cause = "undecided: the value is known only to lie " +
                   value.bounds.text(printed->significant_digits + 2);
  } else if (match.fit != Fit::differs) {
    result.verdict = match.fit == Fit::rounds ? Verdict::agrees : Verdict::truncated;
  } else if (discrepancy(entry, {subjects, printed}, result); result.verdict == Verdict::erratum) {
    // Digits that the paper prints may be more than are known.
    const bool is_known = value.bounds.width() <= power_of_ten(printed->place.value_or(0) - 1);
    result.corrected =
        is_known ? at_printed_place(value.value, *printed) : value.text(quoted_digits);
  }
}

void Judge::statement(const ListedClaim& entry, ClaimResult& result) {
  const auto answer = recompute_.statement(entry, result);
  if (!answer) {
    return;
  }
  const auto& [decision, subjects] = *answer;
  result.evidence = evidence(decision.is_proved);
  if (decision.truth == Truth::yes) {
    result.verdict = Verdict::agrees;
  } else if (decision.truth == Truth::unknown) {
    result.verdict = Verdict::unexplained;
    result.cause = "undecided: " + decision.obstacle;
  } else if (!context_->is_what_if()) {
    discrepancy(entry, {subjects}, result);
  }
}

// The paper differs from the answer at its printed inputs.
void Judge::discrepancy(const ListedClaim& entry, const Charge& charge, ClaimResult& result) {
  if (causes_.explain_by_witness(entry, result)) {
    return;
  }
  const bool is_erratum = accuse(*context_, charge, result);
  if (is_erratum) {
    causes_.explain_by_mistake(entry, result);
  }
  if (charge.printed && context_->named_values && (!is_erratum || result.cause.empty())) {
    slips_.offer(charge.subjects[0], *charge.printed, result);
  }
}

void Judge::consequences(const ClaimSpec& spec, ClaimResult& result) {
  if (!spec.inherits.empty()) {
    result.inherits = spec.inherits;
  }
  if (spec.survives) {
    try {
      // To say that the conclusion falls is an accusation too.
      ClaimResult conclusion;
      if (context_->calculator.decide(*spec.survives).truth == Truth::yes) {
        result.survives = true;
      } else if (accuse(*context_, {{spec.survives->indicator()}}, conclusion)) {
        result.survives = false;
      }
    } catch (const Undefined& error) {
      result.facts.push_back({"the conclusion cannot be evaluated", error.what()});
    }
  } else if (spec.kind == Kind::conclusion) {
    result.survives = false;
  }
}

}  // namespace reprove
