#include "claims/judge_sampled.hpp"

#include <fmt/core.h>

#include "claims/trial.hpp"
#include "expression/transform.hpp"

namespace reprove {
namespace {

// FNV-1a, so that each claim has points of its own on every standard library.
std::uint64_t seed_for(const std::string& id, std::uint64_t seed) {
  std::uint64_t hash = 0xcbf29ce484222325 ^ seed;
  for (const char letter : id) {
    hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001b3;
  }
  return hash;
}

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
                              there.measure(part.arguments[left]).text(quoted_digits)});
      result.facts.push_back({is_equation ? "true value, there" : "right side, there",
                              there.measure(part.arguments[1 - left]).text(quoted_digits)});
    }
  }
  return failing;
}

std::string method(const ClaimSpec& spec, const Trial::Tally& tally) {
  return fmt::format(
      "holds at {} points that meet the hypotheses{}, in {}", tally.held,
      tally.near_edge > 0 ? fmt::format(" ({} close to their edge)", tally.near_edge) : "",
      spec.in_double   ? "double"
      : tally.is_exact ? "exact rationals"
                       : "intervals");
}

void try_correction(const Context& context, const ClaimSpec& spec, const Bindings& counterexample,
                    std::size_t failing, ClaimResult& result) {
  const auto& [description, statement] = spec.correction.value();
  Trial trial(spec.domain, statement, context.inputs, spec.in_double);
  const Trial::Tally tally = trial.run(spec.points, seed_for(spec.id, context.options.seed));
  if (tally.counterexample || tally.held < spec.points || !trial.holds_at(counterexample)) {
    result.failures.push_back(
        "the correction fails too, at " +
        describe(spec.domain, tally.counterexample.value_or(counterexample), context));
    return;
  }
  result.cause = description;
  result.counts["samples"] = tally.held;
  result.facts.push_back({"the correction", method(spec, tally)});
  if (spec.kind == Kind::formula) {
    const std::vector<Expr> parts = conjuncts(statement);
    const bool is_parallel = parts.size() == conjuncts(spec.statement.value().closed_form).size();
    result.corrected = is_parallel         ? printed_part(parts[failing])
                       : parts.size() == 1 ? printed_part(parts[0])
                                           : to_text(statement.indicator());
  }
}

void report_counterexample(const Context& context, const ClaimSpec& spec, const Bindings& point,
                           ClaimResult& result) {
  Bindings inputs = point;
  inputs.insert(context.inputs.begin(), context.inputs.end());
  Calculator there(inputs, context.options.digits);
  const std::string place = describe(spec.domain, point, context);
  result.holds = false;
  result.cause = "it fails at " + place;
  result.facts.push_back({"counterexample", place});
  const std::size_t failing = report_failing_part(there, spec, result);
  add_shown(there, spec, result);
  if (spec.correction) {
    try_correction(context, spec, point, failing, result);
  }
}

}  // namespace

void add_shown(Calculator& calculator, const ClaimSpec& spec, ClaimResult& result) {
  for (const auto& [label, quantity] : spec.shown) {
    try {
      result.facts.push_back({label, calculator.measure(quantity).text(quoted_digits)});
    } catch (const Undefined& error) {
      result.facts.push_back({label, std::string("none: ") + error.what()});
    }
  }
}

void judge_sampled(const Context& context, const ClaimSpec& spec, ClaimResult& result) {
  Trial trial(spec.domain, spec.statement.value().closed_form, context.inputs, spec.in_double);
  const Trial::Tally tally = trial.run(spec.points, seed_for(spec.id, context.options.seed));
  result.counts["samples"] = tally.held + (tally.counterexample ? 1 : 0);

  if (tally.counterexample) {
    result.verdict = tally.is_verified ? Verdict::erratum : Verdict::unexplained;
    result.evidence = tally.is_verified ? Evidence::proved : Evidence::numerical;
    report_counterexample(context, spec, *tally.counterexample, result);
    return;
  }
  result.evidence = spec.in_double ? Evidence::numerical : Evidence::sampled;
  result.facts.push_back({"tried", method(spec, tally)});
  if (tally.undecided > 0) {
    result.counts["undecided"] = tally.undecided;
    result.facts.push_back(
        {"not counted", fmt::format("{} points: {}", tally.undecided, tally.last_obstacle)});
  }
  if (tally.held < spec.points) {
    result.undefined = fmt::format(
        "only {} of the {} points needed could be tried: {}", tally.held, spec.points,
        tally.undecided > 0 ? tally.last_obstacle : "the hypotheses are too seldom met");
    return;
  }
  result.holds = true;
  result.verdict = Verdict::agrees;
}

}  // namespace reprove
