// The index by adaptive quadrature. The integrand falls like 1/ω² and oscillates for ever, so far
// out it is split into waves, whose products Filon's rule integrates over panels of any length.
#include <numbers>

#include "dynamics/stability/filon.hpp"
#include "dynamics/stability/index.hpp"
#include "dynamics/stability/waves.hpp"
#include "support/errors.hpp"

namespace reprove::stability {
namespace {

// Where the rest of the tail is below these multiples of the tolerance, panels grow 8- and 4-fold.
constexpr double faint_tail = 1e4;
constexpr double weak_tail = 1e9;

constexpr double quadrature_budget = 3e7;
// The oscillation is followed up to the fastest rate, which no budget allows past this phase.
constexpr double greatest_phase = 4e6;
constexpr const char* too_much_work =
    "the delays are too long for the rates: the index takes too much work";
// The phase, in radians, that a delay may gain over a panel: within an amplitude, and in all.
constexpr double slow_phase = 4;
constexpr double direct_phase = 14;

template <class F>
class Quadrature {
  using Rule = FilonRule<F>;

 public:
  Quadrature(const Linear<F>& system, double tolerance)
      : system_(system),
        rough_(in_double(system)),
        tolerance_(tolerance),
        rate_(fastest_rate(rough_)),
        gains_(system.size()) {
    for (const DelayedPart<double>& part : rough_.delayed) {
      const double lags = part.shape == Kernel::Shape::uniform ? 2 : 1;
      if (part.shape != Kernel::Shape::gamma) {
        longest_lag_ = std::max({longest_lag_, part.first, part.second});
        drift_lags_ += part.drift.is_zero() ? 0 : lags;
        noise_lags_ += part.noise.is_zero() ? 0 : lags;
      }
      has_delayed_noise_ = has_delayed_noise_ || !part.noise.is_zero();
    }
  }

  Estimate<F> run(const std::vector<double>& mesh) {
    if (!weigh(mesh)) {
      return {0, 0};
    }
    if (!(rate_ * longest_lag_ < greatest_phase)) {
      throw Undefined(too_much_work);
    }
    integrate_mesh(mesh);
    // Beyond ω lies a share of about rate/ω, of which all but rate/ω again is that of |C|²/ω².
    const double end = rate_ / (has_delayed_noise_ ? tolerance_ : std::sqrt(tolerance_ / 2));
    double from = mesh.back();
    while (from < end) {
      const double share = rate_ / from;
      const double to = from * (share < faint_tail * tolerance_  ? 8
                                : share < weak_tail * tolerance_ ? 4
                                                                 : 2);
      integrate(from, to);
      from = to;
    }
    gains_.add(system_.noise.map([](F c) { return c * c; }), 1 / static_cast<F>(from));
    const F index = perron_root(gains_) / std::numbers::pi_v<F>;
    return {index, approximately(index) * (error_ + tolerance_)};
  }

 private:
  struct Panel {
    Dense<F> gains;
    double size = 0;  // weighted, as is the error
    double error = 0;
  };

  // How much each entry of G matters to its radius, from a rough G: errors are judged by these
  // weights, which makes them relative and free of the states' units. False if G has no radius.
  bool weigh(const std::vector<double>& mesh) {
    std::vector<double> middles;
    for (std::size_t i = 0; i + 1 < mesh.size(); ++i) {
      middles.push_back(mesh[i] + 0.47 * (mesh[i + 1] - mesh[i]));
    }
    middles.push_back(2.1 * mesh.back());
    const Wave<double> wave = waves(rough_, middles, infinity, 0).front();
    Dense<double> rough(system_.size());
    for (std::size_t i = 0; i < middles.size(); ++i) {
      rough.add(wave.amplitude[i].map([](const Complex<double>& z) { return norm(z); }),
                i + 1 < mesh.size() ? mesh[i + 1] - mesh[i] : 4 * mesh.back());
    }
    const double radius = perron_root(rough);
    if (radius == 0) {
      return false;
    }
    const double margin = 1 / static_cast<double>(system_.size());
    const auto series =
        neumann_series(rough.map([&](double x) { return x / radius / (1 + margin); }));
    if (!series) {
      throw Undefined("the mean-square index is beyond the range of double");
    }
    weights_ = Dense<double>(system_.size());
    for (std::size_t i = 0; i < system_.size(); ++i) {
      for (std::size_t j = 0; j < system_.size(); ++j) {
        weights_(i, j) = (series->sum(j, i) + (i == j ? 1 : 0)) * margin / radius;
      }
    }
    return true;
  }

  // The count's steps are short near a root, so panels of a few steps cannot pass over a peak.
  void integrate_mesh(const std::vector<double>& mesh) {
    const double steps = 3 * static_cast<double>(system_.size()) + 2;
    for (std::size_t first = 0, last = 1; last < mesh.size(); first = last++) {
      for (double shortest = mesh[last] - mesh[first]; last + 1 < mesh.size(); ++last) {
        shortest = std::min(shortest, mesh[last + 1] - mesh[last]);
        if (mesh[last + 1] - mesh[first] > steps * shortest) {
          break;
        }
      }
      integrate(mesh[first], mesh[last]);
    }
  }

