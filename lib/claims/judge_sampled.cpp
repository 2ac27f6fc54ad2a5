#include "claims/judge_sampled.hpp"

#include <fmt/core.h>

#include "claims/gate.hpp"
#include "claims/missing_hypothesis.hpp"
#include "claims/proving.hpp"
#include "expression/transform.hpp"

namespace reprove {
namespace {

std::vector<Expr> conjuncts(const Condition& statement) {
  std::vector<Expr> found;
  std::vector<Expr> pending{statement.indicator()};
  while (!pending.empty()) {
    const Expr part = pending.back();
    pending.pop_back();
    if (part.node().op == Op::logical_and) {
      pending.insert(pending.end(), part.node().arguments.rbegin(), part.node().arguments.rend());
    } else {
      found.push_back(part);
    }
  }
  return found;
}

// What the paper prints: an equation's left side, or the whole of another statement.
std::string printed_part(const Expr& conjunct) {
  if (conjunct.node().op != Op::equal) {
    return to_text(conjunct);
  }
  const Expr& side = conjunct.node().arguments[0];
  return side.node().op == Op::named ? to_text(side) + " = " + to_text(side.node().arguments[0])
                                     : to_text(side);
}

std::string describe(const Domain& domain, const Bindings& point, const Context& context) {
  std::string text;
  bool has_inputs = false;
  for (const Domain::Range& range : domain.ranges()) {
    const std::string name = to_text(range.variable);
    const auto input = context.inputs.find(name);
    if (input != context.inputs.end() && input->second == point.at(name)) {
      has_inputs = true;
    } else {
      text += (text.empty() ? "" : ", ") + name + " = " + to_string(point.at(name));
    }
  }
  if (text.empty()) {
    return "the paper's own inputs";
  }
  return has_inputs ? text + ", and the paper's other inputs" : text;
}

std::string value_text(Calculator& calculator, const Expr& quantity) {
  try {
    return calculator.measure(quantity).text(quoted_digits);
  } catch (const NoValue& error) {
    return std::string("none: ") + error.what();
  }
}

// Reports the first part of the statement that fails, and returns its place among the conjuncts.
std::size_t report_failing_part(Calculator& there, const ClaimSpec& spec, ClaimResult& result) {
  const std::vector<Expr> parts = conjuncts(spec.statement.value().closed_form);
  std::size_t failing = 0;
  while (failing + 1 < parts.size() && there.decide(Condition(parts[failing])).truth != Truth::no) {
    ++failing;
  }
  const Node& part = parts[failing].node();
  if (spec.kind == Kind::formula) {
    result.printed = printed_part(parts[failing]);
    if (part.op == Op::equal || part.op == Op::less || part.op == Op::less_equal) {
      const std::size_t left = part.index == written_mirrored ? 1 : 0;
      const bool is_equation = part.op == Op::equal;
      result.facts.push_back({is_equation ? "as printed, there" : "left side, there",
                              value_text(there, part.arguments[left])});
      result.facts.push_back({is_equation ? "true value, there" : "right side, there",
                              value_text(there, part.arguments[1 - left])});
    }
  }
  return failing;
}

std::string describe_obstacle(const Context& context, const Domain& domain,
                              const Condition& statement, const Trial::Tally& tally) {
  const auto& [point, finding, reason] = tally.obstacle.value();
  const bool has_no_value = finding == Trial::Finding::no_value;
  const std::string missing = missing_hypothesis(context, statement, tally);
  const std::string advice = !missing.empty() ? "; the hypothesis " + missing + " may be missing"
                             : has_no_value   ? "; a hypothesis that rules this out is missing"
                                              : "";
  return fmt::format("{} at {}: {}{}", has_no_value ? "has no value" : "is undecided",
                     describe(domain, point, context), reason, advice);
}

std::string method(const ClaimSpec& spec, const Trial::Tally& tally) {
  return fmt::format(
      "holds at {} points that meet the hypotheses{}, in {}", tally.held.size(),
      tally.near_edge > 0 ? fmt::format(" ({} close to their edge)", tally.near_edge) : "",
      spec.in_double   ? "double"
      : tally.is_exact ? "exact rationals"
                       : "intervals");
}

void try_correction(const Context& context, const ClaimSpec& spec, const Bindings& counterexample,
                    std::size_t failing, ClaimResult& result) {
  const auto& [description, statement] = spec.correction.value();
  const Inquiry inquiry =
      inquire(context, spec, statement, [](const Bindings& /*point*/) { return true; });
  const Trial::Tally& tally = inquiry.tally;
  if (!inquiry.is_proved && tally.obstacle && !tally.counterexample) {
    result.failures.push_back("the correction " +
                              describe_obstacle(context, spec.domain, statement, tally));
    return;
  }
  if (!inquiry.is_proved &&
      (tally.counterexample || tally.held.size() < spec.points ||
       Trial(context, spec, statement).examine(counterexample) != Trial::Finding::holds)) {
    result.failures.push_back(
        "the correction fails too, at " +
        describe(spec.domain, tally.counterexample.value_or(counterexample), context));
    return;
  }
  result.cause = description;
  result.counts["samples"] = tally.held.size();
  result.facts.push_back({"the correction", method(spec, tally)});
  add_proof_facts(context, spec.domain, statement, inquiry, "the correction is ", result);
  if (spec.kind == Kind::formula) {
    const std::vector<Expr> parts = conjuncts(statement);
    const bool is_parallel = parts.size() == conjuncts(spec.statement.value().closed_form).size();
    result.corrected = is_parallel         ? printed_part(parts[failing])
                       : parts.size() == 1 ? printed_part(parts[0])
                                           : to_text(statement.indicator());
  }
}

}  // namespace

void add_shown(Calculator& calculator, const ClaimSpec& spec, ClaimResult& result) {
  for (const auto& [label, quantity] : spec.shown) {
    result.facts.push_back({label, value_text(calculator, quantity)});
  }
}

void judge_counterexample(Context& context, const ClaimSpec& spec, const Bindings& point,
                          ClaimResult& result) {
  const std::string place = describe(spec.domain, point, context);
  result.facts.push_back({"counterexample", place});
  result.evidence = Evidence::numerical;
  if (!accuse(context, counterexample(spec.domain, spec.statement.value().closed_form, point),
              result)) {
    result.facts.back().label = "possible counterexample";
    result.cause = "at " + place + ", " + result.cause;
    return;
  }
  result.holds = false;
  result.cause = "it fails at " + place;
  Calculator there = context.calculator_at(point);
  const std::size_t failing = report_failing_part(there, spec, result);
  add_shown(there, spec, result);
  if (spec.correction) {
    try_correction(context, spec, point, failing, result);
  }
}

void judge_sampled(Context& context, const ClaimSpec& spec, ClaimResult& result) {
  const Condition& statement = spec.statement.value().closed_form;
  // Many points may be put forward, so each gets a share of the effort.
  Charge charge = counterexample(spec.domain, statement, {});
  charge.effort /= 20;
  const Inquiry inquiry = inquire(context, spec, statement, [&](const Bindings& point) {
    ClaimResult unused;
    charge.point = point;
    return accuse(context, charge, unused);
  });
  const Trial::Tally& tally = inquiry.tally;
  const std::size_t held = tally.held.size();
  result.counts["samples"] = held + (tally.counterexample ? 1 : 0);
  if (tally.counterexample) {
    judge_counterexample(context, spec, *tally.counterexample, result);
    return;
  }

  result.evidence = spec.in_double ? Evidence::numerical : Evidence::sampled;
  result.facts.push_back({"tried", method(spec, tally)});
  add_proof_facts(context, spec.domain, statement, inquiry, "", result);
  if (inquiry.is_proved) {
    result.holds = true;
    result.verdict = Verdict::agrees;
    result.evidence = Evidence::proved;
    return;
  }
  if (tally.too_far > 0) {
    result.facts.push_back({"not reached", "points at which an exponent is beyond ±1000"});
  }
  if (tally.obstacle) {
    result.counts["undecided"] = tally.stopped.size();
    result.verdict = Verdict::unexplained;
    const bool never_has_value = held == 0 && tally.obstacle->finding == Trial::Finding::no_value;
    (never_has_value ? result.undefined : result.cause) =
        "it " + describe_obstacle(context, spec.domain, statement, tally);
  } else if (held < spec.points) {
    result.undefined = fmt::format(
        "only {} of the {} points needed could be tried: {}", held, spec.points,
        tally.too_far > held ? "the values are too large" : "the hypotheses are too seldom met");
  } else {
    result.holds = true;
    result.verdict = Verdict::agrees;
  }
}

}  // namespace reprove
