#include "expression/transform.hpp"
#include "language/figure_kinds/settings.hpp"
#include "reprove/plots.hpp"

namespace reprove::paper_file {
namespace {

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
    return of_one_panel(
        paper, "Equilibria against " + to_text(diagram.parameter),
        bifurcation_diagram(paper.without_noise(), paper.check.session().inputs(), diagram), {});
  };
}

const FigureKindEntry bifurcation_kind({"bifurcation",
                                        {"over", "show", "region"},
                                        read_bifurcation});

}  // namespace
}  // namespace reprove::paper_file
