#include "dynamics/stability/delay_system.hpp"

#include <numeric>
#include <string>

#include "dynamics/stability/count.hpp"
#include "support/errors.hpp"

namespace reprove::stability {
namespace {

// A longer chain costs more than the kernel itself, whose branch point then lies far to the left.
constexpr std::size_t most_chain_states = 64;

void append(std::vector<Expr>& arguments, const Matrix& matrix, std::size_t n) {
  if (matrix.entries().empty()) {
    arguments.resize(arguments.size() + n * n);
    return;
  }
  if (matrix.rows() != n || matrix.columns() != n) {
    throw InputError("a linear system of " + std::to_string(n) + " states has a matrix of size " +
                     std::to_string(matrix.rows()) + " × " + std::to_string(matrix.columns()));
  }
  arguments.insert(arguments.end(), matrix.entries().begin(), matrix.entries().end());
}

template <class T>
Truth is_below(const T& x, const T& y) {
  if constexpr (std::is_same_v<T, Interval>) {
    return is_less(x, y);
  } else {
    return x < y ? Truth::yes : Truth::no;
  }
}

void require_truth(Truth found, Truth wanted, const std::string& fault) {
  if (found == Truth::unknown) {
    throw NotProved("cannot rule out that " + fault);
  }
  if (found != wanted) {
    throw Undefined(fault);
  }
}

template <class T>
void check_kernel(const DelayedPart<T>& part) {
  if (part.shape == Kernel::Shape::gamma) {
    require_truth(is_below(T(), part.first), Truth::yes,
                  "the order of a gamma kernel is not positive");
    require_truth(is_below(part.second, T()), Truth::no, "a mean delay is negative");
    return;
  }
  require_truth(is_below(part.first, T()), Truth::no, "a delay is negative");
  if (part.shape == Kernel::Shape::uniform) {
    require_truth(is_below(part.second, T()), Truth::no, "a delay is negative");
    // Either way round it is the same distribution, so ends that may be equal do no harm.
    if (is_below(part.second, part.first) == Truth::yes &&
        approximately(part.second) < approximately(part.first)) {
      throw Undefined("a uniform kernel ends before it starts");
    }
  }
}

template <class T>
const T& extent(const DelayedPart<T>& part) {
  return part.shape == Kernel::Shape::discrete ? part.first : part.second;
}

template <class T>
Dense<double> magnitudes(const Linear<T>& system) {
  const auto size = [](const T& x) { return is_exact_zero(x) ? 0 : modulus(x) + underflow; };
  Dense<double> sum = system.drift.map(size);
  for (const DelayedPart<T>& part : system.delayed) {
    sum.add(part.drift.map(size), 1);
  }
  return sum;
}

template <class T>
Linear<T> restricted(const Linear<T>& system, const std::vector<std::size_t>& states) {
  Linear<T> result{system.drift.part(states), {}, {}};
  for (const DelayedPart<T>& part : system.delayed) {
    if (Dense<T> drift = part.drift.part(states); !drift.is_zero()) {
      result.delayed.push_back({part.shape, part.first, part.second, std::move(drift), {}});
    }
  }
  return result;
}

template <class T>
Dense<T> padded(const Dense<T>& a, std::size_t size) {
  Dense<T> result(size);
  for (std::size_t i = 0; i < a.cells.size(); ++i) {
    result(i / a.rows, i % a.rows) = a.cells[i];
  }
  return result;
}

// The linear chain trick: a gamma kernel of order p is p stages, each left at the rate p/mean.
// Adds them to `drift` for each state that the term delays, if the term allows it.
template <class T>
bool add_chains(const DelayedPart<T>& part, Dense<T>& drift) {
  const double order = std::round(approximately(part.first));
  if (part.shape != Kernel::Shape::gamma || order > most_chain_states ||
      !is_exact_zero(part.first - T(order))) {
    return false;
  }
  std::vector<std::size_t> sources;
  for (std::size_t j = 0; j < part.drift.rows; ++j) {
    for (std::size_t i = 0; i < part.drift.rows; ++i) {
      if (!is_exact_zero(part.drift(i, j))) {
        sources.push_back(j);
        break;
      }
    }
  }
  const auto stages = static_cast<std::size_t>(order);
  if (stages * sources.size() > most_chain_states) {
    return false;
  }
  std::size_t next = drift.rows;
  drift = padded(drift, next + stages * sources.size());
  const T rate = part.first / part.second;
  for (const std::size_t source : sources) {
    for (std::size_t stage = 0; stage < stages; ++stage, ++next) {
      drift(next, stage == 0 ? source : next - 1) = rate;
      drift(next, next) = -rate;
    }
    for (std::size_t i = 0; i < part.drift.rows; ++i) {
      drift(i, next - 1) = part.drift(i, source);
    }
  }
  return true;
}

// With room for the rounding of the entries.
template <class T>
bool may_be_root(const Linear<T>& system, double s) {
  const auto wider = [](const Ball& z) { return z * Ball(1, 0, 512 * ulp); };
  return !regularity(characteristic_matrix(in_balls(system).map(wider), wider(Ball(s))));
}

// Chains multiply det Δ by a power of s − pole. Where that is more than the pole's order, as for
// a delayed matrix with dependent columns, they would add a root, and so the kernels stay.
template <class T>
Linear<T> with_chains(const Linear<T>& system) {
  Linear<T> chained{system.drift, {}, {}};
  std::vector<double> poles;
  for (const DelayedPart<T>& part : system.delayed) {
    if (add_chains(part, chained.drift)) {
      poles.push_back(-approximately(part.first / part.second));
    } else {
      chained.delayed.push_back(part);
    }
  }
  for (DelayedPart<T>& part : chained.delayed) {
    part.drift = padded(part.drift, chained.size());
  }
  return std::ranges::any_of(poles, [&](double pole) { return may_be_root(chained, pole); })
             ? system
             : chained;
}

}  // namespace

std::vector<Expr> pack(const LinearSystem& system, Noise noise) {
  const std::size_t n = system.drift.rows();
  if (n == 0) {
    throw InputError("a linear system needs at least one state");
  }
  std::vector<Expr> arguments{static_cast<long long>(n)};
  const auto append_both = [&](const Matrix& drift, const Matrix& its_noise) {
    append(arguments, drift, n);
    append(arguments, noise == Noise::kept ? its_noise : Matrix(), n);
  };
  append_both(system.drift, system.noise);
  for (const LinearSystem::DelayedTerm& term : system.delayed) {
    arguments.insert(arguments.end(), {static_cast<long long>(term.kernel.shape), term.kernel.first,
                                       term.kernel.second});
    append_both(term.drift, term.noise);
  }
  return arguments;
}

template <class T>
Linear<T> unpack(std::span<const T> arguments) {
  auto next = arguments.begin();
  const auto n = static_cast<std::size_t>(approximately(*next++));
  const auto read_matrix = [&] {
    Dense<T> matrix(n);
    std::ranges::generate(matrix.cells, [&] { return *next++; });
    return matrix;
  };
  Linear<T> system{read_matrix(), read_matrix(), {}};
  while (next != arguments.end()) {
    DelayedPart<T> part{static_cast<Kernel::Shape>(static_cast<int>(approximately(*next++))),
                        *next++, *next++, read_matrix(), read_matrix()};
    check_kernel(part);
    if (is_exact_zero(extent(part)) &&
        (part.shape == Kernel::Shape::gamma || is_exact_zero(part.first))) {
      system.drift.add(part.drift, 1);
      system.noise.add(part.noise, 1);
    } else if (!part.drift.is_zero() || !part.noise.is_zero()) {
      system.delayed.push_back(std::move(part));
    }
  }
  return system;
}

template <class T>
std::vector<Linear<T>> factors(const Linear<T>& system) {
  std::vector<Linear<T>> blocks;
  for (const std::vector<std::size_t>& states : components(magnitudes(system))) {
    blocks.push_back(with_chains(restricted(system, states)));
  }
  return blocks;
}

double fastest_rate(const Linear<double>& system) { return rough_radius(magnitudes(system)); }

double longest_delay(const Linear<double>& system) {
  double longest = 0;
  for (const DelayedPart<double>& part : system.delayed) {
    longest = std::max(longest, extent(part));
  }
  return longest;
}

template Linear<double> unpack(std::span<const double>);
template Linear<Real> unpack(std::span<const Real>);
template Linear<Interval> unpack(std::span<const Interval>);
template Linear<Rational> unpack(std::span<const Rational>);
template std::vector<Linear<double>> factors(const Linear<double>&);
template std::vector<Linear<Real>> factors(const Linear<Real>&);
template std::vector<Linear<Interval>> factors(const Linear<Interval>&);

}  // namespace reprove::stability
