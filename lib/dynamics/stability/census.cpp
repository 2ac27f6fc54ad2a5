// Finding the rightmost roots in double. The count says how many there are to find.
#include <Eigen/Eigenvalues>
#include <array>
#include <string>

#include "dynamics/stability/roots.hpp"
#include "support/errors.hpp"

namespace reprove::stability {
namespace {

// The census only proposes roots, which are refined and proved later, so none of these can make a
// verdict wrong. They are relative to the root's modulus, or to a share of the fastest rate.
constexpr double least_scale = 1e-3;
constexpr double settled_step = 1e-14;      // a simple root has all the digits of double
constexpr double stagnant_step = 1e-5;      // a triple root has a third of them
constexpr double greatest_residual = 1e-4;  // of Newton's step without deflation
constexpr double off_the_branch_point = 1e-9;
constexpr double abreast = 1e-6;        // lines this close, in strides, part no roots
constexpr double greatest_rate = 1e90;  // products of three rates stay within double
constexpr double greatest_decay = 600;  // e^(−line × delay) does too
// The R₂ sequence of Roberts (2018) fills the unit square evenly.
constexpr std::array<double, 2> even_steps{0.7548776662, 0.5698402910};

constexpr double census_budget = 4e6;

// Scales the states by powers of two until rows and columns weigh alike, as QR iteration needs.
void balance(Eigen::MatrixXd& a) {
  for (int sweep = 0; sweep < 12; ++sweep) {
    for (Eigen::Index i = 0; i < a.rows(); ++i) {
      double row = 0;
      double column = 0;
      for (Eigen::Index j = 0; j < a.rows(); ++j) {
        row += i == j ? 0 : std::abs(a(i, j));
        column += i == j ? 0 : std::abs(a(j, i));
      }
      const double scale = std::exp2(std::round(std::log2(row / column) / 2));
      for (Eigen::Index j = 0; std::isnormal(scale) && j < a.rows(); ++j) {
        a(i, j) /= scale;
        a(j, i) *= scale;
      }
    }
  }
}

std::vector<Seed> eigenvalues(const Dense<double>& matrix) {
  const auto n = static_cast<Eigen::Index>(matrix.rows);
  Eigen::MatrixXd a(n, n);
  std::ranges::copy(matrix.cells, a.data());  // the transpose, which serves as well
  balance(a);
  const Eigen::EigenSolver<Eigen::MatrixXd> solver(a, false);
  if (solver.info() != Eigen::Success) {
    throw Undefined("the eigenvalues did not converge");
  }
  std::vector<Seed> values;
  for (const std::complex<double>& value : solver.eigenvalues()) {
    values.emplace_back(value.real(), value.imag());
  }
  return values;
}

// Left of this a gamma kernel has no transform.
double branch_point(const Linear<double>& block) {
  double point = -infinity;
  for (const DelayedPart<double>& part : block.delayed) {
    if (part.shape == Kernel::Shape::gamma) {
      point = std::max(point, -part.first / part.second);
    }
  }
  return point;
}

std::size_t right_of(const std::vector<Seed>& roots, double line) {
  return static_cast<std::size_t>(
      std::ranges::count_if(roots, [&](const Seed& root) { return root.re > line; }));
}

// Newton's method on det Δ with the known roots divided out, so that it finds a new one.
class Hunt {
 public:
  Hunt(const Linear<double>& block, std::vector<Seed>& known, Budget& budget)
      : block_(block), known_(known), budget_(budget), rate_(fastest_rate(block)) {}

  // Until as many are known as were counted.
  bool complete(const Count& count, double line) {
    const double reach = count.mesh.back();
    const std::vector<Seed> starts = likely_starts(count, line);
    const std::size_t most_starts = starts.size() + 200 + 20 * count.roots;
    for (std::size_t i = 0;
         i < most_starts && !budget_.is_spent() && right_of(known_, line) < count.roots; ++i) {
      // After the likely starts, a low-discrepancy sequence, denser towards the line's foot.
      const double u = std::fmod(even_steps[0] * static_cast<double>(i), 1);
      const double v = std::fmod(even_steps[1] * static_cast<double>(i), 1);
      chase(i < starts.size() ? starts[i] : Seed(line + reach * u * u * u * u, reach * v * v),
            line);
    }
    return right_of(known_, line) == count.roots;
  }

 private:
  [[nodiscard]] std::vector<Seed> likely_starts(const Count& count, double line) const {
    std::vector<Seed> starts;
    const std::vector<double>& mesh = count.mesh;
    for (std::size_t i = 0; i + 1 < mesh.size(); ++i) {
      const double step = mesh[i + 1] - mesh[i];
      if (i == 0 || step < 0.99 * (mesh[i] - mesh[i - 1])) {
        starts.emplace_back(line + step, mesh[i] + step / 2);
      }
    }
    Dense<double> frozen = block_.drift;
    for (const DelayedPart<double>& part : block_.delayed) {
      frozen.add(part.drift, 1);
    }
    for (const Dense<double>& matrix : {frozen, block_.drift}) {
      for (const Seed& value : eigenvalues(matrix)) {
        if (value.im >= 0 && value.re > line) {
          starts.emplace_back(value.re, value.im + least_scale * modulus(value));
        }
      }
    }
    return starts;
  }

