#include "claims/trial.hpp"

#include <algorithm>

#include "claims/estimates.hpp"
#include "claims/sampler.hpp"
#include "expression/functions.hpp"
#include "expression/transform.hpp"
#include "support/errors.hpp"
#include "support/progress.hpp"

namespace reprove {
namespace {

// Counterexamples that do not convince are dear, and so are points at which an algorithm gives up.
// The first has ruled out a pass, and after so many an erratum is unlikely too.
constexpr std::size_t most_setbacks = 40;
// Points that miss the hypotheses after all, or lie too far out, are replaced by others.
constexpr std::size_t most_draws_for_a_point = 20;

// FNV-1a (Fowler, Noll and Vo), so that each claim has points of its own on every standard library.
std::uint64_t seed_for(const std::string& id, std::uint64_t seed) {
  std::uint64_t hash = 0xcbf29ce484222325 ^ seed;
  for (const char letter : id) {
    hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001b3;
  }
  return hash;
}

// As far as each kind of formula can be followed. An integral loses digits next to the edge of
// stability, and an identity that holds up to there does not fail only in the last stretch.
Sampler::Reach reach_for(const Condition& inside, const Condition& statement, bool in_double) {
  const Expense expense = in_double ? Expense::dear : expense_of((inside && statement).indicator());
  if (expense != Expense::dear) {
    return expense == Expense::elementary ? Sampler::Reach{15, 15} : Sampler::Reach{9, 6};
  }
  return {statement.indicator().node().op == Op::equal ? 3.0 : 6.0, 3};
}

// An unbounded range has to be left somewhere. That is where an exponential passes 10^±434, since
// each further decade of its argument would take ten times the digits.
Condition within_reach(const Domain& domain, const Condition& statement) {
  constexpr long long largest_exponent = 1000;
  Condition within = always();
  if (std::ranges::none_of(domain.ranges(), [](const Domain::Range& range) {
        return std::max(range.lower, range.upper) == Domain::Range::End::infinite;
      })) {
    return within;
  }
  for (const Expr& part : post_order({domain.hypotheses().indicator(), statement.indicator()})) {
    const Node& node = part.node();
    if (is_function(node, "exp") || is_function(node, "sinh") || is_function(node, "cosh") ||
        is_function(node, "tanh")) {
      within = within && abs(node.arguments[0]) < largest_exponent;
    } else if (node.op == Op::power) {
      within = within && abs(node.arguments[1] * log(node.arguments[0])) < largest_exponent;
    }
  }
  return within;
}

}  // namespace

Trial::Trial(const Context& context, const ClaimSpec& spec, const Condition& statement)
    : context_(&context),
      spec_(&spec),
      stated_{spec.domain.condition(), statement},
      in_double_(stated_),
      in_high_precision_(stated_),
      within_reach_(within_reach(spec.domain, statement)),
      is_rational_(!spec.in_double),
      exact_(context.inputs),
      tolerant_(context.inputs, Ties::hold) {
  if (spec.in_double) {
    in_double_ = {with_algorithms_in<double>(stated_.inside),
                  with_algorithms_in<double>(statement)};
    in_high_precision_ = {with_algorithms_in<Real>(stated_.inside),
                          with_algorithms_in<Real>(statement)};
  }
}

// A hypothesis that has no value is not met.
Trial::Finding Trial::answer(const Question& question,
                             const std::function<Truth(const Condition&)>& truth_of) {
  Truth inside = Truth::no;
  try {
    inside = truth_of(question.inside);
    if (inside == Truth::no) {
      return Finding::outside;
    }
    const std::string about_hypotheses = reason_;
    const Truth truth = truth_of(question.statement);
    if (truth == Truth::yes) {
      return inside == Truth::yes ? Finding::holds : Finding::outside;  // harmless either way
    }
    if (inside == Truth::unknown) {
      reason_ = "it cannot be told whether the hypotheses hold there: " + about_hypotheses;
    }
    return truth == Truth::no && inside == Truth::yes ? Finding::fails : Finding::undecided;
  } catch (const Undefined& error) {
    reason_ = error.what();
    return inside == Truth::no ? Finding::outside : Finding::no_value;
  }
}

template <class T>
Trial::Finding Trial::ask(Evaluator<T>& evaluate, const Question& question, const Bindings& point) {
  for (const auto& [name, value] : point) {
    evaluate.bind_exactly(name, value);
  }
  return answer(question, [&](const Condition& condition) { return evaluate(condition); });
}

Trial::Finding Trial::quickly(const Bindings& point) {
  if (is_rational_) {
    try {
      return ask(exact_, stated_, point);
    } catch (const NotRational&) {
      is_rational_ = false;
    }
  }
  return ask(tolerant_, in_double_, point);
}

Trial::Finding Trial::carefully(const Bindings& point) {
  if (spec_->in_double) {
    const Finding finding = ask(tolerant_, in_high_precision_, point);
    if (finding == Finding::holds || finding == Finding::outside) {
      return finding;
    }
  }
  Calculator there = context_->calculator_at(point);
  return answer(stated_, [&](const Condition& condition) {
    Decision decision = there.decide(condition);
    reason_ = std::move(decision.obstacle);
    return decision.truth;
  });
}

Trial::Finding Trial::examine(const Bindings& point) {
  const Finding finding = quickly(point);
  return finding == Finding::holds || finding == Finding::outside ? finding : carefully(point);
}

bool Trial::is_too_far(const Bindings& point) {
  return ask(tolerant_, {always(), within_reach_}, point) == Finding::fails;
}

Bindings Trial::simplest(Bindings point, const Convinces& will_do) const {
  const Bindings& inputs = context_->inputs;
  const auto will_do_with = [&](const std::string& name, const Rational& value) {
    Bindings moved = point;
    moved[name] = value;
    return will_do(moved);
  };
  // A round number is often a threshold, at which the statement fails only by a technicality. So
  // the values just beside it must do as well.
  const auto accept = [&](const std::string& name, const Rational& value, const Rational& beside) {
    const bool is_accepted =
        value == point[name] ||
        (will_do_with(name, value) && (beside == 0 || (will_do_with(name, value - beside) &&
                                                       will_do_with(name, value + beside))));
    point[name] = is_accepted ? value : point[name];
    return is_accepted;
  };
  Bindings own = point;
  for (auto& [name, value] : own) {
    value = inputs.contains(name) ? inputs.at(name) : value;
  }
  point = will_do(own) ? own : point;
  for (int pass = 0; pass < 2; ++pass) {
    for (const auto& [name, unused] : own) {
      bool is_simple = inputs.contains(name) && accept(name, inputs.at(name), 0);
      // Else as few orders of magnitude from the paper's value, or from 1, as will do.
      const long own_size = inputs.contains(name) ? decimal_exponent(inputs.at(name)) : 0;
      for (long shift = is_simple ? 0 : own_size - decimal_exponent(point[name]);
           shift != 0 && !accept(name, point[name] * power_of_ten(shift), 0);) {
        shift += shift > 0 ? -1 : 1;
      }
      for (int digits = 1; !is_simple && digits < working_digits(); ++digits) {
        const Rational beside = abs(point[name]) * power_of_ten(-digits - 3);
        for (const Rounding mode : {Rounding::nearest, Rounding::down, Rounding::up}) {
          is_simple = is_simple || accept(name, round_to_digits(point[name], digits, mode), beside);
        }
      }
    }
  }
  return point;
}

// Where the gate is dear, it sees only the result.
Bindings Trial::simplified(const Bindings& counterexample, const Convinces& convinces) {
  const Bindings best = simplest(counterexample, [&](const Bindings& point) {
    return spec_->in_double ? quickly(point) == Finding::fails
                            : examine(point) == Finding::fails && convinces(point);
  });
  return !spec_->in_double || convinces(best) ? best : counterexample;
}

Trial::Tally Trial::run(const Convinces& convinces) {
  const std::size_t points = spec_->points;
  Sampler sampler(spec_->domain, context_->inputs,
                  reach_for(stated_.inside, stated_.statement, spec_->in_double), points,
                  seed_for(spec_->id, context_->options.seed));
  ProgressLine progress(spec_->id);
  const bool has_algorithm = expense_of(stated_.statement.indicator()) != Expense::elementary;
  Tally tally;
  std::size_t setbacks = 0;
  for (std::size_t draws = 0, tried = 0;
       tried < points && draws < most_draws_for_a_point * points && setbacks < most_setbacks;
       ++draws, tried = tally.held.size() + tally.stopped.size()) {
    progress.show(static_cast<double>(tried) / static_cast<double>(points));
    const std::optional<Sampler::Sample> sample = sampler.next();
    if (!sample) {
      break;
    }
    const Bindings& point = sample->point;
    Finding finding = quickly(point);
    if (finding == Finding::undecided && is_too_far(point)) {
      ++tally.too_far;
      continue;
    }
    // Once a pass is ruled out, only a counterexample is worth more precision.
    const bool is_open = finding == Finding::undecided || finding == Finding::no_value;
    if (finding == Finding::fails || (is_open && !tally.obstacle && !tally.counterexample)) {
      finding = carefully(point);
    }
    if (finding == Finding::holds) {
      tally.held.push_back(point);
      tally.near_edge += sample->is_near_edge ? 1U : 0U;
    } else if (finding == Finding::fails && convinces(point)) {
      tally.counterexample = simplified(point, convinces);
      return tally;
    } else if (finding == Finding::fails) {
      ++setbacks;
      tally.counterexample = tally.counterexample.value_or(point);
    } else if (finding != Finding::outside) {
      setbacks += finding == Finding::undecided && has_algorithm ? 1U : 0U;
      tally.stopped.push_back(point);
      tally.obstacle = tally.obstacle.value_or(Obstacle{point, finding, reason_});
    }
  }
  if (tally.obstacle && tally.obstacle->finding == Finding::no_value) {
    tally.obstacle->point = simplest(tally.obstacle->point, [&](const Bindings& point) {
      return quickly(point) == Finding::no_value && reason_ == tally.obstacle->reason;
    });
  }
  tally.is_exact = is_rational_;
  return tally;
}

}  // namespace reprove
