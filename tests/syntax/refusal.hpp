#pragma once

#include <functional>
#include <string>

#include "support/errors.hpp"

namespace reprove {

// The message of the InputError that `action` throws.
inline std::string refusal(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(accepted)";
}

}  // namespace reprove
