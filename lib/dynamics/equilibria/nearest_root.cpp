#include "dynamics/equilibria/nearest_root.hpp"

#include <fmt/core.h>

#include <cmath>

#include "dynamics/equilibria/structure.hpp"
#include "expression/transform.hpp"
#include "numeric/random.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

using Spot = std::vector<double>;

constexpr int scattered_starts = 16;
// In the units of the guess. Double finds a triple root to about this.
constexpr double same_spot = 2e-5;
// A root is plainly meant if every other is this many times as far from the guess.
constexpr double plain_lead = 1.5;
// Whoever guesses a positive value seldom means zero or less. So such a root counts as this many
// times as far as it is, and is plainly meant only with the second lead.
constexpr double sign_handicap = 3;
constexpr double plain_lead_against_the_sign = 20;
// A guess that is off by this factor in every state may be meant for other parameters.
constexpr double wild_factor = 10;

// The size of each coordinate of a guess. One that is zero is measured like the largest.
template <Floating T>
std::vector<T> units_of(const std::vector<Rational>& guess) {
  Rational largest;
  for (const Rational& x : guess) {
    largest = std::max(largest, abs(x));
  }
  return mapped<T>(guess, [&](const Rational& x) {
    return from_rational<T>(x != 0 ? abs(x) : largest != 0 ? largest : 1);
  });
}

// Rates per head have no roots on the axes, which draw Newton's method from afar.
std::vector<Expr> per_head(const KnownRoot& known) {
  std::vector<Expr> rates = known.equations;
  for (std::size_t i = 0; i < rates.size(); ++i) {
    rates[i] = known.root[i] != 0 ? rates[i] / known.unknowns[i] : rates[i];
  }
  return rates;
}

bool is_affine(const std::vector<Expr>& equations, const KnownRoot& known) {
  // An affine function takes the mean of its values at the mean of two points.
  std::vector<Expr> others;
  std::vector<Expr> means;
  for (const Expr& x : known.unknowns) {
    means.push_back((x + others.emplace_back(symbol("(other " + to_text(x) + ")"))) / 2);
  }
  std::vector<Expr> defects = substitute(equations, known.unknowns, means);
  const std::vector<Expr> at_others = substitute(equations, known.unknowns, others);
  for (std::size_t i = 0; i < defects.size(); ++i) {
    defects[i] = 2 * defects[i] - equations[i] - at_others[i];
  }
  return std::ranges::all_of(vanish_identically(defects, known.home), std::identity());
}

class Candidates {
 public:
  explicit Candidates(const KnownRoot& known)
      : guess_(mapped<double>(known.root, from_rational<double>)),
        units_(units_of<double>(known.root)) {
    const RootProblem plain(known.equations, known.unknowns);
    gather(plain, plain, known.home);
    gather(RootProblem(per_head(known), known.unknowns), plain, known.home);
    if (found_.empty()) {
      return;
    }
    for (std::size_t i = 1; i < found_.size(); ++i) {
      if (lead(found_[i], found_[0]) * handicap(found_[0]) > handicap(found_[i])) {
        std::swap(found_[0], found_[i]);
      }
    }
  }

  [[nodiscard]] bool is_empty() const { return found_.empty(); }
  [[nodiscard]] const Spot& nearest() const { return found_.front(); }

  [[nodiscard]] const Spot* rival() const {
    for (const Spot& other : std::span(found_).subspan(1)) {
      const double needed = handicap(nearest()) > 1 ? plain_lead_against_the_sign
                            : handicap(other) > 1   ? 1
                                                    : plain_lead;
      if (lead(nearest(), other) < needed) {
        return &other;
      }
    }
    return nullptr;
  }

  // Whether a root that was not found, or one at other parameters, may well be meant.
  [[nodiscard]] bool is_far_fetched(const KnownRoot& known) const {
    bool is_wild = true;
    for (std::size_t i = 0; i < guess_.size(); ++i) {
      is_wild &=
          guess_[i] == 0 || std::abs(std::log(nearest()[i] / guess_[i])) > std::log(wild_factor);
    }
    if (handicap(nearest()) > 1) {
      return found_.size() > 1 || (guess_.size() > 1 && !is_affine(known.equations, known));
    }
    return is_wild && !is_affine(known.equations, known) && !is_affine(per_head(known), known);
  }

  [[nodiscard]] bool is_nearest(const Spot& root) const {
    return is_same(nearest(), root) ||
           lead(root, nearest()) * handicap(nearest()) >= handicap(root);
  }

 private:
  void gather(const RootProblem& problem, const RootProblem& plain, const Bindings& home) try {
    Evaluator<double> evaluate(home);
    const Spot given = evaluate(problem.captured());
    const Spot plain_given = evaluate(plain.captured());
    std::mt19937_64 random(1);
    Spot start = guess_;
    for (int count = 1; count <= scattered_starts + 1; ++count) {
      try {
        const Spot root =
            plain.newton<double>(problem.newton<double>(start, given, units_), plain_given, units_);
        if (std::ranges::none_of(found_, [&](const Spot& known) { return is_same(known, root); })) {
          found_.push_back(root);
        }
      } catch (const NoValue&) {
        // Another start may do better.
      }
      const double decades = 1.5 * count / scattered_starts;
      for (std::size_t i = 0; i < start.size(); ++i) {
        const double share = 2 * uniform_share(random) - 1;
        start[i] = guess_[i] != 0 ? guess_[i] * std::pow(10, share * decades)
                                  : share * decades * units_[i];
      }
    }
  } catch (const NoValue&) {
    // The equations are beyond the range of double.
  }

