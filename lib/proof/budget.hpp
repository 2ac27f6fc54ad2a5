// The work that one proof may do. It is counted and never timed, so every machine stops at the
// same step.
#pragma once

#include <cstdint>
#include <stdexcept>

namespace reprove::proof {

// The statement is beyond the prover. That says nothing about its truth.
class OutOfReach : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// One polynomial has outgrown its bounds, though the budget is not spent.
class TooLarge : public OutOfReach {
 public:
  TooLarge() : OutOfReach("its polynomials are too large for the prover's budget") {}
};

// A unit is about one product of two terms of polynomials.
class Budget {
 public:
  explicit Budget(std::uint64_t units) : limit_(units) {}

  // Called before the work is done.
  void spend(std::uint64_t units) {
    if (units > limit_ - spent_) {
      exceed();
    }
    spent_ += units;
  }
  [[noreturn]] static void exceed() { throw OutOfReach("it is past the prover's budget of work"); }
  [[nodiscard]] std::uint64_t left() const { return limit_ - spent_; }
  [[nodiscard]] std::uint64_t spent() const { return spent_; }

 private:
  std::uint64_t limit_;
  std::uint64_t spent_ = 0;
};

}  // namespace reprove::proof
