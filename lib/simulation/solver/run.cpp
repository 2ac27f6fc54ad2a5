#include "simulation/solver/run.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "simulation/solver/uniqueness.hpp"

namespace reprove::simulation {
namespace {

// The stages of a step need times of their own, so no step is shorter than this share of the time.
constexpr double time_resolution = 8 * std::numeric_limits<double>::epsilon();
// Time 0 is resolved as this share of the horizon is.
constexpr double earliest_share = 1e-20;
// Equations that lack a value for less than this share of the horizon lack it at a point, as
// abs(u)/u does.
constexpr double point_share = 1e-12;

constexpr double greatest_state = 1 / least_state;
// A state blows up if it changes by more than this share of its peak in a grain of time, and ever
// faster. It is low enough to catch a logarithm.
constexpr double blow_up_rush = 1e-4;

// A step that is cut to this share of its length has made next to no way. Isolated singular points
// are passed in fewer such steps than the limit.
constexpr double stalled_share = 1e-6;
constexpr std::size_t most_stalls = 200;

// Each delay multiplies the stops. Past this number, error control alone must find the weak kinks.
constexpr std::size_t most_stops = 1000;
constexpr std::size_t probes_per_step = 32;  // that cost as much

// The usual controller (Hairer, Nørsett and Wanner 1993, Section II.4).
double change_of_length(double error) {
  return std::clamp(0.8 * std::pow(error, -1.0 / (stages + 1)), 0.2, 5.0);
}

}  // namespace

Run::Run(Step& step, std::vector<double> state, double from, double to, const Accuracy& accuracy)
    : step_(step),
      accuracy_(accuracy),
      state_(std::move(state)),
      from_(from),
      time_(from),
      to_(to),
      peaks_(state_.size()),
      rushes_(state_.size()),
      disturbances_(state_.size()) {
  for (std::size_t i = 0; i < state_.size(); ++i) {
    disturbances_[i] = accuracy.disturbance(i);
  }
}

// A history is looked up from later times, so it is resolved no better than its earliest.
double Run::grain() const {
  return time_resolution * std::max({time_, -from_, earliest_share * to_}) *
         (1 + std::abs(accuracy_.disturbance(0)) + (accuracy_.lean < 0 ? 1 : 0));
}

// Each passage through a delay and an integral leaves a kink smoother by one order (Bellen and
// Zennaro 2003, Chapter 2), until the method does not notice it.
void Run::expect_echoes(const Memory& memory, double time, std::size_t smoothness) {
  if (smoothness > stages || (smoothness > 1 && stops_.size() > most_stops)) {
    return;
  }
  for (const double delay : memory.echoes()) {
    if (const double echo = time + delay; echo > time_ + grain() && echo < to_) {
      std::size_t& passages = stops_.try_emplace(echo, smoothness + 1).first->second;
      passages = std::min(passages, smoothness + 1);
    }
  }
}

double Run::time_scale() const { return std::min(to_ - from_, 1 / step_.pace()); }

double Run::next_stop() const { return stops_.empty() ? to_ : stops_.begin()->first; }

bool Run::is_blowing_up() {
  bool is_rushing = false;
  for (std::size_t i = 0; i < state_.size(); ++i) {
    peaks_[i] = std::max(peaks_[i], std::abs(state_[i]));
    const double rush = peaks_[i] > 0 ? std::abs(step_.start_drift()[i]) * grain() / peaks_[i] : 0;
    const double before = std::exchange(rushes_[i], rush);
    // After a jump of the drift, a small state rushes too, but without having gathered speed.
    is_rushing =
        is_rushing || (rush > std::max(before, blow_up_rush) && before > blow_up_rush / 100);
  }
  return is_rushing;
}

std::optional<Run::Cause> Run::inspect(bool has_value) {
  const double length = to_ - from_;
  if (std::ranges::any_of(state_, [](double x) { return !(std::abs(x) < greatest_state); })) {
    return Cause::overflow;
  }
  if (!has_value) {
    const bool is_point = gap_ <= std::max(point_share * length, 4 * grain());
    return is_point ? std::nullopt : std::optional(Cause::no_drift);
  }
  if (is_blowing_up()) {
    return Cause::blow_up;
  }
  if (stalls_ > most_stalls) {
    return !kinks_.empty() && kinks_.back() == time_ ? Cause::sliding : Cause::exhausted;
  }
  if (!state_.empty() && (!is_smooth_ || !step_.has_finite_slopes()) &&
      has_second_solution(step_.equations(), time_scale() / 4)) {
    return Cause::not_unique;
  }
  if (wanted_ == 0) {
    wanted_ = state_.empty() ? length : std::sqrt(accuracy_.tolerance) * time_scale();
  }
  return std::nullopt;
}

// Shortens the step until it holds. Nothing if it becomes too short, or the work too much.
std::optional<Finding> Run::solve_step() {
  const double whole = to_ - from_;
  double longest = std::min(wanted_, whole / static_cast<double>(accuracy_.least_steps));
  if (accuracy_.steps_for_growth > 0) {
    const double shortest = whole / static_cast<double>(accuracy_.steps_for_growth);
    longest = std::max(step_.resolving_growth(longest, whole), std::min(shortest, longest));
  }
  const double room = next_stop() - time_;
  for (bool is_retry = false; work_ / probes_per_step <= accuracy_.most_steps; is_retry = true) {
    wanted_ = std::min(wanted_, longest);
    const double length = room < 1.05 * wanted_ ? room : (time_ + wanted_) - time_;
    if (length <= grain()) {
      break;
    }
    // A first step that is this short has an error which the states soon outgrow.
    if (time_ == 0 && length <= std::pow(accuracy_.tolerance, 0.75) * time_scale()) {
      step_.forgive_zeros();
    }
    work_ += probes_per_step;
    const std::optional<double> error = step_.attempt(length, is_smooth_);
    if (!error || *error > 1) {
      wanted_ = length * (error ? change_of_length(*error) : 1.0 / 3);
      continue;
    }
    const Finding finding = scan(step_);
    work_ += finding.probes;
    if (finding.kind == Finding::Kind::pulse) {
      wanted_ = length * std::clamp(finding.theta, 0.1, 0.7);
      continue;
    }
    // A step that a stop has shortened says little about the next.
    const double change = std::min(change_of_length(*error), is_retry ? 1.0 : 5.0);
    wanted_ = std::max(length * change, change >= 1 ? wanted_ : 0);
    return finding;
  }
  return std::nullopt;
}

void Run::take(const Finding& finding) {
  std::vector<double> next =
      accuracy_.lean == 0 ? step_.state_at(finding.theta)
                          : step_.disturbed_state_at(finding.theta, disturbances_, accuracy_.lean);
  step_.commit(finding.theta);
  stalls_ = finding.theta < stalled_share ? stalls_ + 1 : 0;
  is_smooth_ = finding.kind == Finding::Kind::smooth && finding.theta == 1;
  gap_ = 0;
  move_to(std::move(next), time_ + finding.theta * step_.span().length);
  if (finding.kind == Finding::Kind::kink) {
    kinks_.push_back(time_);
    for (const Memory* memory : step_.memories()) {
      expect_echoes(*memory, time_);
    }
  }
}

// Across a point that no polynomial follows. A state that is about to reach zero arrives there, so
// that one which dies out in a finite time stays at zero.
void Run::hop(bool has_value) {
  const double length = std::min(std::max(grain(), has_value ? 0 : gap_), to_ - time_);
  step_.hop(length);
  std::vector<double> next = step_.state_at(1);
  for (std::size_t i = 0; i < next.size(); ++i) {
    const double share_left = next[i] / state_[i];
    next[i] = state_[i] != 0 && share_left < 0.75 ? 0 : next[i];
  }
  step_.commit(1);
  gap_ = has_value ? 0 : gap_ + length;
  stalls_ += 1;
  is_smooth_ = false;
  wanted_ = wanted_ > 0 ? std::max(wanted_, 4 * grain()) : 0;
  move_to(std::move(next), time_ + length);
}

void Run::move_to(std::vector<double> state, double time) {
  // A disturbed run keeps what underflows, so the runs part if it would have grown again.
  for (std::size_t i = 0; i < state.size(); ++i) {
    if (state[i] != 0 && std::abs(state[i]) < least_state) {
      state[i] = accuracy_.lean != 0 && state_[i] != 0 ? std::copysign(least_state, state_[i]) : 0;
    }
  }
  state_ = std::move(state);
  time_ = time;
  while (!stops_.empty() && stops_.begin()->first <= time_ + grain()) {
    const auto [stop, smoothness] = *stops_.begin();
    stops_.erase(stops_.begin());
    is_smooth_ = false;
    for (const Memory* memory : step_.memories()) {
      expect_echoes(*memory, stop, smoothness);
    }
  }
}

Ending Run::follow(const Visitor& visit) {
  while (time_ < to_) {
    const bool has_value = step_.start(state_, time_, grain());
    if (const std::optional<Cause> cause = inspect(has_value)) {
      return {*cause, time_ - gap_};
    }
    const double before = time_;
    if (const std::optional<Finding> finding = has_value ? solve_step() : std::nullopt) {
      take(*finding);
    } else if (work_ / probes_per_step > accuracy_.most_steps) {
      return {Cause::exhausted, time_};
    } else {
      hop(has_value);
    }
    const auto state_at = [&](double time) {
      return time >= time_ ? state_ : step_.state_at((time - before) / step_.span().length);
    };
    if (visit && !visit({before, time_, std::ref(state_at)})) {
      return {Cause::stopped, time_};
    }
  }
  return {Cause::horizon, to_};
}

}  // namespace reprove::simulation
