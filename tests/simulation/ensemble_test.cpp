#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <cmath>
#include <set>

#include "claims/path_parts.hpp"
#include "claims/picture.hpp"
#include "figures/sample_paths.hpp"
#include "simulation/fixtures.hpp"
#include "support/errors.hpp"
#include "support/files.hpp"

namespace reprove::simulation {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::ThrowsMessage;

// Zero attracts most paths of dx = (x² − x) dt + x dw; the others blow up.
Problem risky(const Expr& step = 0.02_x) { return scalar(x() * x() - x(), x(), 0.5_x, step, 12); }

Statistics statistics_of(const Ensemble& ensemble, const Sample& sample) {
  Statistics statistics(ensemble);
  ensemble.run_batches(sample, [&](std::span<const Path> batch) { statistics.add(batch); });
  return statistics;
}

Ensemble halving(const Problem& problem, std::uint64_t one_in = 1) {
  Observation observation = of_states(problem, 6);
  observation.feasible = {0.9_x - x()};
  observation.halve_one_in = one_in;
  return {problem, observation, {}};
}

TEST(Paths, DependOnTheSeedAndTheirNumberAlone) {
  const Observation observation = of_states(risky(), 12);
  const std::vector<Path> all = paths_of(risky(), observation, {.paths = 1000, .threads = 1});
  for (const Sample& sample : {Sample{.paths = 1000, .threads = 2},
                               {.paths = 1000, .threads = 7},
                               {.paths = 25},
                               {.first_path = 37, .paths = 100}}) {
    for (const Path& path : paths_of(risky(), observation, sample)) {
      ASSERT_EQ(path.curves, all[path.index].curves);
      ASSERT_EQ(path.outcome.steps, all[path.index].outcome.steps);
    }
  }
  std::set<double> distinct;
  for (const std::uint64_t seed : {1U, 2U}) {
    for (const Path& path : paths_of(risky(), of_states(risky(), 600), {seed, 0, 500})) {
      distinct.insert(path.curves[0][1]);
    }
  }
  EXPECT_EQ(distinct.size(), 1000);
}

TEST(Paths, DoNotDependOnTheOutputIntervalOrOnTheHalvedRun) {
  Observation other = of_states(risky(), 7);
  other.halve_one_in = 1;
  const std::vector<Path> coarse = paths_of(risky(), other, {.paths = 64});
  for (const Path& path : paths_of(risky(), of_states(risky(), 600), {.paths = 64})) {
    EXPECT_EQ(path.outcome.fate, coarse[path.index].outcome.fate);
    const std::vector<double>& values = coarse[path.index].curves[0];
    for (std::size_t k = 0; k < values.size(); ++k) {
      EXPECT_EQ(values[k], path.curves[0].at(k * 600 / 7));
    }
  }
}

TEST(Paths, ThatBlowUpAreDivergedWithTheirTime) {
  const Problem problem = scalar(x() * x(), 0, 1, 0.0001_x, 2);  // x = 1/(1 − t)
  const Path path = paths_of(problem, of_states(problem, 4))[0];
  EXPECT_EQ(path.outcome.fate, Fate::diverged);
  EXPECT_NEAR(static_cast<double>(path.outcome.steps), 10'000, 20);
  EXPECT_EQ(path.curves[0].size(), 3);

  const Problem no_value = scalar(-1 + 0 * log(x()), 0, 1, 0.25_x, 2);
  EXPECT_EQ(paths_of(no_value, of_states(no_value, 1))[0].outcome.fate, Fate::diverged);
}

// Feller's diffusion dx = σ√x dw has died out by time t with the probability exp(−2x₀/σ²t).
TEST(Paths, AreAbsorbedAtTheEdgeOfARootsDomain) {
  for (const Expr& edge : {Expr(0), 0.3_x}) {
    const Problem problem = scalar(0, 2 * sqrt(edge - x()), edge - 1, 0.001_x, 1);
    double absorbed = 0;
    for (const Path& path : paths_of(problem, of_states(problem, 1), {.paths = 2048})) {
      ASSERT_NE(path.outcome.fate, Fate::diverged);
      absorbed += path.curves[0].back() == Evaluator<double>()(edge) ? 1 : 0;
    }
    EXPECT_NEAR(absorbed / 2048, std::exp(-0.5), 0.04);
  }
  Problem milstein = scalar(-pow(x(), 1.5_x), sqrt(x()), 0.1_x, 0.01_x, 1);
  milstein.scheme = Scheme::milstein;
  EXPECT_EQ(statistics_of(halving(milstein), {.paths = 64}).diverged.count, 0);
}

// The mean decays like exp(−0.5t), though the delay lifts a path off the edge again and again.
TEST(Paths, GainNothingFromTouchingTheEdge) {
  const Problem problem = scalar(0.3_x * x_ago(1) - x(), sqrt(x()) / 2, 1, 0.02_x, 30);
  EXPECT_GE(statistics_of(halving(problem, 0), {.paths = 128}).converged.count, 127);
}

TEST(Paths, AreNotAbsorbedIfPushedOutOrBlowingUp) {
  for (const Problem& problem : {scalar(-1, sqrt(x()) / 10, 1, 0.01_x, 3),
                                 scalar(x() * x(), pow(x(), 1.5_x) / 4, 1, 0.01_x, 9)}) {
    EXPECT_EQ(statistics_of(halving(problem), {.paths = 64}).diverged.count, 64);
  }
}

TEST(Paths, ConvergeInEachStateOnItsOwnScale) {
  const Expr y = symbol("y");
  const auto fate = [&](const std::vector<Expr>& drift, const std::vector<Expr>& start,
                        const std::vector<Expr>& centre) {
    const Problem problem{
        .model = {{x(), y}, drift, {}}, .history = start, .step = 0.01_x, .horizon = 40};
    return paths_of(problem, {.centre = centre})[0].outcome.fate;
  };
  EXPECT_EQ(fate({1 - x(), 100'000 - y}, {0.5_x, 1}, {0, 100'000}), Fate::unsettled);
  EXPECT_EQ(fate({1 - x(), 100'000 - y}, {0.5_x, 1}, {1, 100'000}), Fate::converged);
  // The peak of x is its scale, and not its tiny start.
  EXPECT_EQ(fate({y - x() / 4, -y}, {1e-12_x, 1}, {0, 0}), Fate::converged);
}

TEST(Paths, ThatOnlyPassThroughTheEquilibriumHaveNotConverged) {
  const Problem problem = scalar(-1, 0, 1, 0.01_x, 1);
  EXPECT_EQ(paths_of(problem, of_states(problem, 1))[0].outcome.fate, Fate::unsettled);
}

TEST(Paths, NoteWhenTheyFirstLeaveTheFeasibleRegion) {
  const Problem problem = scalar(-1, 0, 0.5_x, 0.125_x, 1);
  Observation observation = of_states(problem, 1);
  observation.feasible = {1 - x(), x()};
  EXPECT_EQ(paths_of(problem, observation)[0].outcome.left_at, 5);  // the edge itself is inside
}

TEST(Statistics, GiveTheProbabilityOfABlowUpThatTheScaleFunctionDoes) {
  // s′(x) = x² e^(−2x), so the probability is s(½)/s(∞) = 1 − 5/(2e).
  const Statistics statistics = statistics_of(halving(risky(0.005_x)), {.paths = 4096});
  const auto [lo, hi] = binomial_interval(statistics.diverged.count, statistics.paths, 1e-6);
  EXPECT_LT(lo, 1 - 2.5 / std::exp(1));
  EXPECT_GT(hi, 1 - 2.5 / std::exp(1));
  // Independent noise at half the step would change the fate of 15% of the paths.
  EXPECT_LT(statistics.diverged.only_whole + statistics.diverged.only_halved, 4096 / 50);
}

TEST(Statistics, GiveTheQuantilesAndMeanOfBrownianMotion) {
  const Statistics statistics =
      statistics_of(halving(scalar(0, 1, 1, 0.5_x, 1)), {.paths = 40'000});
  const Histogram& last = statistics.curves[0].back();
  EXPECT_NEAR(last.quantile(0.05).value_or(9), 1 - 1.6449, 0.06);
  EXPECT_NEAR(last.quantile(0.5).value_or(9), 1, 0.04);
  EXPECT_NEAR(last.quantile(0.75).value_or(9), 1 + 0.6745, 0.04);
  EXPECT_NEAR(last.mean().value_or(9), 1, 0.025);
}

TEST(Statistics, LetNoBlowUpPoisonAMeanOrAnAxis) {
  const Ensemble ensemble = halving(risky());
  const Statistics statistics = statistics_of(ensemble, {.paths = 500});
  ASSERT_GT(statistics.diverged.count, 10);
  for (const Histogram& histogram : statistics.curves[0]) {
    EXPECT_LT(histogram.mean().value_or(9), 0.51);
  }
  const std::vector<Path> drawn = paths_of(risky(), of_states(risky(), 6), {.paths = 500});
  const Panel panel = figure_of({ensemble, statistics, drawn, {"x"}}, {}).panels[0];
  EXPECT_LT(panel.y.to.value_or(9), 2);
  EXPECT_EQ(std::ssize(panel.series.back().pieces[0]), statistics.diverged.count);
}

RC_GTEST_PROP(Statistics, OfTwoRangesMergeToThoseOfTheWhole, ()) {
  static const Ensemble ensemble = halving(risky(0.2_x), 2);
  const auto first = *rc::gen::inRange<std::uint64_t>(1, 150);
  const auto second = *rc::gen::inRange<std::uint64_t>(1, 150);
  const auto seed = *rc::gen::arbitrary<std::uint64_t>();
  Statistics merged = statistics_of(ensemble, {seed, first, second});
  RC_ASSERT(merged.merge(statistics_of(ensemble, {seed, 0, first}).numbers()));
  RC_ASSERT(merged.numbers() == statistics_of(ensemble, {seed, 0, first + second}).numbers());
}

TEST(Ensemble, RefusesSettingsThatAreNotPositiveOrPastTheLimits) {
  const auto refused = [](const Expr& step, const Expr& horizon, const Sample& sample,
                          const std::string& cause) {
    EXPECT_THAT([&] { statistics_of(halving(scalar(-x(), x(), 1, step, horizon)), sample); },
                ThrowsMessage<InputError>(HasSubstr(cause)));
  };
  refused(0, 1, {}, "step must be positive, got 0");
  refused(-1, 1, {}, "step must be positive, got -1");
  refused(1, 0, {}, "horizon must be positive, got 0");
  refused(1, -2, {}, "horizon must be positive, got -2");
  refused(1e-9_x, 2, {}, "limit of 1000000000 steps");
  refused(1, 1, {.paths = 0}, "paths must be from 1 to 1000000000");
  refused(1, 1, {.paths = limits::paths + 1}, "paths must be from 1 to 1000000000");
  refused(1, 1, {.threads = 0}, "threads must be from 1 to 1024");
}

TEST(Ensemble, HalvesTheStepForWholeBlocksOfPathsWhereverARunStarts) {
  const Ensemble ensemble = halving(risky(), 3);
  ensemble.run({.first_path = 30, .paths = 200}, [](const Path& path) {
    EXPECT_EQ(path.halved.has_value(), path.index < 64 || path.index >= 192) << path.index;
  });
  EXPECT_EQ(statistics_of(ensemble, {.first_path = 30, .paths = 200}).halved_paths, 34 + 38);
}

TEST(Ensemble, NamesAHistoryThatHasNoValue) {
  EXPECT_THAT([] { solution(scalar(-x_ago(1), 0, sqrt(symbol("t")), 0.5_x, 1), 1); },
              ThrowsMessage<Undefined>(HasSubstr("history of x has no value at time -1")));
}

class SavedParts : public testing::Test {
 protected:
  std::string save(const std::string& name, std::uint64_t first_path, std::uint64_t paths) {
    std::string file = folder_.path() / name;
    parts_.save(file, first_path, statistics_of(ensemble_, {1, first_path, paths}));
    return file;
  }
  void expect_refusal(Parts parts, const std::vector<std::string>& files,
                      const std::string& cause) {
    EXPECT_THAT(
        [&] {
          Statistics merged(ensemble_);
          parts.merge(files, merged);
        },
        ThrowsMessage<InputError>(HasSubstr(cause)));
  }

  ScratchDirectory folder_;
  Ensemble ensemble_ = halving(risky());
  Parts parts_{"fig1.converge", "seed 1"};
};

TEST_F(SavedParts, MergeInAnyOrderToTheWholeRun) {
  Statistics merged(ensemble_);
  const std::vector<std::string> files{save("b", 30, 70), save("a", 10, 20)};
  Parts("fig2.converge", "seed 1").save(files[0], 0, merged);
  EXPECT_EQ(parts_.merge(files, merged), 10);
  EXPECT_EQ(merged.numbers(), statistics_of(ensemble_, {1, 10, 90}).numbers());
}

TEST_F(SavedParts, AreRefusedUnlessTheyMakeOneRun) {
  const std::string a = save("a", 0, 10);
  expect_refusal(parts_, {a, a}, "path 0 of fig1.converge is in another part too");
  expect_refusal(parts_, {a, save("c", 20, 10)}, "paths 10 to 19 of fig1.converge are in no part");
  expect_refusal({"fig1.converge", "seed 2"}, {a}, "another seed");
  expect_refusal({"fig2.converge", "seed 1"}, {a}, "no part of fig2.converge");
  write_file(a, read_file(a).substr(0, 200));
  expect_refusal(parts_, {a}, "a:2: this part is damaged");
}

TEST_F(SavedParts, OfTheEarlierRuleOfConvergenceStillMerge) {
  Statistics merged(ensemble_);
  Parts later("fig1.converge", "seed 1, a scale for each state", "seed 1");
  later.merge({save("a", 0, 10)}, merged);
  EXPECT_EQ(merged.paths, 10);
  EXPECT_TRUE(later.has_merged_earlier_rule());
}

TEST_F(SavedParts, NeverReplaceAnotherKindOfFile) {
  const std::string file = folder_.path() / "thesis.tex";
  write_file(file, "years of work");
  EXPECT_THROW(Parts::prepare(file), InputError);
  EXPECT_EQ(read_file(file), "years of work");
}

TEST(BinomialInterval, IsClopperAndPearsons) {
  EXPECT_EQ(binomial_interval(0, 25, 0.05).lo, 0);
  EXPECT_NEAR(binomial_interval(0, 25, 0.05).hi, 1 - std::pow(0.025, 1.0 / 25), 1e-14);
  EXPECT_EQ(binomial_interval(25, 25, 0.05).hi, 1);
  EXPECT_NEAR(binomial_interval(1, 10, 0.05).lo, 1 - std::pow(0.975, 0.1), 1e-14);
  EXPECT_NEAR(binomial_interval(5, 10, 0.05).hi, 0.812914, 1e-6);
  EXPECT_NEAR(binomial_interval(500'000'000, 1'000'000'000, 0.05).hi, 0.5 + 3.099e-5, 1e-8);
}

PictureVerdict judge(std::int64_t converged, std::int64_t paths, const char* reference = nullptr,
                     PathStudy::Picture picture = PathStudy::Picture::all_converge) {
  Statistics statistics(halving(risky()));
  statistics.paths = paths;
  statistics.converged.count = converged;
  statistics.diverged.count = paths - converged;
  return judge_picture(
      picture, 25, statistics,
      reference != nullptr ? std::optional(parse_number(reference)) : std::nullopt);
}

TEST(Picture, IsUnexplainedBelowOnePercent) {
  EXPECT_EQ(judge(950, 1000).claim.value, "0.277");
  EXPECT_EQ(judge(950, 1000).claim.verdict, Verdict::agrees);
  EXPECT_EQ(judge(760, 1000).claim.verdict, Verdict::unexplained);
  EXPECT_EQ(judge(950, 1000, nullptr, PathStudy::Picture::none_converges).claim.verdict,
            Verdict::unexplained);
  EXPECT_EQ(judge(0, 1000, nullptr, PathStudy::Picture::none_converges).claim.verdict,
            Verdict::agrees);
}

TEST(Picture, IsNotDecidedByTooSmallASample) {
  EXPECT_TRUE(judge(950, 1000).decided);
  EXPECT_TRUE(judge(760, 1000).decided);
  EXPECT_FALSE(judge(830, 1000).decided);
  EXPECT_FALSE(judge(10, 10).decided);
  EXPECT_EQ(judge(10, 10).claim.verdict, Verdict::unexplained);
  EXPECT_FALSE(judge(10, 10).claim.holds.has_value());
}

TEST(Picture, FailsOnlyWhenItsIntervalExcludesTheReference) {
  EXPECT_THAT(judge(950, 1000, "0.3").claim.failures, IsEmpty());
  EXPECT_THAT(judge(8, 10, "0.3").claim.failures, IsEmpty());
  EXPECT_THAT(judge(950, 1000, "0.8").claim.failures, Contains(HasSubstr("reference is 0.8")));
}

TEST(Picture, FailsWhenTheBlowUpIsTheSchemes) {
  // Euler's scheme for x′ = −x is unstable at step 3, and stable at step 1.5.
  const Statistics statistics = statistics_of(halving(scalar(-x(), 0, 1, 3, 90)), {.paths = 64});
  EXPECT_THAT(judge_picture(PathStudy::Picture::all_converge, 25, statistics).claim.failures,
              Contains(HasSubstr("diverge is 100%, but 0% at half the step")));
  EXPECT_EQ(judge_picture(PathStudy::Picture::none_converges, 1, statistics).claim.verdict,
            Verdict::unexplained);
}

}  // namespace
}  // namespace reprove::simulation
