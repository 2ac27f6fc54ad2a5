#include "figures/zero_curves.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace reprove {
namespace {

constexpr int cells = 96;
constexpr int side = cells + 1;

// The corners of the grid are numbered row by row; an edge is its two corners.
using Edge = std::pair<int, int>;

struct Crossing {
  Point at;
  std::vector<Edge> neighbours;  // at most two
};

class SignGrid {
 public:
  SignGrid(const std::function<double(double, double)>& f, const Scale& x, const Scale& y)
      : f_(f), x_(x), y_(y) {
    for (int corner = 0; corner < side * side; ++corner) {
      const Point at = place({corner, corner}, 0);
      values_.push_back(f(at.x, at.y));
    }
  }

  // The crossings on the cell whose bottom left corner is given, joined in pairs.
  void join_cell(int corner, std::map<Edge, Crossing>& crossings) const {
    const std::array<Edge, 4> edges{{{corner, corner + 1},
                                     {corner + 1, corner + side + 1},
                                     {corner + side, corner + side + 1},
                                     {corner, corner + side}}};
    std::vector<Edge> crossed;
    for (const Edge& edge : edges) {
      if (crossings.contains(edge) || add_crossing(edge, crossings)) {
        crossed.push_back(edge);
      }
    }
    for (std::size_t i = 0; i + 1 < crossed.size(); i += 2) {
      crossings.at(crossed[i]).neighbours.push_back(crossed[i + 1]);
      crossings.at(crossed[i + 1]).neighbours.push_back(crossed[i]);
    }
  }

 private:
  // The grid keeps just off the frame, where an axis is often a zero curve of its own.
  [[nodiscard]] Point place(const Edge& edge, double along) const {
    const auto share = [&](int from, int to) {
      return 1e-9 + (1 - 2e-9) * (from + along * (to - from)) / cells;
    };
    return {x_.at(share(edge.first % side, edge.second % side)),
            y_.at(share(edge.first / side, edge.second / side))};
  }

  bool add_crossing(const Edge& edge, std::map<Edge, Crossing>& crossings) const {
    const double first = values_[static_cast<std::size_t>(edge.first)];
    const double last = values_[static_cast<std::size_t>(edge.second)];
    if (!std::isfinite(first) || !std::isfinite(last) || (first < 0) == (last < 0)) {
      return false;
    }
    double low = 0;
    double high = 1;
    double value = 0;
    for (int halving = 0; halving < 12; ++halving) {
      const Point middle = place(edge, (low + high) / 2);
      value = f_(middle.x, middle.y);
      ((value < 0) == (first < 0) ? low : high) = (low + high) / 2;
    }
    if (!(std::abs(value) < std::abs(first - last) / 10)) {
      return false;
    }
    crossings[edge].at = place(edge, (low + high) / 2);
    return true;
  }

  const std::function<double(double, double)>& f_;
  Scale x_;
  Scale y_;
  std::vector<double> values_;
};

// Uses up the links that it follows.
std::vector<Point> follow(Edge edge, std::map<Edge, Crossing>& crossings) {
  std::vector<Point> curve{crossings.at(edge).at};
  while (!crossings.at(edge).neighbours.empty()) {
    const Edge next = crossings.at(edge).neighbours.back();
    crossings.at(edge).neighbours.pop_back();
    std::erase(crossings.at(next).neighbours, edge);
    curve.push_back(crossings.at(next).at);
    edge = next;
  }
  return curve;
}

}  // namespace

std::vector<std::vector<Point>> zero_curves(const std::function<double(double, double)>& f,
                                            const Scale& x, const Scale& y) {
  const SignGrid grid(f, x, y);
  std::map<Edge, Crossing> crossings;
  for (int row = 0; row < cells; ++row) {
    for (int column = 0; column < cells; ++column) {
      grid.join_cell(row * side + column, crossings);
    }
  }
  std::vector<std::vector<Point>> curves;
  for (const std::size_t links : {1U, 2U}) {  // the curves with ends, then the closed ones
    for (const auto& [edge, crossing] : crossings) {
      if (crossing.neighbours.size() == links) {
        curves.push_back(follow(edge, crossings));
      }
    }
  }
  return curves;
}

}  // namespace reprove
