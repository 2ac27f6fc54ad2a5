#include "reprove/branches.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <optional>
#include <valarray>

#include "dynamics/critical/smooth_zero.hpp"
#include "dynamics/equilibria/coordinates.hpp"
#include "dynamics/equilibria/equilibrium.hpp"
#include "dynamics/equilibria/root_problem.hpp"
#include "dynamics/equilibria/structure.hpp"
#include "expression/transform.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

// The states in units of their sizes, then the parameter as a share of its range.
using Vector = std::valarray<double>;
using Curve = std::vector<Vector>;

constexpr double longest_step = 0.01;
constexpr double farthest = 100;  // a branch that goes beyond this is taken to be unbounded
constexpr std::size_t most_points = 3000;
constexpr std::size_t most_branches = 32;

double dot(const Vector& a, const Vector& b) { return (a * b).sum(); }
double length(const Vector& a) { return std::sqrt(dot(a, a)); }
Vector unit(const Vector& a) { return a / length(a); }
double share(const Vector& z) { return z[z.size() - 1]; }
double reach(const Vector& z) { return std::max(1.0, length(z)); }

Vector axis(std::size_t size, std::size_t k) {
  Vector direction(size);
  direction[k] = 1;
  return direction;
}

bool is_on_segment(const Vector& z, const Vector& a, const Vector& b) {
  const Vector chord = b - a;
  const double along =
      std::clamp(dot(z - a, chord) / std::max(dot(chord, chord), 1e-300), 0.0, 1.0);
  return length(a + along * chord - z) < longest_step * reach(z) / 20;
}

bool is_on_curve(const Vector& z, const Curve& curve) {
  return std::ranges::adjacent_find(curve, [&](const Vector& a, const Vector& b) {
           return is_on_segment(z, a, b);
         }) != curve.end();
}

std::vector<Expr> symbols(const char* stem, std::size_t count) {
  std::vector<Expr> result;
  for (std::size_t i = 0; i < count; ++i) {
    result.push_back(symbol(fmt::format("{} {}", stem, i)));
  }
  return result;
}

std::vector<Expr> as_constants(const Coordinates& point) {
  return mapped<Expr>(point, [](double x) { return constant(Rational::from_double(x)); });
}

