#include "dynamics/equilibria/structure.hpp"

#include <array>
#include <cmath>

#include "dynamics/equilibria/root_problem.hpp"
#include "expression/sparse.hpp"
#include "expression/transform.hpp"
#include "numeric/random.hpp"
#include "reprove/matrix.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace {

constexpr int probe_digits = 120;
constexpr int identity_probes = 24;
constexpr int least_telling_probes = 3;

// Points around given values: by turns within 1%, within a factor of 2, and within 10⁴.
class Probes {
 public:
  Bindings next(const std::set<std::string>& names, const Bindings& typical) {
    const double decades = std::array{0.004, 0.3, 4.0}.at(count_++ % 3);
    Bindings point = typical;
    for (const std::string& name : names) {
      constexpr int digits = 12;
      const double share = 2 * uniform_share(random_) - 1;
      Rational& value = point[name];
      value = round_to_digits(
          (value == 0 ? 1 : value) * Rational::from_double(std::pow(10, share * decades)), digits);
    }
    return point;
  }

 private:
  std::mt19937_64 random_{1};
  std::size_t count_ = 0;
};

// A row of the drift's values for each of `points` that gives it one; the others are erased.
Dense<Interval> tabulated(const std::vector<Expr>& drift, std::vector<Bindings>& points) {
  std::vector<Interval> cells;
  std::erase_if(points, [&](const Bindings& point) {
    try {
      std::ranges::copy(Evaluator<Interval>(point)(drift), std::back_inserter(cells));
      return false;
    } catch (const NoValue&) {
      return true;
    }
  });
  return {points.size(), drift.size(), cells};
}

// Gauss–Jordan elimination. Returns the row of each column's pivot, or nothing for a column that
// is a combination of earlier ones; that column then holds the coefficients, in their pivots' rows.
std::vector<std::optional<std::size_t>> reduce(Dense<Interval>& table) {
  std::vector<std::optional<std::size_t>> pivots(table.columns);
  for (std::size_t j = 0; j < table.columns; ++j) {
    for (std::size_t i = 0; i < table.rows && !pivots[j]; ++i) {
      if (!table(i, j).contains_zero() && std::ranges::count(pivots, std::optional(i)) == 0) {
        pivots[j] = i;
      }
    }
    if (const std::optional<std::size_t> row = pivots[j]) {
      for (std::size_t k = table.columns; k-- > j;) {
        table(*row, k) /= table(*row, j);
      }
      for (std::size_t i = 0; i < table.rows; ++i) {
        if (i != *row) {
          table.subtract_row(i, table(i, j), *row, j + 1);
        }
      }
    }
  }
  return pivots;
}

// The weights as formulas: they solve the linear equations that the drift gives at the pivots.
void express_weights(ConservedTotal& total, const std::vector<Expr>& drift,
                     const std::vector<Expr>& variables, const std::vector<Bindings>& points,
                     const std::vector<std::optional<std::size_t>>& pivots) {
  std::vector<std::size_t> used;
  for (std::size_t i = 0; i < drift.size(); ++i) {
    if (i != total.dependent && !sparse::is_zero(total.weights[i])) {
      used.push_back(i);
    }
  }
  if (used.empty()) {
    return;
  }
  Matrix left(used.size(), used.size());
  Matrix right(used.size(), 1);
  for (std::size_t row = 0; row < used.size(); ++row) {
    const Bindings& point = points[pivots[used[row]].value_or(0)];
    const std::vector<Expr> there = substitute(
        drift, variables,
        mapped<Expr>(variables, [&](const Expr& x) { return constant(point.at(x.node().text)); }));
    right(row, 0) = -there[total.dependent];
    for (std::size_t column = 0; column < used.size(); ++column) {
      left(row, column) = there[used[column]];
    }
  }
  const Matrix solution = inverse(left) * right;
  for (std::size_t row = 0; row < used.size(); ++row) {
    total.weights[used[row]] = solution(row, 0);
  }
}

}  // namespace

Expr ConservedTotal::of(const std::vector<Expr>& terms) const {
  Expr sum;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    sum = sparse::plus(sum, sparse::times(weights[i], terms[i]));
  }
  return sum;
}

std::vector<bool> vanish_identically(const std::vector<Expr>& formulas, const Bindings& typical) {
  const PrecisionScope precision(probe_digits);
  const std::set<std::string> names = symbols_of(formulas);
  constexpr int refuted = -1;
  std::vector<int> confirmations(formulas.size());
  Probes probes;
  Evaluator<Interval> evaluate;
  for (int count = 0; count < identity_probes; ++count) {
    for (const auto& [name, value] : probes.next(names, typical)) {
      evaluate.bind_exactly(name, value);
    }
    for (std::size_t i = 0; i < formulas.size(); ++i) {
      try {
        if (int& confirmed = confirmations[i]; confirmed != refuted) {
          confirmed = evaluate(formulas[i]).contains_zero() ? confirmed + 1 : refuted;
        }
      } catch (const NoValue&) {
        // This point tells nothing.
      }
    }
  }
  return mapped<bool>(confirmations, [](int count) { return count >= least_telling_probes; });
}

std::vector<bool> invariant_face(const std::vector<Expr>& drift, const std::vector<Expr>& states,
                                 std::vector<bool> zero, const Bindings& typical) {
  for (bool has_shrunk = true; has_shrunk;) {
    std::vector<Expr> on_face = states;
    std::vector<Expr> rates(states.size(), 1);
    for (std::size_t i = 0; i < states.size(); ++i) {
      if (zero[i]) {
        on_face[i] = 0;
        rates[i] = drift[i];
      }
    }
    const std::vector<bool> stays = vanish_identically(substitute(rates, states, on_face), typical);
    has_shrunk = std::exchange(zero, stays) != stays;
  }
  return zero;
}

std::vector<ConservedTotal> conserved_totals(const std::vector<Expr>& drift,
                                             const std::vector<Expr>& variables,
                                             const Bindings& typical) {
  const PrecisionScope precision(probe_digits);
  Probes probes;
  std::vector<Bindings> points(drift.size() + identity_probes);
  std::ranges::generate(points, [&] { return probes.next(symbols_of(variables), typical); });
  Dense<Interval> table = tabulated(drift, points);
  const std::vector<std::optional<std::size_t>> pivots = reduce(table);

  std::vector<ConservedTotal> totals;
  for (std::size_t j = 0; j < drift.size() && table.rows > drift.size(); ++j) {
    if (pivots[j]) {
      continue;
    }
    ConservedTotal& total = totals.emplace_back(ConservedTotal{j, std::vector<Expr>(drift.size())});
    total.weights[j] = 1;
    for (std::size_t i = 0; i < j; ++i) {
      if (const auto row = pivots[i]; row && !table(*row, j).contains_zero()) {
        constexpr int digits = 20;
        total.weights[i] =
            constant(round_to_digits(-to_rational(table(*row, j).midpoint()), digits));
      }
    }
    if (!vanish_identically({total.of(drift)}, typical)[0]) {
      express_weights(total, drift, variables, points, pivots);
    }
  }
  return totals;
}

}  // namespace reprove
