// Steps from one time to another: their lengths, where they stop, and why they may end early.
#pragma once

#include <map>
#include <vector>

#include "simulation/solver/scan.hpp"
#include "simulation/solver/solver.hpp"

namespace reprove::simulation {

class Run {
 public:
  Run(Step& step, std::vector<double> state, double from, double to, const Accuracy& accuracy);

  // Makes the steps stop wherever a kink at this time comes back through the memory's delays.
  void expect_echoes(const Memory& memory, double time, std::size_t smoothness = 0);

  Ending follow(const Visitor& visit);
  // The times at which a switch turned.
  [[nodiscard]] const std::vector<double>& kinks() const { return kinks_; }

 private:
  using Cause = Orbit::End;

  [[nodiscard]] double grain() const;
  [[nodiscard]] double time_scale() const;
  std::optional<Cause> inspect(bool has_value);
  [[nodiscard]] bool is_blowing_up();
  std::optional<Finding> solve_step();
  void take(const Finding& finding);
  void hop(bool has_value);
  void move_to(std::vector<double> state, double time);
  [[nodiscard]] double next_stop() const;

  Step& step_;
  Accuracy accuracy_;
  std::vector<double> state_;
  double from_;
  double time_;
  double to_;

  double wanted_ = 0;       // the length of the next step
  bool is_smooth_ = false;  // whether the last step ran into this one without a kink
  std::size_t work_ = 0;    // in probes
  std::size_t stalls_ = 0;  // steps in a row that made next to no way
  double gap_ = 0;          // the time for which the equations have had no value

  std::map<double, std::size_t>
      stops_;  // with the number of delays that each kink has been through
  std::vector<double> kinks_;
  std::vector<double> peaks_;
  std::vector<double> rushes_;  // each state's change in a grain of time, as a share of its peak
  std::vector<double> disturbances_;
};

}  // namespace reprove::simulation
