#include "claims/picture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <boost/math/special_functions/beta.hpp>
#include <cmath>

namespace reprove {
namespace {

using simulation::Statistics;

constexpr double least_credible = 0.01;  // a picture rarer than this is unexplained
constexpr double largest_step_effect = 0.01;
constexpr double reported_miss = 0.05;
// Seven intervals can fail a run: one for the picture, and two for each share at half the step.
constexpr double deciding_miss = 1e-4;

// The share at which `successes` or more have the probability `tail`.
double least_share(double successes, double trials, double tail) {
  using InDouble = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  double lo = 0;
  double hi = 1;
  for (int halving = 0; halving < 80 && successes > 0; ++halving) {
    const double p = (lo + hi) / 2;
    (boost::math::ibeta(successes, trials - successes + 1, p, InDouble()) < tail ? lo : hi) = p;
  }
  return lo;
}

double share(std::int64_t count, std::int64_t paths) {
  return static_cast<double>(count) / static_cast<double>(paths);
}

Fact share_fact(std::string label, std::int64_t count, std::int64_t paths) {
  const auto [lo, hi] = binomial_interval(count, paths, reported_miss);
  return {std::move(label), fmt::format("{} of {} paths, {} (95% interval {} to {})", count, paths,
                                        percent(share(count, paths)), percent(lo), percent(hi))};
}

// Both step sizes follow the same Wiener paths, so only the paths whose fate differs count.
ShareInterval step_effect(const Statistics::Tally& tally, std::int64_t paths, double miss) {
  const ShareInterval gained = binomial_interval(tally.only_halved, paths, miss);
  const ShareInterval lost = binomial_interval(tally.only_whole, paths, miss);
  return {gained.lo - lost.hi, gained.hi - lost.lo};
}

void add_step_effect(ClaimResult& claim, const std::string& verb, const Statistics::Tally& tally,
                     std::int64_t paths) {
  const std::int64_t at_whole = tally.at_both + tally.only_whole;
  const std::int64_t at_half = tally.at_both + tally.only_halved;
  const ShareInterval likely = step_effect(tally, paths, reported_miss / 2);
  claim.facts.push_back({verb + ", at half the step",
                         fmt::format("{} of {} paths, against {} of them at the whole step ({} "
                                     "differ); the share moves by at most {} (95%)",
                                     at_half, paths, at_whole, tally.only_whole + tally.only_halved,
                                     percent(std::max(likely.hi, -likely.lo)))});
  const ShareInterval sure = step_effect(tally, paths, deciding_miss);
  if (sure.lo > largest_step_effect || sure.hi < -largest_step_effect) {
    claim.failures.push_back(
        fmt::format("the share of paths that {} is {}, but {} at half the step: use a shorter step",
                    verb, percent(share(at_whole, paths)), percent(share(at_half, paths))));
  }
}

void add_shares(ClaimResult& claim, const Statistics& statistics) {
  struct Event {
    std::string count;
    std::string verb;
    Statistics::Tally tally;
  };
  const std::array<Event, 3> events{{{"converged", "converge", statistics.converged},
                                     {"diverged", "diverge", statistics.diverged},
                                     {"left", "leave the feasible region", statistics.left}}};
  const std::int64_t paths = statistics.paths;
  const std::int64_t unsettled = paths - statistics.converged.count - statistics.diverged.count;
  claim.counts["paths"] = static_cast<std::uint64_t>(paths);
  claim.counts["steps"] = static_cast<std::uint64_t>(statistics.steps);
  claim.counts["unsettled"] = static_cast<std::uint64_t>(unsettled);
  for (const auto& [count, verb, tally] : events) {
    claim.counts[count] = static_cast<std::uint64_t>(tally.count);
    claim.facts.push_back(share_fact(verb, tally.count, paths));
  }
  claim.facts.push_back(share_fact("neither converge nor diverge", unsettled, paths));

  claim.counts["halved"] = static_cast<std::uint64_t>(statistics.halved_paths);
  for (const auto& [count, verb, tally] : events) {
    if (statistics.halved_paths > 0) {
      add_step_effect(claim, verb, tally, statistics.halved_paths);
    }
  }
}

}  // namespace

ShareInterval binomial_interval(std::int64_t successes, std::int64_t trials, double miss) {
  const auto k = static_cast<double>(successes);
  const auto n = static_cast<double>(trials);
  return {least_share(k, n, miss / 2), 1 - least_share(n - k, n, miss / 2)};
}

std::string percent(double share) {
  // Three digits would show 99.96% as 100%.
  const int digits = share > 0.999 && share < 1 ? 2 - static_cast<int>(std::log10(1 - share)) : 3;
  return fmt::format("{:.{}g}%", 100 * share, digits);
}

PictureVerdict judge_picture(PathStudy::Picture picture, std::size_t drawn,
                             const Statistics& statistics,
                             const std::optional<PrintedNumber>& reference,
                             const std::optional<std::string>& scheme_fault) {
  const bool all = picture == PathStudy::Picture::all_converge;
  const std::int64_t paths = statistics.paths;
  const std::int64_t fitting =
      all ? statistics.converged.count : paths - statistics.converged.count;
  const auto chance = [&](double of_one) { return std::pow(of_one, static_cast<double>(drawn)); };
  const auto chance_within = [&](double miss) {
    const auto [lo, hi] = binomial_interval(fitting, paths, miss);
    return ShareInterval{chance(lo), chance(hi)};
  };
  const double probability = chance(share(fitting, paths));
  const ShareInterval likely = chance_within(reported_miss);
  const ShareInterval sure = chance_within(deciding_miss);
  PictureVerdict result{.decided = sure.lo >= least_credible || sure.hi < least_credible};
  ClaimResult& claim = result.claim;
  claim.kind = Kind::figure;
  claim.evidence = Evidence::statistical;
  claim.value = fmt::format("{:.3g}", probability);
  add_shares(claim, statistics);
  if (scheme_fault) {
    claim.failures.push_back(*scheme_fault + ": use a shorter step");
  }
  const std::string fates =
      fmt::format("{} of {} simulated paths converge and {} diverge", statistics.converged.count,
                  paths, statistics.diverged.count);
  const std::string shown = all ? fmt::format("all of its {} paths converging", drawn)
                                : fmt::format("none of its {} paths converging", drawn);
  const std::string odds =
      fmt::format("such a picture has the probability {} (95% interval {:.3g} to {:.3g})",
                  claim.value, likely.lo, likely.hi);
  claim.verdict = Verdict::unexplained;
  if (!claim.failures.empty()) {
    claim.cause =
        fmt::format("{}, but their fates depend on the step, so nothing is decided", fates);
  } else if (!result.decided) {
    claim.cause = fmt::format("the paper shows {}; {}, which is too few paths to decide: {}", shown,
                              fates, odds);
  } else {
    claim.holds = probability >= least_credible;
    claim.verdict = *claim.holds ? Verdict::agrees : Verdict::unexplained;
    claim.cause = fmt::format("the paper shows {}, {} {}: {}", shown, *claim.holds ? "and" : "but",
                              fates, odds);
  }
  claim.facts.push_back({"false-alarm rate", "below 0.001 for any seed and number of paths"});

  if (reference) {
    // A reference was itself simulated, so it may be off by one in its last place.
    const double slack = reference->place ? to_double(power_of_ten(*reference->place)) : 0;
    const double expected = to_double(reference->value);
    if (expected + slack < sure.lo || expected - slack > sure.hi) {
      claim.failures.push_back(
          fmt::format("the probability is from {:.3g} to {:.3g}, but the reference is {:g}",
                      sure.lo, sure.hi, expected));
    }
  }
  return result;
}

}  // namespace reprove
