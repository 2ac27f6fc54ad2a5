#include "dynamics/stability/waves.hpp"

namespace reprove::stability {
namespace {

// A term of a kernel's transform.
template <class F>
struct Piece {
  const DelayedPart<F>* part;
  F lag;
  std::vector<Complex<F>> factor;
};

template <class F, class Factor>
Piece<F> piece(const DelayedPart<F>& part, F lag, const std::vector<F>& frequencies, double slow,
               Factor factor) {
  const bool is_slow = lag <= slow;
  Piece<F> result{&part, is_slow ? 0 : lag, {}};
  result.factor.reserve(frequencies.size());
  for (const F omega : frequencies) {
    result.factor.push_back(is_slow && lag > 0 ? factor(omega) * exp(Complex<F>(0, -omega * lag))
                                               : factor(omega));
  }
  return result;
}

template <class F>
std::vector<Piece<F>> pieces(const Linear<F>& system, const std::vector<F>& frequencies,
                             double slow) {
  std::vector<Piece<F>> result;
  for (const DelayedPart<F>& part : system.delayed) {
    const auto add = [&](F lag, auto factor) {
      result.push_back(piece(part, lag, frequencies, slow, factor));
    };
    const F width = part.second - part.first;
    if (part.shape == Kernel::Shape::gamma) {
      add(0, [&](F omega) { return kernel_transform(part, Complex<F>(0, omega)); });
    } else if (part.shape == Kernel::Shape::discrete || width == 0) {
      add(part.first, [](F) { return Complex<F>(1); });
    } else if (width <= slow) {
      add(part.first + width / 2,
          [&](F omega) { return Complex<F>(std::sin(omega * width / 2) / (omega * width / 2)); });
    } else {
      add(part.first, [&](F omega) { return Complex<F>(0, -1 / (omega * width)); });
      add(part.second, [&](F omega) { return Complex<F>(0, 1 / (omega * width)); });
    }
  }
  return result;
}

// Adds `wave` to the one with its lag and order, if there is one.
template <class F>
void merge(std::vector<Wave<F>>& all, Wave<F> wave) {
  for (Wave<F>& other : all) {
    if (other.order == wave.order &&
        std::abs(other.lag - wave.lag) <= 8 * std::numeric_limits<F>::epsilon() * wave.lag) {
      for (std::size_t q = 0; q < wave.amplitude.size(); ++q) {
        other.amplitude[q].add(wave.amplitude[q], Complex<F>(1));
      }
      return;
    }
  }
  all.push_back(std::move(wave));
}

template <class F>
Wave<F> operator*(const Wave<F>& a, const Wave<F>& b) {
  Wave<F> product{a.lag + b.lag, a.order + b.order, {}};
  product.amplitude.reserve(a.amplitude.size());
  for (std::size_t q = 0; q < a.amplitude.size(); ++q) {
    product.amplitude.push_back(a.amplitude[q] * b.amplitude[q]);
  }
  return product;
}

// The present term with all the slow ones, and then each fast one.
template <class F>
std::vector<Wave<F>> split(const Dense<F>& present, Dense<F> DelayedPart<F>::*matrix,
                           const std::vector<Piece<F>>& pieces, std::size_t samples) {
  using Samples = std::vector<Dense<Complex<F>>>;
  std::vector<Wave<F>> result;
  result.push_back({0, 0, Samples(samples, present.map([](F x) { return Complex<F>(x); }))});
  for (const Piece<F>& piece : pieces) {
    if ((piece.part->*matrix).is_zero()) {
      continue;
    }
    if (piece.lag > 0) {
      result.push_back({piece.lag, 0, Samples(samples, Dense<Complex<F>>(present.rows))});
    }
    Wave<F>& wave = piece.lag > 0 ? result.back() : result.front();
    for (std::size_t q = 0; q < samples; ++q) {
      wave.amplitude[q].add(piece.part->*matrix, piece.factor[q]);
    }
  }
  return result;
}

}  // namespace

// With R the inverse of the slow part of Δ and D the fast terms, Δ⁻¹ = R + R(DR) + R(DR)² + ….
template <class F>
std::vector<Wave<F>> waves(const Linear<F>& system, const std::vector<F>& frequencies, double slow,
                           int order) {
  const std::vector<Piece<F>> terms = pieces(system, frequencies, slow);
  std::vector<Wave<F>> drift =
      split(system.drift, &DelayedPart<F>::drift, terms, frequencies.size());
  Wave<F>& resolvent = drift.front();
  for (std::size_t q = 0; q < frequencies.size(); ++q) {
    Dense<Complex<F>>& matrix = resolvent.amplitude[q];
    std::ranges::transform(matrix.cells, matrix.cells.begin(), std::negate());
    for (std::size_t i = 0; i < matrix.rows; ++i) {
      matrix(i, i).im += frequencies[q];
    }
    matrix = inverse(std::move(matrix));
  }
  for (std::size_t k = 1; order > 0 && k < drift.size(); ++k) {
    drift[k] = drift[k] * resolvent;
    drift[k].order = 1;
  }

  std::vector<Wave<F>> result;
  for (const Wave<F>& noise :
       split(system.noise, &DelayedPart<F>::noise, terms, frequencies.size())) {
    merge(result, noise * resolvent);
  }
  // Waves are added in rising order, so each is complete before it is extended.
  for (std::size_t i = 0; i < result.size() && result[i].order < order; ++i) {
    for (std::size_t k = 1; k < drift.size(); ++k) {
      merge(result, result[i] * drift[k]);
    }
  }
  return result;
}

template std::vector<Wave<double>> waves(const Linear<double>&, const std::vector<double>&, double,
                                         int);
template std::vector<Wave<long double>> waves(const Linear<long double>&,
                                              const std::vector<long double>&, double, int);

}  // namespace reprove::stability
