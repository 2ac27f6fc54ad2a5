#include "dynamics/equilibria/equilibrium.hpp"

#include <fmt/core.h>

#include <cmath>

#include "dynamics/doubt.hpp"
#include "dynamics/equilibria/followed.hpp"
#include "dynamics/equilibria/nearest_root.hpp"
#include "dynamics/equilibria/structure.hpp"
#include "dynamics/system.hpp"
#include "expression/sparse.hpp"
#include "expression/transform.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

template <class T>
std::vector<T> unmarked(const std::vector<T>& all, const std::vector<bool>& marks) {
  std::vector<T> rest;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (!marks[i]) {
      rest.push_back(all[i]);
    }
  }
  return rest;
}

// `values` in the places that are not marked, and zero in the others.
template <class T>
std::vector<T> spread(const std::vector<T>& values, const std::vector<bool>& marks) {
  std::vector<T> all(marks.size());
  for (std::size_t i = 0, next = 0; i < marks.size(); ++i) {
    all[i] = marks[i] ? T() : values[next++];
  }
  return all;
}

// The equations of an equilibrium at which some states stay zero. Solving for the others alone
// keeps those zeros exact, and a disease-free equilibrium regular at R₀ = 1.
struct Face {
  std::vector<bool> zero;
  KnownRoot known;
};

class Locator {
 public:
  Locator(const Model& model, const std::vector<Expr>& guess, const Bindings& home,
          std::string name)
      : states_(model.states),
        drift_(steady_drift(model)),
        guess_(guess),
        typical_(home),
        name_(std::move(name)) {
    Evaluator<Real> evaluate(home);
    for (std::size_t i = 0; i < states_.size(); ++i) {
      typical_[states_[i].node().text] = start_.emplace_back(to_rational(evaluate(guess[i])));
    }
  }

  Equilibrium run(const std::vector<Bindings>& readings) {
    const Face first = first_face();
    Face face = first;
    Doubt doubt;
    if (!is_equilibrium_at_home()) {
      doubt = search(face);
    } else if (face.known.unknowns.empty() || !is_regular(face.known)) {
      face.known.anchor = singular_home();
    }
    std::vector<Expr> coordinates =
        spread(face.known.unknowns.empty() ? std::vector<Expr>() : followed(face.known), face.zero);
    for (auto reading = readings.begin(); reading != readings.end() && doubt.reason.empty();
         ++reading) {
      doubt = doubt_at(*reading, first, coordinates);
    }
    for (Expr& coordinate : coordinates) {
      coordinate = doubted(coordinate, doubt);
    }
    return {std::move(coordinates), doubt};
  }

 private:
  [[nodiscard]] std::string singular_home() const {
    return name_ + " is singular at the file's own parameters, so it has no one branch to follow";
  }

  [[nodiscard]] bool is_equilibrium_at_home() const {
    try {
      return std::ranges::all_of(Evaluator<Interval>(typical_)(substitute(drift_, states_, guess_)),
                                 &Interval::contains_zero);
    } catch (const Undefined& error) {
      throw Undefined(std::string("the drift has no value there: ") + error.what());
    } catch (const NotProved&) {
      return false;
    }
  }

  // The face that the guess lies on. Each total that is conserved there takes the place of the
  // equation that it makes redundant.
  Face first_face() {
    const auto zero =
        invariant_face(drift_, states_, mapped<bool>(guess_, sparse::is_zero), typical_);
    equations_ = drift_;
    const std::vector<Expr> rates = on_face(drift_, zero);
    for (const ConservedTotal& total : conserved_totals(rates, states_, typical_)) {
      if (!zero[total.dependent]) {
        equations_[total.dependent] = total.of(states_) - total.of(guess_);
        totals_.push_back(total.dependent);
        is_local_ = is_local_ || !vanish_identically({total.of(rates)}, typical_)[0];
      }
    }
    return restricted(zero, start_);
  }

  [[nodiscard]] std::vector<Expr> on_face(const std::vector<Expr>& formulas,
                                          const std::vector<bool>& zero) const {
    return substitute(formulas, states_, spread(unmarked(states_, zero), zero));
  }

