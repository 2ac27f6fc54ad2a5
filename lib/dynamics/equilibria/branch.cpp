#include "dynamics/equilibria/branch.hpp"

#include <array>
#include <cmath>

#include "dynamics/stability/elimination.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

// A step changes no parameter by more than this share, and the Jacobian's determinant by no more
// than this factor.
constexpr double longest_stride = 0.4;
constexpr double greatest_swell = 10;
// Over a step, each coordinate's slope changes by at most the first share, and the trapezoidal rule
// gives its change to within the second. On another branch neither would hold.
constexpr double greatest_bend = 0.3;
constexpr double greatest_miss = 0.03;
// A coordinate counts as standing still if it moves by less than the first share of itself and of
// the way that it has come, or by less than the second share of itself alone.
constexpr double standstill = 0.01;
constexpr double imperceptible = 1e-8;
// In shortest steps: the leap over a singular point, and the distance that is clear of it.
constexpr int leap = 4;
constexpr int clear_distance = 100;
template <Floating T>
constexpr int most_strides = std::is_same_v<T, double> ? 4000 : 500;
constexpr int most_corrections = 12;

template <Floating T>
class Follower {
 public:
  Follower(const RootProblem& problem, const Way<T>& way) : problem_(problem), way_(way) {}

  Journey<T> run(const Waypoint<T>& start) {
    std::optional<Station> first = correct(start.s, start.x);
    if (!first) {
      return {.last = start, .obstacle = obstacle_};
    }
    passed_.push_back(std::move(*first));
    T step = longest_step();
    for (int count = 0; count < most_strides<T> && here().s < 1; ++count) {
      const T left = 1 - here().s;
      if (step >= std::min(shortest_step(), left)) {
        step = stride(std::min(step, left));
      } else if (left <= 2 * leap * shortest_step()) {
        return settle();
      } else if (cross()) {
        step = leap * shortest_step();
      } else {
        return stop(is_fold() ? JourneyEnd::fold : JourneyEnd::lost);
      }
    }
    return stop(here().s < 1 ? JourneyEnd::lost : JourneyEnd::arrived);
  }

 private:
  struct Station : Waypoint<T> {
    std::vector<T> drive = {};    // ∂f/∂s
    std::vector<T> tangent = {};  // dx/ds
    std::vector<T> noise = {};    // what rounding leaves open of x
    int sign = 1;                 // of the Jacobian's determinant
    double log_determinant = 0;
    double swelling = 0;  // its derivative along the tangent
  };

  [[nodiscard]] const Station& here() const { return passed_.back(); }
  [[nodiscard]] T longest_step() const {
    constexpr double share_of_the_way = 0.7;  // to where the determinant would vanish
    return T(1 / std::max(way_.pace(to_double(here().s)) / longest_stride,
                          -here().swelling / share_of_the_way));
  }
  // At a distance d from a crossing, the branches are d apart and rounding moves them by ε/d.
  [[nodiscard]] T shortest_step() const { return resolution_ / T(way_.pace(to_double(here().s))); }

  [[nodiscard]] const Station& clear_station() const {
    const T before = here().s - clear_distance * shortest_step();
    const auto found = std::find_if(passed_.rbegin(), passed_.rend(),
                                    [&](const Station& station) { return station.s <= before; });
    return found != passed_.rend() ? *found : passed_.front();
  }

  static double swell(const Station& from, const Station& to) {
    return from.sign * to.sign * std::exp(to.log_determinant - from.log_determinant);
  }

  // The determinant is on its way neither to zero nor to a pole.
  [[nodiscard]] bool is_steady(const Station& station) const {
    const Station& clear = clear_station();
    const double share = to_double((station.s - clear.s) / shortest_step()) / clear_distance;
    return std::abs(swell(clear, station) - 1) < greatest_bend * std::min(share, 1.0);
  }

