// One step of Radau IIA collocation, which serves stiff and other equations alike, and whose
// polynomial is the solution between the stages (Guglielmi and Hairer 2001, for delays).
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "simulation/solver/formulas.hpp"
#include "simulation/solver/newton.hpp"

namespace reprove::simulation {

// A smaller state counts as zero: its error would be too close to the least number of a double.
inline constexpr double least_state = 1e-280;

// With no states, a step fits polynomials to quantities that depend on the time alone. That is how
// a history is read.
class Step {
 public:
  // `slopes` gives the matrix of Newton::prepare(), row by row, from the same inputs.
  Step(Equations equations, std::optional<Formulas> slopes, std::vector<Memory*> memories,
       double tolerance);

  // Chooses the branches at this point. Returns whether the equations have a value there.
  bool start(const std::vector<double>& state, double time, double grain);
  [[nodiscard]] const std::vector<double>& start_drift() const { return start_drift_; }
  // The greatest change of a drift per unit of the states, as far as it is finite; and whether it
  // is.
  [[nodiscard]] double pace() const;
  [[nodiscard]] bool has_finite_slopes() const { return has_finite_slopes_; }
  // An implicit step damps a mode that it does not resolve, even one that should grow. Returns
  // `length`, cut to resolve those that grow by a factor of e within `time`.
  [[nodiscard]] double resolving_growth(double length, double time) const;

  // Solves for a step of this length. Returns its error in units of what is allowed, or nothing if
  // it finds no solution. `follows_on` says that the last polynomial ended here, and was smooth.
  std::optional<double> attempt(double length, bool follows_on);
  // A state that starts from zero may grow like t^20, which no step follows to a share of its size.
  // This lets the error of such states be as large as they are, until the next commit().
  void forgive_zeros() { forgives_zeros_ = true; }
  // Takes Euler's step instead, for a length too short for anything else.
  void hop(double length);
  // Runs the equations at θ. Returns the error that shows there, or NaN where they have no value.
  double probe(double theta);
  // Gives the step up to θ to the memories.
  void commit(double theta);

  [[nodiscard]] const Span& span() const { return span_; }
  [[nodiscard]] Equations& equations() { return equations_; }
  [[nodiscard]] const std::vector<Memory*>& memories() const { return memories_; }
  [[nodiscard]] std::vector<double> state_at(double theta) const;
  // Input i of the equations, other than the time.
  [[nodiscard]] Nodal input_values(std::size_t i) const;
  // How far rounding alone can move a switch's margin.
  [[nodiscard]] double margin_noise(std::size_t k) const { return margin_noise_[k]; }
  // The state at θ, had every rounding error been at its greatest: those of the drifts times
  // `factors`, and those of the method's own weights times `lean`.
  [[nodiscard]] std::vector<double> disturbed_state_at(double theta,
                                                       std::span<const double> factors,
                                                       int lean) const;

 private:
  void begin(double length);
  void predict(double length, bool follows_on);
  void estimate_sizes();
  bool iterate(bool is_stiff);
  bool find_residuals();
  void find_quantities();
  void load_node(std::size_t node);
  void measure_noise();
  void bound_around(std::size_t node, std::span<const double> radii);
  [[nodiscard]] double allowed(std::size_t i) const;
  [[nodiscard]] double error_of_defects() const;

  Equations equations_;
  std::optional<Formulas> slope_formulas_;
  std::vector<Memory*> memories_;
  double tolerance_;
  std::size_t n_;
  std::size_t m_;
  Newton newton_;

  Span span_;
  bool forgives_zeros_ = false;
  bool is_solved_ = false;  // whether `rises_` solve the equations over `span_`
  Span solved_;
  std::vector<double> start_;
  std::vector<double> start_drift_;
  Dense<double> slopes_;
  bool has_finite_slopes_ = true;

  std::vector<Nodal> rises_;  // of the states, above their start
  std::vector<Nodal> quantities_;
  std::vector<Lookups> lookups_;

  std::vector<double> drift_noise_;
  std::vector<double> margin_noise_;
  std::vector<double> floors_;  // the errors that count as none: of the states, then the quantities

  std::vector<Nodal> residuals_;  // scratch, as are the rest
  std::vector<double> sizes_;
  std::vector<double> defects_;
};

}  // namespace reprove::simulation
