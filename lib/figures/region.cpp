// Marching squares, on a fine lattice that is evaluated only along the boundary. A coarse grid
// finds where to start.
#include "figures/region.hpp"

#include <algorithm>
#include <cmath>
#include <compare>
#include <map>
#include <set>

namespace reprove {
namespace {

constexpr int finest_cells = 160;
constexpr int coarse_step = 4;
constexpr int bisections = 4;

struct Site {
  int i;
  int j;
  auto operator<=>(const Site&) const = default;  // NOLINT(modernize-use-nullptr): clang-tidy 14
};

bool is_in_frame(const Site& site) {
  return site.i >= 0 && site.j >= 0 && site.i <= finest_cells && site.j <= finest_cells;
}

Point position(const Site& site) {
  return {1.0 * site.i / finest_cells, 1.0 * site.j / finest_cells};
}
Point halfway(const Point& a, const Point& b) { return {(a.x + b.x) / 2, (a.y + b.y) / 2}; }

class Tracer {
 public:
  explicit Tracer(const std::function<bool(const Point&)>& holds) : holds_(holds) {}

  TracedRegion run() {
    for (int i = 0; i <= finest_cells; i += coarse_step) {
      for (int j = 0; j <= finest_cells; j += coarse_step) {
        if (is_inside({i, j})) {
          region_.samples.push_back(position({i, j}));
          for (const Site& way : {Site{1, 0}, Site{0, 1}, Site{-1, 0}, Site{0, -1}}) {
            look({i, j}, way);
          }
        }
      }
    }
    return std::move(region_);
  }

 private:
  bool is_inside(const Site& site) {
    if (!is_in_frame(site)) {
      return false;
    }
    const auto [entry, is_new] = known_.emplace(site, false);
    if (is_new) {
      entry->second = holds_(position(site));
    }
    return entry->second;
  }

  // From a coarse point inside, towards the next one if that is outside.
  void look(Site in, const Site& way) {
    if (is_inside({in.i + coarse_step * way.i, in.j + coarse_step * way.j})) {
      return;
    }
    while (is_inside({in.i + way.i, in.j + way.j})) {
      in = {in.i + way.i, in.j + way.j};
    }
    follow(in, {in.i + way.i, in.j + way.j});
  }

  // Walks from one crossed edge of the lattice to the next, until it is back.
  void follow(Site in, Site out) {
    std::vector<Point> loop;
    while (crossed_.emplace(in, out).second) {
      loop.push_back(crossing(in, out));
      const Site ahead{in.j - out.j, out.i - in.i};
      const Site beyond_in{in.i + ahead.i, in.j + ahead.j};
      const Site beyond_out{out.i + ahead.i, out.j + ahead.j};
      if (is_inside(beyond_out)) {
        in = beyond_out;
      } else if (is_inside(beyond_in)) {
        in = beyond_in;
        out = beyond_out;
      } else {
        out = beyond_in;
      }
    }
    if (!loop.empty()) {
      loop.push_back(loop.front());
      region_.loops.push_back(std::move(loop));
    }
  }

  Point crossing(const Site& in, const Site& out) {
    Point inner = position(in);
    if (!is_in_frame(out)) {
      return inner;
    }
    Point outer = position(out);
    for (int k = 0; k < bisections; ++k) {
      const Point middle = halfway(inner, outer);
      (holds_(middle) ? inner : outer) = middle;
    }
    region_.samples.push_back(inner);
    return halfway(inner, outer);
  }

  const std::function<bool(const Point&)>& holds_;
  std::map<Site, bool> known_;
  std::set<std::pair<Site, Site>> crossed_;
  TracedRegion region_;
};

double signed_area(const std::vector<Point>& loop) {
  double twice = 0;
  for (std::size_t k = 1; k < loop.size(); ++k) {
    twice += loop[k - 1].x * loop[k].y - loop[k].x * loop[k - 1].y;
  }
  return twice / 2;
}

bool surrounds(const std::vector<Point>& loop, const Point& p) {
  bool inside = false;
  for (std::size_t k = 1; k < loop.size(); ++k) {
    const Point& a = loop[k - 1];
    const Point& b = loop[k];
    if ((a.y > p.y) != (b.y > p.y) && p.x < a.x + (p.y - a.y) / (b.y - a.y) * (b.x - a.x)) {
      inside = !inside;
    }
  }
  return inside;
}

}  // namespace

TracedRegion trace_region(const std::function<bool(const Point&)>& holds) {
  return Tracer(holds).run();
}

double area(const TracedRegion& region) {
  double total = 0;
  for (const std::vector<Point>& loop : region.loops) {
    total += signed_area(loop);
  }
  return total;
}

std::vector<std::vector<Point>> polygons(const TracedRegion& region) {
  std::vector<std::vector<Point>> loops = region.loops;
  std::ranges::sort(loops, std::greater(), [](const auto& l) { return std::abs(signed_area(l)); });
  std::vector<std::vector<Point>> result;
  for (const std::vector<Point>& loop : loops) {
    const auto around = std::ranges::find_if(
        result, [&](const std::vector<Point>& outer) { return surrounds(outer, loop.front()); });
    if (signed_area(loop) >= 0) {
      result.push_back(loop);
    } else if (around != result.end()) {
      // Out to the hole and back along the same line, which encloses nothing.
      around->insert(around->end(), loop.begin(), loop.end());
      around->push_back(around->front());
    }
  }
  return result;
}

}  // namespace reprove
