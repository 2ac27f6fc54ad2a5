#include "language/figure_kinds.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "expression/transform.hpp"
#include "figures/bifurcation_diagram.hpp"
#include "figures/phase_portrait.hpp"
#include "figures/sample_paths.hpp"
#include "figures/stability_chart.hpp"
#include "figures/time_series.hpp"
#include "language/claims.hpp"
#include "language/compiler.hpp"
#include "language/definitions.hpp"

namespace reprove::paper_file {
namespace {

const Bindings& inputs_of(const Paper& paper) { return paper.check.session().inputs(); }

double setting(Paper& paper, const Field& entry) {
  const std::optional<double> value = paper.value_of(fixed_number(paper, entry));
  if (!value) {
    throw InputError(entry.place, fmt::format("'{}' has no value at these inputs", entry.key));
  }
  return *value;
}

double positive_setting(Paper& paper, const Field& entry) {
  const double value = setting(paper, entry);
  if (value <= 0) {
    throw InputError(entry.place, fmt::format("'{}' must be positive, not {:g}", entry.key, value));
  }
  return value;
}

Axis read_range(Paper& paper, const Field& range) {
  const auto [from, to] = ends_of(range);
  Axis axis{range.key, setting(paper, from), setting(paper, to)};
  if (axis.from >= axis.to) {
    throw InputError(range.place, fmt::format("the range of '{}' must rise", range.key));
  }
  return axis;
}

std::vector<StabilityChart::Range> parameter_ranges(Paper& paper, const Field& figure,
                                                    std::size_t count) {
  const Field& over = figure.at("over");
  if (over.table().size() != count) {
    throw InputError(over.place, fmt::format("this kind of figure varies {}",
                                             count == 1 ? "one parameter" : "two parameters"));
  }
  std::vector<StabilityChart::Range> ranges;
  for (const Field& range : over.table()) {
    const Axis axis = read_range(paper, range);
    ranges.push_back({std::get<Expr>(paper.parameter(range.key, range.key_place).value),
                      axis.from.value_or(0), axis.to.value_or(0), axis.label});
  }
  return ranges;
}

// `key = "x"` and `key = ["x"]` alike.
std::span<const Field> one_or_more(const Field& figure, std::string_view key) {
  const Field* entry = figure.find(key);
  return entry != nullptr && entry->type == Field::Type::text ? std::span(entry, 1)
                                                              : figure.list_at(key);
}

Expr in_states(Paper& paper, const Field& entry) {
  return compile_per_state(paper, {read_formula(entry)}, symbols_of(paper.states),
                           "'" + entry.key + "'")[0];
}

Condition read_region(Paper& paper, const Field& figure) {
  const Field* region = figure.find("region");
  if (region == nullptr) {
    return always();
  }
  Compiler compiler(paper);
  Condition inside = compiler.statement(read_formula(*region));
  compiler.allow_only(symbols_of(paper.states), "'region'");
  return inside;
}

void require_model(const Paper& paper, const Field& figure) {
  if (paper.states.empty()) {
    throw InputError(figure.place, "this figure needs a model, but the file has no [drift]");
  }
}

std::vector<Expr> history_of(Paper& paper, const Field& figure) {
  require_model(paper, figure);
  if (const Field* own = figure.find("history")) {
    return compile_per_state(paper, paper.by_state(*own, false), {"t"}, "a history");
  }
  if (paper.history.per_state.empty()) {
    throw InputError(figure.place,
                     "this figure needs starting values: a [history], or its own 'history'");
  }
  return paper.history.per_state;
}

std::optional<Coordinates> coordinates_of(const Paper& paper, const std::vector<Expr>& point) {
  Coordinates coordinates;
  for (const Expr& coordinate : point) {
    const std::optional<double> value = paper.value_of(coordinate);
    if (!value) {
      return std::nullopt;
    }
    coordinates.push_back(*value);
  }
  return coordinates;
}

// Those that exist at the inputs.
std::vector<Coordinates> equilibria_of(const Paper& paper) {
  std::vector<Coordinates> points;
  for (const Definition& definition : paper.solved.all()) {
    if (auto point = coordinates_of(paper, definition.per_state); point && !point->empty()) {
      points.push_back(std::move(*point));
    }
  }
  return points;
}

const Definition& equilibrium_of(const Paper& paper, const Field& figure) {
  const auto& solved = paper.solved.all();
  if (figure.find("equilibrium") == nullptr &&
      std::ranges::count(solved, Definition::Role::equilibrium, &Definition::role) == 1) {
    return solved.front();
  }
  const Field& name = figure.at("equilibrium");
  return paper.equilibrium(name.text(), name.place);
}

Figure of_one_panel(const Paper& paper, std::string title, Panel panel,
                    std::vector<Fact> settings) {
  for (const Parameter& input : paper.check.session().parameters()) {
    settings.push_back({input.name, input.value.text});
  }
  return {std::move(title), "", std::move(settings), {std::move(panel)}};
}

FigureMaker read_time_series(Paper& paper, const Field& figure, const std::string& /*id*/) {
  TimeSeries series{history_of(paper, figure), positive_setting(paper, figure.at("horizon"))};
  for (const Field& state : one_or_more(figure, "show")) {
    series.shown.push_back(paper.state_index(state.text(), state.place));
  }
  series.equilibria = equilibria_of(paper);
  std::vector<Fact> settings{{"horizon", fmt::format("{:g}", series.horizon)}};
  for (std::size_t i = 0; i < paper.states.size(); ++i) {
    settings.push_back({"start of " + to_text(paper.states[i]), to_text(series.start[i])});
  }
  return [&paper, series, settings] {
    return of_one_panel(paper, "The solution without noise",
                        time_series(paper.without_noise(), inputs_of(paper), series), settings);
  };
}

FigureMaker read_sample_paths(Paper& paper, const Field& figure, const std::string& id) {
  PathStudy study{.title = "Sample paths", .problem = {paper.model(), history_of(paper, figure)}};
  for (auto [key, target] :
       {std::pair("step", &study.problem.step), std::pair("horizon", &study.problem.horizon)}) {
    positive_setting(paper, figure.at(key));
    *target = fixed_number(paper, figure.at(key));
  }
  const Definition& equilibrium = equilibrium_of(paper, figure);
  require_quiet(paper, equilibrium);
  study.equilibrium = equilibrium.per_state;
  for (const Field& curve : one_or_more(figure, "show")) {
    study.curves.push_back({curve.text(), in_states(paper, curve)});
  }
  for (const Field& bound : one_or_more(figure, "non_negative")) {
    study.feasible.push_back(in_states(paper, bound));
  }
  for (const Field& entry : figure.table()) {
    if (entry.key == "tolerance") {
      positive_setting(paper, entry);
      study.tolerance = fixed_number(paper, entry);
    } else if (entry.key == "scheme") {
      study.problem.scheme =
          static_cast<simulation::Scheme>(entry.choice({"euler-maruyama", "milstein"}));
    } else if (entry.key == "converge") {
      study.picture = static_cast<PathStudy::Picture>(entry.choice({"all", "none"}));
    } else if (entry.key == "drawn") {
      study.drawn = static_cast<std::size_t>(entry.integer(1, simulation::limits::drawn_paths));
    } else if (entry.key == "paths") {
      study.paths = static_cast<std::uint64_t>(entry.integer(1, simulation::limits::paths));
    }
  }
  return [&paper, study, id] { return sample_paths(paper.check, id + ".converge", study); };
}

FigureMaker read_phase_portrait(Paper& paper, const Field& figure, const std::string& /*id*/) {
  if (paper.states.size() < 2) {
    throw InputError(figure.place, "a phase portrait needs a [drift] with two states or more");
  }
  PhasePortrait portrait{.guesses = equilibria_of(paper), .region = read_region(paper, figure)};
  if (const std::span<const Field> shown = one_or_more(figure, "show"); shown.size() == 2) {
    portrait.across = paper.state_index(shown[0].text(), shown[0].place);
    portrait.up = paper.state_index(shown[1].text(), shown[1].place);
  } else if (!shown.empty()) {
    throw InputError(shown[0].place, "a phase portrait shows two states");
  }
  for (const Field& range : figure.table_at("over")) {
    const std::size_t state = paper.state_index(range.key, range.key_place);
    if (state != portrait.across && state != portrait.up) {
      throw InputError(range.key_place, fmt::format("'{}' is not shown; see 'show'", range.key));
    }
    (state == portrait.across ? portrait.x : portrait.y) = read_range(paper, range);
  }
  for (const Field& start : figure.list_at("starts")) {
    const auto point = coordinates_of(
        paper, compile_per_state(paper, paper.by_state(start, false), {}, "a start"));
    if (!point) {
      throw InputError(start.place, "this start has no value at these inputs");
    }
    portrait.starts.push_back(*point);
  }
  if (const Field* horizon = figure.find("horizon")) {
    portrait.horizon = positive_setting(paper, *horizon);
  }
  return [&paper, portrait] {
    return of_one_panel(paper, "Phase portrait",
                        phase_portrait(paper.without_noise(), inputs_of(paper), portrait), {});
  };
}

FigureMaker read_bifurcation(Paper& paper, const Field& figure, const std::string& /*id*/) {
  require_model(paper, figure);
  const StabilityChart::Range range = parameter_ranges(paper, figure, 1)[0];
  BifurcationDiagram diagram{range.input, range.from, range.to, equilibria_of(paper)};
  if (diagram.guesses.empty() && !paper.check.session().is_what_if()) {
    throw InputError(figure.place, "a bifurcation diagram starts from the file's [equilibria]");
  }
  diagram.region = read_region(paper, figure);
  if (const Field* shown = figure.find("show")) {
    diagram.up = in_states(paper, *shown);
  }
  return [&paper, diagram] {
    if (diagram.guesses.empty()) {
      throw Undefined("none of the equilibria exists");
    }
    return of_one_panel(paper, "Equilibria against " + to_text(diagram.parameter),
                        bifurcation_diagram(paper.without_noise(), inputs_of(paper), diagram), {});
  };
}

StabilityChart::Region exact_region(Paper& paper, const Field& figure) {
  if (const Field* exact = figure.find("exact")) {
    return {exact->text(), fixed_statement(paper, *exact)};
  }
  const Definition& equilibrium = equilibrium_of(paper, figure);
  require_quiet(paper, equilibrium);
  const LinearSystem system = linearise(paper.model(), equilibrium.per_state);
  if (paper.noise.per_state.empty()) {
    return {equilibrium.name + " is stable", is_stable(system)};
  }
  return {equilibrium.name + " is mean-square stable", is_mean_square_stable(system)};
}

FigureMaker read_stability_chart(Paper& paper, const Field& figure, const std::string& id) {
  const std::vector<StabilityChart::Range> ranges = parameter_ranges(paper, figure, 2);
  StabilityChart chart{ranges[0], ranges[1], exact_region(paper, figure)};
  for (const Field& condition : figure.table_at("sufficient")) {
    chart.sufficient.push_back({condition.key, fixed_statement(paper, condition)});
  }
  Session& session = paper.check.session();
  chart.marks = {{"the inputs", session.value(chart.x.input), session.value(chart.y.input)}};
  return [&session, chart, id] {
    ChartedStability charted = stability_chart(session.inputs(), chart);
    for (std::size_t i = 0; i < charted.captures.size(); ++i) {
      if (const std::optional<Point> at = charted.captures[i].violation) {
        session.note(fmt::format(
            "{}: {} holds at {} = {:.6g}, {} = {:.6g}, where the exact test fails; state it as a "
            "'theorem' claim to have that verified",
            id, chart.sufficient[i].label, chart.x.label, at->x, chart.y.label, at->y));
      }
    }
    return std::move(charted.figure);
  };
}

}  // namespace

const std::vector<FigureKind>& figure_kinds() {
  static const std::vector<FigureKind> kinds{
      {"time-series", {"horizon", "history", "show"}, read_time_series},
      {"sample-paths",
       {"step", "horizon", "history", "equilibrium", "show", "non_negative", "tolerance", "scheme",
        "converge", "drawn", "paths", "where", "statement", "expect"},
       read_sample_paths,
       true},
      {"phase-portrait", {"show", "over", "starts", "horizon", "region"}, read_phase_portrait},
      {"bifurcation", {"over", "show", "region"}, read_bifurcation},
      {"stability-chart", {"over", "equilibrium", "exact", "sufficient"}, read_stability_chart}};
  return kinds;
}

}  // namespace reprove::paper_file
