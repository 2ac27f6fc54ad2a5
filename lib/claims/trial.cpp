#include "claims/trial.hpp"

#include "claims/sampler.hpp"
#include "support/errors.hpp"

namespace reprove {

Trial::Trial(const Domain& domain, Condition statement, const Bindings& inputs, bool in_double)
    : domain_(domain),
      admissible_(domain.condition()),
      statement_(std::move(statement)),
      inputs_(inputs),
      in_double_(in_double),
      double_(inputs),
      exact_(inputs),
      real_(inputs),
      tolerant_(inputs, Ties::hold),
      strict_(inputs) {}

template <class T>
Trial::Finding Trial::examine(Evaluator<T>& evaluate, const Bindings& point) {
  for (const auto& [name, value] : point) {
    evaluate.bind_exactly(name, value);
  }
  bool is_inside = false;
  try {
    const Truth inside = evaluate(admissible_);
    if (inside == Truth::no) {
      return Finding::outside;
    }
    is_inside = inside == Truth::yes;
    const Truth truth = is_inside ? evaluate(statement_) : Truth::unknown;
    if (truth != Truth::unknown) {
      return truth == Truth::yes ? Finding::holds : Finding::fails;
    }
    obstacle_ = evaluate.obstacle().empty() ? "the case is borderline" : evaluate.obstacle();
  } catch (const Undefined& error) {
    if (!is_inside) {
      return Finding::outside;
    }
    obstacle_ = error.what();
  }
  return Finding::undecided;
}

Trial::Finding Trial::quickly(const Bindings& point) {
  if (in_double_) {
    return examine(double_, point);
  }
  if (is_rational_) {
    try {
      return examine(exact_, point);
    } catch (const NotRational&) {
      is_rational_ = false;
    }
  }
  return examine(tolerant_, point);
}

// For a point that seems to fail but is no verified counterexample.
Trial::Finding Trial::carefully(const Bindings& point) {
  const Finding finding = examine(tolerant_, point);
  return finding == Finding::undecided ? examine(real_, point) : finding;
}

bool Trial::is_counterexample(const Bindings& point) {
  return examine(strict_, point) == Finding::fails;
}

bool Trial::holds_at(const Bindings& point) { return carefully(point) == Finding::holds; }

// As many variables as will do at the paper's own values, and the rest with few digits.
Bindings Trial::simplified(const Bindings& counterexample) {
  Bindings best = counterexample;
  const auto accept = [&](const Bindings& candidate) {
    const bool fails =
        quickly(candidate) == Finding::fails && (in_double_ || is_counterexample(candidate));
    if (fails) {
      best = candidate;
    }
    return fails;
  };
  const auto accept_one = [&](const std::string& name, const Rational& value) {
    Bindings candidate = best;
    candidate[name] = value;
    return value == best[name] || accept(candidate);
  };

  Bindings at_the_papers_values = best;
  for (auto& [name, value] : at_the_papers_values) {
    value = inputs_.contains(name) ? inputs_.at(name) : value;
  }
  accept(at_the_papers_values);
  for (int pass = 0; pass < 2; ++pass) {
    for (const auto& [name, unused] : counterexample) {
      bool is_simple = inputs_.contains(name) && accept_one(name, inputs_.at(name));
      for (int digits = 1; !is_simple; ++digits) {
        is_simple = accept_one(name, round_to_digits(best[name], digits));
      }
    }
  }
  return is_counterexample(best) ? best : counterexample;
}

Trial::Tally Trial::run(std::size_t points, std::uint64_t seed) {
  constexpr std::size_t most_unverified = 20;
  Sampler sampler(domain_, inputs_, seed);
  Tally tally;
  std::size_t unverified = 0;
  for (std::size_t drawn = 0;
       tally.held < points && drawn < 2 * points + 20 && unverified < most_unverified; ++drawn) {
    const std::optional<Sampler::Sample> sample = sampler.next();
    if (!sample) {
      break;
    }
    Finding finding = quickly(sample->point);
    if (finding == Finding::fails) {
      if (is_counterexample(sample->point)) {
        tally.counterexample = simplified(sample->point);
        tally.is_verified = true;
        break;
      }
      finding = carefully(sample->point);
    }
    if (finding == Finding::fails) {
      ++unverified;
      tally.counterexample = sample->point;
    } else if (finding == Finding::holds) {
      ++tally.held;
      tally.near_edge += sample->is_near_edge ? 1U : 0U;
    } else if (finding == Finding::undecided) {
      ++tally.undecided;
      tally.last_obstacle = obstacle_;
    }
  }
  tally.is_exact = is_rational_ && !in_double_;
  return tally;
}

}  // namespace reprove
