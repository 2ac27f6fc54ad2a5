// Strict linear matrix inequalities: a solver proposes, and intervals or fractions decide.
#include <fmt/core.h>

#include "dynamics/doubt.hpp"
#include "dynamics/lmi/affine.hpp"
#include "dynamics/lmi/verify.hpp"
#include "dynamics/stability/roots.hpp"
#include "expression/generic_operation.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace lmi {
namespace {

using stability::approximately;

constexpr std::size_t most_unknowns = 500;
constexpr std::size_t most_rows = 200;
constexpr std::size_t most_unknowns_for_fractions = 21;
// A margin this far below zero needs no proof where none is asked for.
constexpr double clear_margin = 1e-5;
// Entries that differ by less, for the size of their block, are one number rounded in two ways.
constexpr double asymmetry_of_rounding = 1e-9;
constexpr int roundings_in_an_entry = 8;
// The solver's answers are doubles, so more digits would prove no more.
constexpr int digits_of_a_proof = 50;

// What each argument of the operation is. After the coefficients come the entries of `pair`'s A.
struct Layout {
  struct Coefficient {
    std::size_t variable, row, column;
  };
  std::vector<Coefficient> coefficients;
  std::vector<std::vector<std::size_t>> blocks;  // their rows in the block-diagonal whole
  std::size_t unknowns = 0;
  std::size_t rows = 0;
  std::optional<LyapunovPair> pair;
};

// Rounded numbers are widened by their last places, so that a margin of exactly 0 stays undecided.
template <class T>
auto enclosure(const T& x) {
  if constexpr (Floating<T>) {
    if (is_exact_zero(x)) {
      return Interval();
    }
    const Real slack = roundings_in_an_entry * Real(epsilon<T>()) * abs(Real(x));
    return Interval(x) + Interval(-slack, slack);
  } else {
    return x;
  }
}

// What the solver is given. An enclosure of zero is zero, lest its midpoint mislead the scaling.
template <class T>
double significant(const T& x) {
  if constexpr (std::is_same_v<T, Interval>) {
    if (x.contains_zero()) {
      return 0;
    }
  }
  return approximately(x);
}

template <class T>
bool may_be_equal(const T& x, const T& y, double scale) {
  if constexpr (Floating<T>) {
    return std::abs(to_double(x - y)) <= asymmetry_of_rounding * scale;
  } else if constexpr (std::is_same_v<T, Interval>) {
    return overlap(x, y);
  } else {
    return x == y;
  }
}

template <class T>
void symmetrise(Dense<T>& f, const Layout& layout) {
  for (std::size_t b = 0; b < layout.blocks.size(); ++b) {
    const std::vector<std::size_t>& rows = layout.blocks[b];
    double scale = 0;
    for (const T& entry : f.part(rows).cells) {
      scale = is_exact_zero(entry) ? scale : std::max(scale, stability::modulus(entry));
    }
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        T& below = f(rows[i], rows[j]);
        T& above = f(rows[j], rows[i]);
        if (!may_be_equal(below, above, scale)) {
          throw InputError(fmt::format(
              "block {} of an LMI is not symmetric: entries ({}, {}) and ({}, {}) differ", b + 1,
              j + 1, i + 1, i + 1, j + 1));
        }
        if (!is_exact_zero(below) || !is_exact_zero(above)) {
          below = above = (below + above) / T(2);
        }
      }
    }
  }
}

// Homogeneous: the constant term has a variable x₀ of its own, and a last row says that x₀ > 0.
template <class T>
Pencil<T> read_pencil(const Layout& layout, std::span<const T> arguments) {
  Pencil<T> pencil(layout.unknowns + 1, Dense<T>(layout.rows + 1));
  for (std::size_t i = 0; i < layout.coefficients.size(); ++i) {
    const Layout::Coefficient& place = layout.coefficients[i];
    pencil[place.variable](place.row, place.column) = arguments[i];
  }
  for (Dense<T>& f : pencil) {
    symmetrise(f, layout);
  }
  pencil[0](layout.rows, layout.rows) = T(-1);
  return pencil;
}

// The shortest decimals near x/x₀ that are a solution, so that every arithmetic reports the same.
// Without a constant term any multiple is a solution too, and the largest unknown is made ±1.
template <class Exact>
std::optional<std::vector<Rational>> verified_point(const Pencil<Exact>& pencil,
                                                    const std::vector<double>& x) {
  const auto is_zero = [](const Exact& entry) { return is_exact_zero(entry); };
  const bool is_homogeneous =
      std::all_of(pencil[0].cells.begin(), pencil[0].cells.end() - 1, is_zero);
  double unit = is_homogeneous ? 0 : x[0];
  for (std::size_t i = 1; is_homogeneous && i < x.size(); ++i) {
    unit = std::max(unit, std::abs(x[i]));
  }
  if (!std::ranges::all_of(x, [&](double entry) { return std::isfinite(entry / unit); })) {
    return std::nullopt;
  }
  for (const int digits : {2, 4, 8, 17}) {
    std::vector<Rational> point{1};
    for (std::size_t i = 1; i < x.size(); ++i) {
      point.push_back(round_to_digits(Rational::from_double(x[i] / unit), digits));
    }
    if (is_solution(pencil, point)) {
      return point;
    }
  }
  return std::nullopt;
}

