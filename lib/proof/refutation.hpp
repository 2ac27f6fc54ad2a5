// The search for a proof that a region is empty.
#pragma once

#include <optional>
#include <vector>

#include "proof/probe.hpp"

namespace reprove::proof {

// A value of x at which a polynomial may be least, such as the equilibrium of a Volterra function.
struct Centre {
  Variable x;
  Fraction value;
};

class Refuter {
 public:
  // A quick search leaves the solver out.
  enum class Effort { quick, full };

  explicit Refuter(Ring& ring) : ring_(&ring) {}

  // A point that seems to lie in the region.
  std::optional<Point> probe(const Region& region);
  // True only if that is proved.
  bool is_empty(const Region& region, Effort effort, const std::vector<Centre>& centres = {});

  // What the proofs so far have used.
  Methods methods;

 private:
  // A region that seems inhabited ends the search, as no move loses or gains many points.
  enum class Result { empty, inhabited, open };

  Region essential_part(const Region& region);
  bool is_contradicted(const Region& region, std::size_t target);
  Result search(Region region, int depth);
  Result search_from(const Region& region, Effort effort);

  Ring* ring_;
  Probe probe_;
  Methods used_;  // by the search under way
  int regions_left_ = 0;
  int solver_calls_left_ = 0;
  std::uint64_t deadline_ = 0;  // in units spent
};

}  // namespace reprove::proof
