#include "figures/sample_paths.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <utility>

#include "claims/session.hpp"
#include "expression/transform.hpp"
#include "figures/sample_paths_claim.hpp"
#include "figures/sample_paths_panels.hpp"
#include "figures/sample_paths_parts.hpp"
#include "support/progress.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

using namespace simulation;

std::vector<PathStudy::Curve> curves_of(const PathStudy& study) {
  std::vector<PathStudy::Curve> curves = study.curves;
  if (curves.empty()) {
    for (const Expr& state : study.problem.model.states) {
      curves.push_back({to_text(state), state});
    }
  }
  return curves;
}

std::string listed(const std::vector<Expr>& formulas) {
  std::vector<std::string> texts(formulas.size());
  std::ranges::transform(formulas, texts.begin(), [](const Expr& x) { return to_text(x); });
  return join(texts, ", ");
}

std::vector<Fact> settings_of(const PathStudy& study, const Ensemble& ensemble,
                              std::uint64_t seed) {
  const Grid& grid = ensemble.grid();
  std::vector<Fact> settings{
      {"scheme", study.problem.scheme == Scheme::milstein ? "Milstein" : "Euler–Maruyama"},
      {"step", fmt::format("{:.10g}", grid.step)},
      {"horizon", fmt::format("{:.10g}", grid.time(grid.steps))},
      {"history", study.history.empty() ? listed(study.problem.history) : study.history},
      {"converged",
       fmt::format("within {:.3g} throughout the last twentieth of the run", ensemble.tolerance())},
      {"diverged", fmt::format("further away than {:.3g}", ensemble.escape_distance())},
      {"seed", std::to_string(seed)}};
  if (!study.feasible.empty()) {
    settings.push_back({"feasible region", listed(study.feasible) + " ≥ 0"});
  }
  return settings;
}

// Everything that the statistics depend on, so that only parts of one run are merged.
std::string identity_of(const PathStudy& study, const Observation& observation,
                        const std::vector<Fact>& settings, const Bindings& inputs) {
  const Problem& problem = study.problem;
  std::string text;
  for (const auto& formulas : {problem.model.drift, problem.model.noise, problem.history,
                               observation.centre, observation.curves}) {
    text += listed(formulas) + "\n";
  }
  for (const auto& [label, value] : settings) {
    text += value + "\n";
  }
  for (const auto& [name, value] : inputs) {
    text += name + "=" + to_string(value) + "\n";
  }
  return text;
}

struct Gathered {
  Statistics statistics;
  std::vector<Path> drawn = {};
  std::uint64_t first_path = 0;
};

Gathered gather(const Ensemble& ensemble, const PathStudy& study, const Options& options,
                const std::string& claim, const Parts& parts) {
  Sample sample{options.seed, options.first_path, options.paths.value_or(study.paths),
                options.threads};
  require_valid(sample);
  if (!options.save_part.empty()) {
    Parts::prepare(options.save_part);
  }
  Gathered result{Statistics(ensemble)};
  const bool merging = !options.merge.empty();
  if (merging) {
    if (options.paths || options.first_path != 0) {
      throw InputError("--merge takes its paths from the parts: drop --paths and --first-path");
    }
    sample.first_path = parts.merge(options.merge, result.statistics);
    // Parts hold no paths; the few that are drawn are simulated again.
    sample.paths = std::min(study.drawn, static_cast<std::size_t>(result.statistics.paths));
  }

  ProgressLine progress(claim);
  sample.progress = [&](double done) { progress.show(done); };
  result.first_path = sample.first_path;
  result.drawn.resize(std::min<std::uint64_t>(study.drawn, sample.paths));
  ensemble.run_batches(sample, [&](std::span<const Path> batch) {
    if (!merging) {
      result.statistics.add(batch);
    }
    for (const Path& path : batch) {
      if (path.index - sample.first_path < result.drawn.size()) {
        result.drawn[path.index - sample.first_path] = path;
      }
    }
  });
  if (!options.save_part.empty()) {
    parts.save(options.save_part, sample.first_path, result.statistics);
  }
  return result;
}

