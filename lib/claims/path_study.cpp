#include "claims/path_study.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <utility>

#include "claims/path_settings.hpp"
#include "claims/picture.hpp"
#include "expression/transform.hpp"
#include "support/progress.hpp"

namespace reprove {
namespace {

using simulation::Ensemble, simulation::Fate, simulation::Observation, simulation::Path,
    simulation::Problem, simulation::Sample, simulation::Statistics;

std::vector<PathStudy::Curve> curves_of(const PathStudy& study) {
  std::vector<PathStudy::Curve> curves = study.curves;
  if (curves.empty()) {
    for (const Expr& state : study.problem.model.states) {
      curves.push_back({to_text(state), state});
    }
  }
  return curves;
}

// Fills the statistics and the drawn paths. Returns the number of the first path.
std::uint64_t gather_paths(StudiedPaths& result, const PathStudy& study, const Options& options,
                           const std::string& claim, Parts& parts) {
  Sample sample{options.seed, options.first_path, options.paths.value_or(study.paths),
                options.threads};
  require_valid(sample);
  if (!options.save_part.empty()) {
    Parts::prepare(options.save_part);
  }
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
  result.drawn.resize(std::min<std::uint64_t>(study.drawn, sample.paths));
  result.ensemble.run_batches(sample, [&](std::span<const Path> batch) {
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
  return sample.first_path;
}

// Noise can make an unstable equilibrium attract. Otherwise paths that end near one are on a small
// cycle around it, so a picture of convergence must then come ten thousand times closer.
double closeness_for(const Session& session, const PathStudy& study) {
  constexpr double usual = simulation::visible_share;
  if (study.picture != PathStudy::Picture::all_converge || !study.has_linear_part) {
    return usual;
  }
  try {
    const Model quiet{study.problem.model.states, study.problem.model.drift, {}};
    const LinearSystem linear = linearise(quiet, study.equilibrium);
    // A root of 0, as of a conserved total, may be computed as a little more.
    const Expr growth = root_re(linear, 1) * study.problem.horizon;
    return Evaluator<double>(session.inputs())(growth) > usual ? usual * usual * usual : usual;
  } catch (const NoValue&) {
    return usual;
  }
}

// Halving the step shows nothing if both steps are too long. But without noise the true fate is
// known, and the scheme must have it. Near the tolerance either answer will do.
std::optional<std::string> fault_without_noise(const Ensemble& ensemble, Problem problem,
                                               Observation observation, const Bindings& inputs) {
  const std::optional<double> truth = ensemble.convergence().without_noise;
  if (!truth || (*truth > 0.5 && *truth < 2)) {
    return std::nullopt;
  }
  problem.model.noise.clear();
  observation.halve_one_in = 0;
  bool converges = false;
  Ensemble(problem, observation, inputs).run({.threads = 1}, [&](const Path& path) {
    converges = path.outcome.fate == Fate::converged;
  });
  if (converges == (*truth < 1)) {
    return std::nullopt;
  }
  return converges ? "without noise the scheme converges, but the solution does not"
                   : "without noise the solution converges, but the scheme does not";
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
                         const Statistics& statistics,
                         const std::optional<std::string>& scheme_fault) {
  const std::vector<LedgerClaim>& ledger = session.ledger().claims;
  const auto entry = std::ranges::find(ledger, id, &LedgerClaim::id);
  auto [claim, decided] =
      judge_picture(study.picture, study.drawn, statistics,
                    entry != ledger.end() ? entry->reference : std::nullopt, scheme_fault);
  claim.id = id;
  if (session.is_what_if()) {
    for (const std::string& warning : std::exchange(claim.failures, {})) {
      session.note(fmt::format("{}: {}", id, warning));
    }
  } else if (!decided) {
    session.note(fmt::format("{}: the sample is too small to decide; raise --paths", id));
  }
  std::string finding = claim.cause + ".";
  finding[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(finding[0])));
  if (const auto fact = study.has_linear_part ? linear_stability(session, study) : std::nullopt) {
    claim.facts.push_back(*fact);
    finding += fmt::format(" The linear part is {}.", fact->text);
  }
  // A ledger's verdict is for the default sample, and a smaller one need not reach it.
  session.record(std::move(claim), decided || entry == ledger.end() || !entry->expect);
  return finding;
}

}  // namespace

StudiedPaths study_paths(Session& session, const std::string& claim, const PathStudy& study) {
  if (study.drawn == 0 || study.drawn > simulation::limits::drawn_paths) {
    throw InputError(fmt::format("the number of paths to draw must be from 1 to {}, got {}",
                                 simulation::limits::drawn_paths, study.drawn));
  }
  const PrecisionScope whatever_digits_is(50);
  Observation observation{.centre = study.equilibrium,
                          .tolerance = study.tolerance,
                          .closeness = closeness_for(session, study),
                          .feasible = study.feasible,
                          .halve_one_in = study.halve_one_in};
  std::vector<std::string> labels;
  for (const auto& [label, value] : curves_of(study)) {
    labels.push_back(label);
    observation.curves.push_back(value);
  }
  StudiedPaths paths{.ensemble = {study.problem, observation, session.inputs()}, .labels = labels};
  paths.settings = path_settings(study, paths.ensemble, session.options().seed);
  Parts parts = parts_of(session, claim, study, observation, paths.settings);
  const std::uint64_t first_path = gather_paths(paths, study, session.options(), claim, parts);
  if (parts.has_merged_earlier_rule()) {
    session.note(
        fmt::format("{}: some parts were saved by an earlier version, which measured all "
                    "states on one scale; their paths count as it judged them",
                    claim));
  }
  const std::uint64_t last_path =
      first_path + static_cast<std::uint64_t>(paths.statistics.paths) - 1;
  paths.settings.push_back({"paths", fmt::format("{} to {}", first_path, last_path)});

  try {
    if (study.has_linear_part) {
      paths.second_moments =
          simulation::linear_second_moment(study.problem, study.equilibrium, session.inputs());
    }
  } catch (const Undefined& reason) {
    session.note(fmt::format("{}: the linear part is not drawn: {}", claim, reason.what()));
  }
  paths.finding = record_claim(
      session, claim, study, paths.statistics,
      fault_without_noise(paths.ensemble, study.problem, observation, session.inputs()));
  return paths;
}

}  // namespace reprove
