#include "claims/explain.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "claims/proving.hpp"
#include "expression/transform.hpp"
#include "proof/budget.hpp"
#include "proof/smtlib.hpp"
#include "support/errors.hpp"
#include "support/files.hpp"

namespace reprove {
namespace {

class Account {
 public:
  void add(std::string label, std::string text) {
    if (!text.empty()) {
      lines.push_back({std::move(label), std::move(text)});
    }
  }
  std::vector<Fact> lines;
};

std::string formula_text(const Expr& formula) {
  const Node& node = formula.node();
  const std::string text =
      node.op == Op::named ? node.text + " = " + to_text(node.arguments[0]) : to_text(formula);
  constexpr std::size_t longest = 400;
  return text.size() <= longest && text.find("…") == std::string::npos ? text : "";
}

std::string digits_lost(const std::string& value, double in_double) {
  const Rational right = parse_number(value).value;
  const Rational error = abs(Rational::from_double(in_double) - right);
  if (right == 0) {
    return error == 0 ? "none" : "an absolute error of " + to_decimal(error, 2);
  }
  const double relative = to_double(error / abs(right));
  const double lost = std::log10(std::max(1.0, relative / std::ldexp(1.0, -53)));
  return fmt::format("{:.1f} of 16 (relative error {:.1e})", std::min(lost, 16.0), relative);
}

// By a central difference in high precision, which also passes through numerical algorithms.
std::string sensitivity(const Context& context, const Expr& formula, const Parameter& input) {
  const Rational& at = input.value.value;
  const int accuracy = formula.node().reliable_digits.value_or(working_digits());
  const Rational step = (at == 0 ? 1 : abs(at)) * power_of_ten(-std::min(accuracy / 3 + 1, 12));
  Evaluator<Real> evaluate(context.inputs);
  try {
    const auto value_at = [&](const Rational& x) {
      evaluate.bind_exactly(input.name, x);
      return to_rational(evaluate(formula));
    };
    const Rational value = value_at(at);
    const Rational below = at == 0 ? at : at - step;  // a rate of 0 has nothing below it
    const Rational slope = (value_at(at + step) - value_at(below)) / (at + step - below);
    if (value == 0 || at == 0) {
      return "derivative " + to_decimal(slope, 4);
    }
    return fmt::format("derivative {}; {:+.3g}% for +1%", to_decimal(slope, 4),
                       to_double(slope * at / value));
  } catch (const NoValue& error) {
    return std::string("none: ") + error.what();
  }
}

std::vector<Parameter> inputs_of(const Context& context, const ClaimSpec* spec) {
  std::vector<Parameter> inputs = context.parameters;
  if (spec != nullptr) {
    std::set<std::string> used =
        symbols_of({spec->subject(), spec->quantity ? spec->quantity->closed_form : Expr()});
    for (const Domain::Range& range : spec->domain.ranges()) {
      used.erase(to_text(range.variable));
    }
    std::erase_if(inputs, [&](const Parameter& input) { return !used.contains(input.name); });
  }
  return inputs;
}

void add_values(const ClaimSpec* spec, const ClaimResult& result, Account& account) {
  if (spec != nullptr) {
    for (const Domain::Range& range : spec->domain.ranges()) {
      using End = Domain::Range::End;
      account.add("range of " + to_text(range.variable),
                  (range.lower == End::infinite ? "-inf" : to_text(range.lo)) + " to " +
                      (range.upper == End::infinite ? "inf" : to_text(range.hi)));
    }
    account.add("closed form", formula_text(spec->subject()));
  }
  if (result.holds) {
    account.add("statement", *result.holds ? "holds" : "does not hold");
  }
  account.add("no value", result.undefined);
  account.add(result.evidence == Evidence::statistical ? "estimate" : "high precision",
              result.value);
  if (result.enclosure) {
    account.add("interval, from", (*result.enclosure)[0]);
    account.add("interval, to", (*result.enclosure)[1]);
  }
  if (result.in_double) {
    account.add("double", fmt::format("{}", *result.in_double));
    if (spec != nullptr) {
      account.add("digits that double loses", digits_lost(result.value, *result.in_double));
    }
  }
}

// Of a wrong statement, it is the correction that is to be confirmed.
void write_smtlib(const Context& context, const ClaimSpec* spec, const ClaimResult& result) {
  if (spec == nullptr || !spec->is_sampled()) {
    throw InputError("--smtlib needs a formula or a theorem, and " + result.id + " is a " +
                     to_string(result.kind));
  }
  const Condition& statement = spec->correction && result.verdict == Verdict::erratum
                                   ? spec->correction->statement
                                   : spec->statement.value().closed_form;
  try {
    write_file(context.options.smtlib,
               proof::to_smtlib(problem_of(context, spec->domain, statement)));
  } catch (const proof::OutOfReach& obstacle) {
    throw InputError(result.id + " cannot be written in SMT-LIB: " + obstacle.what());
  }
}

}  // namespace

std::vector<Fact> account_of(const Context& context, const ClaimSpec* spec,
                             const ClaimResult& result) {
  Account account;
  account.add("claim", result.id + " (" + to_string(result.kind) + ")");
  account.add("where", result.where);
  account.add("the paper says", result.statement);
  account.add("printed", result.printed);
  account.add("right", result.corrected);
  if (result.verdict) {
    account.add("verdict", to_string(*result.verdict) + " (" + to_string(result.evidence) + ")");
  }
  account.add(result.verdict == Verdict::rounding ? "witness" : "cause", result.cause);
  account.add("inherits from", result.inherits);
  account.add("impact", result.impact);
  if (result.survives) {
    account.add("the conclusion", *result.survives ? "survives" : "does not survive");
  }

  const std::vector<Parameter> inputs = inputs_of(context, spec);
  for (const Parameter& input : inputs) {
    account.add("input " + input.name, input.value.text + (input.rounded ? " (rounded)" : ""));
  }
  add_values(spec, result, account);
  account.lines.insert(account.lines.end(), result.facts.begin(), result.facts.end());
  if (spec != nullptr && spec->quantity && !result.value.empty()) {
    for (const Parameter& input : inputs) {
      account.add("sensitivity to " + input.name,
                  sensitivity(context, spec->quantity->closed_form, input));
    }
  }
  if (!context.options.smtlib.empty()) {
    write_smtlib(context, spec, result);
    account.add("written in SMT-LIB to", context.options.smtlib);
  }
  for (const std::string& failure : result.failures) {
    account.add("FAILS", failure);
  }
  return account.lines;
}

}  // namespace reprove