  void chase(Seed s, double line) {
    const double wall = std::max(branch_point(block_), line - 3 / longest_delay(block_));
    double previous = infinity;
    const double deflating = 1 + static_cast<double>(known_.size()) / 50;
    for (int iteration = 0; iteration < 200 && budget_.spend(block_.size(), 4, deflating);
         ++iteration) {
      const Determinant<Seed> f = characteristic_function(block_, s);
      Seed pull;
      for (const Seed& root : known_) {
        pull = pull + Seed(1) / (s - root);
      }
      const Seed step = is_exact_zero(f.value) ? Seed() : f.value / (f.slope - f.value * pull);
      const double size = modulus(step);
      const double scale = modulus(s) + least_scale * rate_;
      // At a multiple root the steps stop shrinking early.
      if (size <= settled_step * scale || (size < stagnant_step * scale && size >= previous)) {
        record(s, f, std::max(size, settled_step * scale), scale);
        return;
      }
      if (!(size < infinity) || (iteration > 40 && size > 0.1 * scale)) {
        return;
      }
      previous = size;
      s = s.re - step.re > wall ? s - step : s - (s.re - wall) / (2 * step.re) * step;
    }
  }

  void record(const Seed& s, const Determinant<Seed>& f, double error, double scale) {
    // A step may also be small because a known root is near, or because s is at a branch point.
    const bool is_root = modulus(f.value) <= greatest_residual * scale * modulus(f.slope);
    if (!is_root || s.re - branch_point(block_) < off_the_branch_point * scale) {
      return;
    }
    if (std::abs(s.im) <= 100 * error) {
      known_.emplace_back(s.re);
    } else {
      known_.insert(known_.end(), {s, conj(s)});
    }
  }

  const Linear<double>& block_;
  std::vector<Seed>& known_;
  Budget& budget_;
  double rate_;
};

class Survey {
 public:
  explicit Survey(const std::vector<Linear<double>>& blocks) : blocks_(blocks) {
    for (const Linear<double>& block : blocks) {
      roots_.push_back(block.delayed.empty() ? eigenvalues(block.drift) : std::vector<Seed>());
      if (!block.delayed.empty()) {
        rate_ = std::max(rate_, fastest_rate(block));
        longest_ = std::max(longest_, longest_delay(block));
        wall_ = std::max(wall_, branch_point(block));
      }
    }
  }

  Census run(std::size_t k) {
    if (longest_ == 0) {
      return {roots_, -infinity};
    }
    if (!(rate_ < greatest_rate)) {
      throw Undefined("the rates are too large to count the characteristic roots in double");
    }
    double done = 1.5 * rate_;  // every root right of this is known
    // The shares below are irregular, so that no line falls on a root at a round number.
    double stride = 0.0617 * std::min(rate_, 1 / longest_);
    for (double line = std::max(-stride, wall_ / 2); !budget_.is_spent();) {
      // A line with very many roots beyond it is moved back, unless they stand abreast.
      const bool is_near = done - line < abreast * stride;
      const Outcome outcome = reach(line, is_near ? 100'000 : 2 * k + 12);
      if (outcome == Outcome::complete) {
        if (found(line) >= k) {
          return {roots_, line};
        }
        done = line;
        stride = std::min(2 * stride, 0.53 / longest_);
        line = std::max(line - stride, 0.37 * line + 0.63 * wall_);
        require(line * longest_ > -greatest_decay && !(line < 0.999 * wall_), k,
                "only " + std::to_string(found(done)) + " lie right of " +
                    to_decimal(Rational::from_double(done), 4) +
                    (line * longest_ > -greatest_decay ? ", where a gamma kernel's transform ends"
                                                       : ""));
      } else {
        line += (outcome == Outcome::crowded ? 0.47 : 0.0731) * (done - line);
        require(!is_near || outcome == Outcome::crowded, k, "the roots near it are singular");
      }
    }
    throw Undefined("root " + std::to_string(k) + " lies among too many others to be found");
  }

 private:
  enum class Outcome { complete, crowded, blocked };

  static void require(bool holds, std::size_t k, const std::string& reason) {
    if (!holds) {
      throw Undefined("there is no characteristic root " + std::to_string(k) + ": " + reason);
    }
  }

  [[nodiscard]] std::size_t found(double line) const {
    std::size_t total = 0;
    for (const std::vector<Seed>& roots : roots_) {
      total += static_cast<std::size_t>(
          std::ranges::count_if(roots, [&](const Seed& s) { return s.re > line && s.im >= 0; }));
    }
    return total;
  }

  Outcome reach(double line, std::size_t most_new) {
    for (std::size_t b = 0; b < blocks_.size(); ++b) {
      if (blocks_[b].delayed.empty()) {
        continue;
      }
      const std::optional<Count> count = count_roots(in_balls(blocks_[b]), line, budget_);
      if (!count) {
        return Outcome::blocked;
      }
      if (count->roots > right_of(roots_[b], line) + most_new + 2 * blocks_[b].size()) {
        return Outcome::crowded;
      }
      if (!Hunt(blocks_[b], roots_[b], budget_).complete(*count, line)) {
        roots_[b].clear();
        return Outcome::blocked;
      }
    }
    return Outcome::complete;
  }

  const std::vector<Linear<double>>& blocks_;
  std::vector<std::vector<Seed>> roots_;
  Budget budget_{census_budget};
  double rate_ = 0;
  double longest_ = 0;
  double wall_ = -infinity;
};

}  // namespace

Census take_census(const std::vector<Linear<double>>& blocks, std::size_t k) {
  return Survey(blocks).run(k);
}

}  // namespace reprove::stability
