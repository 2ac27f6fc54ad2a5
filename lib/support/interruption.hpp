// Leaving nothing behind when Ctrl-C, SIGTERM, SIGHUP or a closed pipe ends the program.
//
// From the first use of either class, such a signal wakes a thread that runs the pending clean-ups
// and then lets the signal end the program as it would have. A signal that the program ignores or
// handles itself is left alone.
#pragma once

#include <functional>
#include <list>

namespace reprove {

// No clean-up starts within this scope, so files change whole or not at all. Once a signal has
// come, a thread that would enter such a scope waits there for the end.
class Uninterrupted {
 public:
  Uninterrupted();
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;
  ~Uninterrupted();
};

// Runs `clean_up` only if a signal comes while this lives. The latest one runs first.
class IfInterrupted {
 public:
  explicit IfInterrupted(std::function<void()> clean_up);
  IfInterrupted(const IfInterrupted&) = delete;
  IfInterrupted& operator=(const IfInterrupted&) = delete;
  ~IfInterrupted();

 private:
  std::list<std::function<void()>>::iterator entry_;
};

}  // namespace reprove
