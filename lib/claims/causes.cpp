#include "claims/causes.hpp"

#include <algorithm>
#include <set>

#include "claims/digits.hpp"
#include "claims/trial.hpp"
#include "expression/transform.hpp"

namespace reprove {
namespace {

using StepAction = Witness::Step::Action;

std::pair<const Node*, std::string> identity_of(const Expr& part) {
  const bool is_symbol = part.node().op == Op::symbol;
  return {is_symbol ? nullptr : &part.node(), is_symbol ? part.node().text : ""};
}

// Any rounding of intermediates breaks an equality, without telling against it.
bool may_rest_on_equality(const Expr& statement) {
  return std::ranges::any_of(post_order({statement}), [](const Expr& part) {
    return part.node().op == Op::equal || part.node().op == Op::less_equal;
  });
}

}  // namespace

Causes::Causes(Context& context, const std::optional<Witness>& witness) : context_(&context) {
  for (std::size_t i = 0; i < context.entries.size(); ++i) {
    if (const auto& mistake = context.entries[i].spec.mistake) {
      mistakes_.emplace(identity_of(mistake->right), i);
    }
  }
  if (!witness || context.is_what_if()) {
    return;
  }
  description_ = witness->description();
  try {
    for (const Witness::Step& step : witness->steps()) {
      add(step);
    }
    for (const Witness::Step& step : witness->steps()) {
      validate(step);
    }
    run_witness();
    if (rejection_.empty()) {
      try_theorems(*witness);
    }
  } catch (const NoValue& error) {
    rejection_ = error.what();
  }
  if (!rejection_.empty()) {
    witness_ = {};
    witnessed_.clear();
  }
}

void Causes::add(const Witness::Step& step) {
  if (step.action == StepAction::input) {
    unrounded_inputs_.replace(step.from, step.to);
  }
  if (step.action == StepAction::precision) {
    witness_.round_every_operation(step.digits);
  } else if (step.action == StepAction::rounded) {
    witness_.replace(step.from, rounded_to_digits(step.from, step.digits));
  } else if (step.action != StepAction::as_printed) {
    witness_.replace(step.from, step.to);
  } else {
    const auto entry = std::ranges::find(context_->entries, step.claim,
                                         [](const ListedClaim& other) { return other.spec.id; });
    if (entry == context_->entries.end() || !entry->ledger.printed) {
      throw Undefined("it rounds '" + step.claim + "', which is not a printed number");
    }
    if (const std::optional<long> place = entry->ledger.printed->place) {
      witness_.replace(entry->spec.subject(), rounded_to_place(entry->spec.subject(), *place));
    }
  }
}

void Causes::validate(const Witness::Step& step) {
  Calculator& calculator = context_->calculator;
  if (step.action == StepAction::rewritten &&
      !meet(calculator.measure(step.from), calculator.measure(step.to))) {
    rejection_ = "it rewrites an intermediate as a formula with another value";
  }
  if (step.action != StepAction::input) {
    return;
  }
  const std::string name = to_text(step.from);
  const auto input = std::ranges::find(context_->parameters, name, &Parameter::name);
  if (input == context_->parameters.end() || !input->rounded) {
    rejection_ = "it changes '" + name + "', which is not an input marked as rounded";
    return;
  }
  const Measurement unrounded = calculator.measure(witness_({step.from}).front());
  const Fit fit = match_digits(input->value, unrounded).fit;
  if (fit == Fit::differs || fit == Fit::undecided ||
      unrounded.value < possible_values(*input).lower) {
    rejection_ = "its " + name + " = " + unrounded.text(quoted_digits) + " does not round to " +
                 input->value.text;
  }
}

void Causes::run_witness() {
  std::vector<const ListedClaim*> entries;
  std::vector<Expr> subjects;
  for (const ListedClaim& entry : context_->entries) {
    if (entry.ledger.printed || (entry.spec.statement && !entry.spec.is_sampled())) {
      entries.push_back(&entry);
      subjects.push_back(entry.spec.subject());
    }
  }
  const std::vector<Expr> replayed = witness_(subjects);
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const Outcome outcome = run(*entries[i], replayed[i]);
    witnessed_[entries[i]->spec.id] = outcome;
    if (outcome.is_as_printed || outcome.is_truncated ||
        !run(*entries[i], subjects[i]).is_as_printed) {
      continue;
    }
    const std::string& id = entries[i]->spec.id;
    if (entries[i]->ledger.printed) {
      rejection_ = "it turns '" + id + "' into " + outcome.text;
    } else if (!may_rest_on_equality(subjects[i]) ||
               !run(*entries[i], unrounded_inputs_({subjects[i]}).front()).is_as_printed) {
      overturned_ = id;
    }
  }
}

