#pragma once

#include <chrono>
#include <string>

namespace reprove {

// One line on a terminal, with the time left, once the work has taken a second. It is erased at the
// end of the scope.
class ProgressLine {
 public:
  explicit ProgressLine(const std::string& label);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  // `done` is the share of the work, from 0 to 1. It is cheap enough to call at every step.
  void show(double done);

 private:
  std::string label_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double shown_at_ = 0;  // seconds after the start
};

}  // namespace reprove