// A'P + PA ≺ 0 with P ≻ 0 makes A stable. Where A has eigenvalues on both sides of the axis, every
// certificate is singular and irrational, so only this argument proves infeasibility.
template <class T>
bool is_refuted_by_lyapunov(const Layout& layout, const Dense<T>& constant_term,
                            std::span<const T> arguments) {
  if (!layout.pair) {
    return false;
  }
  const auto enclose = [](const T& x) { return Interval(enclosure(x)); };
  const Dense<Interval> constant = constant_term.map(enclose);
  for (const std::size_t block : {layout.pair->derivative_block, layout.pair->positive_block}) {
    if (const Dense<Interval> part = constant.part(layout.blocks[block]);
        !part.is_zero() && !is_definite(part)) {
      return false;
    }
  }
  stability::Linear<Interval> system{Dense<Interval>(layout.pair->a.rows()), {}, {}};
  std::ranges::transform(arguments.last(system.drift.cells.size()), system.drift.cells.begin(),
                         enclose);
  return stability::decide_stability(system) == Truth::no;
}

// The results are 1 and the point, or all 0.
template <class T>
std::vector<T> decide(const Layout& layout, std::span<const T> arguments) {
  if (std::is_same_v<T, Rational> && layout.unknowns > most_unknowns_for_fractions) {
    throw NotRational("the LMI is too large for exact arithmetic");
  }
  const Pencil<T> pencil = read_pencil(layout, arguments);
  std::vector<T> results(pencil.size());
  // In intervals the test is cheaper than the search; in the other arithmetics it is dearer.
  constexpr bool refutes_first = std::is_same_v<T, Interval>;
  if (refutes_first && is_refuted_by_lyapunov(layout, pencil[0], arguments)) {
    return results;
  }

  Pencil<double> rough;
  Pencil<decltype(enclosure(T()))> exact;
  for (const Dense<T>& f : pencil) {
    exact.push_back(f.map(enclosure<T>));
    rough.push_back(f.map(significant<T>));
  }
  std::optional<PrecisionScope> precision(std::in_place, digits_of_a_proof);
  std::optional<std::vector<Rational>> point;
  const Truth feasible = search(
      rough,
      {[&](const std::vector<double>& x) { return (point = verified_point(exact, x)).has_value(); },
       [&](const std::vector<std::size_t>& rows, const Dense<double>& z, double margin) {
         return (Floating<T> && margin > clear_margin) || is_certificate(exact, rows, z);
       }});
  precision.reset();

  if (feasible == Truth::unknown &&
      (refutes_first || !is_refuted_by_lyapunov(layout, pencil[0], arguments))) {
    throw NotProved(
        "the LMI is borderline: neither a solution nor a proof that it has none was found");
  }
  if (point) {
    std::ranges::transform(*point, results.begin(), from_rational<T>);
  }
  return results;
}

}  // namespace
}  // namespace lmi

LmiAnswer solve_lmi(const std::vector<Matrix>& negative_definite,
                    const std::vector<Expr>& unknowns) {
  using namespace lmi;
  std::size_t rows = 0;
  for (const Matrix& block : negative_definite) {
    rows += block.rows();
  }
  if (rows == 0 || rows > most_rows || unknowns.size() > most_unknowns) {
    throw InputError(fmt::format("an LMI has 1 to {} rows and up to {} unknowns, got {} and {}",
                                 most_rows, most_unknowns, rows, unknowns.size()));
  }
  const std::vector<Dense<AffineForm>> blocks = affine_forms(negative_definite, unknowns);
  Layout layout{.unknowns = unknowns.size(), .pair = find_lyapunov_pair(blocks)};
  std::vector<Expr> arguments;
  for (const Dense<AffineForm>& block : blocks) {
    for (std::size_t i = 0; i < block.cells.size(); ++i) {
      for (const auto& [variable, coefficient] : block.cells[i]) {
        layout.coefficients.push_back(
            {variable, layout.rows + i / block.rows, layout.rows + i % block.rows});
        arguments.push_back(coefficient);
      }
    }
    std::ranges::generate(layout.blocks.emplace_back(block.rows), [&] { return layout.rows++; });
  }
  if (layout.pair) {
    std::ranges::copy(layout.pair->a.entries(), std::back_inserter(arguments));
  }
  const std::vector<Expr> results = call_generic(
      "lmi", [layout]<class T>(std::span<const T> x) { return decide(layout, x); },
      std::move(arguments), unknowns.size() + 1);

  LmiAnswer answer{Condition(results[0]), {}};
  for (std::size_t i = 1; i < results.size(); ++i) {
    const Expr entry = doubted(results[i], {"an LMI has many solutions"});
    answer.point.push_back(provided(answer.feasible, entry, "the LMI has no solution"));
  }
  return answer;
}

}  // namespace reprove
