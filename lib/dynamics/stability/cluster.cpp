// A disc that holds a multiple root, or several that cannot be told apart, as a whole.
#include "dynamics/stability/roots.hpp"

namespace reprove::stability {
namespace {

using Rectangle = Complex<Interval>;

Interval modulus_of(const Rectangle& z) { return sqrt(norm(z)); }

// |det Δ| is at most the product of the sums along its rows.
Interval bound_on_disc(const Linear<Interval>& block, const Seed& centre, double radius) {
  const Dense<Ball> matrix = characteristic_matrix(
      in_balls(block), Ball(centre.re, centre.im, up(radius + ulp * modulus(centre))));
  Interval product(1);
  for (std::size_t i = 0; i < matrix.rows; ++i) {
    Interval sum;
    for (std::size_t j = 0; j < matrix.columns; ++j) {
      sum += Interval(greatest(matrix(i, j)));
    }
    product *= sum;
  }
  return product;
}

}  // namespace

// Write det Δ(centre + Rz) = Σ a_j z^j, so that |a_j| ≤ M by Cauchy's estimate. The discrete
// Fourier transform of N values on |z| = ρ gives each a_j to within Mρ^N/(1 − ρ^N). Where one term
// outweighs all the others on a circle, its degree is the number of roots inside (Pellet 1881).
std::optional<Real> cluster_radius(const Linear<Interval>& block, const Complex<Real>& centre,
                                   std::size_t count, double clearance) {
  constexpr int digits_per_node = 2;
  const Interval rho(power_of_ten(-digits_per_node));
  const long nodes = working_digits() / digits_per_node + static_cast<long>(count + block.size());
  const Interval outer(clearance);
  const Interval bound =
      bound_on_disc(block, Seed(to_double(centre.re), to_double(centre.im)), clearance);
  const auto power = [](const Interval& x, long n) { return pow(x, Interval(n)); };

  // The coefficients b_j = a_j ρ^j, up to a few past the count; the others are bounded by Mρ^j.
  std::vector<Rectangle> coefficients(
      std::min(static_cast<std::size_t>(nodes), count + block.size() + 4));
  for (long q = 0; q < nodes; ++q) {
    const Rectangle turn = exp(Rectangle(0, 2 * q * Interval::pi() / nodes));
    const Determinant<Rectangle> f = characteristic_function(
        block, Rectangle(Interval(centre.re), Interval(centre.im)) + rho * outer * turn);
    Rectangle term = 1 / Interval(nodes) * (f.scale * f.value);
    for (Rectangle& coefficient : coefficients) {
      coefficient = coefficient + term;
      term = term * conj(turn);
    }
  }
  const Interval aliasing = 2 * bound * power(rho, nodes);
  for (Interval radius(epsilon<Real>()); is_less(radius, 1) == Truth::yes; radius *= 4) {
    Interval excess = -2 * bound * power(rho * radius, static_cast<long>(coefficients.size()));
    for (std::size_t j = 0; j < coefficients.size(); ++j) {
      const Interval size = modulus_of(coefficients[j]);
      excess += ((j == count ? size : -size) - aliasing) * power(radius, static_cast<long>(j));
    }
    if (is_less(0, excess) == Truth::yes) {
      return (radius * rho * outer).upper();
    }
  }
  return std::nullopt;
}

}  // namespace reprove::stability
