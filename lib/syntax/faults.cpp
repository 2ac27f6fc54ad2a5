#include "syntax/faults.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

namespace reprove {
namespace {

constexpr std::size_t most_faults = 20;

// The finished list, which passes every attempt() on its way out.
class AllFaults : public InputError {
 public:
  using InputError::InputError;
};

}  // namespace

void Faults::add(const InputError& error) {
  if (const auto* all = dynamic_cast<const AllFaults*>(&error)) {
    throw AllFaults(*all);
  }
  if (dynamic_cast<const FollowOnFault*>(&error) != nullptr) {
    return;
  }
  Fault fault{.message = error.what()};
  if (fault.message.starts_with(file_ + ":")) {
    char colon = 0;
    std::istringstream(fault.message.substr(file_.size() + 1)) >> fault.line >> colon >>
        fault.column;
  }
  const auto repeats = [&](const Fault& other) {
    return other.message == fault.message ||
           (fault.column > 0 && other.line == fault.line && other.column == fault.column);
  };
  if (std::ranges::none_of(faults_, repeats)) {
    const auto position = [](const Fault& f) { return std::pair(f.line, f.column); };
    faults_.insert(std::ranges::upper_bound(faults_, position(fault), {}, position), fault);
  }
  if (faults_.size() >= most_faults) {
    raise();
  }
}

bool Faults::attempt(const std::function<void()>& action) {
  try {
    action();
    return true;
  } catch (const InputError& error) {
    add(error);
    return false;
  }
}

void Faults::raise() const {
  if (faults_.empty()) {
    return;
  }
  if (faults_.size() == 1) {
    throw AllFaults(faults_.front().message);
  }
  std::string text = fmt::format("{}: {} faults{}", file_, faults_.size(),
                                 faults_.size() >= most_faults ? ", and there may be more" : "");
  for (const Fault& fault : faults_) {
    text += '\n';
    text += fault.message;
  }
  throw AllFaults(text);
}

}  // namespace reprove
