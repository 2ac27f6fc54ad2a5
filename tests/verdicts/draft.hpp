// A model with closed-form answers, as one of the families describes it. All formulas are text in
// the syntax of paper files.
#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "verdicts/oracle.hpp"

namespace reprove::verdicts {

// The standard's distributions differ between libraries, and a seed must mean one thing.
class Dice {
 public:
  Dice(std::uint64_t seed, std::uint64_t paper) : engine_(seed * 1'000'003 + paper) {}

  double between(double lo, double hi) {
    return lo + (hi - lo) * std::ldexp(static_cast<double>(engine_() >> 11U), -53);
  }
  int whole(int lo, int hi) { return static_cast<int>(std::floor(between(lo, hi + 1))); }
  bool chance(double share) { return between(0, 1) < share; }
  // Evenly over the orders of magnitude.
  Real factor(double lo, double hi) { return Real(lo * std::pow(hi / lo, between(0, 1))); }
  template <class Range>
  const auto& one_of(const Range& all) {
    return *std::next(all.begin(), whole(0, static_cast<int>(all.size()) - 1));
  }

 private:
  std::mt19937_64 engine_;
};

using Texts = std::vector<std::string>;

// Something that a paper can claim, and the truth about it. In `subject`, {f} stands for the value
// of f in four digits, as an author would write the end of a range.
struct Truism {
  std::string kind;     // the row of the tally
  std::string subject;  // "root_re(E, 1)", "stable(E)"
  std::string answer;  // its closed form; for a statement, a margin that is positive where it holds
  std::string where = "1 > 0";
};

class Draft {
 public:
  struct Equilibrium {
    std::string name;
    Texts coordinates;
    Texts guess;  // if empty, the dice choose one
  };
  struct Paths {
    std::string equilibrium;
    std::string horizon;
    std::string margin;  // positive where all paths converge, negative where none does
  };

  // Draws the units: "rate" is one over a time, and "size" and "other_size" measure states.
  explicit Draft(Dice& chance);

  // A value of `scale` times a factor between `lo` and `hi`, in a few digits.
  void parameter(const std::string& name, const std::string& scale, double lo, double hi);
  void let(const std::string& name, const std::string& formula) {
    oracle.abbreviations[name] = formula;
  }
  // Where the closed forms hold. The claims stay inside, and so does the way to them.
  void require(const std::string& condition) { region = condition; }
  void drift(const std::string& state, const std::string& formula);
  // A line of the paper file, such as noise.x = "s*x".
  void line(const std::string& key, const std::string& formula) {
    lines += key + " = \"" + formula + "\"\n";
  }
  // Each coordinate becomes a number to claim, and the others' are its likely wrong values.
  void equilibrium(const std::string& name, const Texts& coordinates, const Texts& guess = {});
  void number(const Truism& truism) { numbers.push_back(truism); }
  void statement(const Truism& truism) { statements.push_back(truism); }

  // The tables of the paper file, up to its claims.
  [[nodiscard]] std::string model() const;
  [[nodiscard]] bool holds(const std::string& condition, const Point& point) const {
    return oracle.value(condition, point) == 1;
  }
  // The inputs as printed, and each corner of the box of the values that the rounded ones stand
  // for.
  [[nodiscard]] std::vector<Point> readings() const;
  [[nodiscard]] bool has_exact_inputs() const { return rounded_.empty(); }

  Dice& dice;
  Oracle oracle;
  Point inputs;  // those that the authors used, before any rounding
  std::string region = "1 > 0";
  std::string lines;
  Texts states;
  std::vector<Equilibrium> equilibria;
  std::vector<Truism> numbers;
  std::vector<Truism> statements;
  std::vector<Paths> sample_paths;

 private:
  [[nodiscard]] Texts guess_for(const Equilibrium& equilibrium) const;

  Point units_;
  bool may_round_;
  std::map<std::string, std::string> printed_;
  Texts rounded_;
};

struct Family {
  const char* name;
  void (*describe)(Draft&);
};
const std::vector<Family>& families();

}  // namespace reprove::verdicts
