#include <fmt/core.h>

#include "dynamics/equilibria/equilibrium.hpp"
#include "language/compiler.hpp"
#include "language/definitions.hpp"
#include "language/equilibria.hpp"
#include "language/figure_kinds/settings.hpp"

namespace reprove::paper_file {
namespace {

StabilityChart::Region exact_region(Paper& paper, const Field& figure) {
  if (const Field* exact = figure.find("exact")) {
    return {exact->text(), fixed_statement(paper, *exact)};
  }
  const Definition& equilibrium = equilibrium_of(paper, figure);
  require_quiet(paper, equilibrium);
  const std::vector<Expr>& point = equilibrium.per_state;
  if (paper.noise.per_state.empty()) {
    return {equilibrium.name + " is stable",
            is_stable(linearise_within_totals(paper.model(), point, own_parameters(paper)))};
  }
  return {equilibrium.name + " is mean-square stable",
          is_mean_square_stable(linearise(paper.model(), point))};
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

const FigureKindEntry stability_chart_kind({"stability-chart",
                                            {"over", "equilibrium", "exact", "sufficient"},
                                            read_stability_chart});

}  // namespace
}  // namespace reprove::paper_file