  // ∂f/∂s, by a central difference unless the equations have no value on one side.
  [[nodiscard]] std::vector<T> drive(const T& s, const std::vector<T>& x) const {
    const T offset = difference_ / T(way_.pace(to_double(s)));
    std::array<T, 2> places{s - offset, s + offset};
    std::array<std::vector<T>, 2> values;
    for (std::size_t side = 0; side < 2; ++side) {
      try {
        values[side] = problem_.residual<T>(x, way_.given(places[side]));
      } catch (const Undefined&) {
        values[side] = problem_.residual<T>(x, way_.given(places[side] = s));
      }
    }
    std::ranges::transform(values[1], values[0], values[0].begin(), [&](const T& a, const T& b) {
      return (a - b) / (places[1] - places[0]);
    });
    return values[0];
  }

  // The inverse of the Jacobian; its determinant goes to `station`. Rows are scaled to the sizes of
  // their terms, so that the pivots do not depend on the units.
  static Dense<T> invert(Dense<T> slope, const std::vector<T>& terms, Station& station) {
    Dense<T> inverse(slope.rows);
    station.log_determinant = 0;
    for (std::size_t i = 0; i < slope.rows; ++i) {
      inverse(i, i) = terms[i] > T() ? 1 / terms[i] : T(1);
      station.log_determinant -= log_of(inverse(i, i));
      for (std::size_t j = 0; j < slope.rows; ++j) {
        slope(i, j) *= inverse(i, i);
      }
    }
    station.sign = stability::eliminate(slope, inverse) % 2 == 0 ? 1 : -1;
    for (std::size_t i = 0; i < slope.rows; ++i) {
      station.sign *= slope(i, i) < T() ? -1 : 1;
      station.log_determinant += log_of(size_of(slope(i, i)));
    }
    if (!std::isfinite(station.log_determinant)) {
      throw Undefined("the Jacobian is singular");
    }
    return inverse;
  }

  static std::vector<T> times(const Dense<T>& a, const std::vector<T>& x) {
    return (a * Dense<T>(x.size(), 1, x)).cells;
  }
  static double log_of(const T& x) {
    using std::log;
    return std::isnormal(to_double(x)) ? std::log(to_double(x)) : to_double(log(x));
  }
  static T size_of(const T& x) { return x < T() ? -x : x; }

  // By a difference over a small share of the step that led to it, or of the longest first step.
  [[nodiscard]] double swelling_at(const Station& station, const std::vector<T>& terms) const {
    constexpr double small_share = 1e-3;
    const T first_offset(small_share * small_share / way_.pace(to_double(station.s)));
    const T offset = !passed_.empty()  ? T(small_share) * (here().s - station.s)
                     : station.s > T() ? -first_offset
                                       : first_offset;
    Station beside{{station.s + offset, along_tangent(station, offset)}};
    invert(problem_.slope<T>(beside.x, way_.given(beside.s)), terms, beside);
    return (swell(station, beside) - 1) / to_double(offset);
  }

  // Newton's method, undamped: a start that needs damping is too far for the branch to be certain.
  std::optional<Station> correct(const T& s, std::vector<T> x) try {
    using std::sqrt;
    const std::vector<T> given = way_.given(s);
    const T pace(way_.pace(to_double(s)));
    Station station{{s, std::move(x)}};
    // The size of ∂f/∂s only sets a scale, so that at the last station will do.
    station.drive = passed_.empty() ? drive(s, station.x) : here().drive;
    bool is_close = false;
    for (int count = 0; count < most_corrections; ++count) {
      const Dense<T> slope = problem_.slope<T>(station.x, given);
      std::vector<T> terms = times(slope.map(size_of), mapped<T>(station.x, size_of));
      for (std::size_t i = 0; i < terms.size(); ++i) {
        terms[i] += size_of(station.drive[i]) / pace;
      }
      const Dense<T> inverse = invert(slope, terms, station);
      // The componentwise bound of Skeel (1979).
      station.noise = mapped<T>(times(inverse.map(size_of), terms),
                                [](const T& bound) { return 100 * epsilon<T>() * bound; });
      const std::vector<T> step = times(inverse, problem_.residual<T>(station.x, given));
      const bool was_close = std::exchange(is_close, true);
      for (std::size_t i = 0; i < step.size(); ++i) {
        station.x[i] -= step[i];
        is_close &=
            size_of(step[i]) <= sqrt(epsilon<T>()) * size_of(station.x[i]) + station.noise[i];
      }
      if (is_close && was_close) {
        station.drive = drive(s, station.x);
        station.tangent = mapped<T>(times(inverse, station.drive), std::negate<T>());
        station.swelling = passed_.empty() && s == T(1) ? 0 : swelling_at(station, terms);
        return station;
      }
    }
    return std::nullopt;
  } catch (const Undefined& error) {
    obstacle_ = error.what();
    return std::nullopt;
  }