std::vector<Expr> joined(std::vector<Expr> first, const std::vector<Expr>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

// The equilibria of a model as the zeros of a function of a Vector.
class Family {
 public:
  // Between two points that differ in this, something happens.
  struct Character {
    bool stable;
    bool positive_determinant;
    bool oscillates;  // the rightmost root is complex

    [[nodiscard]] bool is_like(const Character& other) const {
      return stable == other.stable && positive_determinant == other.positive_determinant;
    }
  };

  // Conserved totals keep the values that they have at `member`.
  Family(const Model& model, const Bindings& inputs, const Expr& parameter, const Vector& origin,
         const Vector& size, const Coordinates& member)
      : origin_(origin),
        size_(size),
        variables_(joined(model.states, {parameter})),
        corrector_(corrector(with_totals(model, inputs, member), inputs)),
        character_(signs(linearise_within_totals(model, model.states, inputs)), variables_,
                   inputs) {}

  // The equilibrium in the plane through `near` that is normal to `normal`.
  [[nodiscard]] std::optional<Vector> correct(const Vector& near, const Vector& normal) const {
    Coordinates given(std::begin(near), std::end(near));
    given.insert(given.end(), std::begin(normal), std::end(normal));
    try {
      const Coordinates z = corrector_(given);
      return Vector(z.data(), z.size());
    } catch (const NoValue&) {
      return std::nullopt;
    }
  }

  [[nodiscard]] std::optional<Vector> at_share(Vector near, double place) const {
    near[near.size() - 1] = place;
    auto z = correct(near, axis(near.size(), near.size() - 1));
    if (z) {
      (*z)[near.size() - 1] = place;
    }
    return z;
  }

  // The rightmost root's real part, the determinant, and that root's imaginary part.
  [[nodiscard]] std::vector<double> signs_at(const Vector& z) const {
    return character_(unscaled(z));
  }

  [[nodiscard]] std::optional<Character> character(const Vector& z) const {
    try {
      const std::vector<double> signs = signs_at(z);
      return Character{.stable = (signs[0] < 0),
                       .positive_determinant = (signs[1] > 0),
                       .oscillates = signs[2] != 0};
    } catch (const NoValue&) {
      return std::nullopt;
    }
  }

  [[nodiscard]] BranchPoint point(const Vector& z, bool stable, BranchPoint::Event event) const {
    Coordinates state = unscaled(z);
    const double parameter = state.back();
    state.pop_back();
    for (std::size_t i = 0; i < state.size(); ++i) {  // a branch on an axis stays on it
      state[i] = std::abs(z[i]) < 1e-9 ? 0 : state[i];
    }
    return {state, parameter, stable, event};
  }

 private:
  [[nodiscard]] Coordinates unscaled(const Vector& z) const {
    const Vector x = origin_ + size_ * z;
    return {std::begin(x), std::end(x)};
  }

  static std::vector<Expr> signs(const LinearSystem& linear) {
    return {root_re(linear, 1), det(jacobian(linear)), root_im(linear, 1)};
  }

  static std::vector<Expr> with_totals(const Model& model, const Bindings& inputs,
                                       const Coordinates& member) {
    const std::vector<Expr> drift = steady_drift(model);
    std::vector<Expr> equations = drift;
    for (const ConservedTotal& total : conserved_totals(drift, model.states, inputs)) {
      if (vanish_identically({total.of(drift)}, inputs)[0]) {
        equations[total.dependent] = total.of(model.states) - total.of(as_constants(member));
      }
    }
    return equations;
  }

  [[nodiscard]] NumericFunction corrector(const std::vector<Expr>& at_rest,
                                          const Bindings& inputs) const {
    const auto z = symbols("scaled", size_.size());
    const auto near = symbols("near", size_.size());
    const auto normal = symbols("normal", size_.size());
    std::vector<Expr> values;
    Expr plane;
    for (std::size_t i = 0; i < size_.size(); ++i) {
      values.push_back(constant(Rational::from_double(origin_[i])) +
                       constant(Rational::from_double(size_[i])) * z[i]);
      plane = plane + normal[i] * (z[i] - near[i]);
    }
    const auto equations = joined(substitute(at_rest, variables_, values), {plane});
    return {solve(equations, z, near), joined(near, normal), inputs};
  }

  Vector origin_;
  Vector size_;
  std::vector<Expr> variables_;
  NumericFunction corrector_;
  NumericFunction character_;
};

// From `start` onwards, until the branch leaves the range, closes or cannot be followed.
Curve follow(const Family& family, const Vector& start, Vector direction) {
  Curve curve{start};
  for (double step = longest_step / 4; step > 1e-7 && curve.size() < most_points;) {
    const Vector last = curve.back();
    const Vector predicted = last + step * reach(last) * direction;
    const double edge = std::clamp(share(predicted), 0.0, 1.0);
    const bool leaves = edge != share(predicted);
    const Vector aim =
        leaves ? Vector(last + (edge - share(last)) / share(direction) * direction) : predicted;
    const auto next = leaves ? family.at_share(aim, edge) : family.correct(aim, direction);
    // A sharp turn may be a jump to another branch.
    if (!next || length(*next - aim) > 0.1 * step * reach(last) || share(*next) < 0 ||
        share(*next) > 1) {
      step /= 2;
      continue;
    }
    if (curve.size() > 8 && is_on_segment(start, last, *next) &&
        dot(direction, curve[1] - start) > 0 && dot(direction, *next - start) >= 0) {
      curve.push_back(start);
      break;
    }
    if (length(*next - last) > 0) {
      curve.push_back(*next);
    }
    if (leaves || length(*next) > farthest) {
      break;
    }
    direction = unit(*next - last);
    step = std::min(1.5 * step, longest_step);
  }
  return curve;
}

Curve curve_through(const Family& family, const Vector& seed) {
  constexpr double nudge = 1e-5;
  for (std::size_t k = seed.size(); k-- > 0;) {  // along the parameter, unless this is a fold
    const Vector normal = axis(seed.size(), k);
    const auto next = family.correct(seed + nudge * normal, normal);
    if (next && length(*next - seed) < 100 * nudge * reach(seed)) {
      Curve ahead = follow(family, seed, unit(*next - seed));
      if (ahead.size() > 2 && length(ahead.back() - seed) == 0) {
        return ahead;
      }
      Curve curve = follow(family, seed, unit(seed - *next));
      std::ranges::reverse(curve);
      curve.insert(curve.end(), ahead.begin() + 1, ahead.end());
      return curve;
    }
  }
  return {};
}

// The place between a and b at which the determinant or else the rightmost root passes zero.
Vector locate_change(const Family& family, const Vector& a, const Vector& b, bool of_determinant) {
  const auto point = [&](double along) {
    const auto z = family.correct(a + along * (b - a), unit(b - a));
    return z.value_or(a + along * (b - a));
  };
  const auto sign = [&](double along) {
    return family.signs_at(point(along))[of_determinant ? 1 : 0];
  };
  // A step is about a hundredth of the picture, which is the scale on which the branch bends.
  constexpr double finest_gap = 1e-6;
  constexpr Secants<double> secants{1 / longest_step, longest_step / 2, finest_gap};
  const double along = smooth_zero(sign, 0.5, secants).value_or(0.5);
  const double beside = secants.last_gap * secants.scale;  // at a crossing, either branch is near
  return (point(along - beside) + point(along + beside)) / 2.0;
}

// Another branch leaves the planes beside the crossing that the known one runs along.
void seed_other_branch(const Family& family, const Vector& crossing, const Vector& along,
                       std::deque<Vector>& seeds) {
  for (std::size_t k = 0; k < crossing.size(); ++k) {
    const Vector aside = axis(crossing.size(), k) - along[k] * along;
    if (length(aside) > 0.1) {
      // Not from right beside the crossing, where a second root may be zero too.
      const auto seed =
          family.correct(crossing + longest_step * (unit(aside) + along / 100.0), unit(aside));
      if (seed && share(*seed) >= 0 && share(*seed) <= 1) {
        seeds.push_back(*seed);
      }
    }
  }
}

Branch describe(const Family& family, const Curve& curve, std::deque<Vector>& seeds) {
  using Event = BranchPoint::Event;
  Branch branch;
  const Vector* last = nullptr;
  Family::Character before{};
  for (const Vector& z : curve) {
    const auto now = family.character(z);
    if (!now) {
      continue;
    }
    if (last != nullptr && !now->is_like(before)) {
      const Vector change =
          locate_change(family, *last, z, now->positive_determinant != before.positive_determinant);
      const auto index = static_cast<std::size_t>(&z - curve.data());
      const double earlier = share(last == curve.data() ? *last : *(last - 1));
      const double later = share(curve[std::min(index + 1, curve.size() - 1)]);
      const bool turns = (share(change) - earlier) * (later - share(change)) < 0;
      // Two real roots that cross together leave the determinant's sign as it was, too.
      const bool is_hopf = now->positive_determinant == before.positive_determinant &&
                           family.character(change).value_or(*now).oscillates;
      const Event event = is_hopf ? Event::hopf : turns ? Event::fold : Event::crossing;
      branch.push_back(family.point(change, false, event));
      if (event == Event::crossing) {
        seed_other_branch(family, change, unit(z - *last), seeds);
      }
    }
    branch.push_back(family.point(z, now->stable, Event::none));
    last = &z;
    before = *now;
  }
  return branch;
}

// A state that is zero in every guess is measured like the largest one.
Vector state_sizes(const std::vector<Coordinates>& guesses) {
  const Coordinates sizes = coordinate_sizes(guesses);
  const double largest = *std::ranges::max_element(sizes);
  Vector size(largest > 0 ? largest : 1, sizes.size() + 1);
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    size[i] = sizes[i] > 1e-9 * largest ? sizes[i] : size[i];
  }
  return size;
}

