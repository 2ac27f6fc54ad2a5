#include "claims/sampler.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "numeric/random.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

using RangeEnd = Domain::Range::End;

constexpr int digits_of_a_sample = 9;
constexpr int digits_of_a_gap = 6;  // enough that two gaps are not equal by chance
constexpr int digits_at_an_edge = 13;
constexpr std::size_t one_near_edge_in = 4;
constexpr std::size_t one_untested_in = 8;
constexpr int most_misses_in_a_row = 50'000;
constexpr int most_misses_of_a_plan = 50;
constexpr std::size_t most_variables_for_all_corners = 3;
constexpr double wide_ratio = 100;  // ends this far apart are covered by decades too

double geometric(double from, double to, double share) { return from * std::pow(to / from, share); }

bool is_one_value(const Domain::Range& range) {
  return range.lower == RangeEnd::included && range.upper == RangeEnd::included;
}

}  // namespace

// The first quarter of the points are plain ones, which make the most natural counterexamples.
Sampler::Sampler(Domain domain, const Bindings& inputs, Reach reach, std::size_t points,
                 std::uint64_t seed)
    : domain_(std::move(domain)),
      inside_(domain_.condition()),
      inputs_(inputs),
      reach_(reach),
      plain_points_(points / 4),
      evaluate_(inputs),
      precisely_(inputs),
      exactly_(inputs),
      random_(seed) {
  plan_the_ends();
}

void Sampler::plan_the_ends() {
  const std::size_t count = domain_.ranges().size();
  // Inequalities tend to be sharp where the variables are 1, or equal.
  plans_.emplace_back(count, Aim::one);
  plans_.emplace_back(count, Aim::repeated);
  for (std::size_t i = 0; i < count; ++i) {
    const Domain::Range& range = domain_.ranges()[i];
    for (const Aim aim : {Aim::lowest, Aim::highest}) {
      if (!is_one_value(range)) {
        plans_.emplace_back(count, Aim::own)[i] = aim;
      }
    }
  }
  const std::size_t corners = count <= most_variables_for_all_corners ? std::size_t{1} << count : 0;
  for (std::size_t corner = 0; corner < corners; ++corner) {
    Plan& plan = plans_.emplace_back(count);
    for (std::size_t i = 0; i < count; ++i) {
      plan[i] = (corner >> i & 1U) == 0 ? Aim::lowest : Aim::highest;
    }
  }
}

// A plain point, one near (1, …, 1), a corner, or one with about half its variables in special
// places.
Sampler::Plan Sampler::random_plan() {
  constexpr std::array special{Aim::own,        Aim::own,        Aim::own,        Aim::zero,
                               Aim::near_zero,  Aim::near_lower, Aim::near_lower, Aim::near_upper,
                               Aim::near_upper, Aim::lowest,     Aim::one,        Aim::repeated};
  Plan plan(domain_.ranges().size(), Aim::anywhere);
  const bool is_plain = given_ < plain_points_ || one_in(3);
  if (!is_plain && one_in(4)) {
    return Plan(plan.size(), Aim::around_one);
  }
  const bool is_corner = one_in(4);
  for (std::size_t i = 0; !is_plain && i < plan.size(); ++i) {
    const bool heads = one_in(2);
    plan[i] = is_corner ? (heads ? Aim::near_lower : Aim::near_upper)
              : heads   ? special.at(random_() % special.size())
                        : Aim::anywhere;
  }
  return plan;
}

Sampler::Coordinate Sampler::anywhere(const Span& span) {
  using enum Coordinate::Anchor;
  const auto& [range, from, to, papers] = span;
  const bool by_decades = one_in(2);
  if (std::isinf(to - from)) {
    // Within a few decades of 1 or of the paper's value, or else within all that can be followed.
    const bool from_zero = from < 0 && to > 0 && (std::isinf(from) == std::isinf(to) || one_in(3));
    const double origin = from_zero ? 0 : std::isinf(to) ? from : to;
    const double scale = one_in(2) ? std::abs(papers.value_or(origin) - origin) : std::abs(origin);
    const double decades = (by_decades ? reach_.outward : 2) * (2 * uniform_share(random_) - 1);
    const double distance = (scale > 0 ? scale : 1) * std::pow(10, decades);
    if (from_zero) {
      return {zero, one_in(2) ? distance : -distance, digits_of_a_sample};
    }
    return {std::isinf(to) ? lo : hi, std::isinf(to) ? distance : -distance, digits_of_a_sample};
  }
  const double ratio = from * to > 0 ? std::max(to / from, from / to) : 0;
  if (ratio > 0 && (range.logarithmic || (by_decades && ratio >= wide_ratio))) {
    return {zero, geometric(from, to, uniform_share(random_)), digits_of_a_sample};
  }
  // A range that reaches zero has decades without end. These are the first of them.
  const double end = to <= 0 || (from < 0 && one_in(2)) ? from : to;
  if (ratio == 0 && by_decades && (std::abs(end) >= wide_ratio || one_in(2))) {
    const double least = std::copysign(std::min(std::abs(end), 1.0) / (10 * wide_ratio), end);
    return {zero, geometric(least, end, uniform_share(random_)), digits_of_a_sample};
  }
  return {lo, (to - from) * uniform_share(random_), digits_of_a_sample};
}

