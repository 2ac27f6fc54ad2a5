#include "support/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cmath>
#include <cstdio>

#include "support/text.hpp"

namespace reprove {

ProgressLine::ProgressLine(const std::string& label) : label_(printable(label)) {}

ProgressLine::~ProgressLine() {
  if (shown_at_ > 0) {
    std::fputs("\r\033[K", stderr);
  }
}

void ProgressLine::show(double done) {
  constexpr double seconds_between_lines = 0.2;
  const double spent =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  if (spent < 1 || spent < shown_at_ + seconds_between_lines || done <= 0 ||
      isatty(STDERR_FILENO) == 0) {
    return;
  }
  const auto left = std::llround(spent * (1 - done) / done);
  const std::string line = fmt::format("\r{}: {:.0f}% done, {}:{:02}:{:02} left\033[K", label_,
                                       100 * done, left / 3600, left / 60 % 60, left % 60);
  std::fputs(line.c_str(), stderr);
  shown_at_ = spent;
}

}  // namespace reprove
