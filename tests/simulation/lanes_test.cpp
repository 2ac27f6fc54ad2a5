#include <Random123/philox.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "simulation/fixtures.hpp"
#include "simulation/normals.hpp"
#include "simulation/ziggurat.hpp"
#include "support/errors.hpp"

namespace reprove::simulation {
namespace {

// The generator as its authors publish it, one word at a time through the ziggurat.
class ScalarNormals {
 public:
  ScalarNormals(std::uint64_t seed, std::uint64_t path)
      : s_(r123::Philox4x64()({{path, 0, 0, 0}}, {{seed, 0}})),
        spare_(r123::Philox4x64()({{path, 0, 1, 0}}, {{seed, 0}})[0]) {}

  double operator()() { return Ziggurat::instance().normal(next(), spare_); }

 private:
  std::uint64_t next() {
    const std::uint64_t result = std::rotl(s_[0] + s_[3], 23) + s_[0];
    const std::uint64_t t = s_[1] << 17;
    s_[2] ^= s_[0];
    s_[3] ^= s_[1];
    s_[1] ^= s_[2];
    s_[0] ^= s_[3];
    s_[2] ^= t;
    s_[3] = std::rotl(s_[3], 45);
    return result;
  }

  r123::Philox4x64::ctr_type s_;
  std::uint64_t spare_;
};

Row evaluate(const Expr& formula, const Row& given) {
  Row argument = given;
  Constants constants({});
  Row value;
  RowProgram({formula}, {x()}, constants).run(std::array{&argument}, std::array{&value});
  return value;
}

class EachInstructionSet : public testing::TestWithParam<std::string> {
  InstructionSetScope scope_{GetParam()};
};
INSTANTIATE_TEST_SUITE_P(Simd, EachInstructionSet, testing::ValuesIn(instruction_sets()),
                         [](const auto& test) { return test.param; });

TEST_P(EachInstructionSet, MakesTheNormalsOfTheScalarReference) {
  std::vector<Row> rows(2000);
  Normals(7, 100).fill(rows, 1);
  for (std::size_t path = 0; path < batch_size; ++path) {
    ScalarNormals reference(7, 100 + path);
    for (const Row& row : rows) {
      ASSERT_EQ(row[path], reference());
    }
  }
}

TEST_P(EachInstructionSet, ComputesExpToItsStatedError) {
  for (const double width : {1e-9, 0.5, 20.0, 708.0}) {
    for (int shift = 0; shift < 20; ++shift) {
      Row argument;
      for (std::size_t i = 0; i < batch_size; ++i) {
        argument[i] = width * ((static_cast<double>(i) + shift / 20.0) / 32 - 1);
      }
      const Row value = evaluate(exp(x()), argument);
      for (std::size_t i = 0; i < batch_size; ++i) {
        ASSERT_NEAR(value[i] / std::exp(argument[i]), 1, 5e-16) << argument[i];
      }
    }
  }
}

TEST_P(EachInstructionSet, ComputesExpAtTheEndsOfItsRange) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  const Row value = evaluate(exp(x()), {{0, -1e300, -infinity, 709.78, 709.79, infinity, NAN}});
  EXPECT_EQ(value[0], 1);
  EXPECT_EQ(value[1], 0);
  EXPECT_EQ(value[2], 0);
  EXPECT_NEAR(value[3] / std::exp(709.78), 1, 5e-16);
  EXPECT_EQ(value[4], infinity);
  EXPECT_EQ(value[5], infinity);
  EXPECT_TRUE(std::isnan(value[6]));
}

TEST_P(EachInstructionSet, InterpretsEveryOperationAsTheEvaluatorDoes) {
  const Expr& u = x();
  // clang-format off
  const std::vector<Expr> formulas{
      u, 3, -u, (u + 1) * (u + 1) / (u - 2), pow(u, 5), pow(u, -3), pow(u, 0), pow(u, u), sqrt(u),
      log(u), abs(u - 0.5_x), sin(u), cos(u), tan(u), sinh(u), cosh(u), tanh(u), asin(u), acos(u),
      atan(u), min(u, 1 - u), max(u, 1 - u), provided(u > 0, u * pi(), "negative"),
      select((u < 0.3_x || u >= 0.6_x) && !equal(u, 0.25_x), u, 7)};
  // clang-format on
  for (const Expr& formula : formulas) {
    for (const double at : {0.125, 0.25, 0.5, 0.875}) {
      Evaluator<double> reference;
      reference.bind("x", at);
      const double expected = reference(formula);
      EXPECT_NEAR(evaluate(formula, filled(at)).back(), expected, 1e-15 * std::abs(expected));
    }
  }
}

// dx = (−x + 2 x(t − 0.25) e^(−x(t − 0.25))) dt + ½ x dw, with the delay at 2½ steps.
Problem nicholson() {
  return scalar(-x() + 2 * x_ago(0.25_x) * exp(-x_ago(0.25_x)), x() / 2, 1, 0.1_x, 10);
}

TEST_P(EachInstructionSet, FollowsAScalarLoopOnTheSameNoise) {
  const std::vector<Path> paths = paths_of(nicholson(), of_states(nicholson(), 1), {.paths = 70});
  for (const Path& path : paths) {
    ScalarNormals normals(1, path.index);
    std::vector<double> past(4, 1.0);
    for (int step = 0; step < 100; ++step) {
      const double now = past.back();
      const double then = (past[past.size() - 3] + past[past.size() - 4]) / 2;
      past.push_back(now + (-now + 2 * then * std::exp(-then)) / 10 +
                     now / 2 * normals() * std::sqrt(0.1));
    }
    EXPECT_NEAR(path.curves[0].back(), past.back(), 1e-11);
  }
}

TEST(InstructionSets, AllGiveTheSameBits) {
  const auto run = [] { return paths_of(nicholson(), of_states(nicholson(), 10), {.paths = 70}); };
  const std::vector<Path> best = run();
  for (const std::string& name : instruction_sets()) {
    const InstructionSetScope scope(name);
    for (const Path& path : run()) {
      ASSERT_EQ(path.curves, best[path.index].curves) << name;
    }
  }
}

// The bounds below are five standard errors: each would fail for one seed in a million.
TEST(Normals, HaveGaussianTailsOnBothSides) {
  constexpr int fills = 20'000;
  constexpr std::array<double, 5> bounds{2, 3, 4, 4.5, 5};
  Normals normals(1, 0);
  std::vector<Row> rows(16);
  std::array<std::array<double, 2>, bounds.size()> beyond{};
  for (int fill = 0; fill < fills; ++fill) {
    normals.fill(rows, 1);
    for (const Row& row : rows) {
      for (PathSet far = below(row, -2) | ~below(row, 2); far != 0; far &= far - 1) {
        const double z = row[static_cast<std::size_t>(std::countr_zero(far))];
        for (std::size_t i = 0; i < bounds.size() && std::abs(z) > bounds[i]; ++i) {
          ++beyond[i][z < 0 ? 0 : 1];
        }
      }
    }
  }
  for (std::size_t i = 0; i < bounds.size(); ++i) {
    const double expected = fills * 16.0 * batch_size * std::erfc(bounds[i] / std::sqrt(2)) / 2;
    for (const double count : beyond[i]) {
      EXPECT_NEAR(count, expected, 5 * std::sqrt(expected)) << bounds[i];
      EXPECT_GT(count, 0) << bounds[i];
    }
  }
}

// The layers' corners and the tail are too small a part of the whole for a plain sample to test.
TEST(Ziggurat, HasLayersOfEqualArea) {
  const auto& x = Ziggurat::instance().widths();
  const auto density = [](double z) { return std::exp(-z * z / 2); };
  const double area =
      x[1] * density(x[1]) + std::sqrt(std::acos(0.0)) * std::erfc(x[1] / std::sqrt(2));
  EXPECT_NEAR(x[0] * density(x[1]) / area, 1, 1e-10);
  for (std::size_t i = 1; i < x.size(); ++i) {
    const double top = i + 1 < x.size() ? density(x[i + 1]) : 1;
    ASSERT_NEAR(x[i] * (top - density(x[i])) / area, 1, 1e-8) << i;
  }
}

TEST(Ziggurat, DrawsTheTailFromTheNormalDistribution) {
  constexpr std::uint64_t far_in_the_lowest_layer = 0x7ffffffffffff000;
  constexpr int draws = 400'000;
  std::vector<double> tail(draws);
  std::uint64_t spare = 1;
  std::ranges::generate(
      tail, [&] { return Ziggurat::instance().normal(far_in_the_lowest_layer, spare); });
  const double start = Ziggurat::instance().widths()[1];
  for (const double bound : {4.2, 4.5, 5.0, 5.5, 6.0}) {
    const double expected =
        draws * std::erfc(bound / std::sqrt(2)) / std::erfc(start / std::sqrt(2));
    const auto count = std::ranges::count_if(tail, [&](double z) { return z > bound; });
    EXPECT_NEAR(static_cast<double>(count), expected, 5 * std::sqrt(expected)) << bound;
  }
}

TEST(Ziggurat, KeepsAPointOfALayersCornerAsOftenAsItIsUnderTheDensity) {
  // Half way along the top layer, whose height the density has then fallen by about a quarter.
  const Ziggurat& ziggurat = Ziggurat::instance();
  const double x = ziggurat.widths().back() / 2;
  const double share = 1 - std::expm1(-x * x / 2) / std::expm1(-2 * x * x);
  std::uint64_t spare = 1;
  int kept = 0;
  for (int draw = 0; draw < 100'000; ++draw) {
    kept += ziggurat.normal(Ziggurat::layers - 1, spare) == x ? 1 : 0;
  }
  EXPECT_NEAR(kept, 100'000 * share, 5 * std::sqrt(100'000 * share * (1 - share)));
}

