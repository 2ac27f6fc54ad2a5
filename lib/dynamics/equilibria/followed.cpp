#include "dynamics/equilibria/followed.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numeric>

#include "dynamics/equilibria/branch.hpp"
#include "dynamics/equilibria/route.hpp"
#include "expression/transform.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

// Where double cannot tell the branches apart, this many digits at least are used to.
constexpr int least_following_digits = 40;
constexpr double longest_shortcut = 0.3;  // the relative change of one parameter

template <Floating T>
bool is_same_value(const T& a, const T& b) {
  using std::abs;
  return abs(a - b) <= 1000 * epsilon<T>() * abs(a);
}

template <Floating To, Floating From>
Waypoint<To> converted(const Waypoint<From>& point) {
  const auto convert = [](const From& x) { return To(to_double(x)); };
  return {convert(point.s), mapped<To>(point.x, convert)};
}

// The arguments are the parameters, what the problem captures, and what the consequences capture.
// The captured parts are functions of the parameters, unless a quantity among them was replaced.
class Followed final : public Operation {
 public:
  Followed(const KnownRoot& known, std::vector<Expr> parameters)
      : known_(known),
        parameters_(std::move(parameters)),
        problem_(known.equations, known.unknowns),
        given_(problem_.captured(), parameters_),
        consequences_(known.consequences, known.unknowns) {}

  [[nodiscard]] std::vector<Expr> arguments() const {
    std::vector<Expr> all = parameters_;
    std::ranges::copy(problem_.captured(), std::back_inserter(all));
    std::ranges::copy(consequences_.captured(), std::back_inserter(all));
    return all;
  }

  [[nodiscard]] std::string name() const override { return "equilibrium"; }

  [[nodiscard]] std::vector<double> apply(std::span<const double> x) const override {
    if (const Journey<double>& rough = scout(x); rough.end == JourneyEnd::arrived) {
      return rough.last.x;
    }
    const PrecisionScope precision(least_following_digits);
    return mapped<double>(apply(mapped<Real>(x, [](double entry) { return Real(entry); })),
                          [](const Real& entry) { return to_double(entry); });
  }

  [[nodiscard]] std::vector<Real> apply(std::span<const Real> x) const override {
    return travel(x).last.x;
  }

  // The box holds one root for all its parameters, so that root is on one branch throughout.
  [[nodiscard]] std::vector<Interval> apply(std::span<const Interval> x) const override {
    const std::vector<Real> centre = centre_of(x);
    if (known_.anchor.empty() &&
        !std::ranges::all_of(x, is_thin)) {  // then double has digits enough
      const auto rough = mapped<double>(centre, [](const Real& a) { return to_double(a); });
      if (const Journey<double>& scouted = scout(rough); scouted.end == JourneyEnd::arrived) {
        return checked(problem_.enclose(converted<Real>(scouted.last).x, given(x)), x);
      }
    }
    const Journey<Real> journey = travel(centre);
    if (!journey.doubt.empty() || !known_.anchor.empty()) {
      throw NotProved(known_.anchor.empty() ? known_.name + " is singular here" : known_.anchor);
    }
    return checked(problem_.enclose(journey.last.x, given(x)), x);
  }

  [[nodiscard]] std::vector<Interval> estimate(std::span<const Interval> x) const override {
    const Real thin = sqrt(epsilon<Real>());
    try {
      return apply(x);
    } catch (const NotProved&) {
      if (!std::ranges::all_of(x, is_thin)) {
        throw;
      }
    }
    const Journey<Real> journey = travel(centre_of(x));
    std::vector<Interval> bounds;
    for (std::size_t i = 0; i < problem_.size(); ++i) {
      const Real& centre = journey.last.x[i];
      const Real radius = journey.doubt.empty() ? thin * abs(centre) : journey.doubt[i];
      bounds.emplace_back(centre - radius, centre + radius);
    }
    return checked(std::move(bounds), x);
  }