// `depth` runs from 0 to 1. The gap is relative to the end, to the width or to 1: to the least.
Sampler::Coordinate Sampler::near_end(const Span& span, bool is_lower, double depth) {
  using enum Coordinate::Anchor;
  const double end = is_lower ? span.lo : span.hi;
  const double other = is_lower ? span.hi : span.lo;
  const double inwards = (is_lower ? 1 : -1) * (1 + uniform_share(random_)) / 2;
  if (std::isinf(end)) {
    const double scale = std::max({1.0, std::abs(span.own.value_or(0)),  //
                                   std::isinf(other) ? 0 : std::abs(other)});
    const Coordinate::Anchor anchor = std::isinf(other) ? zero : is_lower ? hi : lo;
    return {anchor, -inwards * scale * std::pow(10, reach_.outward * depth), digits_of_a_gap};
  }
  const double size = end != 0 ? std::abs(end) : std::min(1.0, std::abs(span.own.value_or(1)));
  const double scale = std::min(size, span.hi - span.lo);
  return {is_lower ? lo : hi, inwards * scale * std::pow(10, -reach_.inward * depth),
          digits_of_a_gap};
}

Sampler::Coordinate Sampler::aimed(const Span& span, Aim aim) {
  using enum Coordinate::Anchor;
  const bool holds_zero = span.lo < 0 && span.hi > 0;
  if (is_one_value(span.range) && span.lo == span.hi) {
    return {lo, 0, 0};
  }
  const auto is_inside = [&](double value) { return span.lo < value && value < span.hi; };
  if (aim == Aim::one || aim == Aim::around_one) {
    const double spread =
        aim == Aim::one ? 0 : uniform_share(random_) * (2 * uniform_share(random_) - 1);
    if (const double value = std::exp(spread); is_inside(value)) {
      return {zero, value, digits_of_a_sample};
    }
  }
  if (aim == Aim::repeated && !values_.empty()) {
    if (const std::size_t original = random_() % values_.size(); is_inside(values_[original])) {
      return {repeated, 0, 0, original};
    }
  }
  if (aim == Aim::own && span.own) {
    return {own, 0, 0};
  }
  if ((aim == Aim::zero || aim == Aim::near_zero) && holds_zero) {
    const double side = one_in(2) ? std::max(span.lo, -1.0) : std::min(span.hi, 1.0);
    const double offset = side * std::pow(10, -reach_.inward * uniform_share(random_));
    return {zero, aim == Aim::zero ? 0 : offset, digits_of_a_gap};
  }
  if (aim == Aim::lowest || aim == Aim::highest) {
    const bool is_lower = aim == Aim::lowest;
    const bool is_included = (is_lower ? span.range.lower : span.range.upper) == RangeEnd::included;
    return is_included ? Coordinate{is_lower ? lo : hi, 0, 0} : near_end(span, is_lower, 1);
  }
  if (aim == Aim::near_lower || aim == Aim::near_upper) {
    return near_end(span, aim == Aim::near_lower, uniform_share(random_));
  }
  return anywhere(span);
}

// False if a range is empty there.
bool Sampler::draw(const Plan& plan) try {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  coordinates_.clear();
  values_.clear();
  for (const Domain::Range& range : domain_.ranges()) {
    const std::string& name = range.variable.node().text;
    Span span{range, range.lower == RangeEnd::infinite ? -infinity : evaluate_(range.lo),
              range.upper == RangeEnd::infinite ? infinity : evaluate_(range.hi), std::nullopt};
    const auto input = inputs_.find(name);
    if (const double own = input != inputs_.end() ? to_double(input->second) : infinity;
        own < span.hi && (own > span.lo || (own == span.lo && range.lower == RangeEnd::included))) {
      span.own = own;
    }
    if (!(span.lo < span.hi) && !is_one_value(range)) {
      return false;
    }
    const Coordinate& coordinate = coordinates_.emplace_back(aimed(span, plan[values_.size()]));
    const std::array anchors{0.0, span.lo, span.hi, span.own.value_or(0),
                             values_.empty() ? 0 : values_[coordinate.original]};
    const double value =
        anchors.at(static_cast<std::size_t>(coordinate.anchor)) + coordinate.offset;
    if (!(span.lo <= value && value <= span.hi && std::isfinite(value))) {
      return false;
    }
    evaluate_.bind(name, values_.emplace_back(value));
  }
  return true;
} catch (const NoValue&) {
  return false;
}

