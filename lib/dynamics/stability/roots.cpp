#include "dynamics/stability/roots.hpp"

#include <functional>
#include <string>

#include "support/errors.hpp"

namespace reprove::stability {
namespace {

// Real parts this close, relative to the modulus, leave no room for a counting line between them.
constexpr double side_by_side = 1e-4;

using Box = Complex<Interval>;

template <class T>
Census census_of(const std::vector<Linear<T>>& blocks, std::size_t k) {
  std::vector<Linear<double>> rough;
  std::ranges::transform(blocks, std::back_inserter(rough), in_double<T>);
  try {
    return take_census(rough, k);
  } catch (const Undefined& error) {
    if constexpr (Floating<T>) {
      throw;
    } else {
      throw NotProved(error.what());  // a search in double proves nothing
    }
  }
}

// The real part of the k-th root, and that of the next which is clearly further left.
struct Gap {
  double right = -infinity;
  double left = -infinity;
};
Gap gap_after(const Census& census, std::size_t k) {
  std::vector<Seed> roots;
  for (const std::vector<Seed>& seeds : census.roots) {
    std::ranges::copy_if(seeds, std::back_inserter(roots), [](const Seed& s) { return s.im >= 0; });
  }
  std::ranges::sort(roots, std::greater(), &Seed::re);
  std::size_t last = std::min(k, roots.size()) - 1;
  while (last + 1 < roots.size() && roots[last + 1].re > census.line &&
         roots[last].re - roots[last + 1].re <= side_by_side * modulus(roots[last])) {
    ++last;
  }
  return {roots[last].re, last + 1 < roots.size() ? roots[last + 1].re : -infinity};
}

void require_root(std::size_t k, std::size_t available) {
  if (k > available) {
    throw Undefined("there is no characteristic root " + std::to_string(k) + ": the system has " +
                    std::to_string(available) + ", a conjugate pair counting once");
  }
}

// Interval Newton (Moore 1966). A real root has a box that is its own mirror image, so it is proved
// real.
Box enclose(const Linear<Interval>& block, const Complex<Real>& root, double scale) {
  const Box point(Interval(root.re), Interval(root.im));
  const Determinant<Box> at_point = characteristic_function(block, point);
  const Box value = at_point.scale * at_point.value;
  Box step = at_point.value / at_point.slope;
  for (int attempt = 0; attempt < 6; ++attempt) {
    const Real radius = Real(1.25) * std::max(step.re.magnitude(), step.im.magnitude()) +
                        100 * epsilon<Real>() * Real(scale);
    const Box offsets(Interval(-radius, radius), Interval(-radius, radius));
    const Determinant<Box> over_box = characteristic_function(block, point + offsets);
    step = value / (over_box.scale * over_box.slope);
    if (offsets.re.strictly_contains(step.re) && offsets.im.strictly_contains(step.im)) {
      const Box found = point - step;
      return is_exact_zero(root.im) ? Box(found.re) : found;
    }
  }
  throw NotProved("interval Newton does not contract");
}

// One for each root, with its multiplicity, on or above the real axis.
struct Enclosed {
  Box box;
  bool is_real;               // or in a cluster about the real axis
  bool may_be_lower = false;  // it may be the lower root of a pair, which does not count
};

// Half the way to the nearest root outside the cluster, or to where a kernel's transform ends.
double room_around(const Linear<double>& block, const std::vector<Seed>& seeds, const Seed& centre,
                   std::size_t count) {
  std::vector<double> distances;
  std::ranges::transform(seeds, std::back_inserter(distances),
                         [&](const Seed& s) { return modulus(s - centre); });
  std::ranges::sort(distances);
  double room = std::min(fastest_rate(block), 1 / longest_delay(block));
  for (const DelayedPart<double>& part : block.delayed) {
    if (part.shape == Kernel::Shape::gamma) {
      room = std::min(room, centre.re + part.first / part.second);
    }
  }
  return std::min(room, count < distances.size() ? distances[count] : infinity) / 2;
}

// Disjoint boxes about the roots that the seeds right of `line` stand for.
std::vector<Enclosed> enclose_all(const Linear<Interval>& block, const std::vector<Seed>& seeds,
                                  double line) try {
  const Linear<double> rough = in_double(block);
  const std::vector<Root<Real>> roots =
      refine(block.map([](const Interval& x) { return x.midpoint(); }), seeds, line);
  std::vector<Enclosed> found;
  while (found.size() < roots.size()) {
    const Complex<Real>& root = roots[found.size()].value;
    const auto count =
        static_cast<std::size_t>(std::ranges::count(roots, root, &Root<Real>::value));
    const bool is_real = is_exact_zero(root.im);
    Box box;
    if (count == 1) {
      box = enclose(block, root, fastest_rate(rough) + modulus(root));
    } else if (const auto radius = cluster_radius(
                   block, root, count,
                   room_around(rough, seeds, Seed(to_double(root.re), to_double(root.im)),
                               count))) {
      const Interval spread(-*radius, *radius);
      box = Box(Interval(root.re) + spread, is_real ? abs(spread) : Interval(root.im) + spread);
    } else {
      throw NotProved("no disc holds the cluster");
    }
    const bool is_apart = std::ranges::none_of(found, [&](const Enclosed& other) {
      return overlap(box.re, other.box.re) && overlap(box.im, other.box.im);
    });
    if (!is_apart || !(is_real || is_less(0, box.im) == Truth::yes)) {
      throw NotProved("two boxes overlap");
    }
    for (std::size_t i = 0; i < count; ++i) {
      found.push_back({box, is_real, is_real && i % 2 == 1});
    }
  }
  return found;
} catch (const NoValue&) {
  throw NotProved(
      "singular: characteristic roots lie too near each other to be enclosed over these inputs");
}

// Appends the boxes if they are proved to hold every root that lies on or right of `line`.
bool add_complete(const Linear<Interval>& block, const std::vector<Seed>& seeds, double line,
                  std::vector<Enclosed>& all, Budget& budget) {
  if (block.size() == 1 && block.delayed.empty()) {
    all.push_back({Box(block.drift(0, 0)), true});
    return true;
  }
  const std::vector<Enclosed> roots = enclose_all(block, seeds, line);
  std::size_t enclosed = 0;
  for (const Enclosed& root : roots) {
    enclosed += root.is_real ? 1U : 2U;
    all.push_back(root);
  }
  if (block.delayed.empty() && enclosed == block.size()) {
    return true;
  }
  const std::optional<Count> count = count_roots(in_balls(block), line, budget);
  return count && count->roots == enclosed && std::ranges::all_of(roots, [&](const Enclosed& root) {
           return is_less(Interval(line), root.box.re) == Truth::yes;
         });
}

// The k-th largest of numbers that lie in intervals lies between the k-th largest of their ends.
Box kth_of(const std::vector<Box>& boxes, std::size_t k) {
  const auto kth_end = [&](Real (Interval::*end)() const) {
    std::vector<Real> ends;
    std::ranges::transform(boxes, std::back_inserter(ends),
                           [&](const Box& box) { return (box.re.*end)(); });
    std::sort(ends.begin(), ends.end(), std::greater<>());
    return ends[k - 1];
  };
  const Interval re(kth_end(&Interval::lower), kth_end(&Interval::upper));
  std::optional<Interval> im;
  for (const Box& box : boxes) {
    if (overlap(box.re, re)) {
      im = hull(im.value_or(box.im), box.im);
    }
  }
  return Box(re, im.value_or(Interval()));
}

// It must come out alike whether the multiple roots are real or pairs.
Box kth_of(const std::vector<Enclosed>& roots, std::size_t k, MultipleRoots multiple) {
  std::vector<Box> most;
  std::vector<Box> fewest;
  for (const Enclosed& root : roots) {
    most.push_back(root.box);
    if (!root.may_be_lower || multiple == MultipleRoots::assumed_real) {
      fewest.push_back(root.box);
    }
  }
  const Box first = kth_of(most, k);
  if (fewest.size() >= k) {
    if (const Box second = kth_of(fewest, k); overlap(first.re, second.re)) {
      return Box(hull(first.re, second.re), hull(first.im, second.im));
    }
  }
  throw NotProved(
      "singular: a multiple root cannot be told from a conjugate pair, which counts once");
}

}  // namespace

template <Floating T>
Complex<T> kth_root(const Linear<T>& system, std::size_t k) {
  const std::vector<Linear<T>> blocks = factors(system);
  const Census census = census_of(blocks, k);
  const Gap gap = gap_after(census, k);
  std::vector<Complex<T>> roots;
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    for (const Root<T>& root : refine(blocks[b], census.roots[b], (gap.left + gap.right) / 2)) {
      roots.push_back(root.value);
    }
  }
  require_root(k, roots.size());
  const auto first = roots.begin();
  std::sort(first, roots.end(), [](const auto& a, const auto& b) { return a.re > b.re; });
  const Complex<T> kth = roots[k - 1];
  const T tie = 100 * epsilon<T>() * T(modulus(kth));
  std::sort(std::find_if(first, roots.end(), [&](const auto& s) { return s.re <= kth.re + tie; }),
            std::find_if(first, roots.end(), [&](const auto& s) { return s.re < kth.re - tie; }),
            [](const auto& a, const auto& b) { return a.im < b.im; });
  return roots[k - 1];
}