  [[nodiscard]] bool is_same(const Spot& a, const Spot& b) const {
    for (std::size_t i = 0; i < a.size(); ++i) {
      if (std::abs(a[i] - b[i]) > same_spot * std::max(units_[i], std::abs(a[i]))) {
        return false;
      }
    }
    return true;
  }

  [[nodiscard]] double handicap(const Spot& root) const {
    for (std::size_t i = 0; i < root.size(); ++i) {
      if (guess_[i] != 0 && root[i] / guess_[i] < same_spot) {
        return sign_handicap;
      }
    }
    return 1;
  }

  // How many times as far from the guess `other` is as `root`, whatever the units of the states.
  [[nodiscard]] double lead(const Spot& root, const Spot& other) const {
    double near = 0;
    double far = 0;
    for (std::size_t i = 0; i < root.size(); ++i) {
      const double size = std::max(
          {std::abs(guess_[i]), std::abs(root[i]), std::abs(other[i]), same_spot * units_[i]});
      near = std::hypot(near, (root[i] - guess_[i]) / size);
      far = std::hypot(far, (other[i] - guess_[i]) / size);
    }
    return far / near;
  }

  Spot guess_;
  Spot units_;
  std::vector<Spot> found_;  // the nearest is the first
};

std::string in_words(const Spot& root, const KnownRoot& known) {
  const Spot units = units_of<double>(known.root);
  std::vector<std::string> coordinates(root.size());
  for (std::size_t i = 0; i < root.size(); ++i) {
    coordinates[i] =
        fmt::format("{} = {:.4g}", known.unknowns[i].node().text,
                    std::abs(root[i]) < same_spot * same_spot * units[i] ? 0 : root[i]);
  }
  return join(coordinates, ", ");
}

}  // namespace

NearestRoot nearest_root(const KnownRoot& known) {
  const Candidates candidates(known);
  const RootProblem problem(known.equations, known.unknowns);
  const std::vector<Real> given = Evaluator<Real>(known.home)(problem.captured());
  const std::vector<Real> units = units_of<Real>(known.root);
  std::vector<Real> root =
      candidates.is_empty() ? mapped<Real>(known.root, from_rational<Real>)
                            : mapped<Real>(candidates.nearest(), [](double x) { return Real(x); });
  Real negligible(power_of_ten(-working_digits() / 4));
  try {
    root = problem.newton<Real>(root, given, units);
  } catch (const Undefined&) {
    if (candidates.is_empty()) {
      throw Undefined(
          "Newton's method does not converge from it. Try a nearer guess, if there is a root");
    }
    negligible = Real(same_spot);  // it is singular, or on the edge of the drift's domain
  }
  NearestRoot result{mapped<Rational>(root, to_rational), {}};
  for (std::size_t i = 0; i < root.size(); ++i) {
    result.vanishes.push_back(abs(root[i]) < negligible * units[i]);
  }
  if (candidates.is_empty()) {
    return result;
  }
  // A guess of 0.001 may well stand for zero, but one of a whole individual hardly does.
  bool loses_a_whole_unit = false;
  for (std::size_t i = 0; i < root.size(); ++i) {
    loses_a_whole_unit = loses_a_whole_unit || (result.vanishes[i] && abs(known.root[i]) >= 1);
  }
  const std::string place = in_words(candidates.nearest(), known);
  if (const Spot* rival = candidates.rival()) {
    result.doubt = {fmt::format("the guess for {} could mean the equilibrium at {}, which is "
                                "taken, or that at {}; give a nearer one",
                                known.name, place, in_words(*rival, known)),
                    true};
  } else if (candidates.is_far_fetched(known)) {
    result.doubt = {
        fmt::format("the guess for {} is far from the equilibrium that it leads to, at {}; give "
                    "those values if they are meant",
                    known.name, place),
        loses_a_whole_unit};
  }
  return result;
}

std::optional<std::string> nearer_root(const KnownRoot& known, const Spot& followed) {
  const Candidates candidates(known);
  if (candidates.is_empty() || candidates.is_nearest(followed)) {
    return std::nullopt;
  }
  return in_words(candidates.nearest(), known);
}

bool is_regular(const KnownRoot& known) {
  const RootProblem problem(known.equations, known.unknowns);
  const std::vector<Interval> given = Evaluator<Interval>(known.home)(problem.captured());
  try {
    const auto middle = mapped<Real>(given, std::mem_fn(&Interval::midpoint));
    std::ignore =
        problem.enclose(problem.newton<Real>(mapped<Real>(known.root, from_rational<Real>), middle,
                                             units_of<Real>(known.root)),
                        given);
    return true;
  } catch (const NoValue&) {
    return false;
  }
}

bool is_isolated(const KnownRoot& known) {
  const RootProblem problem(known.equations, known.unknowns);
  const std::vector<Real> units = units_of<Real>(known.root);
  const auto root = mapped<Real>(known.root, from_rational<Real>);
  const Real nudge(same_spot);
  std::vector<Real> start = root;
  for (std::size_t i = 0; i < start.size(); ++i) {
    start[i] += nudge * units[i] * sqrt(Real(i + 2));  // in no special direction
  }
  try {
    const std::vector<Real> again =
        problem.newton<Real>(start, Evaluator<Real>(known.home)(problem.captured()), units);
    for (std::size_t i = 0; i < root.size(); ++i) {
      if (abs(again[i] - root[i]) > nudge * nudge * nudge * units[i]) {
        return false;
      }
    }
    return true;
  } catch (const Undefined&) {
    return false;
  }
}

}  // namespace reprove
