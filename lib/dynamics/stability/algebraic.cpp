#include "dynamics/stability/algebraic.hpp"

#include <algorithm>

#include "dynamics/cramer.hpp"
#include "reprove/model.hpp"

namespace reprove::stability {
namespace {

std::optional<LinearSystem> undelayed_system(std::span<const Expr> arguments) {
  const auto n = static_cast<std::size_t>(to_double(arguments[0].node().constant.value()));
  if (arguments.size() != 1 + 2 * n * n) {
    return std::nullopt;
  }
  return LinearSystem{
      square_matrix(n, arguments.subspan(1)), square_matrix(n, arguments.subspan(1 + n * n)), {}};
}

// G of ms_index(), on the states that have noise. G_ij = p_jj, where A'P + PA = −c_i'c_i.
Matrix symbolic_gains(const LinearSystem& system) {
  const std::size_t n = system.drift.rows();
  std::vector<std::size_t> noisy;
  std::vector<Matrix> energies;
  for (std::size_t i = 0; i < n; ++i) {
    Matrix row(1, n);
    for (std::size_t j = 0; j < n; ++j) {
      row(0, j) = system.noise(i, j);
    }
    if (!std::ranges::all_of(row.entries(), [](const Expr& x) { return is_exact_zero(x); })) {
      noisy.push_back(i);
      energies.push_back(solve_lyapunov(system.drift, Matrix(n, n), transpose(row) * row));
    }
  }
  Matrix gains(noisy.size(), noisy.size());
  for (std::size_t i = 0; i < noisy.size(); ++i) {
    for (std::size_t j = 0; j < noisy.size(); ++j) {
      gains(i, j) = energies[i](noisy[j], noisy[j]);
    }
  }
  return gains;
}

// Its real and its imaginary part, for at most two rows.
std::vector<Expr> rightmost_eigenvalue(const Matrix& a) {
  if (a.rows() < 2) {
    return {a.rows() == 0 ? Expr() : a(0, 0), Expr()};
  }
  const Expr discriminant = square(a(0, 0) - a(1, 1)) + 4 * a(0, 1) * a(1, 0);
  return {(trace(a) + sqrt(max(discriminant, 0))) / 2, sqrt(max(-discriminant, 0)) / 2};
}

}  // namespace

std::optional<Unfolding> unfold_stability(const std::vector<Expr>& arguments) {
  const std::optional<LinearSystem> system = undelayed_system(arguments);
  if (!system) {
    return std::nullopt;
  }
  return Unfolding{{is_hurwitz(system->drift).indicator()}};
}

std::optional<Unfolding> unfold_root(const std::vector<Expr>& arguments) {
  const std::optional<LinearSystem> system =
      undelayed_system(std::span(arguments).first(arguments.size() - 1));
  if (!system || system->drift.rows() > 2 || !is_constant(arguments.back(), 1)) {
    return std::nullopt;
  }
  return Unfolding{rightmost_eigenvalue(system->drift)};
}

std::optional<Unfolding> unfold_index(const std::vector<Expr>& arguments) {
  const std::optional<LinearSystem> system = undelayed_system(arguments);
  if (!system) {
    return std::nullopt;
  }
  const Matrix gains = symbolic_gains(*system);
  if (gains.rows() > 2) {
    return std::nullopt;
  }
  return Unfolding{{provided(is_hurwitz(system->drift), rightmost_eigenvalue(gains)[0],
                             "there is no mean-square index: the system is not stable")}};
}

// The spectral radius of G ≥ 0 is below 1 exactly when I − G has positive leading minors.
std::optional<Unfolding> unfold_mean_square_stability(const std::vector<Expr>& arguments) {
  const std::optional<LinearSystem> system = undelayed_system(arguments);
  if (!system) {
    return std::nullopt;
  }
  const Matrix gains = symbolic_gains(*system);
  const Matrix margin = identity(gains.rows()) - gains;
  Condition stable = is_hurwitz(system->drift);
  for (std::size_t k = 1; k <= margin.rows(); ++k) {
    stable = stable && leading_minor(margin, k) > 0;
  }
  return Unfolding{{stable.indicator()}};
}

}  // namespace reprove::stability
