#include "relapse2017/observations.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "relapse2017/closed_forms.hpp"

namespace reprove::relapse2017 {
namespace {

constexpr double sweep_step = 0.02;

void record(Check& check, const std::string& id, bool holds, std::vector<Fact> facts) {
  observe(check, id, holds, std::move(facts), "the model's solutions do not show it");
}

double distance(const Coordinates& a, const Coordinates& b) {
  return std::hypot(a[0] - b[0], a[1] - b[1]);
}

std::string place(const Coordinates& point) {
  return "(" + with_digits(point[0], 5) + ", " + with_digits(point[1], 5) + ")";
}

std::string branch_place(const Point& at) {
  return "R₀ = " + with_digits(at.x, 5) + ", I = " + with_digits(at.y, 5);
}

// In units of the mean time spent obese.
double long_time(Check& check, const Parameters& p, int spells) {
  return check.value(spells / (p.gamma + p.mu));
}

// The middle of the first step between a state with hardly any obese and one with many.
std::optional<double> jump(const std::vector<Point>& leg, double size) {
  const auto step = std::ranges::adjacent_find(leg, [&](const Point& a, const Point& b) {
    return std::min(a.y, b.y) < size / 1000 && std::max(a.y, b.y) > size / 20;
  });
  return step == leg.end() ? std::nullopt : std::optional((step->x + (step + 1)->x) / 2);
}

}  // namespace

Flow::Flow(Check& check, const Parameters& p)
    : size_(check.value(p.N)),
      horizon_(long_time(check, p, 2000)),
      orbits_(model(p), inputs_of(check)) {
  const States x;
  std::vector<double> side(11);
  for (std::size_t i = 0; i < side.size(); ++i) {
    side[i] = size_ * (static_cast<double>(i) / 10);
  }
  // Equilibria have few ex-obese, and the lower ones few obese, so the search starts there too.
  std::vector<Coordinates> guesses{{0, 0}};
  const NumericFunction nullcline(on_R_nullcline(p, x.I), {x.I}, inputs_of(check));
  for (int k = 0; k < 30; ++k) {
    guesses.push_back(nullcline({size_ * std::pow(0.75, k)}));
  }
  equilibria_ = RestPoints(model(p), inputs_of(check), is_feasible(p, {x.I, x.R}))
                    .within(side, side, guesses);
}

std::vector<Coordinates> Flow::points() const {
  std::vector<Coordinates> states;
  for (const RestPoint& rest : equilibria_) {
    states.push_back(rest.state);
  }
  return states;
}

// A solution may linger at a non-hyperbolic point and then leave, so only an attractor ends it
// early.
const RestPoint* Flow::limit(const Coordinates& start) const {
  const auto is_caught = [&](const Coordinates& state) {
    return std::ranges::any_of(equilibria_, [&](const RestPoint& rest) {
      return rest.type == RestPoint::Type::stable && distance(state, rest.state) < 1e-6 * size_;
    });
  };
  const Coordinates end =
      orbits_(start, horizon_, {.points_per_step = 1, .stop = is_caught}).states.back();
  const auto nearest = std::ranges::min_element(
      equilibria_, {}, [&](const RestPoint& rest) { return distance(end, rest.state); });
  return nearest != equilibria_.end() && distance(end, nearest->state) < size_ / 100 ? &*nearest
                                                                                     : nullptr;
}

void claim_equilibria(Check& check, const std::string& id, const Flow& flow,
                      const std::vector<RestPoint::Type>& stated) {
  constexpr std::array names{"stable", "unstable", "non-hyperbolic"};
  std::vector<Fact> facts;
  for (const RestPoint& rest : flow.equilibria()) {
    facts.push_back({names.at(static_cast<std::size_t>(rest.type)), place(rest.state)});
  }
  record(check, id, std::ranges::equal(flow.equilibria(), stated, {}, &RestPoint::type), facts);
}

void claim_basins(Check& check, const std::string& id, const Parameters& p, const Flow& flow,
                  Outcome stated) {
  const double size = check.value(p.N);
  constexpr std::array shares{0.001, 0.02, 0.1, 0.3, 0.6, 0.9};
  int starts = 0;
  int disease_free = 0;
  int endemic = 0;
  for (const double obese : shares) {
    for (const double recovered : shares) {
      if (obese + recovered <= 1) {
        ++starts;
        if (const RestPoint* end = flow.limit({obese * size, recovered * size})) {
          ++(end->state[0] > 0 ? endemic : disease_free);
        }
      }
    }
  }
  const bool as_stated = (disease_free > 0) == (stated != Outcome::endemic) &&
                         (endemic > 0) == (stated != Outcome::disease_free);
  record(check, id, as_stated && disease_free + endemic == starts,
         {{"starts in Δ", std::to_string(starts)},
          {"end at E₀", std::to_string(disease_free)},
          {"end at an endemic equilibrium", std::to_string(endemic)}});
}

void claim_start(Check& check, const std::string& id, const Parameters& p, const Pair& start) {
  const Expr total = named("I_plus_R", start[0] + start[1]);
  check.relation(id, start[0] >= 0 && start[1] >= 0 && total <= p.N)
      .value(p.N - total)
      .mistake("I(0) and R(0) are each at most N, but Δ asks that of their sum", total,
               max(start[0], start[1]));
}

void claim_limit(Check& check, const std::string& id, const Flow& flow, const Coordinates& start,
                 Outcome stated) {
  const RestPoint* end = flow.limit(start);
  record(check, id, end != nullptr && (end->state[0] > 0) == (stated == Outcome::endemic),
         {{"ends at", end != nullptr ? place(end->state) : "no equilibrium"}});
}

void claim_branches(Check& check, const std::string& id, const Parameters& p,
                    const std::vector<Branch>& branches) {
  const double size = check.value(p.N);
  const double unit = check.value(beta_for(p, 1));
  std::vector<Fact> facts;
  std::vector<Point> folds;
  std::vector<Point> crossings;
  for (const Branch& branch : branches) {
    for (const BranchPoint& point : branch) {
      const Point at{point.parameter / unit, point.state[0]};
      if (point.event == BranchPoint::Event::fold && at.y > 0) {
        folds.push_back(at);
        facts.push_back({"fold", branch_place(at)});
      } else if (point.event == BranchPoint::Event::crossing && at.y == 0 &&
                 (crossings.empty() ||
                  std::abs(crossings.back().x - at.x) > 1e-6)) {  // both branches have it
        crossings.push_back(at);
        facts.push_back({"branch point", branch_place(at)});
      }
    }
  }
  const Parameters at_fold = with_beta_for(p, R0_star(p));
  record(check, id,
         folds.size() == 1 && crossings.size() == 1 && std::abs(crossings[0].x - 1) < 1e-6 &&
             std::abs(folds[0].x - check.value(R0_star(p))) < 1e-6 &&
             std::abs(folds[0].y - check.value(I0_star(at_fold))) < 1e-6 * size,
         facts);
}

void claim_trapped(Check& check, const std::string& id, const Parameters& p,
                   const std::vector<Point>& arrows) {
  const double size = check.value(p.N);
  const auto inwards = std::ranges::count_if(arrows, [&](const Point& arrow) {
    const bool on_diagonal = arrow.x + arrow.y > 0.999 * size;
    return (arrow.x > 0 || arrow.u >= 0) && (arrow.y > 0 || arrow.v >= 0) &&
           (!on_diagonal || arrow.u + arrow.v < 0);
  });
  record(check, id, inwards == std::ssize(arrows),
         {{"arrows that point inwards",
           std::to_string(inwards) + " of " + std::to_string(arrows.size())}});
}

Sweep sweep(Check& check, const Parameters& p) {
  constexpr int steps = 60;
  const Expr number = symbol("R0");
  const Model m = model(with_beta_for(p, number));
  const Orbits orbits(m, inputs_of(check), m.states, {m.states[0], m.states[1], number});
  const double disturbance = check.value(p.N) / 10'000;
  const double pause = long_time(check, p, 1000);

  Coordinates state{0, 0};
  const auto settle = [&](int k) {
    const double at = 0.21 + sweep_step * k;  // never at a bifurcation, where nothing settles
    state[0] = std::max(state[0], disturbance);
    state = orbits({state[0], state[1], at}, pause, {.tolerance = 1e-6, .points_per_step = 1})
                .states.back();
    return Point{at, std::max(state[0], 0.0)};
  };
  Sweep loop;
  for (int k = 0; k <= steps; ++k) {
    loop.up.push_back(settle(k));
  }
  for (int k = steps; k >= 0; --k) {
    loop.down.push_back(settle(k));
  }
  return loop;
}

void claim_hysteresis(Check& check, const std::string& id, const Parameters& p, const Sweep& loop) {
  const auto up = jump(loop.up, check.value(p.N));
  const auto down = jump(loop.down, check.value(p.N));
  const auto text = [](const std::optional<double>& at) {
    return at ? "at R₀ = " + with_digits(*at, 3) + " ± " + with_digits(sweep_step / 2) : "nowhere";
  };
  record(check, id,
         up && down && *down < *up && std::abs(*up - 1) <= sweep_step &&
             std::abs(*down - check.value(R0_star(p))) <= sweep_step,
         {{"jumps up", text(up)}, {"jumps down", text(down)}});
}

}  // namespace reprove::relapse2017
