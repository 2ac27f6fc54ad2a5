#include "proof/refutation.hpp"

#include <algorithm>
#include <numeric>

#include "proof/moves.hpp"
#include "proof/positivity.hpp"
#include "proof/solver.hpp"

namespace reprove::proof {
namespace {

constexpr int probe_attempts = 40;
constexpr std::size_t guiding_points = 20;
constexpr int deepest_search = 24;
constexpr std::size_t most_moves_tried = 3;

struct Allowance {
  int regions;
  int solver_calls;
  std::uint64_t units;
};
constexpr Allowance quick_allowance{25, 0, 2'000'000};
constexpr Allowance full_allowance{200, 2, 20'000'000};

Method method_of(Move::Kind kind) {
  if (kind == Move::Kind::dip) {
    return Method::discriminant;
  }
  return kind == Move::Kind::split ? Method::coefficients : Method::slack;
}

Region without(Region region, std::size_t constraint) {
  region.constraints.erase(region.constraints.begin() + static_cast<std::ptrdiff_t>(constraint));
  return region;
}

// Measures each variable that only the target holds in units of its centre, if that is positive.
std::optional<Region> rescaled(Region region, const std::vector<Centre>& centres) {
  bool has_changed = false;
  for (const auto& [x, value] : centres) {
    const auto has_x = [x = x](const Constraint& c) { return c.polynomial.degree(x) > 0; };
    const Signs below = region.signs_by_factors(value.bottom());
    if (region.variables[x] == Signs::positive && is_strict(below) && !value.contains(x) &&
        region.signs_by_factors(value.top()) == below &&
        std::ranges::count_if(region.constraints, has_x) == 1) {
      region.change(x, value * Fraction(value.ring().variable(x)), below, Signs::positive);
      has_changed = true;
    }
  }
  return has_changed ? std::optional(std::move(region)) : std::nullopt;
}

}  // namespace

std::optional<Point> Refuter::probe(const Region& region) {
  return probe_.find(region, probe_attempts);
}

// Leaves out each constraint without which the region still seems empty, the longest first.
Region Refuter::essential_part(const Region& region) {
  Region part = region;
  std::ranges::stable_sort(part.constraints, {},
                           [](const Constraint& c) { return c.polynomial.size(); });
  for (std::size_t i = part.constraints.size(); i-- > 0;) {
    // A probe never meets an edge, so it cannot tell what a strict inequality needs there.
    const bool is_kept =
        part.constraints[i].signs == Signs::non_zero || part.constraints[i].signs == Signs::zero;
    if (Region smaller = without(part, i); !is_kept && !probe(smaller)) {
      smaller.consequences.push_back(part.constraints[i]);
      part = std::move(smaller);
    }
  }
  return part;
}

bool Refuter::is_contradicted(const Region& region, std::size_t target) {
  const Region others = without(region, target);
  std::vector<Point> points;
  while (points.size() < guiding_points) {
    std::optional<Point> point = probe(others);
    if (!point) {
      break;
    }
    points.push_back(std::move(*point));
  }
  Positivity positivity(others, std::move(points));
  const auto& [polynomial, signs] = region.constraints[target];
  if (meets(positivity.signs(polynomial), signs)) {
    return false;
  }
  used_.insert(positivity.methods().begin(), positivity.methods().end());
  return true;
}

Refuter::Result Refuter::search(Region region, int depth) {
  if (!region.simplify()) {
    return Result::empty;
  }
  if (region.constraints.empty() || probe(region)) {
    return Result::inhabited;
  }
  if (is_contradicted(region, target_of(region))) {
    return Result::empty;
  }
  std::vector<Move> moves = moves_for(region);
  const auto is_inequality = [](const Constraint& c) { return c.signs != Signs::non_zero; };
  const bool is_last =
      moves.empty() || std::ranges::count_if(region.constraints, is_inequality) == 1;
  if (is_last && solver_calls_left_ > 0) {
    --solver_calls_left_;
    const SolverAnswer::Finding finding = ask_solver(region, *ring_).finding;
    if (finding != SolverAnswer::Finding::unknown) {
      used_.insert(Method::solver);
      return finding == SolverAnswer::Finding::empty ? Result::empty : Result::inhabited;
    }
  }
  for (std::size_t i = 0; i < std::min(moves.size(), most_moves_tried); ++i) {
    if (depth == deepest_search || --regions_left_ < 0 || ring_->budget().spent() > deadline_) {
      break;
    }
    const Methods before = used_;
    Result result = Result::empty;
    for (Region& part : after(moves[i], region)) {
      result = result == Result::empty ? search(std::move(part), depth + 1) : result;
    }
    // A dip forgets the other constraints on its variable, so it may gain points.
    const bool is_dip = moves[i].kind == Move::Kind::dip;
    if (result == Result::empty || (result == Result::inhabited && !is_dip)) {
      used_.insert(method_of(moves[i].kind));
      return result;
    }
    used_ = before;
  }
  return Result::open;
}

Refuter::Result Refuter::search_from(const Region& region, Effort effort) {
  const Allowance& allowance = effort == Effort::quick ? quick_allowance : full_allowance;
  regions_left_ = allowance.regions;
  solver_calls_left_ = allowance.solver_calls;
  deadline_ = ring_->budget().spent() + allowance.units;
  used_ = {Method::coefficients};
  Result result = Result::open;
  try {
    result = search(region, 0);
  } catch (const TooLarge&) {
    return Result::open;  // another change of variables may keep the polynomials shorter
  }
  if (result == Result::empty) {
    methods.insert(used_.begin(), used_.end());
  }
  return result;
}

bool Refuter::is_empty(const Region& region, Effort effort, const std::vector<Centre>& centres) {
  const Region part = essential_part(region);
  if (const std::optional<Region> centred = rescaled(part, centres);
      centred && search_from(*centred, Effort::quick) == Result::empty) {
    return true;
  }
  const Result result = search_from(part, effort);
  if (result == Result::empty || part.constraints.size() == region.constraints.size()) {
    return result == Result::empty;
  }
  return (result == Result::inhabited || effort == Effort::full) &&
         search_from(region, effort) == Result::empty;
}

}  // namespace reprove::proof
