#include "language/figure_kinds/settings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "expression/transform.hpp"
#include "language/claims.hpp"
#include "language/compiler.hpp"
#include "language/definitions.hpp"

namespace reprove::paper_file {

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

}  // namespace reprove::paper_file
