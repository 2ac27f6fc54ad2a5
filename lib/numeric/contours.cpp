// A fine lattice is evaluated only along the boundary. A coarse grid finds where to start.
#include "numeric/contours.hpp"

#include <algorithm>
#include <cmath>
#include <compare>
#include <map>
#include <set>

namespace reprove {
namespace {

struct Lattice {
  int cells;
  int coarse_step;
  int bisections;  // of each crossed edge
};
// A test of stability is dear, and a picture shows no more than this.
constexpr Lattice for_regions{160, 4, 4};
constexpr Lattice for_curves{96, 1, 12};

struct Site {
  int i;
  int j;
  auto operator<=>(const Site&) const = default;  // NOLINT(modernize-use-nullptr): clang-tidy 14
};

Spot halfway(const Spot& a, const Spot& b) { return {(a.x + b.x) / 2, (a.y + b.y) / 2}; }

class Tracer {
 public:
  // Whether the boundary that crosses the edge between two sites belongs to the outline there.
  using Filter = std::function<bool(const Spot& in, const Spot& out, const Spot& crossing)>;

  Tracer(const Lattice& lattice, std::function<bool(const Spot&)> holds, Filter is_outline = {})
      : lattice_(lattice), holds_(std::move(holds)), is_outline_(std::move(is_outline)) {}

  TracedRegion run() {
    for (int i = 0; i <= lattice_.cells; i += lattice_.coarse_step) {
      for (int j = 0; j <= lattice_.cells; j += lattice_.coarse_step) {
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
  [[nodiscard]] bool is_in_frame(const Site& site) const {
    return site.i >= 0 && site.j >= 0 && site.i <= lattice_.cells && site.j <= lattice_.cells;
  }

  [[nodiscard]] Spot position(const Site& site) const {
    return {1.0 * site.i / lattice_.cells, 1.0 * site.j / lattice_.cells};
  }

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
    if (is_inside({in.i + lattice_.coarse_step * way.i, in.j + lattice_.coarse_step * way.j})) {
      return;
    }
    while (is_inside({in.i + way.i, in.j + way.j})) {
      in = {in.i + way.i, in.j + way.j};
    }
    follow(in, {in.i + way.i, in.j + way.j});
  }

  // Walks from one crossed edge of the lattice to the next, until it is back.
  void follow(Site in, Site out) {
    Contour loop;
    std::vector<bool> is_kept;
    while (crossed_.emplace(in, out).second) {
      loop.push_back(crossing(in, out));
      is_kept.push_back(is_in_frame(out) &&
                        (!is_outline_ || is_outline_(position(in), position(out), loop.back())));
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
      is_kept.push_back(is_kept.front());
      add_outline(loop, is_kept);
      region_.loops.push_back(std::move(loop));
    }
  }

  void add_outline(const Contour& loop, const std::vector<bool>& is_kept) {
    for (std::size_t k = 1; k < loop.size(); ++k) {
      if (is_kept[k - 1] && is_kept[k]) {
        if (k == 1 || !is_kept[k - 2]) {
          region_.outline.push_back({loop[k - 1]});
        }
        region_.outline.back().push_back(loop[k]);
      }
    }
  }

  Spot crossing(const Site& in, const Site& out) {
    Spot inner = position(in);
    if (!is_in_frame(out)) {
      return inner;
    }
    Spot outer = position(out);
    for (int k = 0; k < lattice_.bisections; ++k) {
      const Spot middle = halfway(inner, outer);
      (holds_(middle) ? inner : outer) = middle;
    }
    region_.samples.push_back(inner);
    return halfway(inner, outer);
  }

  Lattice lattice_;
  std::function<bool(const Spot&)> holds_;
  Filter is_outline_;
  std::map<Site, bool> known_;
  std::set<std::pair<Site, Site>> crossed_;
  TracedRegion region_;
};

double signed_area(const Contour& loop) {
  double twice = 0;
  for (std::size_t k = 1; k < loop.size(); ++k) {
    twice += loop[k - 1].x * loop[k].y - loop[k].x * loop[k - 1].y;
  }
  return twice / 2;
}

bool surrounds(const Contour& loop, const Spot& p) {
  bool inside = false;
  for (std::size_t k = 1; k < loop.size(); ++k) {
    const Spot& a = loop[k - 1];
    const Spot& b = loop[k];
    if ((a.y > p.y) != (b.y > p.y) && p.x < a.x + (p.y - a.y) / (b.y - a.y) * (b.x - a.x)) {
      inside = !inside;
    }
  }
  return inside;
}

}  // namespace

TracedRegion trace_region(const std::function<bool(const Spot&)>& holds) {
  return Tracer(for_regions, holds).run();
}

std::vector<Contour> zero_curves(const std::function<double(const Spot&)>& f) {
  // After the bisections a zero has left a thousandth of the edge's rise, and a pole or a jump
  // more.
  const auto is_zero = [&](const Spot& in, const Spot& out, const Spot& crossing) {
    const double rise = f(out) - f(in);
    return std::isfinite(rise) && std::abs(f(crossing)) < rise / 10;
  };
  return Tracer(
             for_curves, [&](const Spot& at) { return f(at) < 0; }, is_zero)
      .run()
      .outline;
}

double area(const TracedRegion& region) {
  double total = 0;
  for (const Contour& loop : region.loops) {
    total += signed_area(loop);
  }
  return total;
}

std::vector<Contour> polygons(const TracedRegion& region) {
  std::vector<Contour> loops = region.loops;
  std::ranges::sort(loops, std::greater(), [](const auto& l) { return std::abs(signed_area(l)); });
  std::vector<Contour> result;
  for (const Contour& loop : loops) {
    const auto around = std::ranges::find_if(
        result, [&](const Contour& outer) { return surrounds(outer, loop.front()); });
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
