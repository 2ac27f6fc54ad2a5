// The public face of a Session: these functions only write down what they are told.
#include "reprove/check.hpp"

#include "claims/claim_spec.hpp"
#include "claims/context.hpp"
#include "claims/session.hpp"
#include "expression/transform.hpp"

namespace reprove {
namespace {

constexpr std::size_t points_for_a_formula = 50;
constexpr std::size_t points_for_a_theorem = 1000;

// A range whose ends are different formulas with one value at the inputs is that value.
Domain with_single_values(Domain domain, const Bindings& inputs) {
  using enum Domain::Range::End;
  Bindings fixed = inputs;
  for (const Domain::Range& range : domain.ranges()) {
    fixed.erase(range.variable.node().text);
  }
  for (Domain::Range range : std::vector(domain.ranges())) {
    try {
      if (range.lower != infinite && range.upper != infinite &&
          Evaluator<Rational>(fixed)(range.hi - range.lo) == 0) {
        range.lower = range.upper = included;
        domain = domain.with(range);
      }
    } catch (const NoValue&) {
      // An end is irrational, or moves with another variable.
    }
  }
  return domain;
}

}  // namespace

Witness::Witness(std::string description) : description_(std::move(description)) {}

Witness& Witness::input(const Expr& input, const Expr& unrounded) {
  steps_.push_back({.action = Step::Action::input, .from = input, .to = unrounded});
  return *this;
}
Witness& Witness::as_printed(std::string claim) {
  steps_.push_back({.action = Step::Action::as_printed, .claim = std::move(claim)});
  return *this;
}
Witness& Witness::rounded(const Expr& intermediate, int digits) {
  steps_.push_back({.action = Step::Action::rounded, .from = intermediate, .digits = digits});
  return *this;
}
Witness& Witness::rewritten(const Expr& intermediate, const Expr& equivalent) {
  steps_.push_back({.action = Step::Action::rewritten, .from = intermediate, .to = equivalent});
  return *this;
}
Witness& Witness::precision(int digits) {
  steps_.push_back({.action = Step::Action::precision, .digits = digits});
  return *this;
}

Claim& Claim::value(const Expr& quantity) {
  spec_->quantity = {quantity};
  return *this;
}
Claim& Claim::value(const Expr& closed_form, const Expr& from_model) {
  spec_->quantity = {closed_form, from_model};
  return *this;
}
Claim& Claim::show(std::string label, const Expr& quantity) {
  spec_->shown.push_back({std::move(label), quantity});
  return *this;
}
Claim& Claim::mistake(std::string description, const Expr& right, const Expr& wrong) {
  spec_->mistake = {std::move(description), right, wrong};
  return *this;
}
Claim& Claim::inherits(std::string claim) {
  spec_->inherits = std::move(claim);
  return *this;
}
Claim& Claim::corrected(std::string description, const Condition& statement) {
  spec_->correction = {std::move(description), statement};
  return *this;
}
Claim& Claim::survives(const Condition& conclusion) {
  spec_->survives = conclusion;
  return *this;
}
Claim& Claim::points(std::size_t count) {
  if (count == 0) {
    throw InputError("the claim '" + spec_->id + "' must be tried at one point at least");
  }
  spec_->points = count;
  return *this;
}
Claim& Claim::in_double() {
  spec_->in_double = true;
  return *this;
}

Expr Check::input(std::string_view name) const {
  if (!session_->inputs().contains(std::string(name))) {
    throw InputError({session_->ledger().file},
                     "[parameters] lacks the input '" + std::string(name) + "'");
  }
  return symbol(std::string(name));
}

double Check::value(const Expr& formula) const { return session_->value(formula); }

void Check::require(const Condition& condition, std::string_view message) const {
  if (Evaluator<Interval>(session_->inputs())(condition) != Truth::no) {
    return;
  }
  std::string given;
  const std::set<std::string> names = symbols_of({condition.indicator()});
  for (const Parameter& parameter : session_->parameters()) {
    if (names.contains(parameter.name)) {
      given += (given.empty() ? ", got " : ", ") + parameter.name + " = " + parameter.value.text +
               " (" + to_string(parameter.place) + ")";
    }
  }
  throw InputError(std::string(message) + given);
}

Claim Check::number(std::string id, const Expr& closed_form, const Expr& from_model) {
  return session_->state({.id = std::move(id)}).value(closed_form, from_model);
}
Claim Check::number(std::string id, const Expr& value) {
  return session_->state({.id = std::move(id)}).value(value);
}
Claim Check::relation(std::string id, const Condition& closed_form, const Condition& from_model) {
  return session_->state({std::move(id), Kind::relation, {}, {{closed_form, from_model}}});
}
Claim Check::relation(std::string id, const Condition& statement) {
  return session_->state({std::move(id), Kind::relation, {}, {{statement}}});
}
Claim Check::conclusion(std::string id, const Condition& statement) {
  return session_->state({std::move(id), Kind::conclusion, {}, {{statement}}});
}
Claim Check::formula(std::string id, const Domain& domain, const Condition& statement) {
  return session_->state({std::move(id),
                          Kind::formula,
                          {},
                          {{statement}},
                          with_single_values(domain, session_->inputs()),
                          points_for_a_formula});
}
Claim Check::theorem(std::string id, const Domain& domain, const Condition& statement) {
  return session_->state({std::move(id),
                          Kind::theorem,
                          {},
                          {{statement}},
                          with_single_values(domain, session_->inputs()),
                          points_for_a_theorem});
}

void Check::witness(Witness witness) { session_->set_witness(std::move(witness)); }
void Check::search_witness() { session_->context().searches_witness = true; }
void Check::suggest_slips(std::vector<Expr> quantities, std::vector<Expr> other_values) {
  session_->context().named_values = {std::move(quantities), std::move(other_values)};
}

}  // namespace reprove
