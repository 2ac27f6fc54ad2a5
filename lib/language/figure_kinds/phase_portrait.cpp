#include <fmt/core.h>

#include "language/definitions.hpp"
#include "language/figure_kinds/settings.hpp"
#include "reprove/plots.hpp"

namespace reprove::paper_file {
namespace {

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
    return of_one_panel(
        paper, "Phase portrait",
        phase_portrait(paper.without_noise(), paper.check.session().inputs(), portrait), {});
  };
}

const FigureKindEntry phase_portrait_kind({"phase-portrait",
                                           {"show", "over", "starts", "horizon", "region"},
                                           read_phase_portrait});

}  // namespace
}  // namespace reprove::paper_file