Box kth_root(const Linear<Interval>& system, std::size_t k, MultipleRoots multiple) {
  const std::vector<Linear<Interval>> blocks = factors(system);
  const Census census = census_of(blocks, k);
  const Gap gap = gap_after(census, k);
  // Roots left of the census's line are not all known, so the line may have to move back.
  double room = std::min((gap.right - gap.left) / 2,
                         std::max(gap.right - census.line, 0.1 * std::abs(gap.right)));
  Budget budget(count_budget);
  for (int attempt = 0; attempt < 5; ++attempt, room /= 5) {
    const double line = gap.right - room;
    std::vector<Enclosed> boxes;
    bool is_complete = true;
    for (std::size_t b = 0; is_complete && b < blocks.size(); ++b) {
      is_complete = add_complete(blocks[b], census.roots[b], line, boxes, budget);
    }
    if (is_complete && line == -infinity) {
      require_root(k, boxes.size());
      return kth_of(boxes, k, multiple);
    }
    if (is_complete && boxes.size() >= k) {
      if (Box root = kth_of(boxes, k, multiple); is_less(Interval(line), root.re) == Truth::yes) {
        return root;
      }
    }
  }
  throw NotProved("cannot prove that no characteristic root was missed");
}

Truth count_stability(const Linear<Ball>& system, Budget& budget) {
  const std::optional<Count> count = count_roots(system, 0, budget);
  return !count ? Truth::unknown : count->roots == 0 ? Truth::yes : Truth::no;
}

template <class T>
Truth decide_stability(const Linear<T>& system) {
  Budget budget(count_budget);
  if (const Truth counted = count_stability(in_balls(system), budget); counted != Truth::unknown) {
    return counted;
  }
  if (budget.is_spent()) {
    const std::string reason = "the delays are too long for the rates: too many roots to count";
    if constexpr (Floating<T>) {
      throw Undefined(reason);
    } else {
      throw NotProved(reason);
    }
  }
  // A root is near the axis, on the scale of double or of the enclosures.
  if constexpr (Floating<T>) {
    const T re = kth_root(system, 1).re;
    const T noise = 16 * epsilon<T>() * T(fastest_rate(in_double(system)));
    return re < -noise ? Truth::yes : re > noise ? Truth::no : Truth::unknown;
  } else {
    try {
      return is_less(kth_root(system, 1).re, 0);
    } catch (const NoValue&) {
      return Truth::unknown;
    }
  }
}

template Complex<double> kth_root(const Linear<double>&, std::size_t);
template Complex<Real> kth_root(const Linear<Real>&, std::size_t);
template Truth decide_stability(const Linear<double>&);
template Truth decide_stability(const Linear<Real>&);
template Truth decide_stability(const Linear<Interval>&);

}  // namespace reprove::stability
