// Characteristic roots from the right, and stability without noise.
#pragma once

#include <cstddef>
#include <vector>

#include "dynamics/stability/count.hpp"

namespace reprove::stability {

using Seed = Complex<double>;

// All the roots right of `line` in double, per factor, with multiplicity and conjugates. A few
// further left may be among them.
struct Census {
  std::vector<std::vector<Seed>> roots;
  double line = 0;
};
// The line is far enough left to have k roots right of it, a pair counting once, or all that there
// are. Throws Undefined if they are too hard to reach.
Census take_census(const std::vector<Linear<double>>& blocks, std::size_t k);

template <class T>
struct Root {
  Complex<T> value;
};
// The roots of one factor whose seeds lie right of `line`, to the precision of T. A multiple root
// is repeated, and of a conjugate pair only the upper is given.
template <Floating T>
std::vector<Root<T>> refine(const Linear<T>& block, const std::vector<Seed>& seeds, double line);

// The radius of a disc about `centre` that is proved to hold exactly `count` roots. The transforms
// of the kernels must be analytic within `clearance` of it.
std::optional<Real> cluster_radius(const Linear<Interval>& block, const Complex<Real>& centre,
                                   std::size_t count, double clearance);

// The k-th from the right, from 1, with Im ≥ 0. Equal real parts go by their imaginary parts.
template <Floating T>
Complex<T> kth_root(const Linear<T>& system, std::size_t k);
// Intervals cannot tell a double real root from a conjugate pair, which counts once. So the roots
// after one are proved only if it is assumed to be real.
enum class MultipleRoots { may_be_pairs, assumed_real };
Complex<Interval> kth_root(const Linear<Interval>& system, std::size_t k,
                           MultipleRoots multiple = MultipleRoots::may_be_pairs);

// Unknown if the rightmost root cannot be told from the imaginary axis.
template <class T>
Truth decide_stability(const Linear<T>& system);
// By counts alone, for every system within the discs.
Truth count_stability(const Linear<Ball>& system, Budget& budget);

constexpr const char* borderline =
    "borderline: a characteristic root lies on the imaginary axis, or too near it to tell";

}  // namespace reprove::stability
