#include "language/compiler.hpp"
#include "language/definitions.hpp"
#include "language/figure_kinds/settings.hpp"

namespace reprove::paper_file {
namespace {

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

const FigureKindEntry sample_paths_kind(
    {.name = "sample-paths",
     .keys = {"step", "horizon", "history", "equilibrium", "show", "non_negative", "tolerance",
              "scheme", "converge", "drawn", "paths", "where", "statement", "expect"},
     .read = read_sample_paths,
     .has_claim = true});

}  // namespace
}  // namespace reprove::paper_file
