#include "dynamics/stability/ball.hpp"

namespace reprove::stability {
namespace {

// Beyond the first, double no longer knows an angle; beyond the second, e^radius overflows.
constexpr double greatest_exponent = 1e15;
constexpr double greatest_exponent_radius = 600;

Ball anything() { return Ball(0, 0, infinity); }

// For |z| ≤ ½. Each step of Horner's rule halves the error so far and adds under 3.5 ulp, and the
// terms left out sum to under 0.1 ulp.
Ball exp_near_zero(double x, double y) {
  double re = 1;
  double im = 0;
  for (int k = 14; k > 0; --k) {
    const double next = 1 + (re * x - im * y) / k;
    im = (re * y + im * x) / k;
    re = next;
  }
  return Ball(re, im, 8 * ulp);
}

// An upper bound on e^r − 1.
double growth(double r) {
  return r <= 1 ? up(r + 0.72 * r * r) : std::ldexp(1, static_cast<int>(1.45 * r) + 1);
}

}  // namespace

Ball::Ball(const Interval& x) : re(to_double(x)) {
  if (!std::isfinite(re)) {
    *this = anything();
  } else if (const Interval offset = x - Interval(re); !offset.is_zero()) {
    radius = up(to_double(offset.magnitude()));
  }
}

Ball operator/(const Ball& a, const Ball& b) {
  const double nearest = least(b);
  if (!(nearest > 0)) {
    return anything();
  }
  const double square = b.re * b.re + b.im * b.im;
  return a * Ball(b.re / square, -b.im / square, up((b.radius / nearest + 3 * ulp) / modulus(b)));
}

Ball exp(const Ball& z) {
  if (!(modulus(z) < greatest_exponent && z.radius < greatest_exponent_radius)) {
    return anything();
  }
  int halvings = 0;
  double scale = 1;
  for (const double size = up(modulus(z)); size * scale > 0.5; ++halvings) {
    scale /= 2;
  }
  Ball result = exp_near_zero(z.re * scale, z.im * scale);
  for (; halvings > 0; --halvings) {
    result = result * result;
  }
  result.radius = up(result.radius + greatest(result) * growth(z.radius));
  return result;
}

// The C library only supplies a guess w; then log z = w + log(z e^−w), and |log(1 + e)| is at most
// |e|/(1 − |e|). Off the cut, w is on the principal branch if it has the sign of Im z.
Ball log(const Ball& z) {
  const Ball guess(std::log(modulus(z)), std::atan2(z.im, z.re));
  const double miss = greatest(z * exp(-guess) - Ball(1));
  const bool is_off_cut = z.radius < z.re || z.radius < std::abs(z.im);
  if (!(is_off_cut && miss < 0.9 && guess.im * z.im >= 0 && std::abs(guess.im) < 3.2)) {
    return anything();
  }
  return Ball(guess.re, guess.im, up(miss / (1 - miss)));
}

Ball hull(const Ball& a, const Ball& b) {
  if (a.re == b.re && a.im == b.im && a.radius == b.radius) {
    return a;
  }
  const Ball middle((a.re + b.re) / 2, (a.im + b.im) / 2);
  const double to_a = greatest(a - middle);
  const double to_b = greatest(b - middle);
  return std::isfinite(to_a + to_b) ? Ball(middle.re, middle.im, std::fmax(to_a, to_b))
                                    : anything();
}

}  // namespace reprove::stability