  // A regular root must be the enclosed one. A singular one is known by lying within the doubt.
  [[nodiscard]] std::vector<Rational> apply(std::span<const Rational> x) const override {
    const Journey<Real> journey = travel(mapped<Real>(x, from_rational<Real>));
    const auto root = problem_.recognise(journey.last.x, given(x));
    if (!root ||
        !std::ranges::equal(estimate(mapped<Interval>(x, from_rational<Interval>)), *root,
                            std::mem_fn(&Interval::contains)) ||
        (!journey.doubt.empty() && !is_irregular(*root, x))) {
      throw NotRational("the equilibrium is not proved to be a simple fraction");
    }
    return *root;
  }

  [[nodiscard]] std::optional<Unfolding> unfold(const std::vector<Expr>& x) const override {
    Unfolding unfolding = problem_.unfold(given<Expr>(x));
    unfolding.is_followed = true;
    return unfolding;
  }

 private:
  template <class T>
  [[nodiscard]] std::span<const T> given(std::span<const T> x) const {
    return x.subspan(parameters_.size(), given_.outputs().size());
  }

  // A Jacobian without a value counts too: the root is not regular there either.
  [[nodiscard]] bool is_irregular(const std::vector<Rational>& root,
                                  std::span<const Rational> x) const {
    try {
      return is_singular(problem_.slope<Rational>(root, given(x)));
    } catch (const Undefined&) {
      return true;
    }
  }

  [[nodiscard]] std::vector<Interval> checked(std::vector<Interval> root,
                                              std::span<const Interval> x) const {
    if (!std::ranges::all_of(
            consequences_.operator()<Interval>(root, x.last(consequences_.captured().size())),
            &Interval::contains_zero)) {
      throw NotProved(fmt::format("what fixes {} at the file's own parameters does not hold here",
                                  known_.name));
    }
    return root;
  }

  // The middle of the parameters, and the captured parts there: their own middles belong to no one
  // set of parameters, and could part two branches that cross.
  [[nodiscard]] std::vector<Real> centre_of(std::span<const Interval> x) const {
    std::vector<Real> centre = mapped<Real>(x, std::mem_fn(&Interval::midpoint));
    const std::vector<Real> parts = given_.operator()<Real>(
        std::span(centre).first(parameters_.size()), Evaluator<Real>()(given_.captured()));
    for (std::size_t k = 0; k < parts.size(); ++k) {
      centre[parameters_.size() + k] =
          std::clamp(parts[k], given(x)[k].lower(), given(x)[k].upper());
    }
    return centre;
  }

  template <Floating T>
  [[nodiscard]] Route<T> route_to(std::span<const T> x) const {
    return {
        mapped<T>(parameters_,
                  [&](const Expr& p) { return from_rational<T>(known_.home.at(p.node().text)); }),
        x.first(parameters_.size())};
  }

  // Nothing if the arguments are those of home.
  template <Floating T>
  [[nodiscard]] std::optional<Way<T>> way_to(std::span<const T> x) const {
    return way_along(route_to(x), x);
  }

  template <Floating T>
  [[nodiscard]] std::optional<Way<T>> way_along(const Route<T>& route, std::span<const T> x) const {
    const auto parts = [this, route, constants = Evaluator<T>()(given_.captured())](const T& s) {
      return given_.operator()<T>(route.at(s), constants);
    };
    std::vector<T> replaced = parts(T(1));
    std::ranges::transform(given(x), replaced, replaced.begin(),
                           [](const T& is, const T& would_be) {
                             return is_same_value(is, would_be) ? T() : is - would_be;
                           });
    const bool is_plain = std::ranges::all_of(replaced, is_exact_zero<T>);
    if (is_plain && std::ranges::equal(route.from, route.to, is_same_value<T>)) {
      return std::nullopt;
    }
    if (is_plain) {
      return Way<T>{parts, [route](double s) { return route.pace(s); }};
    }
    // The replaced parts move evenly, and the Jacobian's follow from them.
    const Function all = problem_.captured_from_the_equations();
    replaced.resize(problem_.equations_parts());
    return Way<T>{[parts, replaced, all, constants = Evaluator<T>()(all.captured())](const T& s) {
                    std::vector<T> values = parts(s);
                    values.resize(replaced.size());
                    for (std::size_t k = 0; k < values.size(); ++k) {
                      values[k] += s * replaced[k];
                    }
                    return all.operator()<T>(values, constants);
                  },
                  [route](double s) { return std::max(route.pace(s), 1.0); }};
  }