TEST(Normals, HaveGaussianMomentsAndNoCorrelation) {
  std::vector<Row> rows(4002);
  std::vector<Row> bridge(rows.size());
  Normals(2, 0).fill(rows, 1);
  Normals(2, 0, 1).fill(bridge, 1);
  // Each statistic, with its mean and its variance.
  constexpr std::array<std::array<double, 2>, 8> expected{
      {{0, 1}, {1, 2}, {0, 15}, {3, 96}, {0, 1}, {1, 12}, {0, 1}, {0, 1}}};
  std::array<double, expected.size()> sums{};
  for (std::size_t row = 0; row < 4000; ++row) {
    for (std::size_t path = 0; path < batch_size; ++path) {
      const double z = rows[row][path];
      const double later = z * rows[row + 1][path];
      const double neighbour = z * rows[row][(path + 1) % batch_size];
      const std::array values{z,     z * z,         z * z * z, z * z * z * z,
                              later, later * later, neighbour, z * bridge[row][path]};
      std::ranges::transform(sums, values, sums.begin(), std::plus());
    }
  }
  constexpr double count = 4000.0 * batch_size;
  for (std::size_t i = 0; i < sums.size(); ++i) {
    EXPECT_NEAR(sums[i] / count, expected[i][0], 5 * std::sqrt(expected[i][1] / count)) << i;
  }
}

TEST(RowProgram, RefusesAnAlgorithmOfTheState) {
  const Expr y = symbol("y");
  EXPECT_THROW(evaluate(solve({y * y - x()}, {y}, {1})[0], filled(2)), InputError);
}

}  // namespace
}  // namespace reprove::simulation
