#include "language/equilibria.hpp"

#include <fmt/core.h>

#include <bit>

#include "claims/readings.hpp"
#include "dynamics/doubt.hpp"
#include "dynamics/equilibria/equilibrium.hpp"
#include "expression/transform.hpp"
#include "language/definitions.hpp"

namespace reprove::paper_file {
namespace {

// Corners of the box of the rounded parameters in the drift: all of them for up to four.
std::vector<Bindings> extreme_readings(const Paper& paper) {
  constexpr std::size_t told_apart = 4;
  const std::set<std::string> used = symbols_of(steady_drift(paper.without_noise()));
  std::vector<Parameter> rounded = paper.check.session().ledger().parameters;
  std::erase_if(rounded, [&](const Parameter& input) {
    return !input.rounded || !used.contains(input.name);
  });
  std::vector<Bindings> corners(
      rounded.empty() ? 0 : std::size_t{1} << std::min(rounded.size(), told_apart));
  for (std::size_t j = 0; j < rounded.size(); ++j) {
    const Bounds ends = possible_values(rounded[j]);
    // Beyond those, each parameter follows the parity of several bits.
    const std::size_t bits = j < told_apart ? std::size_t{1} << j : 1 + j * 7 % 15;
    for (std::size_t k = 0; k < corners.size(); ++k) {
      corners[k][rounded[j].name] = std::popcount(k & bits) % 2 == 0 ? ends.lower : ends.upper;
    }
  }
  return corners;
}

// Under --set, a guess that fails at the file's own parameters may be meant for the new ones. That
// an equilibrium is missing there too is an answer to the what-if question.
Equilibrium located(const Paper& paper, const std::vector<Expr>& guess, const std::string& name) {
  const Session& session = paper.check.session();
  try {
    return locate_equilibrium(paper.without_noise(), guess, own_parameters(paper), name,
                              extreme_readings(paper));
  } catch (const NoValue&) {
    if (!session.is_what_if()) {
      throw;
    }
  }
  try {
    return locate_equilibrium(paper.without_noise(), guess, session.inputs(), name);
  } catch (const NoValue& error) {
    return {std::vector(guess.size(), provided(!always(), 0, error.what()))};
  }
}

}  // namespace

Bindings own_parameters(const Paper& paper) {
  Bindings values;
  for (const Parameter& input : paper.check.session().ledger().parameters) {
    values[input.name] = input.value.value;
  }
  return values;
}

void define_equilibrium(Paper& paper, Definition& equilibrium) {
  const auto [guess, about_the_total] = in_proportion(
      paper.without_noise(), compile_per_state(paper, equilibrium.parts, {}, "a guess"),
      own_parameters(paper));
  Equilibrium found{guess};
  equilibrium.is_closed_form = solves_identically(steady_drift(paper.without_noise()), paper.states,
                                                  guess, own_parameters(paper));
  try {
    found = equilibrium.is_closed_form ? found : located(paper, guess, equilibrium.name);
  } catch (const NoValue& error) {
    const std::string cause = fmt::format("the guess for '{}' finds no root of the drift: {}",
                                          equilibrium.name, error.what());
    equilibrium.fault_if_used = InputError(paper.place_of(equilibrium.parts[0]), cause);
    paper.note(cause);
    return;
  }
  for (const Doubt& doubt : {found.doubt, about_the_total}) {
    if (!doubt.reason.empty()) {
      paper.note(doubt.reason);
    }
  }
  for (std::size_t i = 0; i < guess.size(); ++i) {
    const std::string& state = paper.states[i].node().text;
    equilibrium.per_state.push_back(
        named(equilibrium.name + "." + state, doubted(found.coordinates[i], about_the_total)));
    equilibrium.members[state] = equilibrium.per_state.back();
  }
}

Condition as_stability_of(const Paper& paper, const Definition& equilibrium,
                          const Condition& stable) {
  if (!lies_on_a_continuum(paper.without_noise(), equilibrium.per_state, own_parameters(paper))) {
    return stable;
  }
  return Condition(doubted(
      stable.indicator(),
      {fmt::format(
          "{0} lies on a continuum of equilibria, so 0 is always a root; for the other "
          "directions ask root_re({0}, 2) < 0, or eliminate a state, as in R = \"N - S - I\"",
          equilibrium.name)}));
}

Value with_equilibria_followed(const Paper& paper, const Value& value,
                               const std::vector<Expr>& from, const std::vector<Expr>& to) {
  Value result = value;
  for (const Definition& equilibrium : paper.solved.all()) {
    if (!equilibrium.is_closed_form) {
      continue;
    }
    const std::vector<Expr>& point = equilibrium.per_state;
    const std::vector<Expr> drift = steady_drift(paper.without_noise());
    const auto is_in_drift = [&](const Expr& part) {
      return std::ranges::any_of(drift, [&](const Expr& rate) { return depends_on(rate, part); });
    };
    if (std::ranges::any_of(from, is_in_drift) &&
        !solves_identically(substitute(drift, from, to), paper.states, substitute(point, from, to),
                            own_parameters(paper))) {
      result = substituted(result, point, located(paper, point, equilibrium.name).coordinates);
    }
  }
  return result;
}

}  // namespace reprove::paper_file
