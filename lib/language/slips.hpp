// The usual slips of a calculation, tried on a number that is wrong.
#pragma once

#include <optional>
#include <vector>

#include "language/claims.hpp"
#include "language/variations.hpp"

namespace reprove::paper_file {

struct Suspicion {
  std::vector<Slip> slips;  // each gives the printed digits
  double chance = 0;        // that some slip would do so for a number that is wrong for no reason
};

class SlipFinder {
 public:
  SlipFinder(const Paper& paper, const std::vector<StatedNumber>& numbers);

  // Nothing if no slip fits, or if the digits are too few for a fit to mean anything.
  std::optional<Suspicion> operator()(const StatedNumber& number);

 private:
  const std::vector<Slip>& other_quantities();

  const Paper* paper_;
  const std::vector<StatedNumber>* numbers_;
  Evaluator<Real> evaluate_;
  std::optional<std::vector<Slip>> others_;  // by value
};

}  // namespace reprove::paper_file
