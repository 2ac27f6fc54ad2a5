// Runs a tape in one arithmetic, lazily and without recursion.
#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "expression/evaluator.hpp"
#include "expression/tape.hpp"
#include "support/errors.hpp"

namespace reprove {

template <class T>
class Machine {
 public:
  // Asked for the value of a symbol that was not set, and of an instruction that intervals leave
  // open. It may not know.
  using Oracle = std::function<std::optional<T>(Slot)>;

  // The tape may grow between calls.
  explicit Machine(const Tape& tape, Oracle oracle = {}, Ties ties = Ties::undecided)
      : tape_(&tape), oracle_(std::move(oracle)), ties_(ties) {}

  void set(Slot slot, const T& value);
  void forget() { ++generation_; }
  // Throws the NoValue that the slot met with.
  const T& value(Slot slot);
  [[nodiscard]] const std::string& obstacle() const { return obstacle_; }

  static Truth truth_of(const T& indicator);

 private:
  struct Cell {
    T value{};
    std::exception_ptr failure;
    bool is_open = false;  // the failure is a NotProved
    std::uint64_t generation = 0;
  };

  [[nodiscard]] bool is_known(Slot slot) const { return cells_[slot].generation == generation_; }
  [[nodiscard]] Truth truth_at(Slot slot) const;
  [[nodiscard]] std::optional<Slot> needed_argument(const Instruction& step, std::size_t i) const;
  void execute(Slot slot);
  Cell outcome(Slot slot);
  Cell logic(const Instruction& step);
  [[nodiscard]] Truth comparison(const Instruction& step, const T& x, const T& y) const;
  T compute(Slot slot);

  const Tape* tape_;
  Oracle oracle_;
  Ties ties_;
  std::vector<Cell> cells_;
  std::unordered_map<Slot, std::vector<T>> results_of_call_;
  std::vector<std::pair<Slot, std::size_t>> path_;  // with the next argument to consider
  std::uint64_t generation_ = 1;
  std::string obstacle_;
};

}  // namespace reprove
