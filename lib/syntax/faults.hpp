// The faults of one file, gathered so that one run names them all.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "support/errors.hpp"

namespace reprove {

// Ends work that rests on a part whose fault is on the list already.
class FollowOnFault : public InputError {
 public:
  FollowOnFault() : InputError("this depends on a part of the file that is at fault") {}
};

class Faults {
 public:
  explicit Faults(std::string file) : file_(std::move(file)) {}

  // A second fault at one place is the first again. Past a screenful, this calls raise().
  void add(const InputError& error);
  // False if `action` throws an InputError, which goes on the list.
  bool attempt(const std::function<void()>& action);
  // Throws one InputError with all the faults in the order of the file, if there are any.
  void raise() const;

  [[nodiscard]] std::size_t size() const { return faults_.size(); }

 private:
  struct Fault {
    int line = 0;
    int column = 0;
    std::string message;
  };

  std::string file_;
  std::vector<Fault> faults_;
};

}  // namespace reprove