// The equilibrium that a guess names at the inputs, followed to another value of the parameter.
std::optional<Coordinates> carried(const Model& model, const Bindings& inputs,
                                   const Coordinates& guess, const Expr& parameter,
                                   double value) try {
  Evaluator<double> evaluate(inputs);
  evaluate.bind(to_text(parameter), value);
  return evaluate(
      locate_equilibrium(model, as_constants(guess), inputs, "the equilibrium").coordinates);
} catch (const NoValue&) {
  return std::nullopt;
}

// Whatever equilibria Newton's method reaches from a guess across the range.
void seed_across(const Family& family, const Vector& guess, std::deque<Vector>& seeds) {
  constexpr int steps = 8;
  for (int k = 0; k < steps; ++k) {
    if (const auto seed = family.at_share(guess, (k + 0.43) / steps)) {  // off round numbers
      seeds.push_back(*seed);
    }
  }
}

}  // namespace

std::vector<Branch> continue_equilibria(const Model& model, const Bindings& inputs,
                                        const Expr& parameter, double from, double to,
                                        const std::vector<Coordinates>& guesses) {
  if (!(from < to) || !std::isfinite(to - from)) {
    throw InputError(fmt::format("the range of {} must run upwards, not from {} to {}",
                                 to_text(parameter), from, to));
  }
  if (guesses.empty()) {
    throw InputError("a bifurcation diagram needs a guess at an equilibrium");
  }
  require_coordinates(model, guesses, "a guess");
  const std::size_t n = model.states.size();
  Vector size = state_sizes(guesses);
  size[n] = to - from;
  const Vector origin = from * axis(n + 1, n);
  const Family family(model, inputs, parameter, origin, size, guesses.front());

  std::deque<Vector> seeds;
  Bindings home = inputs;
  const double inside = std::clamp(
      to_double(home.try_emplace(to_text(parameter), Rational::from_double(from)).first->second),
      from, to);
  const auto scaled = [&](Coordinates state) {
    state.push_back(inside);
    return Vector((Vector(state.data(), n + 1) - origin) / size);
  };
  for (const Coordinates& guess : guesses) {
    if (const auto state = carried(model, home, guess, parameter, inside)) {
      seeds.push_front(scaled(*state));
    }
    seed_across(family, scaled(guess), seeds);
  }
  std::vector<Curve> curves;
  std::vector<Branch> branches;
  for (; !seeds.empty() && branches.size() < most_branches; seeds.pop_front()) {
    const Vector seed = seeds.front();
    if (length(seed) > farthest ||
        std::ranges::any_of(curves, [&](const Curve& curve) { return is_on_curve(seed, curve); })) {
      continue;
    }
    if (Curve curve = curve_through(family, seed); curve.size() > 1) {
      branches.push_back(describe(family, curve, seeds));
      curves.push_back(std::move(curve));
    }
  }
  return branches;
}

}  // namespace reprove