  static std::vector<T> along_tangent(const Station& station, const T& step) {
    std::vector<T> x = station.x;
    for (std::size_t i = 0; i < x.size(); ++i) {
      x[i] += step * station.tangent[i];
    }
    return x;
  }

  [[nodiscard]] bool continues(const Station& next) const {
    const Station& last = here();
    const T step = next.s - last.s;
    const T tangent_noise = step * T(way_.pace(to_double(last.s))) / difference_;
    for (std::size_t i = 0; i < next.x.size(); ++i) {
      const T before = step * last.tangent[i];
      const T after = step * next.tangent[i];
      const T size = std::min(size_of(last.x[i]), size_of(next.x[i]));
      const T motion = size_of(before) + size_of(after) + T(imperceptible) * size +
                       T(standstill) * std::min(size, size_of(last.x[i] - passed_.front().x[i]));
      const T noise = (last.noise[i] + next.noise[i]) * (1 + tangent_noise);
      const T miss = next.x[i] - last.x[i] - (before + after) / 2;
      if (!(size_of(after - before) <= T(greatest_bend) * motion + noise + turning(i, next) &&
            size_of(miss) <= T(greatest_miss) * motion + noise + turning(i, next))) {
        return false;
      }
    }
    return true;
  }

  // A coordinate that rests at zero, as p² does at p = 0, bends at every scale. So a step that is
  // nearly the shortest is spared the test, unless the Jacobian is on its way to being singular.
  [[nodiscard]] T turning(std::size_t i, const Station& next) const {
    const bool is_spared = next.s - here().s <= 2 * leap * shortest_step() && is_steady(next);
    return is_spared ? (next.s - here().s) * size_of(next.tangent[i] - here().tangent[i]) : T();
  }

  // Tries a step, and returns the length of the next one to try.
  T stride(const T& step) {
    const bool is_last = step == 1 - here().s;
    std::optional<Station> next =
        correct(is_last ? T(1) : here().s + step, along_tangent(here(), step));
    if (!next) {
      return step / 3;
    }
    const double ratio = swell(here(), *next);
    // The determinant tells branches apart that are close beside their own motion.
    const double miss =
        ratio - 1 - to_double(step) * (here().swelling + ratio * next->swelling) / 2;
    if (!continues(*next) || !(ratio < greatest_swell && ratio > 1 / greatest_swell) ||
        !(std::abs(miss) < greatest_miss * (1 + ratio))) {
      return step / 2;
    }
    passed_.push_back(std::move(*next));
    return std::min(2 * step, longest_step());
  }

  // At a distance d from a zero of order m, the determinant swells at the rate m/d, and it changes
  // its sign there if m is odd. After a turn onto the crossing branch it would keep it.
  [[nodiscard]] bool passes_a_zero(const Station& next) const {
    const bool keeps_sign = next.sign == here().sign;
    if (next.swelling < here().swelling) {
      return keeps_sign;  // the zero is still ahead
    }
    const double order = to_double(next.s - here().s) / (1 / next.swelling - 1 / here().swelling);
    return order > 0.5 && std::abs(order - std::round(order)) < greatest_bend &&
           keeps_sign == (std::lround(order) % 2 == 0);
  }

