#include "claims/sampler.hpp"

#include <cmath>
#include <utility>

#include "expression/node.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

constexpr int digits_of_a_sample = 9;
constexpr int most_misses_in_a_row = 50'000;
constexpr std::size_t one_near_edge_in = 4;

// Towards an infinite end, the distance runs evenly through the decades from 10⁻⁹ to 10⁹.
double value_at(const Domain::Range& range, double lo, double hi, double share) {
  using End = Domain::Range::End;
  const auto distance = [](double part) { return std::pow(10, 18 * part - 9); };
  if (range.lower == End::infinite && range.upper == End::infinite) {
    return std::copysign(distance(std::abs(2 * share - 1)), share - 0.5);
  }
  if (range.lower == End::infinite || range.upper == End::infinite) {
    return range.upper == End::infinite ? lo + distance(share) : hi - distance(1 - share);
  }
  return range.logarithmic ? lo * std::pow(hi / lo, share) : lo + (hi - lo) * share;
}

}  // namespace

Sampler::Sampler(Domain domain, const Bindings& inputs, std::uint64_t seed)
    : domain_(std::move(domain)), inside_(domain_.condition()), evaluate_(inputs), random_(seed) {}

// The standard fixes the engine's output but not that of its distributions.
double Sampler::uniform() { return std::ldexp(static_cast<double>(random_() >> 11U) + 0.5, -53); }

Sampler::Position Sampler::random_position() {
  Position position(domain_.ranges().size());
  for (double& coordinate : position) {
    coordinate = uniform();
    if (uniform() < 0.1) {  // between a tenth and a thousandth of the range from one end
      const double gap = std::pow(10, -1 - 2 * uniform());
      coordinate = coordinate < 0.5 ? gap : 1 - gap;
    }
  }
  return position;
}

// Whether the hypotheses hold there.
bool Sampler::move_to(const Position& position) {
  values_.clear();
  try {
    for (const Domain::Range& range : domain_.ranges()) {
      const double lo = evaluate_(range.lo);
      const double hi = evaluate_(range.hi);
      const double share = position[values_.size()];
      values_.push_back(value_at(range, lo, hi, share));
      if (!std::isfinite(values_.back())) {
        return false;
      }
      evaluate_.bind(range.variable.node().text, values_.back());
    }
    return evaluate_(inside_) == Truth::yes;
  } catch (const Undefined&) {
    return false;
  }
}

// Bisection, to between about 10⁻¹ and 10⁻⁶ of the distance to the point outside.
Sampler::Position Sampler::towards_edge(Position inside, Position outside) {
  for (auto halvings = 4 + random_() % 17; halvings > 0; --halvings) {
    Position middle = inside;
    for (std::size_t i = 0; i < middle.size(); ++i) {
      middle[i] = (inside[i] + outside[i]) / 2;
    }
    (move_to(middle) ? inside : outside) = middle;
  }
  return inside;
}

std::optional<Sampler::Sample> Sampler::next() {
  Position position = random_position();
  for (int misses = 0; !move_to(position); ++misses) {
    if (misses == most_misses_in_a_row || position.empty()) {
      return std::nullopt;
    }
    outside_ = std::exchange(position, random_position());
  }
  Sample sample;
  if (++given_ % one_near_edge_in == 0 && outside_) {
    sample.is_near_edge = true;
    move_to(towards_edge(position, *outside_));
  }
  for (std::size_t i = 0; i < values_.size(); ++i) {
    sample.point[domain_.ranges()[i].variable.node().text] =
        round_to_digits(Rational::from_double(values_[i]), digits_of_a_sample);
  }
  return sample;
}

}  // namespace reprove
