#include "simulation/solver/radau.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace reprove::simulation {
namespace {

// Its zeros are the stages: the difference of two Legendre polynomials, shifted to [0, 1].
long double radau_polynomial(long double theta) {
  const long double x = 2 * theta - 1;
  long double previous = 1;
  long double current = x;
  for (std::size_t k = 1; k < stages; ++k) {
    const auto n = static_cast<long double>(k);
    previous = std::exchange(current, ((2 * n + 1) * x * current - n * previous) / (n + 1));
  }
  return current - previous;
}

Nodal find_nodes() {
  constexpr int cells = stages * stages * 2;  // so many that no two zeros share one
  Nodal nodes{};
  std::size_t found = 0;
  for (int cell = 0; cell + 1 < cells; ++cell) {
    long double lo = 1.0L * cell / cells;
    long double hi = 1.0L * (cell + 1) / cells;
    const bool starts_negative = radau_polynomial(lo) < 0;
    if (starts_negative != (radau_polynomial(hi) < 0)) {
      for (int bit = 0; bit < std::numeric_limits<double>::digits; ++bit) {
        ((radau_polynomial((lo + hi) / 2) < 0) == starts_negative ? lo : hi) = (lo + hi) / 2;
      }
      nodes.at(++found) = static_cast<double>(lo);
    }
  }
  nodes.back() = 1;
  return nodes;
}

// Lagrange's basis in barycentric form (Berrut and Trefethen 2004).
struct Basis {
  Basis() {
    std::array<long double, stages + 1> products{};
    for (std::size_t j = 0; j <= stages; ++j) {
      products[j] = 1;
      for (std::size_t k = 0; k <= stages; ++k) {
        products[j] *= k == j ? 1 : gap(j, k);
      }
      barycentric[j] = static_cast<double>(1 / products[j]);
    }
    for (std::size_t i = 0; i <= stages; ++i) {
      long double diagonal = 0;
      for (std::size_t j = 0; j <= stages; ++j) {
        if (j != i) {
          slopes[i][j] = static_cast<double>(products[i] / products[j] / gap(i, j));
          diagonal += 1 / gap(i, j);
        }
      }
      slopes[i][i] = static_cast<double>(diagonal);
    }
  }

  [[nodiscard]] long double gap(std::size_t i, std::size_t j) const {
    return static_cast<long double>(nodes[i]) - nodes[j];
  }

  Nodal nodes = find_nodes();
  Nodal barycentric{};
  std::array<Nodal, stages + 1> slopes{};
};

const Basis& basis() {
  static const Basis the_basis;
  return the_basis;
}

}  // namespace

const Nodal& radau_nodes() { return basis().nodes; }
const Nodal& slope_weights_at_node(std::size_t node) { return basis().slopes[node]; }

Nodal value_weights(double theta) {
  const Basis& known = basis();
  Nodal weights = known.barycentric;
  double before = 1;
  double after = 1;
  for (std::size_t j = 0; j <= stages; ++j) {
    if (theta == known.nodes[j]) {  // exactly, so that one step starts where the last ended
      weights.fill(0);
      weights[j] = 1;
      break;
    }
    weights[j] *= before;
    weights[stages - j] *= after;
    before *= theta - known.nodes[j];
    after *= theta - known.nodes[stages - j];
  }
  return weights;
}

Nodal slope_weights(double theta) {
  const Nodal at_theta = value_weights(theta);
  Nodal weights{};
  for (std::size_t i = 0; i <= stages; ++i) {
    add_multiple(weights, at_theta[i], slope_weights_at_node(i));
  }
  return weights;
}

Nodal mean_weights(double from, double to) {
  static_assert(stages <= 7, "Gauss's rule of four points is exact up to this degree");
  Nodal weights{};
  for (const double sign : {1.0, -1.0}) {
    const double point = std::sqrt((3 - sign * 2 * std::sqrt(1.2)) / 7);
    const double weight = (18 + sign * std::sqrt(30.0)) / 72;
    for (const double x : {point, -point}) {
      add_multiple(weights, weight, value_weights(from + (to - from) * (1 + x) / 2));
    }
  }
  return weights;
}

double greatest_size(const Nodal& values) {
  double size = 0;
  for (const double value : values) {
    size = std::max(size, std::abs(value));
  }
  return size;
}

}  // namespace reprove::simulation
