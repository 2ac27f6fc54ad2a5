#include "language/slips.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <utility>

#include "expression/node.hpp"

namespace reprove::paper_file {
namespace {

constexpr int least_digits = 3;
constexpr double greatest_chance = 0.03;
constexpr std::size_t most_offered = 3;

// Those of `slips`, which are sorted by value, that lie within `radius` of `centre`. The slack lets
// a decimal tie, which is none in binary, go either way.
std::span<const Slip> near(const std::vector<Slip>& slips, const Rational& centre,
                           const Rational& radius) {
  const Rational reach = radius * (1 + power_of_ten(-9));
  return {std::ranges::lower_bound(slips, Real(centre - reach), std::less(), &Slip::value),
          std::ranges::upper_bound(slips, Real(centre + reach), std::less(), &Slip::value)};
}

// Of slips with one outcome the first stays: it is the nearest to the claim.
void sort_and_merge(std::vector<Slip>& slips) {
  const Real noise(power_of_ten(10 - working_digits()));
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

SlipFinder::SlipFinder(const Paper& paper, const std::vector<StatedNumber>& numbers)
    : paper_(&paper), numbers_(&numbers), evaluate_(paper.check.session().inputs()) {}

const std::vector<Slip>& SlipFinder::other_quantities() {
  if (others_) {
    return *others_;
  }
  std::vector<Slip>& others = others_.emplace();
  const auto add = [&](const std::string& name, const Value& value) {
    try {
      if (const Expr* number = std::get_if<Expr>(&value)) {
        others.push_back(
            {[name] { return name + " is printed in its place"; }, evaluate_(*number)});
      }
    } catch (const NoValue&) {
      // It holds a state, or does not exist.
    }
  };
  for (const Definition& definition : paper_->values.all()) {
    add(definition.name, definition.value);
  }
  for (const Definition& definition : paper_->solved.all()) {
    for (const Expr& coordinate : definition.per_state) {
      add(coordinate.node().text, coordinate);
    }
  }
  for (const StatedNumber& number : *numbers_) {
    add("the value of the claim '" + number.id + "'", number.value);
  }
  sort_and_merge(others);
  return others;
}

std::optional<Suspicion> SlipFinder::operator()(const StatedNumber& number) try {
  const PrintedNumber& printed = number.printed;
  if (!printed.place || printed.significant_digits < least_digits) {
    return std::nullopt;
  }
  const Rational right = to_rational(evaluate_(number.value));
  const Rational unit = power_of_ten(*printed.place);
  std::vector<Slip> own = slips_within(*paper_, number.value, evaluate_);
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
    return std::nullopt;
  }
  Suspicion suspicion;
  std::size_t misses = 0;
  for (const std::vector<Slip>* slips : {&std::as_const(own), &other_quantities()}) {
    const std::span<const Slip> hits = near(*slips, printed.value, unit / 2);
    misses += near(*slips, printed.value, radius).size() - hits.size();
    const std::span<const Slip> offered = hits.first(std::min(hits.size(), most_offered));
    suspicion.slips.insert(suspicion.slips.end(), offered.begin(), offered.end());
  }
  // The right value is among the other quantities, and stands in the count for the hit.
  suspicion.chance =
      static_cast<double>(std::max<std::size_t>(misses, 1)) * to_double(unit / (2 * radius));
  const bool is_telling = !suspicion.slips.empty() && suspicion.chance <= greatest_chance;
  return is_telling ? std::optional(suspicion) : std::nullopt;
} catch (const NoValue&) {
  return std::nullopt;
}

}  // namespace reprove::paper_file
