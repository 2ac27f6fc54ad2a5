#include "relapse2017/pictures.hpp"

#include <algorithm>
#include <cmath>

#include "relapse2017/closed_forms.hpp"
#include "reprove/plots.hpp"

namespace reprove::relapse2017 {
namespace {

using Style = Series::Style;
using Side = Annotation::Side;

constexpr const char* obese = "obese, I (individuals)";
constexpr const char* ex_obese = "ex-obese, R (individuals)";

// The inputs, but for one that the figure varies.
std::vector<Fact> settings(Check& check, const Parameters& p, std::string_view varied = "") {
  std::vector<Fact> facts;
  for (const auto& [label, value] : {std::pair{"N", p.N},
                                     {"μ", p.mu},
                                     {"β", p.beta},
                                     {"ε", p.epsilon},
                                     {"σ", p.sigma},
                                     {"γ", p.gamma}}) {
    if (label != varied) {
      facts.push_back({label, with_digits(check.value(value))});
    }
  }
  return facts;
}

Condition in_triangle(const Parameters& p) { return is_feasible(p, {States().I, States().R}); }

Series triangle(double size) {
  return {Style::faint, Colour::black, "I + R = N", {{{0, size}, {size, 0}}}};
}

// The strip along the I axis in which the equilibria lie.
PhasePortrait close_up(const Parameters& p, const Flow& flow, double size) {
  Coordinates most{0, 0};
  for (const Coordinates& point : flow.points()) {
    most = {std::max(most[0], point[0]), std::max(most[1], point[1])};
  }
  const double right = std::clamp(1.6 * most.at(0), 0.4 * size, size);
  const double top = std::clamp(1.6 * most.at(1), 0.12 * size, size);
  return {.x = fitted({obese, 0}, {right}),
          .y = fitted({ex_obese, 0}, {top}),
          .guesses = flow.points(),
          .region = in_triangle(p)};
}

// I against R₀, which is varied through β.
struct Diagram {
  Diagram(Check& check, const Parameters& p) {
    const double size = check.value(p.N);
    const BifurcationDiagram plan{.parameter = p.beta,
                                  .from = 0,
                                  .to = check.value(beta_for(p, 1.5_x)),
                                  .guesses = {{0, 0}, {0.7 * size, 0.05 * size}},
                                  .across = reproduction_number(p),
                                  .region = in_triangle(p),
                                  .x = {"basic reproductive number, R₀", 0, 1.5},
                                  .y = {obese, -0.08 * size}};
    branches =
        continue_equilibria(model(p), inputs_of(check), p.beta, plan.from, plan.to, plan.guesses);
    panel = bifurcation_diagram(model(p), inputs_of(check), plan, branches);
  }

  // Nothing if the diagram has no fold.
  void label_fold(const std::string& text) {
    const auto folds = std::ranges::find(panel.series, "fold", &Series::label);
    if (folds != panel.series.end()) {
      panel.annotations.push_back({folds->pieces[0][0], text, Side::left});
    }
  }

