#include "dynamics/lmi/dsdp.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdio>
#include <deque>
#include <memory>
#include <mutex>

#include <dsdp/dsdp5.h>

namespace reprove::lmi {
namespace {

using Block = std::vector<std::size_t>;

// The interior-point method stalls near the square root of double's precision, in tens of steps.
constexpr double gap_tolerance = 1e-9;
constexpr int most_iterations = 100;

// DSDP prints its failures on standard output, where JSON goes, and has no switch for that.
class MutedOutput {
 public:
  MutedOutput() {
    std::fflush(stdout);
    const int nowhere = saved_ < 0 ? -1 : open("/dev/null", O_WRONLY | O_CLOEXEC);
    if (nowhere >= 0) {
      dup2(nowhere, STDOUT_FILENO);
      close(nowhere);
    }
  }
  MutedOutput(const MutedOutput&) = delete;
  MutedOutput& operator=(const MutedOutput&) = delete;
  ~MutedOutput() {
    std::fflush(stdout);
    if (saved_ >= 0) {
      dup2(saved_, STDOUT_FILENO);
      close(saved_);
    }
  }

 private:
  int saved_ = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
};

std::vector<Block> diagonal_blocks(const Dense<double>& c, const std::vector<Dense<double>>& b) {
  const auto size = [](double x) { return std::abs(x); };
  Dense<double> pattern = c.map(size);
  for (const Dense<double>& matrix : b) {
    pattern.add(matrix.map(size), 1);
  }
  return stability::components(pattern);
}

class Program {
 public:
  Program(int variables, std::vector<Block> blocks) : blocks_(std::move(blocks)) {
    DSDP created = nullptr;
    check(DSDPCreate(variables, &created));
    solver_.reset(created);
    check(ok_ ? DSDPCreateSDPCone(created, static_cast<int>(blocks_.size()), &cone_) : 1);
    for (std::size_t k = 0; ok_ && k < blocks_.size(); ++k) {
      check(SDPConeSetBlockSize(cone_, static_cast<int>(k), static_cast<int>(blocks_[k].size())));
    }
  }

  // DSDP's constraint is A₀ − Σ y_i A_i ⪰ 0, with lower triangles packed by rows.
  void set(int variable, double factor, const Dense<double>& matrix) {
    for (std::size_t k = 0; ok_ && k < blocks_.size(); ++k) {
      std::vector<double>& packed = data_.emplace_back();
      for (std::size_t i = 0; i < blocks_[k].size(); ++i) {
        for (std::size_t j = 0; j <= i; ++j) {
          packed.push_back(factor * matrix(blocks_[k][i], blocks_[k][j]));
        }
      }
      if (std::ranges::any_of(packed, [](double x) { return x != 0; })) {
        check(SDPConeSetADenseVecMat(cone_, static_cast<int>(k), variable,
                                     static_cast<int>(blocks_[k].size()), 1, packed.data(),
                                     static_cast<int>(packed.size())));
      }
    }
  }

  // Maximises the last variable, from a start that is strictly feasible.
  std::optional<Margin> solve(int variables, double start, std::size_t size) {
    DSDP solver = solver_.get();
    Margin margin{0, std::vector<double>(static_cast<std::size_t>(variables)), Dense<double>(size)};
    DSDPTerminationReason reason = CONTINUE_ITERATING;
    if (!ok_ || DSDPSetDualObjective(solver, variables, 1) != 0 ||
        DSDPSetY0(solver, variables, start) != 0 || DSDPSetR0(solver, 0) != 0 ||
        DSDPSetGapTolerance(solver, gap_tolerance) != 0 ||
        DSDPSetMaxIts(solver, most_iterations) != 0 || DSDPSetup(solver) != 0 ||
        DSDPSolve(solver) != 0 || DSDPStopReason(solver, &reason) != 0 ||
        reason == DSDP_INFEASIBLE_START || DSDPComputeX(solver) != 0 ||
        DSDPGetY(solver, margin.y.data(), variables) != 0) {
      return std::nullopt;
    }
    margin.has_converged = reason == DSDP_CONVERGED;
    margin.t = margin.y.back();
    margin.y.pop_back();
    for (std::size_t k = 0; ok_ && k < blocks_.size(); ++k) {
      double* packed = nullptr;
      int length = 0;
      check(SDPConeGetXArray(cone_, static_cast<int>(k), &packed, &length));
      for (std::size_t i = 0; ok_ && i < blocks_[k].size(); ++i) {
        for (std::size_t j = 0; j <= i; ++j, ++packed) {
          margin.dual(blocks_[k][i], blocks_[k][j]) = *packed;
          margin.dual(blocks_[k][j], blocks_[k][i]) = *packed;
        }
      }
    }
    return ok_ && std::isfinite(margin.t) ? std::optional(margin) : std::nullopt;
  }

 private:
  void check(int status) { ok_ = ok_ && status == 0; }

  std::vector<Block> blocks_;
  std::deque<std::vector<double>> data_;  // DSDP keeps pointers into these
  std::unique_ptr<DSDP_C, decltype(&DSDPDestroy)> solver_{nullptr, DSDPDestroy};
  SDPCone cone_ = nullptr;
  bool ok_ = true;
};

}  // namespace

std::optional<Margin> maximise_margin(const Dense<double>& c, const std::vector<Dense<double>>& b) {
  static std::mutex one_at_a_time;  // DSDP has global state
  const std::lock_guard lock(one_at_a_time);
  const MutedOutput muted;

  const int variables = static_cast<int>(b.size()) + 1;
  Program program(variables, diagonal_blocks(c, b));
  program.set(0, 1, c);
  for (std::size_t j = 0; j < b.size(); ++j) {
    program.set(static_cast<int>(j) + 1, -1, b[j]);
  }
  program.set(variables, 1, Dense<double>::identity(c.rows));
  double squares = 0;
  for (const double x : c.cells) {
    squares += x * x;
  }
  return program.solve(variables, -1 - std::sqrt(squares), c.rows);
}

}  // namespace reprove::lmi
