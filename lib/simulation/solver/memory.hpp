// What the solver remembers of one delayed quantity, and the delayed value that follows from it.
#pragma once

#include <memory>
#include <vector>

#include "reprove/model.hpp"
#include "simulation/solver/radau.hpp"

namespace reprove::simulation {

// A delay may reach into the step that is being tried. So a delayed value is a known part plus
// weights on the quantity's nodal values in that step, and a step may be longer than the delay.
struct Lookup {
  [[nodiscard]] double operator()(const Nodal& values) const {
    return known + dot(weights, values);
  }

  double known = 0;
  Nodal weights{};
};

// A step in time. Times closer together than `grain` cannot be told apart.
struct Span {
  double start = 0;
  double length = 0;
  double grain = 0;
};

class Memory {
 public:
  virtual ~Memory() = default;

  // The delays between which the kernel's weight lies.
  [[nodiscard]] virtual double shortest() const = 0;
  [[nodiscard]] virtual double longest() const = 0;
  // The delays after which a kink in the quantity comes back in the delayed value.
  [[nodiscard]] virtual std::vector<double> echoes() const { return {}; }

  // What follows is about this step, until the next begin().
  virtual void begin(const Span& step) = 0;
  [[nodiscard]] virtual Lookup at(double theta) const = 0;
  // Positions that between them look back at every earlier step within sight, however short.
  [[nodiscard]] virtual std::vector<double> checkpoints() const { return {}; }
  // The memory's own error over the step, in units of what is allowed: the share `tolerance` of its
  // size, plus `floor`.
  [[nodiscard]] virtual double error(const Nodal& /*values*/, double /*tolerance*/,
                                     double /*floor*/) const {
    return 0;
  }
  // Keeps the step up to `theta`.
  virtual void commit(const Nodal& values, double theta) = 0;
};

// `first` and `second` are as in Kernel. Throws Undefined if they make no kernel.
std::unique_ptr<Memory> make_memory(Kernel::Shape shape, double first, double second,
                                    double tolerance);

}  // namespace reprove::simulation
