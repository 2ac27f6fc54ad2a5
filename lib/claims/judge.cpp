#include "claims/judge.hpp"

#include "claims/digits.hpp"
#include "claims/judge_sampled.hpp"

namespace reprove {
namespace {

Evidence evidence(bool is_proved) { return is_proved ? Evidence::proved : Evidence::numerical; }

std::string names(const std::vector<Parameter>& parameters) {
  std::string list;
  for (const Parameter& parameter : parameters) {
    list += (list.empty() ? "" : ", ") + parameter.name;
  }
  return list;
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
      result.facts.push_back({"no value", result.undefined});
      if (entry.ledger.reference && !context_->is_what_if()) {
        result.failures.push_back("it has a reference but no value: " + result.undefined);
      }
      result.undefined.clear();
    }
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
  }
  return result;
}

void Judge::number(const ListedClaim& entry, ClaimResult& result) {
  result.printed = entry.ledger.printed ? entry.ledger.printed->text : "";
  const std::optional<Measurement> value = recompute_.quantity(entry, result);
  if (!value) {
    return;
  }
  if (context_->is_what_if() || !entry.ledger.printed) {
    result.evidence = evidence(value->enclosure.has_value());
    return;
  }
  const PrintedNumber& printed = *entry.ledger.printed;
  const DigitMatch match = match_digits(printed, *value);
  result.evidence = evidence(match.is_proved);
  if (match.fit == Fit::undecided) {
    result.verdict = Verdict::unexplained;
    result.cause = "undecided: the value is known only to within " +
                   to_decimal(value->uncertainty, 1, Rounding::up);
    return;
  }
  if (match.fit != Fit::differs) {
    result.verdict = match.fit == Fit::rounds ? Verdict::agrees : Verdict::truncated;
    return;
  }
  discrepancy(
      entry, match.is_proved, [&](const Bounds& bounds) { return excludes(bounds, printed); },
      result);
  if (result.verdict == Verdict::erratum) {
    result.corrected = at_printed_place(value->value, printed);
  }
}

void Judge::statement(const ListedClaim& entry, ClaimResult& result) {
  const std::optional<Decision> decision = recompute_.statement(entry, result);
  if (!decision) {
    return;
  }
  result.evidence = evidence(decision->is_proved);
  if (decision->truth == Truth::yes) {
    result.verdict = Verdict::agrees;
  } else if (decision->truth == Truth::unknown) {
    result.verdict = Verdict::unexplained;
    result.cause = "undecided: " + decision->obstacle;
  } else if (!context_->is_what_if()) {
    discrepancy(
        entry, decision->is_proved, [](const Bounds& truth) { return truth.upper == 0; }, result);
  }
}

// The paper differs from the value at its printed inputs. It is accused only if it is proved to
// differ whatever the rounded inputs were.
void Judge::discrepancy(const ListedClaim& entry, bool is_proved,
                        const std::function<bool(const Bounds&)>& contradicts,
                        ClaimResult& result) {
  if (causes_.explain_by_witness(entry, result)) {
    return;
  }
  result.verdict = Verdict::unexplained;
  if (!is_proved) {
    result.cause = "it differs, but intervals cannot prove that";
    return;
  }
  const Expr& subject = entry.spec.subject();
  if (const auto rounded = rounded_.of(subject); !rounded.empty()) {
    const auto range = rounded_.prove_throughout(subject, contradicts);
    if (!range) {
      result.cause =
          "it differs at the printed inputs, but intervals cannot prove that for all unrounded " +
          names(rounded);
      return;
    }
    result.facts.push_back({"for any unrounded " + names(rounded),
                            entry.spec.kind != Kind::number
                                ? "the statement does not hold"
                                : "between " + to_decimal(range->lower, 6, Rounding::down) +
                                      " and " + to_decimal(range->upper, 6, Rounding::up)});
  }
  result.verdict = Verdict::erratum;
  causes_.explain_by_mistake(entry, result);
}

void Judge::consequences(const ClaimSpec& spec, ClaimResult& result) {
  if (!spec.inherits.empty()) {
    result.inherits = spec.inherits;
  }
  if (spec.survives) {
    try {
      const Truth truth = context_->calculator.decide(*spec.survives).truth;
      result.survives = truth == Truth::unknown ? std::nullopt : std::optional(truth == Truth::yes);
    } catch (const Undefined& error) {
      result.facts.push_back({"the conclusion cannot be evaluated", error.what()});
    }
  } else if (spec.kind == Kind::conclusion) {
    result.survives = false;
  }
}

}  // namespace reprove
