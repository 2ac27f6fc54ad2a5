// Roots, stability and the mean-square index as formulas.
#include "dynamics/doubt.hpp"
#include "dynamics/stability/algebraic.hpp"
#include "dynamics/stability/index.hpp"
#include "dynamics/stability/roots.hpp"
#include "expression/evaluator.hpp"
#include "expression/generic_operation.hpp"
#include "expression/transform.hpp"
#include "support/errors.hpp"

namespace reprove {
namespace stability {
namespace {

constexpr std::size_t furthest_root = 200;
constexpr int quadrature_digits = 12;
constexpr double full_accuracy = 1e-13;  // one digit in hand; long double affords another
constexpr double rough_accuracy = 1e-4;  // settles most comparisons with 1
// Elimination in intervals loses digits and time with the n(n + 1)/2 unknowns of a Lyapunov solve.
constexpr std::size_t most_states_for_interval_lyapunov = 10;
constexpr std::size_t most_states_for_fractions = 16;

template <class T>
bool is_proved_stable(const Linear<T>& system) {
  const Truth stable = decide_stability(system);
  if (stable == Truth::unknown) {
    throw NotProved(borderline);
  }
  return stable == Truth::yes;
}

template <class T>
void require_stable(const Linear<T>& system) {
  if (!is_proved_stable(system)) {
    throw Undefined("there is no mean-square index: the system is unstable without noise");
  }
}

// The count's mesh, if it shows the system to be stable.
template <class T>
std::optional<std::vector<double>> stable_mesh(const Linear<T>& system) {
  Budget budget(count_budget);
  std::optional<Count> count = count_roots(in_balls(system), 0, budget);
  return count && count->roots == 0 ? std::optional(std::move(count->mesh)) : std::nullopt;
}

// The error is the effect of rounding the drift's entries, which a root near the axis magnifies.
template <Floating T>
Estimate<T> lyapunov_index(const Linear<T>& system) {
  const T index = perron_root(gains_without_delay(system));
  Linear<double> rough = in_double(system);
  const double before = perron_root(gains_without_delay(rough));
  constexpr double nudge = 1e-12;
  rough.drift = rough.drift.map([](double a) { return a - nudge * std::abs(a); });
  const double condition = std::abs(perron_root(gains_without_delay(rough)) - before) / nudge;
  const double size = static_cast<double>(4 * system.size()) * (modulus(index) + condition);
  return {index, std::isfinite(size) ? size * approximately(epsilon<T>()) : modulus(index)};
}

Estimate<double> integrated_index(const Linear<double>& system, const std::vector<double>& mesh) {
  return integrate_index(system, mesh, full_accuracy);
}

Estimate<Real> integrated_index(const Linear<Real>& system, const std::vector<double>& mesh) {
  const auto extended = [](const Real& x) {
    const double head = to_double(x);
    return static_cast<long double>(head) + to_double(x - Real(head));
  };
  const Estimate<long double> index =
      integrate_index(system.map(extended), mesh, full_accuracy / 10);
  const double head = approximately(index.value);
  return {Real(head) + Real(approximately(index.value - head)), index.error};
}

template <Floating T>
Estimate<T> index_of(const Linear<T>& system) {
  if (system.delayed.empty()) {
    require_stable(system);
    return lyapunov_index(system);
  }
  if (const auto mesh = stable_mesh(system)) {
    Estimate<T> index = integrated_index(system, *mesh);
    if (std::is_same_v<T, double> ||
        index.error <= std::pow(10, -quadrature_digits) * modulus(index.value)) {
      return index;
    }
  }
  require_stable(system);
  throw NotProved(
      "borderline: a characteristic root is too near the imaginary axis for the "
      "mean-square index to be computed to " +
      std::to_string(quadrature_digits) + " digits");
}

Interval enclose_index(const Linear<Interval>& system) {
  if (system.delayed.empty() && system.size() <= most_states_for_interval_lyapunov) {
    try {
      return perron_root(gains_without_delay(system));
    } catch (const NotProved&) {
      // Wide entries defeat the elimination sooner than the integral.
    }
  }
  return perron_root(enclose_gains(in_balls(system)));
}

// Most systems are far from the edge, and a rough index settles them.
template <Floating T>
bool is_index_below_one(const Linear<T>& system) {
  if (system.delayed.empty()) {
    return is_proved_stable(system) && perron_root(gains_without_delay(system)) < 1;
  }
  const auto mesh = stable_mesh(system);
  if (!mesh) {
    return is_proved_stable(system) && index_of(system).value < 1;
  }
  const Estimate<double> rough = integrate_index(in_double(system), *mesh, rough_accuracy);
  if (std::abs(rough.value - 1) > 10 * rough.error) {
    return rough.value < 1;
  }
  return integrated_index(system, *mesh).value < 1;
}

// Without delay, stability is a rational question, which settles borderline cases too.
LinearSystem exact_system(const Linear<Rational>& system) {
  const std::size_t n = system.size();
  if (!system.delayed.empty() || n > most_states_for_fractions) {
    throw NotRational("stability is decided exactly only for a few states without delay");
  }
  LinearSystem result{Matrix(n, n), Matrix(n, n), {}};
  for (std::size_t i = 0; i < n * n; ++i) {
    result.drift(i / n, i % n) = constant(system.drift.cells[i]);
    result.noise(i / n, i % n) = constant(system.noise.cells[i]);
  }
  return result;
}

// Every kernel's transform is 1 at s = 0, so this is a rational question with delays too.
bool has_the_root_zero(const Linear<Rational>& system) {
  Dense<Rational> sum = system.drift;
  for (const DelayedPart<Rational>& part : system.delayed) {
    sum.add(part.drift, 1);
  }
  return is_singular(sum);
}

// The quadrature has many more digits than its enclosure.
Interval estimated_index(std::span<const Interval> x) {
  const Linear<Interval> system = unpack(x);
  require_stable(system);
  if (system.delayed.empty() || !std::ranges::all_of(x, is_thin)) {
    return enclose_index(system);
  }
  const Estimate<Real> index = index_of(system.map([](const Interval& a) { return a.midpoint(); }));
  const Real error = abs(index.value) * Real(power_of_ten(-quadrature_digits));
  return {index.value - error, index.value + error};
}

struct RootAlgorithm {
  static constexpr auto unfold = unfold_root;
  template <class T>
  std::vector<T> operator()(std::span<const T> x) const {
    const auto k = static_cast<std::size_t>(approximately(x.back()));
    const Complex<T> root = kth_root(unpack(x.first(x.size() - 1)), k);
    return {root.re, root.im};
  }
  void operator()(std::span<const Rational>) const = delete;
  static std::vector<Interval> estimate(std::span<const Interval> x) {
    const Complex<Interval> root =
        kth_root(unpack(x.first(x.size() - 1)), static_cast<std::size_t>(approximately(x.back())),
                 MultipleRoots::assumed_real);
    return {root.re, root.im};
  }
};

struct StabilityAlgorithm {
  static constexpr auto unfold = unfold_stability;
  template <class T>
  std::vector<T> operator()(std::span<const T> x) const {
    return {T(is_proved_stable(unpack(x)) ? 1 : 0)};
  }
  std::vector<Rational> operator()(std::span<const Rational> x) const {
    const Linear<Rational> system = unpack(x);
    if (has_the_root_zero(system)) {
      return {0};
    }
    return {Evaluator<Rational>()(is_hurwitz(exact_system(system).drift).indicator())};
  }
};

// It has no answer for a root on the axis, however exactly that is known.
struct OffTheAxisAlgorithm {
  template <class T>
  std::vector<T> operator()(std::span<const T> x) const {
    const Linear<T> system = unpack(x);
    if (is_proved_stable(system)) {
      return {T(1)};
    }
    if constexpr (std::is_same_v<T, Interval>) {
      Budget budget(count_budget);
      if (count_stability(in_balls(system), budget) != Truth::no &&
          is_less(0, kth_root(system, 1).re) != Truth::yes) {
        throw NotProved(borderline);
      }
    }
    return {T(0)};
  }
  void operator()(std::span<const Rational>) const = delete;
};

struct IndexAlgorithm {
  static constexpr auto unfold = unfold_index;
  template <Floating T>
  std::vector<T> operator()(std::span<const T> x) const {
    const Estimate<T> index = index_of(unpack(x));
    return {index.value, T(index.error)};
  }
  std::vector<Interval> operator()(std::span<const Interval> x) const {
    const Linear<Interval> system = unpack(x);
    require_stable(system);
    const Interval index = enclose_index(system);
    // An estimate has no enclosure, but the error of any value within the index's has this one.
    return {index, Interval(0, index.width())};
  }
  static std::vector<Interval> estimate(std::span<const Interval> x) {
    const Interval index = estimated_index(x);
    return {index, Interval(0, index.width())};
  }
};

struct MeanSquareAlgorithm {
  static constexpr auto unfold = unfold_mean_square_stability;
  template <Floating T>
  std::vector<T> operator()(std::span<const T> x) const {
    return {T(is_index_below_one(unpack(x)) ? 1 : 0)};
  }
  std::vector<Interval> operator()(std::span<const Interval> x) const {
    return decided(x, [&] { return enclose_index(unpack(x)); });
  }
  static std::vector<Interval> estimate(std::span<const Interval> x) {
    return decided(x, [&] { return estimated_index(x); });
  }
  static std::vector<Interval> decided(std::span<const Interval> x,
                                       const std::function<Interval()>& index) {
    const Truth below = is_proved_stable(unpack(x)) ? is_less(index(), 1) : Truth::no;
    if (below == Truth::unknown) {
      throw NotProved("borderline: the mean-square index cannot be told from 1");
    }
    return {indicator(below)};
  }
  std::vector<Rational> operator()(std::span<const Rational> x) const {
    const LinearSystem system = exact_system(unpack(x));
    const Matrix p = solve_lyapunov(system.drift, system.noise, identity(system.drift.rows()));
    try {
      return {Evaluator<Rational>()(is_positive_definite(p).indicator())};
    } catch (const Undefined&) {
      return {0};  // the equation of a stable system is not singular
    }
  }
};

std::vector<Expr> root(const LinearSystem& system, std::size_t k) {
  if (k < 1 || k > furthest_root) {
    throw InputError("characteristic roots are numbered from 1 to " +
                     std::to_string(furthest_root) + ", got " + std::to_string(k));
  }
  static const auto operation = generic_operation("root", RootAlgorithm());
  std::vector<Expr> arguments = pack(system, Noise::dropped);
  arguments.emplace_back(static_cast<long long>(k));
  return call(operation, std::move(arguments), 2);
}

std::vector<Expr> index_and_error(const LinearSystem& system) {
  static const auto exact = generic_operation("ms_index", IndexAlgorithm());
  static const auto integrated = generic_operation("ms_index", IndexAlgorithm(), quadrature_digits);
  const bool has_delay = std::ranges::any_of(system.delayed, [](const auto& term) {
    return !is_constant(term.kernel.first, 0) || !is_constant(term.kernel.second, 0);
  });
  return call(has_delay ? integrated : exact, pack(system, Noise::kept), 2);
}

}  // namespace
}  // namespace stability

Expr root_re(const LinearSystem& system, std::size_t k) { return stability::root(system, k)[0]; }
Expr root_im(const LinearSystem& system, std::size_t k) { return stability::root(system, k)[1]; }

Condition is_stable(const LinearSystem& system) {
  using namespace stability;
  static const auto operation = generic_operation("is_stable", StabilityAlgorithm());
  return Condition(call(operation, pack(system, Noise::dropped), 1)[0]);
}

Expr off_the_axis(const Expr& formula) {
  using namespace stability;
  static const auto operation = generic_operation("is_stable", OffTheAxisAlgorithm());
  return rewrite({formula}, [](const Expr& /*was*/, const Expr& part) {
    const Node& node = part.node();
    const bool is_test =
        dynamic_cast<const GenericOperation<StabilityAlgorithm>*>(node.operation.get()) != nullptr;
    return is_test ? make_node({.op = Op::call, .operation = operation}, node.arguments) : part;
  })[0];
}

Expr ms_index(const LinearSystem& system) { return stability::index_and_error(system)[0]; }
Expr ms_index_error(const LinearSystem& system) { return stability::index_and_error(system)[1]; }

Condition is_mean_square_stable(const LinearSystem& system) {
  using namespace stability;
  static const auto operation = generic_operation("is_mean_square_stable", MeanSquareAlgorithm());
  return Condition(call(operation, pack(system, Noise::kept), 1)[0]);
}

}  // namespace reprove
