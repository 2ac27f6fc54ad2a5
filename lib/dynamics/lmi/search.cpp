// With S = −Σ x_i F_i, the greatest t such that S ⪰ tI and tr S = 1 answers both ways: t > 0 gives
// a point, and t < 0 gives the certificate X − tI from the dual solution X (Boyd, El Ghaoui,
// Feron and Balakrishnan 1994).
#include "dynamics/lmi/search.hpp"

#include <numeric>

#include "dynamics/lmi/dsdp.hpp"

namespace reprove::lmi {
namespace {

// The solver resolves a margin to about this. Each further round magnifies it by as much.
constexpr double resolution = 1e-6;
constexpr int rounds = 4;
// What is left of a matrix of size 1 that depends on the others: some tens of roundings.
constexpr double dependent_length = 1e-14;
// The identity's projection on a space that holds an S ≻ 0 has a trace of 1 at least.
constexpr double least_feasible_share = 0.25;

double dot(const Dense<double>& a, const Dense<double>& b) {
  return std::inner_product(a.cells.begin(), a.cells.end(), b.cells.begin(), 0.0);
}

double trace(const Dense<double>& a) { return dot(a, Dense<double>::identity(a.rows)); }

Dense<double> transposed(Dense<double> a) {
  for (std::size_t i = 0; i < a.rows; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      std::swap(a(i, j), a(j, i));
    }
  }
  return a;
}

// W A W' for a symmetric A.
Dense<double> congruent(const Dense<double>& w, const Dense<double>& a) {
  Dense<double> result = w * transposed(w * a);
  result.add(transposed(result), 1);
  return result.map([](double x) { return x / 2; });
}

// A diagonal W that, with a factor for each variable, brings the logarithms of all entries nearest
// to zero. The result does not depend on how the rows or the variables were scaled (Curtis and
// Reid 1972).
Dense<double> equilibration(const Pencil<double>& pencil) {
  constexpr int sweeps = 200;
  constexpr double greatest_shift = 200;  // in bits: products of such factors stay within double
  struct Entry {
    std::size_t variable, row, column;
    double size;
  };
  const std::size_t n = pencil[0].rows;
  std::vector<Entry> entries;
  for (std::size_t v = 0; v < pencil.size(); ++v) {
    for (std::size_t i = 0; i < n * n; ++i) {
      if (const double x = pencil[v].cells[i]; x != 0) {
        entries.push_back({n + v, i / n, i % n, std::log2(std::abs(x))});
      }
    }
  }
  std::vector<double> shifts(n + pencil.size());
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    std::vector<double> excess(shifts.size());
    std::vector<double> count(shifts.size());
    for (const Entry& e : entries) {
      const std::size_t place = sweep % 2 == 0 ? e.variable : e.row;
      excess[place] += e.size + shifts[e.variable] + shifts[e.row] + shifts[e.column];
      count[place] += sweep % 2 == 0 ? 1 : 2;
    }
    for (std::size_t i = 0; i < shifts.size(); ++i) {
      shifts[i] -= count[i] > 0 ? excess[i] / count[i] : 0;
    }
  }
  Dense<double> w(n);
  for (std::size_t i = 0; i < n; ++i) {
    w(i, i) = std::exp2(std::clamp(shifts[i], -greatest_shift, greatest_shift));
  }
  return w;
}

// A value of S, and the x that gives it.
struct Direction {
  Dense<double> s;
  Dense<double> x;

  void add(const Direction& other, double factor) {
    s.add(other.s, factor);
    x.add(other.x, factor);
  }
  [[nodiscard]] Direction times(double factor) const {
    const auto scale = [&](double entry) { return factor * entry; };
    return {s.map(scale), x.map(scale)};
  }
};

// By Gram–Schmidt, twice over. An unknown that adds nothing to the others is left out.
std::vector<Direction> orthonormal_basis(const Pencil<double>& pencil, const Dense<double>& w) {
  std::vector<Direction> basis;
  for (std::size_t v = 0; v < pencil.size(); ++v) {
    Direction next{congruent(w, pencil[v]), Dense<double>(1, pencil.size())};
    next.x.cells[v] = -1;
    double largest = 0;
    for (const double entry : next.s.cells) {
      largest = std::max(largest, std::abs(entry));
    }
    if (!std::isnormal(largest)) {
      continue;
    }
    next = next.times(1 / largest);
    for (std::size_t k = 0; k < 2 * basis.size(); ++k) {
      next.add(basis[k % basis.size()], -dot(next.s, basis[k % basis.size()].s));
    }
    if (const double length = std::sqrt(dot(next.s, next.s)); length > dependent_length) {
      basis.push_back(next.times(1 / length));
    }
  }
  return basis;
}

