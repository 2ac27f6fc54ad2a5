// From roots in double to roots at the working precision, multiple ones included.
#include <array>

#include "dynamics/stability/roots.hpp"
#include "support/errors.hpp"

namespace reprove::stability {
namespace {

// Rounding scatters a root of multiplicity m by about ε^(1/m). Seeds within these shares of their
// moduli and of the fastest rate, which allow for m = 4 and m = 3, are treated together.
constexpr double scatter_of_modulus = 5e-4;
constexpr double scatter_of_rate = 2e-5;
constexpr double safety = 1e-3;               // the share of a clearance that counts as nothing
constexpr double least_cluster_scale = 1e-6;  // of the fastest rate, for a cluster at zero
constexpr double parting_nudge = 1e-9;        // below the scatter, and far above rounding
constexpr double greatest_miscount = 1e-6;    // squared, of a contour integral that counts roots

using Precise = Complex<Real>;

template <Floating T>
Complex<T> from_seed(const Seed& s) {
  return Complex<T>(T(s.re), T(s.im));
}

// The iteration of Aberth (1973) on roots that lie close together. For one root it is Newton's
// method.
template <Floating T>
bool converge(const Linear<T>& block, std::vector<Complex<T>>& roots, double scale,
              const T& precision) {
  using std::sqrt;
  const T close = sqrt(precision) * T(scale * safety);
  for (int iteration = 0; iteration < (roots.size() == 1 ? 16 : 80); ++iteration) {
    bool settled = true;
    for (Complex<T>& s : roots) {
      const Determinant<Complex<T>> f = characteristic_function(block, s);
      Complex<T> pull;
      for (const Complex<T>& other : roots) {
        pull = &other == &s ? pull : pull + Complex<T>(1) / (s - other);
      }
      if (!is_exact_zero(f.value)) {
        const Complex<T> step = f.value / (f.slope - f.value * pull);
        s = s - step;
        // Convergence is quadratic, on the scale of the distance to the nearest other root.
        const T distance = sqrt(norm(step));
        settled = settled && distance * (1 + sqrt(norm(pull)) * T(scale)) <= close;
      }
    }
    if (settled) {
      return true;
    }
  }
  return false;
}

// Σ (λ − centre)^j over the roots in a circle, for j ≤ 3, by the trapezoidal rule on the contour
// integral (Delves and Lyness 1967). Roots outside, at distance R, add an error of the order
// (radius/R)^nodes.
constexpr int nodes = 12;
std::array<Precise, 4> moments(const Linear<Real>& block, const Precise& centre,
                               const Real& radius) {
  std::array<Precise, 4> sums;
  for (int q = 0; q < nodes; ++q) {
    const Precise offset = radius * exp(Precise(0, Real::pi() * (2 * q + 1) / nodes));
    const Determinant<Precise> f = characteristic_function(block, centre + offset);
    Precise term = Real(1) / nodes * (f.slope / f.value);
    for (Precise& sum : sums) {
      term = term * offset;
      sum = sum + term;
    }
  }
  return sums;
}

struct Cluster {
  std::vector<Seed> members;
  Seed middle;
  double clearance;  // from other roots
};

// The mean of a cluster is well conditioned, however ill its members are. It is the multiple root
// if they differ by no more than rounding the entries to `rounding` could make them.
std::optional<Precise> multiple_root(const Linear<Real>& block, const Cluster& cluster,
                                     const Real& rounding, double rate) {
  const int digits = working_digits();
  const PrecisionScope guard(2 * digits);
  const Real smallest(power_of_ten(-(digits + 6) / nodes - 1));
  const Real count(static_cast<int>(cluster.members.size()));
  Precise centre = from_seed<Real>(cluster.middle);
  std::array<Precise, 4> sums;
  for (Real ratio(0.02), used(1); used > smallest; ratio = std::max(ratio * ratio, smallest)) {
    used = ratio;
    sums = moments(block, centre, ratio * Real(cluster.clearance));
    if (!(norm(sums[0] - Precise(count)) < Real(greatest_miscount))) {
      return std::nullopt;
    }
    centre = centre + 1 / count * sums[1];
  }
  const Precise shift = 1 / count * sums[1];
  const Precise second = sums[2] - shift * sums[1];
  const Precise third = sums[3] - 3 * (shift * sums[2]) + 2 * (shift * shift * sums[1]);
  const Real scale(std::min(rate, 100 * modulus(centre)));
  const auto is_rounding = [&](const Precise& moment, int j) {
    return sqrt(norm(moment)) <= 10 * rounding * pow(scale, j) +
                                     100 * pow(smallest, nodes) * pow(Real(cluster.clearance), j);
  };
  return is_rounding(second, 2) && is_rounding(third, 3) ? std::optional(centre) : std::nullopt;
}

std::vector<Root<Real>> resolve(const Linear<Real>& block, const Cluster& cluster,
                                const Real& rounding, double rate) {
  const std::size_t count = cluster.members.size();
  if (const auto root = multiple_root(block, cluster, rounding, rate)) {
    const bool is_real = std::abs(cluster.middle.im) < safety * cluster.clearance;
    return std::vector<Root<Real>>(count, {is_real ? Precise(root->re) : *root});
  }
  const Real precision = epsilon<Real>();
  const PrecisionScope guard(2 * working_digits());
  const double scale = modulus(cluster.middle) + least_cluster_scale * rate;
  std::vector<Precise> roots;
  for (const Seed& seed : cluster.members) {
    // Off the real axis and each other, so that a pair can part into two real roots, or the
    // reverse.
    const Seed nudge =
        parting_nudge * scale * exp(Seed(0, 1 + 2.4 * static_cast<double>(roots.size())));
    roots.push_back(from_seed<Real>(seed + nudge));
  }
  if (!converge(block, roots, scale, precision)) {
    throw Undefined("singular: a multiple characteristic root lies too near another to part them");
  }
  std::vector<Root<Real>> result;
  for (const Precise& root : roots) {
    const bool is_real = abs(root.im) < 1000 * precision * Real(scale);
    if (is_real || root.im > 0) {
      result.push_back({is_real ? Precise(root.re) : root});
    }
  }
  return result;
}

std::vector<Root<double>> resolve(const Linear<double>& block, const Cluster& cluster,
                                  double rounding, double rate) {
  const PrecisionScope guard(30);
  std::vector<Root<double>> result;
  for (const Root<Real>& root :
       resolve(block.map([](double x) { return Real(x); }), cluster, Real(rounding), rate)) {
    result.push_back({Seed(to_double(root.value.re), to_double(root.value.im))});
  }
  return result;
}

std::vector<Cluster> clusters(const std::vector<Seed>& seeds, double rate, double delay) {
  Dense<double> near(seeds.size());
  for (std::size_t i = 0; i < near.cells.size(); ++i) {
    const Seed& a = seeds[i / near.rows];
    const Seed& b = seeds[i % near.rows];
    const double reach = scatter_of_modulus * (modulus(a) + modulus(b)) + scatter_of_rate * rate;
    near.cells[i] = modulus(a - b) <= std::min(reach, 0.01 / delay) ? 1 : 0;
  }
  std::vector<Cluster> result;
  for (const std::vector<std::size_t>& group : components(near)) {
    Cluster cluster{{}, Seed(), std::min(rate, 0.5 / delay)};
    for (const std::size_t i : group) {
      cluster.members.push_back(seeds[i]);
      cluster.middle = cluster.middle + 1 / static_cast<double>(group.size()) * seeds[i];
    }
    for (std::size_t i = 0; i < seeds.size(); ++i) {
      if (std::ranges::find(group, i) == group.end()) {
        cluster.clearance = std::min(cluster.clearance, modulus(seeds[i] - cluster.middle));
      }
    }
    result.push_back(std::move(cluster));
  }
  return result;
}

}  // namespace

template <Floating T>
std::vector<Root<T>> refine(const Linear<T>& block, const std::vector<Seed>& seeds, double line) {
  if (block.size() == 1 && block.delayed.empty()) {
    return seeds[0].re > line ? std::vector<Root<T>>{{Complex<T>(block.drift(0, 0))}}
                              : std::vector<Root<T>>();
  }
  const Linear<double> rough = in_double(block);
  const double rate = fastest_rate(rough);
  std::vector<Root<T>> roots;
  for (const Cluster& cluster : clusters(seeds, rate, longest_delay(rough))) {
    if (std::ranges::none_of(cluster.members,
                             [&](const Seed& s) { return s.re > line && s.im >= 0; })) {
      continue;
    }
    if (cluster.members.size() > 1) {
      std::ranges::move(resolve(block, cluster, epsilon<T>(), rate), std::back_inserter(roots));
      continue;
    }
    // A lone root that rounding keeps from settling is still as good as the arithmetic allows.
    std::vector<Complex<T>> root{from_seed<T>(cluster.middle)};
    converge(block, root, cluster.clearance, epsilon<T>());
    roots.push_back({root[0]});
  }
  return roots;
}

template std::vector<Root<double>> refine(const Linear<double>&, const std::vector<Seed>&, double);
template std::vector<Root<Real>> refine(const Linear<Real>&, const std::vector<Seed>&, double);

}  // namespace reprove::stability