  // With the zeros, as many equations must become redundant.
  [[nodiscard]] Face restricted(const std::vector<bool>& zero,
                                const std::vector<Rational>& near) const {
    const std::vector<Expr> equations = on_face(equations_, zero);
    std::vector<bool> is_redundant = zero;
    if (std::ranges::any_of(totals_, [&](std::size_t i) { return zero[i]; })) {
      std::fill(is_redundant.begin(), is_redundant.end(), false);
      for (const ConservedTotal& relation : conserved_totals(equations, states_, typical_)) {
        is_redundant[relation.dependent] = true;
      }
    }
    Face face{zero,
              {unmarked(equations, is_redundant),
               unmarked(states_, zero),
               {},
               typical_,
               unmarked(near, zero),
               name_}};
    if (face.known.equations.size() != face.known.unknowns.size()) {
      throw Undefined(continuum);
    }
    if (!totals_.empty() || std::ranges::count(zero, true) > 0) {
      face.known.consequences = on_face(drift_, zero);
    }
    if (is_local_) {
      face.known.anchor =
          name_ + " is fixed by a total that only the file's own parameters conserve";
    }
    return face;
  }

  // Moves `face` to the root nearest to the guess, and returns any doubt about that choice.
  Doubt search(Face& face) const {
    const NearestRoot nearest = nearest_root(face.known);
    const std::vector<Rational> root = spread(nearest.root, face.zero);
    std::vector<bool> zero = face.zero;
    const std::vector<bool> vanishes = spread(nearest.vanishes, face.zero);
    std::transform(zero.begin(), zero.end(), vanishes.begin(), zero.begin(), std::logical_or());
    face = restricted(invariant_face(drift_, states_, zero, typical_), root);
    if (!face.known.unknowns.empty() && !is_regular(face.known)) {
      if (!is_isolated(face.known)) {
        throw Undefined(continuum);
      }
      face.known.anchor = singular_home();
    }
    return nearest.doubt;
  }

  // Where the followed equilibrium has no value, no proof covers the reading anyway.
  [[nodiscard]] Doubt doubt_at(const Bindings& reading, Face face,
                               const std::vector<Expr>& coordinates) const try {
    for (const auto& [name, value] : reading) {
      face.known.home[name] = value;
    }
    const auto other = nearer_root(
        face.known, Evaluator<double>(face.known.home)(unmarked(coordinates, face.zero)));
    return {
        other
            ? fmt::format(
                  "at unrounded parameters the guess for {} could mean another equilibrium, at {}",
                  name_, *other)
            : ""};
  } catch (const NoValue&) {
    return {};
  }

  static constexpr const char* continuum =
      "the equilibria near it form a continuum, and no conserved total picks one; give the "
      "equilibrium itself";

  std::vector<Expr> states_;
  std::vector<Expr> drift_;
  std::vector<Expr> guess_;
  Bindings typical_;  // the parameters at home, and the states at the guess
  std::string name_;
  std::vector<Rational> start_;
  std::vector<Expr> equations_;      // the drift, with the totals in it
  std::vector<std::size_t> totals_;  // their places
  bool is_local_ = false;            // a total is not conserved at other parameters
};

}  // namespace

bool solves_identically(const std::vector<Expr>& drift, const std::vector<Expr>& states,
                        const std::vector<Expr>& point, const Bindings& home) {
  return std::ranges::all_of(vanish_identically(substitute(drift, states, point), home),
                             std::identity());
}

Equilibrium locate_equilibrium(const Model& model, const std::vector<Expr>& guess,
                               const Bindings& home, const std::string& name,
                               const std::vector<Bindings>& readings) {
  if (guess.size() != model.states.size()) {
    throw InputError(fmt::format("a guess needs {} values, one per state, not {}",
                                 model.states.size(), guess.size()));
  }
  const PrecisionScope precision(known_root_digits);
  return Locator(model, guess, home, name).run(readings);
}