  std::vector<Branch> branches;
  Panel panel;
};

// Short arrows along a leg of the sweep, set off from the branches by `lift`, and long ones where
// it jumps.
Series leg_arrows(const std::vector<Point>& leg, double lift, Series series) {
  series.pieces.emplace_back();
  const auto jumps = [&](std::size_t i) {
    return std::abs(leg[i + 1].y - leg[i].y) > 3 * std::abs(lift);
  };
  for (std::size_t i = 0, free = 2; i + 1 < leg.size(); ++i) {
    if (jumps(i)) {
      const double rise = leg[i + 1].y - leg[i].y;
      series.pieces[0].push_back({leg[i + 1].x, leg[i].y + 0.4 * rise, 0, 0.5 * rise});
      free = i + 4;
    } else if (i >= free && i + 4 < leg.size() && !jumps(i + 1) && !jumps(i + 2) && !jumps(i + 3)) {
      series.pieces[0].push_back(
          {leg[i].x, leg[i].y + lift, leg[i + 3].x - leg[i].x, leg[i + 3].y - leg[i].y});
      free = i + 7;
    }
  }
  return series;
}

// The flow at points on the three sides of Δ, with lengths made equal.
std::vector<Point> boundary_arrows(const NumericFunction& field, double size) {
  constexpr int per_side = 14;
  std::vector<Point> arrows;
  for (int k = 0; k < per_side; ++k) {
    const double along = size * (k + 0.5) / per_side;
    for (const Coordinates& at : {Coordinates{along, 0}, {0, along}, {along, size - along}}) {
      const Coordinates flow = field(at);
      const double speed = std::hypot(flow[0], flow[1]);
      const double scale = speed > 0 ? 0.05 * size / speed : 0;
      arrows.push_back({at[0], at[1], scale * flow[0], scale * flow[1]});
    }
  }
  return arrows;
}

}  // namespace

void draw_bifurcation(Check& check, const std::string& id, const Parameters& p) {
  draw(check, id, [&] {
    Diagram diagram(check, p);
    claim_branches(check, id + ".branches", p, diagram.branches);
    diagram.label_fold("(R₀*, I₀*)");
    return Figure{"Bifurcation diagram, ε = 0",
                  "The equilibria in Δ, followed through their fold as β varies. The paper gives a "
                  "sketch.",
                  settings(check, p, "β"),
                  {diagram.panel}};
  });
}

void draw_hysteresis(Check& check, const std::string& id, const Parameters& p) {
  draw(check, id, [&] {
    Diagram diagram(check, p);
    const Sweep loop = sweep(check, p);
    claim_hysteresis(check, id + ".loop", p, loop);
    const double lift = 0.03 * check.value(p.N);
    Panel& panel = diagram.panel;
    panel.series.push_back(
        leg_arrows(loop.up, -lift, {Style::arrows, Colour::green, "R₀ rising", {}}));
    panel.series.push_back(
        leg_arrows(loop.down, lift, {Style::arrows, Colour::purple, "R₀ falling", {}}));
    const Point B = *std::ranges::find_if(loop.down, [](const Point& at) { return at.x < 1; });
    panel.annotations = {{loop.up.front(), "A", Side::above}, {{1, B.y + lift}, "B", Side::above}};
    diagram.label_fold("C");
    return Figure{
        "Hysteresis, ε = 0",
        "The arrows follow one solution while R₀ goes from 0.21 to 1.41 and back in steps "
        "of 0.02. After each step I is raised to at least N/10,000, and the solution runs "
        "for a time 1000/(γ + μ).",
        settings(check, p, "β"),
        {panel}};
  });
}

void draw_nullclines(Check& check, const std::string& id, const Parameters& p) {
  draw(check, id, [&] {
    const double size = check.value(p.N);
    const Flow flow(check, p);
    claim_equilibria(check, id + ".crossing", flow, {RestPoint::Type::stable});
    PhasePortrait plan = close_up(p, flow, size);
    plan.trajectories = plan.direction_field = plan.separatrices = false;
    Panel nullclines = phase_portrait(model(p), inputs_of(check), plan);
    for (Series& series : nullclines.series) {  // G₂ is solid in the paper
      series.style = series.style == Style::dotted ? Style::line : series.style;
    }
    nullclines.title = "G₁ (dI/dt = 0) and G₂ (dR/dt = 0)";

    Panel small = bifurcation_diagram(model(p), inputs_of(check),
                                      {.parameter = p.epsilon,
                                       .from = 0,
                                       .to = check.value(p.mu / 48),
                                       .guesses = {{0, 0}, {0.7 * size, 0.05 * size}},
                                       .region = in_triangle(p),
                                       .x = {"non-social hazard, ε (per year)"},
                                       .y = {obese, 0}});
    small.title = "Their crossings for small ε";
    return Figure{"Nullclines, ε > 0",
                  "Left: the paper's sketch, computed at the inputs. Right, not in the paper: the "
                  "crossings as ε approaches 0. Wherever there are three, Theorem 8 fails.",
                  settings(check, p),
                  {nullclines, small}};
  });
}

void draw_trapping_region(Check& check, const std::string& id, const Parameters& p) {
  draw(check, id, [&] {
    const double size = check.value(p.N);
    const Model m = model(p);
    const auto arrows = boundary_arrows({m.drift, m.states, inputs_of(check)}, size);
    claim_trapped(check, id + ".inwards", p, arrows);
    Panel panel{"", {obese, 0, size}, {ex_obese, 0, size}};
    panel.series = {{Style::area, Colour::sky, "Δ", {{{0, 0}, {size, 0}, {0, size}}}},
                    {Style::arrows, Colour::blue, "direction of the flow", {arrows}}};
    for (const Series& marks : mark_rest_points(Flow(check, p).equilibria())) {
      panel.series.push_back(marks);
    }
    return Figure{"The trapping region Δ, ε > 0",
                  "The direction of the flow on the three sides of Δ. The paper gives a sketch.",
                  settings(check, p),
                  {panel}};
  });
}

void draw_portrait(Check& check, const std::string& id, const Case& inputs,
                   const std::vector<RestPoint::Type>& equilibria, std::optional<Outcome> outcome) {
  draw(check, id, [&] {
    const Parameters& p = inputs.p;
    const double size = check.value(p.N);
    const Flow flow(check, p);
    claim_equilibria(check, id + ".equilibria", flow, equilibria);
    if (outcome) {
      claim_basins(check, id + ".basins", p, flow, *outcome);
    }

    PhasePortrait plan = close_up(p, flow, size);
    plan.direction_field = false;
    Panel near = phase_portrait(model(p), inputs_of(check), plan);
    near.title = "Near the equilibria";
    plan.x.to = plan.y.to = size;
    plan.nullclines = false;
    plan.direction_field = true;
    Panel whole = phase_portrait(model(p), inputs_of(check), plan);
    whole.title = "The feasible region Δ";
    whole.series.insert(whole.series.begin(), triangle(size));
    return Figure{"Phase portrait, " + inputs.name,
                  "The paper lists no starts: these lie along the edges of each panel. Where R₀ is "
                  "given, β is its exact value, not the three digits of the paper's caption.",
                  settings(check, p),
                  {whole, near}};
  });
}

void draw_solution(Check& check, const std::string& id, const Case& inputs, const Pair& start,
                   double years, Outcome outcome) {
  draw(check, id, [&] {
    const Parameters& p = inputs.p;
    const Coordinates from{check.value(start[0]), check.value(start[1])};
    claim_start(check, id + ".start", p, start);
    const Flow flow(check, p);
    claim_limit(check, id + ".limit", flow, from, outcome);

    TimeSeries plan{.start = start, .horizon = years, .x = {"t (years)"}, .y = {"individuals", 0}};
    if (const RestPoint* end = flow.limit(from)) {
      plan.equilibria = {end->state};
    }
    Figure figure{
        "Obese (I) and ex-obese (R) from (" + with_digits(from[0]) + ", " + with_digits(from[1]) +
            "), " + inputs.name,
        "The paper's text gives no horizon; this one shows the approach to the equilibrium.",
        settings(check, p),
        {time_series(model(p), inputs_of(check), plan)}};
    if (from[0] + from[1] > check.value(p.N)) {
      figure.caption += " The start lies outside Δ: it has I + R > N.";
    }
    figure.settings.push_back({"horizon", with_digits(years) + " years"});
    return figure;
  });
}

}  // namespace reprove::relapse2017
