// Formulas as the solver runs them: in double and in ranges, without allocating.
//
// Each abs, min, max and comparison is a *switch* between two branches. A switch keeps its branch
// until it is told to choose again, so that within a step the formulas are smooth (Gear and
// Østerby 1984). Its *margin* turns negative where the other branch should have taken over. The
// edge of the domain of a root, a power or a logarithm counts as a switch too.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "expression/tape.hpp"
#include "simulation/solver/range.hpp"

namespace reprove::simulation {

class Formulas {
 public:
  enum class Branches { kept, chosen };
  // How the functions and quotients behave over the input ranges.
  enum class Shape { gentle, sharp, unbounded };

  // `function` must outlive this. `captured` holds the values of its captured parts.
  Formulas(const Function& function, std::span<const double> captured);

  double& input(std::size_t i) { return values_[i]; }
  // Computes all the outputs, or the first so many. One that does not exist is not finite.
  void run(Branches branches = Branches::kept) { run_until(code_.size(), branches); }
  void run_first(std::size_t outputs, Branches branches = Branches::kept);
  [[nodiscard]] double output(std::size_t i) const { return values_[outputs_[i]]; }

  Range& input_range(std::size_t i) { return ranges_[i]; }
  // Computes every range, each widened by the share `rounding` of its size.
  void bound(double rounding = 0);
  [[nodiscard]] const Range& output_range(std::size_t i) const { return ranges_[outputs_[i]]; }

  [[nodiscard]] std::size_t switches() const { return switches_.size(); }
  [[nodiscard]] double margin(std::size_t k) const;
  [[nodiscard]] Range margin_range(std::size_t k) const;

  // A polynomial of low degree can hide nothing between the stages of a step.
  [[nodiscard]] bool can_hide_pulse() const { return !switches_.empty() || !nonlinear_.empty(); }
  // After bound(). A range is measured against the sizes that note_sizes() has seen after a run().
  [[nodiscard]] Shape shape() const;
  void note_sizes();
  void forget_sizes();

 private:
  struct Code {
    const Instruction* source;
    const ElementaryFunction* function;
    Op op;
    Slot out;
    Slot a;
    Slot b;              // `a` again if there is one argument
    Slot threshold;      // what a switch compares `a` with
    bool below = false;  // the branch of a switch
    double size = 0;     // the greatest seen; negative if it has had no value
  };

  void run_until(std::size_t end, Branches branches);
  [[nodiscard]] double compute(const Code& code) const;
  [[nodiscard]] Range compute_range(const Code& code) const;
  [[nodiscard]] bool has_gentle_argument(const Code& code) const;

  const std::vector<Instruction>* tape_;
  std::vector<Slot> outputs_;
  std::vector<Code> code_;
  std::vector<std::size_t> switches_;   // positions in code_
  std::vector<std::size_t> nonlinear_;  // the same
  std::vector<double> values_;          // one for each slot, then a zero
  std::vector<Range> ranges_;
};

// Formulas in n states, m delayed values and the time, whose outputs are the m delayed quantities
// and then the n drifts. The quantities do not depend on the delayed values.
class Equations : public Formulas {
 public:
  Equations(const Function& function, std::span<const double> captured, std::size_t n)
      : Formulas(function, captured), states(n), delays(function.outputs().size() - n) {}

  double& state(std::size_t i) { return input(i); }
  double& delayed(std::size_t k) { return input(states + k); }
  double& time() { return input(states + delays); }
  [[nodiscard]] double quantity(std::size_t k) const { return output(k); }
  [[nodiscard]] double drift(std::size_t i) const { return output(delays + i); }

  std::size_t states;
  std::size_t delays;
};

}  // namespace reprove::simulation
