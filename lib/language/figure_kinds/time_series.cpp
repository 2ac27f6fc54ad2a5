#include <fmt/core.h>

#include "expression/transform.hpp"
#include "language/figure_kinds/settings.hpp"
#include "reprove/plots.hpp"

namespace reprove::paper_file {
namespace {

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
                        time_series(paper.without_noise(), paper.check.session().inputs(), series),
                        settings);
  };
}

const FigureKindEntry time_series_kind({"time-series",
                                        {"horizon", "history", "show"},
                                        read_time_series});

}  // namespace
}  // namespace reprove::paper_file