  // In double, and in a few more digits from where double gets lost. Every arithmetic asks for the
  // same journey in turn, so the last one is kept.
  const Journey<double>& scout(std::span<const double> x) const {
    if (std::ranges::equal(x, scouted_for_) && !x.empty()) {
      return scouted_;
    }
    scouted_for_.assign(x.begin(), x.end());
    if (std::optional<Journey<double>> step = step_from_the_last(x)) {
      scouted_ = std::move(*step);
      return arrived(x);
    }
    scouted_ = {.last = home<double>()};
    try {
      if (const auto way = way_to(x); !way) {
        scouted_.end = JourneyEnd::arrived;
      } else if (known_.anchor.empty()) {
        scouted_ = follow_branch(problem_, *way, scouted_.last);
        if (scouted_.end == JourneyEnd::arrived) {
          return arrived(x);
        }
        if (scouted_.end == JourneyEnd::lost) {
          const PrecisionScope precision(least_following_digits);
          const auto finer_way = way_to<Real>(mapped<Real>(x, [](double a) { return Real(a); }));
          const Journey<Real> finer =
              follow_branch(problem_, finer_way.value(), resumption(scouted_));
          scouted_ = {finer.end,
                      converted<double>(finer.last),
                      {},
                      converted<double>(finer.resume),
                      finer.obstacle};
        }
      }
    } catch (const Undefined& error) {
      scouted_.obstacle = error.what();
    }
    return scouted_;
  }

  const Journey<double>& arrived(std::span<const double> x) const {
    const std::span<const double> parameters = x.first(parameters_.size());
    if (!way_along(Route<double>({parameters.begin(), parameters.end()}, parameters), x)) {
      // No quantity was replaced, so this root is the parameters' own.
      last_parameters_.assign(parameters.begin(), parameters.end());
      last_root_ = scouted_.last.x;
    }
    return scouted_;
  }

  // A sweep along one parameter need not start from home each time.
  [[nodiscard]] std::optional<Journey<double>> step_from_the_last(std::span<const double> x) const
      try {
    if (last_root_.empty()) {
      return std::nullopt;
    }
    const Route<double> route(last_parameters_, x.first(parameters_.size()));
    const auto moved =
        std::inner_product(route.from.begin(), route.from.end(), route.to.begin(), 0, std::plus(),
                           [](double a, double b) { return is_same_value(a, b) ? 0 : 1; });
    const auto way = moved == 1 ? way_along(route, x) : std::nullopt;
    if (!way || way->pace(0) >= longest_shortcut) {  // it is 1 if a quantity was replaced
      return std::nullopt;
    }
    Journey<double> journey = follow_branch(problem_, *way, {0, last_root_});
    return journey.end == JourneyEnd::arrived ? std::optional(std::move(journey)) : std::nullopt;
  } catch (const Undefined&) {
    return std::nullopt;
  }

  template <Floating T>
  [[nodiscard]] Waypoint<T> home() const {
    return {T(), mapped<T>(known_.root, from_rational<T>)};
  }

  [[nodiscard]] Waypoint<Real> resumption(const Journey<double>& rough) const {
    return rough.resume.s > 0 ? converted<Real>(rough.resume) : home<Real>();
  }

