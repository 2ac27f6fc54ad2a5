#include "simulation/delay.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "reprove/simulation.hpp"
#include "simulation/kernels.hpp"
#include "simulation/row_operations.hpp"
#include "support/errors.hpp"

namespace reprove::simulation {
namespace {

// The weight of grid point k in the mean of the interpolated past over [shortest, longest].
double window_weight(double k, double shortest, double longest) {
  const auto hat = [k](double s) { return std::max(0.0, 1 - std::abs(s - k)); };
  if (shortest == longest) {
    return hat(shortest);
  }
  double weight = 0;
  for (const double cell : {k - 1, k}) {
    const double from = std::max(cell, shortest);
    const double to = std::min(cell + 1, longest);
    weight += std::max(0.0, to - from) * hat((from + to) / 2);
  }
  return weight / (longest - shortest);
}

std::size_t whole_steps(double steps, std::uint64_t limit, double step_size) {
  if (!(steps <= static_cast<double>(limit))) {
    throw InputError(fmt::format(
        "a delay that reaches back {:g} takes {:.3g} steps of {:g}; the limit is {} steps",
        steps * step_size, steps, step_size, limit));
  }
  return static_cast<std::size_t>(std::ceil(steps));
}

}  // namespace

Window::Window(double shortest, double longest) {
  const auto first = static_cast<std::size_t>(shortest);
  const auto last = static_cast<std::size_t>(longest);
  for (const std::size_t k : std::set{first, first + 1, last, last + 1}) {
    if (const double weight = window_weight(static_cast<double>(k), shortest, longest);
        weight > 0) {
      edges_.emplace_back(k, weight);
    }
  }
  if (last > first + 2) {
    first_inner_ = first + 2;
    inner_ = last - first_inner_;
    inner_weight_ = 1 / (longest - shortest);
  }
}

void Window::update(Trace& trace, Row& value) {
  if (inner_ > 0 && until_resummed_-- == 0) {
    // Afresh once per window, or the rounding errors of a large excursion would stay for ever.
    sum_ = filled(0);
    for (std::size_t k = first_inner_; k < first_inner_ + inner_; ++k) {
      blend(sum_, 1, sum_, 1, trace.ago(k));
    }
    until_resummed_ = inner_;
  } else if (inner_ > 0) {
    blend(value, 1, trace.ago(first_inner_), -1, trace.ago(first_inner_ + inner_));
    blend(sum_, 1, sum_, 1, value);
  }
  blend(value, inner_weight_, sum_, edges_[0].second, trace.ago(edges_[0].first));
  for (std::size_t i = 1; i < edges_.size(); ++i) {
    blend(value, 1, value, edges_[i].second, trace.ago(edges_[i].first));
  }
}

GammaChain::Stage::Stage(double mean)
    : decay(std::exp(-1 / mean)),
      present(1 + mean * std::expm1(-1 / mean)),
      previous(1 - decay - present) {}

void GammaChain::Stage::update(const Row& v) {
  blend(y, 1, carried, present, v);
  blend(carried, decay, y, previous, v);
}

GammaChain::GammaChain(double order, double mean)
    : chain_(static_cast<std::size_t>(order), Stage(mean / order)) {
  // Its error, 2e-6 at worst, is far below that of Euler's steps.
  for (const auto& [share, weight] : fractional_mixture(order, 0.75, 20)) {
    mixture_.emplace_back(share * mean / order);
    weights_.push_back(weight);
  }
}

void GammaChain::settle(Trace& trace) {
  for (std::vector<Stage>* stages : {&chain_, &mixture_}) {
    for (Stage& stage : *stages) {
      blend(stage.carried, stage.decay, trace.ago(0), stage.previous, trace.ago(0));
    }
  }
}

void GammaChain::update(Trace& trace, Row& value) {
  const Row* v = &trace.ago(0);
  for (Stage& stage : chain_) {
    stage.update(*v);
    v = &stage.y;
  }
  value = mixture_.empty() ? *v : filled(0);
  for (std::size_t i = 0; i < mixture_.size(); ++i) {
    mixture_[i].update(*v);
    blend(value, 1, value, weights_[i], mixture_[i].y);
  }
}

Delay::Delay(Kernel::Shape shape, double first, double second, double step_size) {
  const bool is_gamma = shape == Kernel::Shape::gamma;
  if (const auto fault =
          kernel_fault(shape, is_gamma ? first : first * step_size, second * step_size)) {
    throw InputError(*fault);
  }
  if (is_gamma) {
    if (second > 0) {
      constexpr double e_folds = 28;  // under 1e-12 of the kernel's weight lies further back
      reach_ = whole_steps(gamma_tail(first, second, e_folds), limits::history_steps, step_size);
      filter_.emplace<GammaChain>(first, second);
    }
    return;
  }
  const double longest = shape == Kernel::Shape::uniform ? second : first;
  depth_ = reach_ = whole_steps(longest, limits::remembered_steps, step_size);
  if (first != static_cast<double>(depth_)) {
    filter_.emplace<Window>(first, longest);
  }
}

void Delay::settle(Trace& trace) {
  if (auto* chain = std::get_if<GammaChain>(&filter_)) {
    chain->settle(trace);
  }
  update(trace);
}

}  // namespace reprove::simulation
