// Least squares, with each weight multiplied again and again by its residual (Lawson 1961).
#include "claims/minimax.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace reprove {
namespace {

// By Givens rotations, row by row; the normal equations would square the spread of the slopes.
std::vector<double> least_squares(const std::vector<Residual>& residuals,
                                  const std::vector<double>& weights) {
  const std::size_t n = residuals[0].slope.size();
  std::vector<std::vector<double>> triangle(n, std::vector<double>(n + 1));
  for (std::size_t i = 0; i < residuals.size(); ++i) {
    std::vector<double> row = residuals[i].slope;
    row.push_back(-residuals[i].offset);
    for (double& entry : row) {
      entry *= std::sqrt(weights[i]);
    }
    for (std::size_t j = 0; j < n; ++j) {
      if (row[j] == 0) {
        continue;
      }
      const double length = std::hypot(triangle[j][j], row[j]);
      const double c = triangle[j][j] / length;
      const double s = row[j] / length;
      for (std::size_t k = j; k <= n; ++k) {
        const double upper = triangle[j][k];
        triangle[j][k] = c * upper + s * row[k];
        row[k] = c * row[k] - s * upper;
      }
    }
  }
  std::vector<double> step(n);
  for (std::size_t j = n; j-- > 0;) {
    const double known = std::inner_product(step.begin(), step.end(), triangle[j].begin(), 0.0);
    step[j] = (triangle[j][n] - known) / triangle[j][j];
  }
  return step;
}

double size_at(const Residual& residual, const std::vector<double>& step) {
  return std::abs(
      std::inner_product(step.begin(), step.end(), residual.slope.begin(), residual.offset));
}

std::vector<double> lawson_step(const std::vector<Residual>& residuals) {
  constexpr int most_rounds = 2000;
  constexpr double least_weight = 1e-14;  // so that a residual that was once zero can matter again
  std::vector<double> weights(residuals.size(), 1.0 / static_cast<double>(residuals.size()));
  std::vector<double> best(residuals[0].slope.size());
  double least = std::numeric_limits<double>::infinity();
  for (int round = 0; round < most_rounds; ++round) {
    const std::vector<double> step = least_squares(residuals, weights);
    double largest = 0;
    double mean_square = 0;  // its root is a lower bound on the least that can be reached
    for (std::size_t i = 0; i < residuals.size(); ++i) {
      const double size = size_at(residuals[i], step);
      largest = std::max(largest, size);
      mean_square += weights[i] * size * size;
      weights[i] *= size;
    }
    if (largest < least) {
      least = largest;
      best = step;
    }
    const double bound = std::sqrt(mean_square);
    // It is enough to know on which side of 1 the least lies, with room to spare.
    if (!(least - bound > std::abs(1 - bound) / 2)) {
      break;
    }
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (double& weight : weights) {
      weight = std::max(weight / total, least_weight);
    }
  }
  return best;
}

}  // namespace

// Few residuals decide the answer, so of many only the worst are taken in, one at a time.
std::vector<double> minimax_step(const std::vector<Residual>& residuals) {
  const std::size_t at_first = std::min(residuals.size(), 4 * residuals[0].slope.size() + 10);
  std::vector<Residual> taken(residuals.end() - static_cast<std::ptrdiff_t>(at_first),
                              residuals.end());
  while (true) {
    std::vector<double> step = lawson_step(taken);
    const auto size = [&](const Residual& residual) { return size_at(residual, step); };
    const Residual& worst = *std::ranges::max_element(residuals, {}, size);
    if (!(size(worst) > size(*std::ranges::max_element(taken, {}, size)))) {
      return step;
    }
    taken.push_back(worst);
  }
}

}  // namespace reprove