  // Ends at the root, or throws. The working precision goes only the last part of the way.
  [[nodiscard]] Journey<Real> travel(std::span<const Real> x) const {
    const PrecisionScope precision(std::max(working_digits(), least_following_digits));
    const std::optional<Way<Real>> way = way_to(x);
    if (!known_.anchor.empty()) {
      if (way) {
        throw NotProved(known_.anchor);
      }
      return at_a_singular_home(x);
    }
    const Journey<double> rough =
        scout(mapped<double>(x, [](const Real& a) { return to_double(a); }));
    Journey<Real> journey{
        .end = rough.end, .last = converted<Real>(rough.last), .obstacle = rough.obstacle};
    if (!way) {
      const Way<Real> staying{
          [&](const Real&) { return std::vector(given(x).begin(), given(x).end()); },
          [](double) { return 1.0; }};
      journey = follow_branch(problem_, staying, {1, home<Real>().x});
    } else if (rough.end == JourneyEnd::arrived) {
      journey = follow_branch(problem_, *way, {1, journey.last.x});
    } else if (rough.end == JourneyEnd::singular || rough.end == JourneyEnd::lost_at_the_end) {
      journey = follow_branch(problem_, *way, resumption(rough));
    }
    if (journey.end == JourneyEnd::fold) {
      throw Undefined(fmt::format("{} does not exist here: its branch ends in a fold near {}",
                                  known_.name, place_of(journey.last.s, x)));
    }
    if (journey.end != JourneyEnd::arrived && journey.end != JourneyEnd::singular) {
      throw NotProved(fmt::format("{} cannot be followed from the file's own parameters past {}{}",
                                  known_.name, place_of(journey.last.s, x),
                                  journey.obstacle.empty() ? "" : ": " + journey.obstacle));
    }
    return journey;
  }

  // A root of multiplicity m has 1/m of the digits; this allows for m up to 4.
  [[nodiscard]] Journey<Real> at_a_singular_home(std::span<const Real> x) const {
    const auto start = mapped<Real>(known_.root, from_rational<Real>);
    const auto units = mapped<Real>(start, [](const Real& a) { return abs(a); });
    Journey<Real> journey{.end = JourneyEnd::singular, .last = {1, start}};
    try {
      journey.last.x = problem_.newton<Real>(start, given(x), units);
    } catch (const Undefined&) {
      // The Jacobian is singular to all the digits, so the start cannot be bettered.
    }
    const Real share(power_of_ten(-std::min(working_digits(), known_root_digits) / 4));
    journey.doubt = mapped<Real>(units, [&](const Real& unit) { return share * unit; });
    return journey;
  }

  [[nodiscard]] std::string place_of(const Real& s, std::span<const Real> x) const {
    const Route<Real> route = route_to(x);
    const std::vector<Real> values = route.at(s);
    std::vector<std::string> moved;
    for (std::size_t j = 0; j < values.size(); ++j) {
      if (!is_same_value(to_double(route.from[j]), to_double(route.to[j]))) {
        moved.push_back(
            fmt::format("{} = {:.5g}", parameters_[j].node().text, to_double(values[j])));
      }
    }
    return moved.empty() ? "these values" : join(moved, ", ");
  }

  KnownRoot known_;
  std::vector<Expr> parameters_;
  RootProblem problem_;
  Function given_;  // from the parameters to what the problem captures
  Function consequences_;
  mutable std::vector<double> scouted_for_;
  mutable Journey<double> scouted_;
  mutable std::vector<double> last_parameters_;  // at which double last arrived
  mutable std::vector<double> last_root_;
};

}  // namespace

std::vector<Expr> followed(const KnownRoot& known) {
  std::vector<Expr> parameters;
  const std::set<std::string> unknowns = symbols_of(known.unknowns);
  for (const std::string& name : symbols_of(known.equations)) {
    if (!unknowns.contains(name)) {
      parameters.push_back(symbol(name));
    }
  }
  const auto operation = std::make_shared<Followed>(known, std::move(parameters));
  return call(operation, operation->arguments(), known.unknowns.size());
}

}  // namespace reprove
