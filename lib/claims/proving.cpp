#include "claims/proving.hpp"

#include <fmt/format.h>

#include "expression/transform.hpp"

namespace reprove {
namespace {

using ProofOutcome = proof::Attempt::Outcome;

std::string range_text(const Domain::Range& range) {
  using enum Domain::Range::End;
  const std::string name = to_text(range.variable);
  const auto below = [](Domain::Range::End end) { return end == included ? "≤" : "<"; };
  if (range.upper == infinite) {
    return range.lower == infinite
               ? name
               : fmt::format("{} {} {}", name, range.lower == included ? "≥" : ">",
                             to_text(range.lo));
  }
  if (range.lower == included && range.upper == included &&
      to_text(range.lo) == to_text(range.hi)) {
    return name + " = " + to_text(range.lo);
  }
  const std::string upper = fmt::format("{} {} {}", name, below(range.upper), to_text(range.hi));
  return range.lower == infinite
             ? upper
             : fmt::format("{} {} {}", to_text(range.lo), below(range.lower), upper);
}

std::string domain_text(const Context& context, const Domain& domain, const Condition& statement,
                        bool assumes_roots) {
  constexpr std::size_t longest_hypotheses = 200;
  std::set<std::string> fixed = symbols_of({domain.condition().indicator(), statement.indicator()});
  std::vector<std::string> ranges;
  for (const Domain::Range& range : domain.ranges()) {
    ranges.push_back(range_text(range));
    fixed.erase(range.variable.node().text);
  }
  std::vector<std::string> clauses;
  if (!ranges.empty()) {
    clauses.push_back(fmt::format("all {}", fmt::join(ranges, ", ")));
  }
  if (const Expr& hypotheses = domain.hypotheses().indicator(); !is_constant(hypotheses, 1)) {
    const std::string text = to_text(hypotheses);
    const bool is_legible =
        text.size() <= longest_hypotheses && text.find("…") == std::string::npos;
    clauses.push_back("given " + (is_legible ? text : "the claim's hypotheses"));
  }
  std::vector<std::string> values;
  for (const Parameter& input : context.parameters) {
    if (fixed.contains(input.name)) {
      values.push_back(fmt::format("{} = {}{}", input.name,
                                   to_string(context.inputs.at(input.name)),
                                   input.rounded ? " (as printed, though it is rounded)" : ""));
    }
  }
  if (!values.empty()) {
    clauses.push_back(fmt::format("at {}", fmt::join(values, ", ")));
  }
  if (assumes_roots) {
    clauses.emplace_back(
        "wherever the equilibria or roots that it uses exist, as they do at every point tried");
  }
  return clauses.empty() ? "the numbers in it" : fmt::format("{}", fmt::join(clauses, "; "));
}

void admit(Trial& trial, const proof::Attempt& attempt, const Trial::Convinces& convinces,
           Trial::Tally& tally) {
  const Bindings& point = attempt.point;
  if (attempt.outcome == ProofOutcome::doubted) {
    tally.obstacle = tally.obstacle.value_or(Trial::Obstacle{
        point, Trial::Finding::undecided,
        "the solver finds that it fails, or has no value, at an irrational point close by"});
    return;
  }
  const Trial::Finding finding = trial.examine(point);
  if (finding == Trial::Finding::fails) {
    tally.counterexample = convinces(point) ? trial.simplified(point, convinces) : point;
    return;
  }
  // The prover has verified the point, so it stops a pass whatever a tie makes of it.
  const bool has_no_value = finding == Trial::Finding::no_value;
  tally.stopped.push_back(point);
  tally.obstacle = {point, has_no_value ? Trial::Finding::no_value : Trial::Finding::undecided,
                    has_no_value
                        ? trial.reason()
                        : "the prover finds that it fails there, by less than sampling can tell"};
}

}  // namespace

proof::Problem problem_of(const Context& context, const Domain& domain,
                          const Condition& statement) {
  proof::Problem problem{{}, domain.hypotheses(), statement, context.inputs};
  for (const Domain::Range& range : domain.ranges()) {
    const auto end = [](Domain::Range::End kind, const Expr& formula) {
      return kind == Domain::Range::End::infinite ? std::nullopt : std::optional(formula);
    };
    problem.ranges.push_back({range.variable, range.condition(), end(range.lower, range.lo),
                              end(range.upper, range.hi)});
  }
  return problem;
}

Inquiry inquire(const Context& context, const ClaimSpec& spec, const Condition& statement,
                const Trial::Convinces& convinces) {
  Trial trial(context, spec, statement);
  Inquiry inquiry{trial.run(convinces)};
  auto& [tally, attempt, is_proved] = inquiry;
  if (tally.counterexample ||
      (tally.obstacle && tally.obstacle->finding == Trial::Finding::no_value)) {
    return inquiry;
  }
  attempt = proof::prove(problem_of(context, spec.domain, statement), tally.held);
  if (attempt.outcome == ProofOutcome::proved) {
    is_proved = !attempt.assumes_roots || (!tally.obstacle && tally.held.size() >= spec.points);
  } else if (attempt.outcome != ProofOutcome::open) {
    admit(trial, attempt, convinces, tally);
  }
  return inquiry;
}

void add_proof_facts(const Context& context, const Domain& domain, const Condition& statement,
                     const Inquiry& inquiry, const std::string& prefix, ClaimResult& result) {
  const proof::Attempt& attempt = inquiry.attempt;
  if (inquiry.is_proved) {
    result.facts.push_back({prefix + "proved by", attempt.account});
    result.facts.push_back(
        {prefix + "proved for", domain_text(context, domain, statement, attempt.assumes_roots)});
  } else if (attempt.outcome == ProofOutcome::open && !attempt.account.empty()) {
    result.facts.push_back({prefix + "not proved", attempt.account});
  }
}

}  // namespace reprove