// Only the inputs count, and only a short trial: a theorem that rests on their last digits fails at
// the end of a range or at the edge of a hypothesis, which come early.
void Causes::try_theorems(const Witness& witness) {
  constexpr std::size_t most_points = 100;
  Bindings inputs = context_->inputs;
  for (const Witness::Step& step : witness.steps()) {
    if (step.action == StepAction::input) {
      inputs[to_text(step.from)] =
          context_->calculator.measure(unrounded_inputs_({step.from}).front()).value;
    }
  }
  const Options& options = context_->options;
  const Context unrounded{options, {}, inputs, {inputs, options.digits}, {{}, inputs}};
  for (const ListedClaim& entry : context_->entries) {
    if (!entry.spec.is_sampled() || !overturned_.empty()) {
      continue;
    }
    ClaimSpec spec = entry.spec;
    spec.points = std::min(spec.points, most_points);
    const Condition& statement = spec.statement.value().closed_form;
    std::set<std::string> used = symbols_of({(spec.domain.condition() && statement).indicator()});
    for (const Domain::Range& range : spec.domain.ranges()) {
      used.erase(to_text(range.variable));
    }
    const auto is_moved = [&](const std::string& name) {
      return inputs.contains(name) && inputs.at(name) != context_->inputs.at(name);
    };
    const auto fails = [&](const Context& context) {
      const auto any = [](const Bindings& /*point*/) { return true; };
      return Trial(context, spec, statement).run(any).counterexample.has_value();
    };
    if (std::ranges::any_of(used, is_moved) && fails(unrounded) && !fails(*context_)) {
      overturned_ = spec.id;
    }
  }
}

Causes::Outcome Causes::run(const ListedClaim& entry, const Expr& subject) {
  try {
    if (entry.spec.kind != Kind::number) {
      const Decision decision = context_->calculator.decide(Condition(subject));
      const bool holds = decision.truth == Truth::yes;
      return {holds, false, decision.is_proved,
              holds ? "the statement holds" : "the statement does not hold"};
    }
    const PrintedNumber& printed = entry.ledger.printed.value();
    const Measurement value = context_->calculator.measure(subject, resolution_for(printed));
    const DigitMatch match = match_digits(printed, value);
    return {match.fit == Fit::rounds, match.fit == Fit::truncates, match.is_proved,
            value.text(std::max(quoted_digits, printed.significant_digits + 3))};
  } catch (const NoValue& error) {
    return {.text = std::string("no value (") + error.what() + ")"};
  }
}

bool Causes::explain_by_witness(const ListedClaim& entry, ClaimResult& result) {
  if (!description_) {
    return false;
  }
  if (!rejection_.empty()) {
    result.failures.push_back("the witness is rejected: " + rejection_);
    return false;
  }
  const Outcome& outcome = witnessed_.at(entry.spec.id);
  if (!outcome.is_as_printed && !outcome.is_truncated) {
    return false;
  }
  if (!overturned_.empty()) {
    result.verdict = Verdict::unexplained;
    result.cause = "the witness gives it, but overturns '" + overturned_ + "', which holds";
    return true;
  }
  result.verdict = Verdict::rounding;
  result.evidence = outcome.is_proved ? Evidence::proved : Evidence::numerical;
  result.cause = *description_;
  result.facts.push_back({"with the witness", outcome.text});
  return true;
}

// The claims whose mistakes reach this one: itself first, then in the order of their stating.
std::vector<const ClaimSpec*> Causes::suspects_of(const ClaimSpec& spec) const {
  std::set<std::size_t> positions;
  for (const Expr& part : mistakes_.empty() ? std::vector<Expr>() : post_order({spec.subject()})) {
    for (auto [at, end] = mistakes_.equal_range(identity_of(part)); at != end; ++at) {
      positions.insert(at->second);
    }
  }
  std::vector<const ClaimSpec*> suspects;
  for (const std::size_t position : positions) {
    const ClaimSpec* other = &context_->entries[position].spec;
    suspects.insert(other == &spec ? suspects.begin() : suspects.end(), other);
  }
  return suspects;
}

void Causes::explain_by_mistake(const ListedClaim& entry, ClaimResult& result) {
  using Suspects = std::vector<const ClaimSpec*>;
  const Suspects all = suspects_of(entry.spec);
  if (entry.spec.mistake && (all.empty() || all.front() != &entry.spec)) {
    result.failures.emplace_back("its mistake replaces a part that it does not depend on");
  }
  // The fewest mistakes that will do: each alone, then all together.
  std::vector<Suspects> trials;
  for (const ClaimSpec* suspect : all) {
    trials.push_back({suspect});
  }
  if (all.size() > 1) {
    trials.push_back(all);
  }

  Outcome outcome;
  for (const Suspects& trial : trials) {
    Replay replay = witness_;
    std::string cause;
    for (const ClaimSpec* suspect : trial) {
      const ClaimSpec::Mistake& mistake = suspect->mistake.value();
      replay.replace(mistake.right, mistake.wrong);
      cause += (cause.empty() ? "" : "; ") + mistake.description;
    }
    outcome = run(entry, replay({entry.spec.subject()}).front());
    if (outcome.is_as_printed) {
      result.cause = cause;
      result.inherits = trial.front() == &entry.spec ? "" : trial.front()->id;
      result.facts.push_back({"with the mistake", outcome.text});
      return;
    }
  }
  if (!trials.empty()) {
    result.failures.push_back("the mistake named for '" + all.front()->id +
                              "' does not give what is printed: " + outcome.text);
  }
}

}  // namespace reprove