  // The order of the expansion into waves, if that is cheaper than following the oscillation.
  [[nodiscard]] std::optional<int> wave_order(double from, double phase) const {
    const double ratio = rate_ / from;
    if (phase <= direct_phase || !(ratio < 0.25)) {
      return std::nullopt;
    }
    int order = 0;
    double pairs = (1 + noise_lags_) * (1 + noise_lags_) / 2;
    for (double left_out = ratio * ratio; left_out * (order + 2) > tolerance_; left_out *= ratio) {
      ++order;
      pairs *= (order + 2 * drift_lags_) / order;
    }
    return pairs < 4 * phase / direct_phase ? std::optional(order) : std::nullopt;
  }

  void integrate(double from, double to) {
    const double phase = (to - from) * longest_lag_;
    const std::optional<int> order = wave_order(from, phase);
    if (order || phase <= direct_phase) {
      const Panel panel = evaluate(from, to, order);
      // Near a peak as narrow as this panel, rounding the frequency or a rate costs this much.
      const double rounding = 8 * static_cast<double>(std::numeric_limits<F>::epsilon()) *
                              panel.size * (1 + (to + std::min(rate_, peak(to))) / (to - from));
      if (panel.error <= std::max(tolerance_ * (panel.size + 0.02), rounding)) {
        gains_.add(panel.gains, 1);
        error_ += panel.error + rounding;
        return;
      }
    }
    const double middle = (from + to) / 2;
    if (!(from < middle && middle < to)) {
      throw Undefined("borderline: the mean-square integral does not converge");
    }
    integrate(from, middle);
    integrate(middle, to);
  }

  // How far the poles near ω move per relative change of the entries: ω tr(|Δ⁻¹||A|). It is far
  // below the fastest rate where a slow root owes nothing to cancellation.
  [[nodiscard]] double peak(double omega) const {
    if (omega > 0.01 * rate_) {
      return rate_;
    }
    const Linear<Ball> balls = in_balls(rough_);
    const Dense<double> product =
        inverse(characteristic_matrix(balls, Ball(0, omega))).map([](const Ball& z) {
          return modulus(z);
        }) *
        drift_bound(balls, 0);
    double trace = 0;
    for (std::size_t i = 0; i < product.rows; ++i) {
      trace += product(i, i);
    }
    return omega * trace;
  }

  Panel evaluate(double from, double to, std::optional<int> order) {
    const F middle = (static_cast<F>(from) + static_cast<F>(to)) / 2;
    const F half = (static_cast<F>(to) - static_cast<F>(from)) / 2;
    std::vector<F> frequencies(Rule::points);
    for (std::size_t q = 0; q < Rule::points; ++q) {
      frequencies[q] = middle + half * Rule::instance().node(q);
    }
    const std::vector<Wave<F>> all =
        waves(system_, frequencies, order ? slow_phase / (to - from) : infinity, order.value_or(0));
    if (!budget_.spend(system_.size(), 0, 10 * static_cast<double>(all.size()))) {
      throw Undefined(too_much_work);
    }
    Panel panel{Dense<F>(system_.size())};
    for (std::size_t a = 0; a < all.size(); ++a) {
      for (std::size_t b = a; b < all.size() && all[a].order + all[b].order <= order.value_or(0);
           ++b) {
        add_product(all[a], all[b], middle, half, panel);
      }
    }
    for (std::size_t i = 0; i < weights_.cells.size(); ++i) {
      panel.size += weights_.cells[i] * modulus(panel.gains.cells[i]);
    }
    return panel;
  }

  // Adds ∫ a·conj(b), and its conjugate if the two differ.
  void add_product(const Wave<F>& a, const Wave<F>& b, F middle, F half, Panel& panel) const {
    const F lag = b.lag - a.lag;
    const F length = &a == &b ? half : 2 * half;
    const Complex<F> turn = length * exp(Complex<F>(0, lag * middle));
    const auto weights = Rule::instance().weights(lag * half);
    typename Rule::template Samples<Complex<F>> weighted;
    for (std::size_t q = 0; q < Rule::points; ++q) {
      const Complex<F> weight = turn * weights[q];
      for (std::size_t i = 0; i < weights_.cells.size(); ++i) {
        const Complex<F> product = a.amplitude[q].cells[i] * conj(b.amplitude[q].cells[i]);
        panel.gains.cells[i] += weight.re * product.re - weight.im * product.im;
        weighted[q] = weighted[q] + static_cast<F>(weights_.cells[i]) * product;
      }
    }
    panel.error += approximately(length) * Rule::instance().error(weighted, lag != 0);
  }

  const Linear<F>& system_;
  Linear<double> rough_;
  double tolerance_;
  double rate_;
  double longest_lag_ = 0;
  double drift_lags_ = 0;
  double noise_lags_ = 0;
  bool has_delayed_noise_ = false;
  Budget budget_{quadrature_budget};
  Dense<double> weights_;
  Dense<F> gains_;    // π G
  double error_ = 0;  // relative
};

}  // namespace

template <std::floating_point F>
Estimate<F> integrate_index(const Linear<F>& system, const std::vector<double>& mesh,
                            double tolerance) {
  return Quadrature<F>(system, tolerance).run(mesh);
}

template Estimate<double> integrate_index(const Linear<double>&, const std::vector<double>&,
                                          double);
template Estimate<long double> integrate_index(const Linear<long double>&,
                                               const std::vector<double>&, double);

}  // namespace reprove::stability