// What double cannot decide is left to the caller.
bool Sampler::meets(const Condition& condition) try {
  return evaluate_(condition) != Truth::no;
} catch (const Undefined&) {
  return false;
}

// By bisection towards the point outside, to a random depth.
void Sampler::move_to_edge() {
  constexpr double halvings_in_a_decade = 3.3;
  constexpr double least_halvings = 4;
  const double most_halvings =
      halvings_in_a_decade * std::min(reach_.inward, digits_at_an_edge - 2.0);
  std::vector<double> outside = outside_;
  for (auto left = std::lround(std::lerp(least_halvings, most_halvings, uniform_share(random_)));
       left > 0; --left) {
    std::vector<double> middle = values_;
    for (std::size_t i = 0; i < middle.size(); ++i) {
      middle[i] = values_[i] * outside[i] > 0 ? geometric(values_[i], outside[i], 0.5)
                                              : (values_[i] + outside[i]) / 2;
      evaluate_.bind(domain_.ranges()[i].variable.node().text, middle[i]);
    }
    (meets(inside_) ? values_ : outside) = middle;
  }
  for (std::size_t i = 0; i < values_.size(); ++i) {
    if (!is_one_value(domain_.ranges()[i])) {
      coordinates_[i] = {Coordinate::Anchor::zero, values_[i], digits_at_an_edge};
    }
  }
}

Bindings Sampler::rounded_point() {
  using enum Coordinate::Anchor;
  Bindings point;
  for (const Domain::Range& range : domain_.ranges()) {
    const auto& [anchor, offset, digits, original] = coordinates_[point.size()];
    const std::string& name = range.variable.node().text;
    Rational value = anchor == own ? inputs_.at(name) : Rational::from_double(offset);
    const long place = decimal_exponent(value) - digits + 1;
    if (anchor == repeated) {
      value = point.at(domain_.ranges()[original].variable.node().text);
    } else if (anchor == lo || anchor == hi) {
      const Expr& end = anchor == lo ? range.lo : range.hi;
      value = offset == 0 ? exactly_(end) : value + to_rational(precisely_(end));
    }
    point[name] = offset == 0 ? value : round_to_place(value, place);
    precisely_.bind_exactly(name, point[name]);
    exactly_.bind_exactly(name, point[name]);
  }
  return point;
}

std::optional<Sampler::Sample> Sampler::next() {
  const std::size_t count = domain_.ranges().size();
  const bool is_first = given_++ == 0;
  const bool is_planned = !is_first && given_ > plain_points_ && !plans_.empty();
  const bool to_edge = given_ % one_near_edge_in == 0 && !is_planned;
  Plan plan = is_first ? Plan(count, Aim::own) : is_planned ? plans_.front() : random_plan();
  if (is_planned) {
    plans_.pop_front();
  }
  for (int misses = 0; misses < most_misses_in_a_row; ++misses) {
    if (draw(plan)) {
      // Double may overflow or round a point away, so some, the first too, go to the caller
      // untested.
      const bool is_untested = misses == 0 && given_ % one_untested_in == 1 && !is_planned;
      if (is_untested || meets(domain_.hypotheses())) {
        const bool is_near_edge = to_edge && !outside_.empty();
        if (is_near_edge) {
          move_to_edge();
        }
        try {
          return Sample{rounded_point(), is_near_edge};
        } catch (const NoValue&) {
          // An end of a range is not a fraction, or has no value after rounding.
        }
      } else if (std::ranges::count(plan, Aim::anywhere) == std::ssize(plan)) {
        outside_ = values_;
      }
    }
    if (count == 0) {
      break;
    }
    // The plan is kept for a while, but the paper's values may be what misses the hypotheses.
    std::ranges::replace(plan, Aim::own, Aim::anywhere);
    if (misses >= most_misses_of_a_plan || !is_planned) {
      plan = random_plan();
    }
  }
  return std::nullopt;
}

}  // namespace reprove