// What the linear part says of paths that start close by.
std::optional<Fact> linear_stability(const Session& session, const PathStudy& study) {
  try {
    const LinearSystem linear = linearise(study.problem.model, study.equilibrium);
    Evaluator<double> evaluate(session.inputs());
    if (evaluate(is_stable(linear)) != Truth::yes) {
      return Fact{"the linear part", "unstable even without noise"};
    }
    const double index = evaluate(ms_index(linear));
    return Fact{"the linear part", fmt::format("{} in mean square: its index is {:.6g}",
                                               index < 1 ? "stable" : "unstable", index)};
  } catch (const NoValue&) {
    return std::nullopt;
  }
}

// Returns the finding, as a sentence for the caption.
std::string record_claim(Session& session, const std::string& id, const PathStudy& study,
                         const Statistics& statistics) {
  const std::vector<LedgerClaim>& ledger = session.ledger().claims;
  const auto entry = std::ranges::find(ledger, id, &LedgerClaim::id);
  auto [claim, decided] = judge_picture(study.picture, study.drawn, statistics,
                                        entry != ledger.end() ? entry->reference : std::nullopt);
  claim.id = id;
  if (session.is_what_if()) {
    for (const std::string& warning : std::exchange(claim.failures, {})) {
      session.note(fmt::format("{}: {}", id, warning));
    }
  } else if (!decided) {
    session.note(
        fmt::format("{}: the sample is too small to decide, so its verdict is not asserted", id));
  }
  std::string finding = fmt::format("Of {} paths, {}.", statistics.paths, claim.cause);
  if (const auto fact = study.has_linear_part ? linear_stability(session, study) : std::nullopt) {
    claim.facts.push_back(*fact);
    finding += fmt::format(" The linear part is {}.", fact->text);
  }
  session.record(std::move(claim), decided);
  return finding;
}

}  // namespace

Figure sample_paths(Check& check, const std::string& claim, const PathStudy& study) {
  if (study.drawn == 0 || study.drawn > limits::drawn_paths) {
    throw InputError(fmt::format("the number of paths to draw must be from 1 to {}, got {}",
                                 limits::drawn_paths, study.drawn));
  }
  Session& session = check.session();
  const PrecisionScope whatever_digits_is(50);
  Observation observation{.centre = study.equilibrium,
                          .tolerance = study.tolerance,
                          .feasible = study.feasible,
                          .halve_one_in = study.halve_one_in};
  std::vector<std::string> labels;
  for (const auto& [label, value] : curves_of(study)) {
    labels.push_back(label);
    observation.curves.push_back(value);
  }
  const Ensemble ensemble(study.problem, observation, session.inputs());

  Figure figure{.title = study.title,
                .settings = settings_of(study, ensemble, session.options().seed)};
  const Parts parts(claim, identity_of(study, observation, figure.settings, session.inputs()));
  const auto [statistics, drawn, first_path] =
      gather(ensemble, study, session.options(), claim, parts);
  const std::uint64_t last_path = first_path + static_cast<std::uint64_t>(statistics.paths) - 1;
  figure.settings.push_back({"paths", fmt::format("{} to {}", first_path, last_path)});

  const SimulatedPaths paths{ensemble, statistics, drawn, labels,
                             study.has_linear_part ? "equilibrium" : "centre of the noise"};
  figure.panels = {paths_panel(paths), bands_panel(paths)};
  if (study.has_linear_part) {
    figure.panels.push_back(fates_panel(paths));
    try {
      figure.panels.push_back(second_moment_panel(
          linear_second_moment(study.problem, study.equilibrium, session.inputs()),
          ensemble.grid().time(ensemble.grid().steps)));
    } catch (const Undefined& reason) {
      session.note(fmt::format("{}: the linear part is not drawn: {}", claim, reason.what()));
    }
  }
  figure.caption = record_claim(session, claim, study, statistics);
  return figure;
}

}  // namespace reprove
