// The ways in which work can stop, kept apart because each has its own consequence.
#pragma once

#include <stdexcept>
#include <string>

namespace reprove {

// A position in a user's file. Lines and columns start at 1; 0 means not known.
struct Place {
  std::string file;
  int line = 0;
  int column = 0;
};
// "claims.toml:12:3", as far as it is known.
std::string to_string(const Place& place);

// Bad usage or input: the message goes to the user, and the exit status is 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  InputError(const Place& place, const std::string& cause);
};

// A formula has no value in the arithmetic that was asked for.
class NoValue : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The value does not exist at these inputs: a division by zero, an equilibrium that is not there.
class Undefined : public NoValue {
 public:
  using NoValue::NoValue;
};

// Intervals could not enclose the value. It may exist all the same.
class NotProved : public NoValue {
 public:
  using NoValue::NoValue;
};

// Exact arithmetic cannot hold the value.
class NotRational : public NoValue {
 public:
  using NoValue::NoValue;
};

}  // namespace reprove