  // Over the singular point just ahead. At a kink of the equations the branch may bend, as the
  // determinant jumps without having shrunk; if it changes its sign there, the branch turns back.
  bool cross() {
    const T step = leap * shortest_step();
    std::optional<Station> next = correct(here().s + step, along_tangent(here(), step));
    if (!next) {
      return false;
    }
    bool is_kink = is_steady(here()) && swell(here(), *next) > 0;
    for (std::size_t i = 0; i < next->x.size(); ++i) {
      is_kink &=
          size_of(next->x[i] - here().x[i]) <=
          2 * step * (size_of(here().tangent[i]) + size_of(next->tangent[i])) + next->noise[i];
    }
    if (!is_kink && !(continues(*next) && passes_a_zero(*next))) {
      return false;
    }
    passed_.push_back(std::move(*next));
    return true;
  }

  // Towards a fold the slope grows like d^(−1/2), and towards a pole like d^(−2) or faster.
  [[nodiscard]] bool is_fold() const {
    const Station& clear = clear_station();
    const T distance = (here().s - clear.s) / shortest_step();
    double growth = 0;
    for (std::size_t i = 0; i < clear.x.size(); ++i) {
      if (size_of(here().x[i] - clear.x[i]) > clear_distance * here().noise[i]) {
        growth = std::max(growth, to_double(size_of(here().tangent[i] / clear.tangent[i])));
      }
    }
    return growth > 3 && growth < to_double(distance) && swell(clear, here()) < 0.5;
  }

  // The end is too near a singular point for the branches to be told apart, but all pass close by.
  Journey<T> settle() {
    Journey<T> journey = stop(JourneyEnd::lost_at_the_end);
    std::vector<T> units;
    for (std::size_t i = 0; i < here().x.size(); ++i) {
      journey.doubt.push_back(clear_distance * shortest_step() * size_of(here().tangent[i]) +
                              here().noise[i]);
      units.push_back(std::max(size_of(here().x[i]), size_of(passed_.front().x[i])));
    }
    try {
      journey.last = {T(1), problem_.newton<T>(here().x, way_.given(T(1)), units)};
    } catch (const Undefined& error) {
      journey.obstacle = error.what();
      return journey;
    }
    for (std::size_t i = 0; i < units.size(); ++i) {
      // Near a pole the doubt outgrows the value.
      if (size_of(journey.last.x[i] - here().x[i]) > journey.doubt[i] ||
          journey.doubt[i] > units[i] + here().noise[i]) {
        return journey;
      }
      if (size_of(journey.last.x[i]) < journey.doubt[i]) {
        journey.doubt[i] *= 2;
        journey.last.x[i] = T();
      }
    }
    journey.end = JourneyEnd::singular;
    return journey;
  }

  [[nodiscard]] Journey<T> stop(JourneyEnd end) const {
    return {.end = end, .last = here(), .resume = clear_station(), .obstacle = obstacle_};
  }

  static T power_of_epsilon(double exponent) {
    using std::pow;
    return pow(epsilon<T>(), T(exponent));
  }

  const RootProblem& problem_;
  const Way<T>& way_;
  const T resolution_ = power_of_epsilon(0.375);    // well above √ε
  const T difference_ = power_of_epsilon(1.0 / 3);  // balances a central difference's two errors
  std::vector<Station> passed_;
  std::string obstacle_;
};

}  // namespace

template <Floating T>
Journey<T> follow_branch(const RootProblem& problem, const Way<T>& way, const Waypoint<T>& start) {
  return Follower<T>(problem, way).run(start);
}
template Journey<double> follow_branch(const RootProblem&, const Way<double>&,
                                       const Waypoint<double>&);
template Journey<Real> follow_branch(const RootProblem&, const Way<Real>&, const Waypoint<Real>&);

}  // namespace reprove
