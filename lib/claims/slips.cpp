#include "claims/slips.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <span>
#include <utility>

#include "expression/transform.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

// Some slip fits a number of two digits, or one in 30 of all wrong numbers, by chance too often.
constexpr int least_digits = 3;
constexpr double greatest_chance = 0.03;
constexpr std::size_t most_offered = 3;

// The relative error of a slip's value: a formula may lose ten digits.
Rational rounding_noise() { return power_of_ten(10 - working_digits()); }

// Those of `slips`, which are sorted by value, that lie within `radius` of `centre`. The slack lets
// a decimal tie, which is none in binary, go either way.
std::span<const Slip> near(const std::vector<Slip>& slips, const Rational& centre,
                           const Rational& radius) {
  const Rational reach = radius + (radius + abs(centre)) * rounding_noise();
  return {std::ranges::lower_bound(slips, Real(centre - reach), std::less(), &Slip::value),
          std::ranges::upper_bound(slips, Real(centre + reach), std::less(), &Slip::value)};
}

// Of slips with one outcome the first stays: it is the nearest to the claim.
void sort_and_merge(std::vector<Slip>& slips) {
  const Real noise(rounding_noise());
  std::map<Real, std::size_t> outcomes;
  for (std::size_t i = 0; i < slips.size(); ++i) {
    const Real& value = slips[i].value;
    const Real slack = abs(value) * noise;
    if (const auto next = outcomes.lower_bound(value - slack);
        next == outcomes.end() || next->first > value + slack) {
      outcomes.emplace_hint(next, value, i);
    }
  }
  std::vector<Slip> merged;
  merged.reserve(outcomes.size());
  for (const auto& [value, i] : outcomes) {
    merged.push_back(std::move(slips[i]));
  }
  slips = std::move(merged);
}

}  // namespace

const std::vector<Slip>& SlipFinder::other_quantities() {
  if (others_) {
    return *others_;
  }
  std::vector<Slip>& others = others_.emplace();
  const auto add = [&](const std::string& name, const Expr& value) {
    try {
      others.push_back({[name] { return name + " is printed in its place"; }, evaluate_(value)});
    } catch (const NoValue&) {
      // It holds a state, or does not exist.
    }
  };
  for (const Parameter& input : context_->parameters) {
    add(input.name, symbol(input.name));
  }
  const auto& [quantities, other_values] = context_->named_values.value();
  for (const std::vector<Expr>* values : {&quantities, &other_values}) {
    for (const Expr& value : *values) {
      add(value.node().op == Op::named ? value.node().text : to_text(value), value);
    }
  }
  for (const auto& [spec, listing] : context_->entries) {
    if (listing.printed) {
      add("the value of the claim '" + spec.id + "'", spec.subject());
    }
  }
  sort_and_merge(others);
  return others;
}

void SlipFinder::offer(const Expr& value, const PrintedNumber& printed, ClaimResult& result) try {
  if (!printed.place || printed.significant_digits < least_digits) {
    return;
  }
  const Rational right = to_rational(evaluate_(value));
  const Rational unit = power_of_ten(*printed.place);
  std::vector<Slip> own = slips_within(*context_, value, evaluate_);
  for (const Rational& typed : with_digits_swapped(right, *printed.place)) {
    own.push_back({[] { return "two digits are swapped"; }, Real(typed)});
  }
  const Real lower(right - unit / 2);
  const Real upper(right + unit / 2);
  std::erase_if(own, [&](const Slip& slip) { return lower < slip.value && slip.value < upper; });
  sort_and_merge(own);

  // A number that is wrong by this much could as well have been any other within the radius. The
  // chance of a fit is the share of those that some slip gives.
  const Rational radius = 2 * std::min(abs(printed.value - right), abs(printed.value));
  if (radius < unit) {
    return;
  }
  std::vector<Slip> fitting;
  std::size_t misses = 0;
  for (const std::vector<Slip>* slips : {&std::as_const(own), &other_quantities()}) {
    const std::span<const Slip> hits = near(*slips, printed.value, unit / 2);
    misses += near(*slips, printed.value, radius).size() - hits.size();
    const std::span<const Slip> offered = hits.first(std::min(hits.size(), most_offered));
    fitting.insert(fitting.end(), offered.begin(), offered.end());
  }
  // The right value is among the other quantities, and stands in the count for the hit.
  const double chance =
      static_cast<double>(std::max<std::size_t>(misses, 1)) * to_double(unit / (2 * radius));
  if (fitting.empty() || chance > greatest_chance) {
    return;
  }
  std::vector<std::string> causes;
  causes.reserve(fitting.size());
  for (const Slip& slip : fitting) {
    result.facts.push_back({"if " + causes.emplace_back(slip.describe()),
                            to_decimal(to_rational(slip.value), printed.significant_digits + 3)});
  }
  result.facts.push_back({"chance of such a fit", fmt::format("about {:.1g}", chance)});
  result.cause = join_present({result.cause, "possible cause: " + join(causes, "; or ")}, "; ");
} catch (const NoValue&) {
  // Without the right value there is nothing to vary.
}

}  // namespace reprove