struct Solution {
  double t;
  Direction point;
  Dense<double> z;
  bool has_converged = true;
};

std::optional<Solution> solve(const Pencil<double>& pencil, const Dense<double>& w) {
  const std::vector<Direction> basis = orthonormal_basis(pencil, w);
  const Dense<double> identity = Dense<double>::identity(w.rows);
  Direction nearest{Dense<double>(w.rows), Dense<double>(1, pencil.size())};  // to the identity
  std::vector<double> traces;
  for (const Direction& direction : basis) {
    nearest.add(direction, traces.emplace_back(trace(direction.s)));
  }
  const double share = trace(nearest.s);
  if (share < least_feasible_share) {  // what is left of the identity is a certificate already
    Solution solution{-1, nearest, identity};
    solution.z.add(nearest.s, -1);
    return solution;
  }
  const auto pivot = static_cast<std::size_t>(
      std::ranges::max_element(traces, {}, [](double x) { return std::abs(x); }) - traces.begin());
  std::vector<Direction> traceless;
  std::vector<Dense<double>> matrices;
  for (std::size_t k = 0; k < basis.size(); ++k) {
    if (k != pivot) {
      traceless.emplace_back(basis[k]).add(basis[pivot], -traces[k] / traces[pivot]);
      matrices.push_back(traceless.back().s);
    }
  }
  Direction point = nearest.times(1 / share);
  std::optional<Margin> margin = maximise_margin(point.s, matrices);
  if (!margin) {
    return std::nullopt;
  }
  for (std::size_t k = 0; k < traceless.size(); ++k) {
    point.add(traceless[k], margin->y[k]);
  }
  margin->dual.add(identity, -margin->t);
  return Solution{margin->t, std::move(point), std::move(margin->dual), margin->has_converged};
}

// The W with W A W' = I, for A ≻ 0.
Dense<double> whitening(Dense<double> a) {
  Dense<double> w = Dense<double>::identity(a.rows);
  for (std::size_t k = 0; k < a.rows; ++k) {
    for (std::size_t i = k + 1; i < a.rows; ++i) {
      w.subtract_row(i, a(i, k) / a(k, k), k);
      a.subtract_row(i, a(i, k) / a(k, k), k);
    }
    for (std::size_t j = 0; j <= k; ++j) {
      w(k, j) /= std::sqrt(a(k, k));
    }
  }
  return w;
}

// Where no certificate is definite, one may be on the rows that the solver's does not neglect.
std::vector<std::size_t> support(const Dense<double>& z, const std::vector<std::size_t>& rows) {
  std::vector<std::size_t> kept;
  for (std::size_t i = 0; i < z.rows; ++i) {
    if (z(i, i) > 10 * resolution) {
      kept.push_back(rows[i]);
    }
  }
  return kept;
}

Truth search_rows(const Pencil<double>& whole, const std::vector<std::size_t>& rows,
                  const Judges& judges) {
  const bool is_whole = rows.size() == whole[0].rows;
  Pencil<double> pencil;
  for (const Dense<double>& matrix : whole) {
    pencil.push_back(matrix.part(rows));
  }
  Dense<double> w = equilibration(pencil);
  std::vector<std::size_t> fewer;
  for (int round = 0; round < (is_whole ? rounds : 1); ++round) {
    std::optional<Solution> solution = solve(pencil, w);
    if (!solution) {
      break;
    }
    const double t = solution->t;
    if (t > 0 && is_whole && judges.point(solution->point.x.cells)) {
      return Truth::yes;
    }
    const double margin = round == 0 && solution->has_converged ? -t : 0;
    if (t < 0 && judges.certificate(rows, congruent(transposed(w), solution->z), margin)) {
      return Truth::no;
    }
    if (round == 0 && t < resolution) {
      fewer = support(solution->z, rows);
    }
    // The next round looks closely at the directions in which S is nearly singular.
    solution->point.s.add(Dense<double>::identity(w.rows), std::max(std::abs(t), resolution) - t);
    w = whitening(solution->point.s) * w;
  }
  return fewer.empty() || fewer == rows ? Truth::unknown : search_rows(whole, fewer, judges);
}

}  // namespace

Truth search(const Pencil<double>& pencil, const Judges& judges) {
  std::vector<std::size_t> rows(pencil[0].rows);
  std::iota(rows.begin(), rows.end(), 0);
  return search_rows(pencil, rows, judges);
}

}  // namespace reprove::lmi
