#include "dynamics/stability/elimination.hpp"

#include <algorithm>

namespace reprove::stability {

std::vector<std::vector<std::size_t>> components(const Dense<double>& edges) {
  const std::size_t n = edges.rows;
  Dense<int> reaches = edges.map([](double x) { return x != 0 ? 1 : 0; });
  for (std::size_t k = 0; k < n; ++k) {
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; reaches(i, k) != 0 && j < n; ++j) {
        reaches(i, j) |= reaches(k, j);
      }
    }
  }
  std::vector<std::vector<std::size_t>> found;
  for (std::size_t i = 0; i < n; ++i) {
    const auto own = std::ranges::find_if(found, [&](const std::vector<std::size_t>& component) {
      return reaches(i, component[0]) != 0 && reaches(component[0], i) != 0;
    });
    (own == found.end() ? found.emplace_back() : *own).push_back(i);
  }
  return found;
}

// Gauss–Jordan elimination on I − E. All its pivots are positive exactly when the radius is below
// 1, and every step is monotone in the entries of E, so rounding up keeps a bound.
std::optional<Neumann> neumann_series(Dense<double> e) {
  double determinant = 1;
  for (std::size_t k = 0; k < e.rows; ++k) {
    const double pivot = down(1 - e(k, k));
    if (!(pivot > 0)) {
      return std::nullopt;
    }
    determinant = down(determinant * pivot);
    for (std::size_t j = 0; j < e.rows; ++j) {
      e(k, j) = e(k, j) == 0 ? 0 : up(e(k, j) / pivot);
    }
    for (std::size_t i = 0; i < e.rows; ++i) {
      const double via = e(i, k);
      for (std::size_t j = 0; i != k && via != 0 && j < e.rows; ++j) {
        e(i, j) = e(k, j) == 0 ? e(i, j) : up(e(i, j) + via * e(k, j));
      }
    }
  }
  if (!std::ranges::all_of(e.cells, [](double x) { return x < infinity; })) {
    return std::nullopt;
  }
  return Neumann{std::move(e), determinant};
}

Dense<double> product_bound(const Dense<double>& a, const Dense<double>& b) {
  Dense<double> product(a.rows, b.columns);
  for (std::size_t i = 0; i < a.rows; ++i) {
    for (std::size_t k = 0; k < a.columns; ++k) {
      for (std::size_t j = 0; a(i, k) != 0 && j < b.columns; ++j) {
        product(i, j) = b(k, j) == 0 ? product(i, j) : up(product(i, j) + a(i, k) * b(k, j));
      }
    }
  }
  return product;
}

double rough_radius(const Dense<double>& a) {
  double above = 0;
  for (const double x : a.cells) {
    above += x;
  }
  if (!(above > 0 && above < infinity)) {
    return above;
  }
  for (double factor = 65536; factor > 1.05;) {
    const double trial = above / factor;
    if (trial > least_rate && neumann_series(a.map([&](double x) { return x / trial; }))) {
      above = trial;
    } else {
      factor = std::sqrt(factor);
    }
  }
  return above > 10 * least_rate ? above : 0;
}

}  // namespace reprove::stability