// The equations treat N as a population if f(λx, λN) = λ f(x, N).
Equilibrium in_proportion(const Model& model, const std::vector<Expr>& guess,
                          const Bindings& home) {
  const std::vector<Expr> drift = steady_drift(model);
  if (!symbols_of(guess).empty()) {
    return {guess};
  }
  const Expr factor = symbol("(factor)");
  const auto times = [](const std::vector<Expr>& all, const Expr& by) {
    return mapped<Expr>(all, [&](const Expr& x) { return sparse::times(x, by); });
  };
  for (const ConservedTotal& total : conserved_totals(drift, model.states, home)) {
    const double sum = Evaluator<double>(home)(total.of(guess));
    for (const auto& [name, value] : home) {
      std::vector<Expr> scaled = model.states;
      scaled.push_back(symbol(name));
      const double ratio = sum / to_double(value);
      if (!(ratio > 0.5 && ratio < 2) || !symbols_of(drift).contains(name)) {
        continue;
      }
      std::vector<Expr> defects = substitute(drift, scaled, times(scaled, factor));
      std::ranges::transform(defects, times(drift, factor), defects.begin(), std::minus());
      if (std::ranges::all_of(vanish_identically(defects, home), std::identity())) {
        const bool is_equal =
            Evaluator<double>(home)(equal(total.of(guess), constant(value))) == Truth::yes;
        return {times(guess, scaled.back() / constant(value)),
                {is_equal ? ""
                          : fmt::format("the guess has the total {:.6g}, which is kept, and not {}",
                                        sum, name)}};
      }
    }
  }
  return {guess};
}

std::vector<Expr> follow_equilibrium(const Model& model, const std::vector<Expr>& guess,
                                     const std::vector<Expr>& parameters,
                                     const std::vector<Expr>& values) {
  if (parameters.size() != values.size()) {
    throw InputError("follow_equilibrium needs one value for each parameter");
  }
  Bindings home;
  for (std::size_t j = 0; j < parameters.size(); ++j) {
    home[to_text(parameters[j])] = Evaluator<Rational>()(values[j]);
  }
  return solves_identically(steady_drift(model), model.states, guess, home)
             ? guess
             : locate_equilibrium(model, guess, home, "the equilibrium").coordinates;
}

bool lies_on_a_continuum(const Model& model, const std::vector<Expr>& point, const Bindings& home) {
  const std::vector<Expr> drift = steady_drift(model);
  const auto zero = mapped<bool>(point, [](const Expr& x) {
    return sparse::is_zero(x.node().op == Op::named ? x.node().arguments[0] : x);
  });
  const std::vector<Expr> free = unmarked(model.states, zero);
  return !conserved_totals(drift, model.states, home).empty() ||
         (free.size() < zero.size() &&
          !conserved_totals(substitute(unmarked(drift, zero), model.states, spread(free, zero)),
                            free, home)
               .empty());
}

// With x = Ly on the plane and y = Rx, each matrix A becomes RAL.
LinearSystem linearise_within_totals(const Model& model, const std::vector<Expr>& point,
                                     const Bindings& home) {
  const System system({model.states, model.drift, {}});
  const std::size_t n = model.states.size();
  Matrix lifting = identity(n);
  std::vector<bool> is_dependent(n);
  for (const ConservedTotal& total : conserved_totals(system.drift, system.variables(), home)) {
    if (vanish_identically({total.of(system.drift)}, home)[0]) {
      is_dependent[total.dependent] = true;
      for (std::size_t j = 0; j < n; ++j) {
        lifting(total.dependent, j) = sparse::minus(0, total.weights[j]);
      }
    }
  }
  LinearSystem linear = linearise({model.states, model.drift, {}}, point);
  const auto kept = static_cast<std::size_t>(std::ranges::count(is_dependent, false));
  if (kept == n || kept == 0) {
    return linear;
  }
  Matrix choice(kept, n);
  for (std::size_t j = 0, row = 0; j < n; ++j) {
    if (!is_dependent[j]) {
      choice(row++, j) = 1;
    }
  }
  const auto reduce = [&](auto& part) {
    part.drift = choice * part.drift * lifting * transpose(choice);
    part.noise = Matrix(kept, kept);
  };
  reduce(linear);
  std::ranges::for_each(linear.delayed, reduce);
  return linear;
}

}  // namespace reprove
