#include <gmock/gmock.h>
#include <rapidcheck.h>
#include <sys/resource.h>

#include <cmath>
#include <csignal>
#include <cstdlib>
#include <limits>
#include <random>

#include "claims/session.hpp"
#include "figures/file_name.hpp"
#include "figures/gnuplot.hpp"
#include "figures/sheet.hpp"
#include "support/files.hpp"

namespace reprove {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;
using testing::Not;
using testing::ThrowsMessage;
using Style = Series::Style;

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

Figure figure_of(std::vector<Point> curve, const std::string& text = "curve") {
  const Series series{Style::line, Colour::blue, text, {std::move(curve)}};
  return {text, "", {}, {{text, {text}, {text}, {series}, {{{0.5, 0.5}, text}}}}};
}

Figure diagonal_line() { return figure_of({{0, 0}, {1, 1}}); }

TEST(Scale, OpenEndsAreRoundAndHoldTheData) {
  const Scale scale = fit_scale({}, {0.13, 0.97});
  EXPECT_DOUBLE_EQ(scale.from, 0);
  EXPECT_DOUBLE_EQ(scale.to, 1);
  const Scale decades = fit_scale({.logarithmic = true}, {-1, 0, 0.02, 30});
  EXPECT_DOUBLE_EQ(decades.from, 0.01);
  EXPECT_DOUBLE_EQ(decades.to, 100);
}

TEST(Scale, AnyDataGiveAnAxisOfPositiveLengthThatHoldsThem) {
  EXPECT_TRUE(rc::check([](const std::vector<int>& digits, bool logarithmic) {
    const double unit = std::pow(10.0, *rc::gen::inRange(-60, 60));
    std::vector<double> values{not_a_number, infinity};
    for (const int value : digits) {
      values.push_back(value * unit);
    }
    const Scale scale = fit_scale({.logarithmic = logarithmic}, values);
    RC_ASSERT(scale.admits(scale.from) && scale.admits(scale.to) && scale.from < scale.to);
    for (const double value : values) {
      RC_ASSERT(!scale.admits(value) || std::abs(scale.share(value) - 0.5) < 0.50001);
    }
  }));
}

TEST(Scale, EndsThatEncloseNothingAreRefused) {
  EXPECT_THROW(fit_scale({"x", 1, 1}, {}), InputError);
  EXPECT_THROW(fit_scale({"x", 0, infinity}, {}), InputError);
  EXPECT_THROW(fit_scale({"x", 0, 1, true}, {}), InputError);
}

TEST(Sheet, PointsThatAreNotFiniteBreakTheCurveAndLeaveTheAxesAlone) {
  const Frame frame =
      lay_out(figure_of({{0, 0}, {1, 1}, {50, not_a_number}, {infinity, 9}, {1.5, 1}, {2, 0}}))
          .frames[0];
  EXPECT_DOUBLE_EQ(frame.x.to, 2);
  EXPECT_DOUBLE_EQ(frame.y.to, 1);
  EXPECT_EQ(frame.layers.at(0).pieces.size(), 2U);
}

TEST(Sheet, ThinningKeepsASpikeOfOnePoint) {
  std::vector<Point> curve(50'000);
  for (std::size_t i = 0; i < curve.size(); ++i) {
    curve[i] = {static_cast<double>(i), i == 12'345 ? 1.0 : 0.0};
  }
  const std::vector<Point> kept = lay_out(figure_of(curve)).frames[0].layers.at(0).pieces.at(0);
  EXPECT_LT(kept.size(), 100U);
  EXPECT_EQ(std::ranges::count(kept, 1.0, &Point::y), 1);
}

TEST(Sheet, TheLegendLiesBelowEveryPanelAndNamesEachEntryOnce) {
  Figure figure = diagonal_line();
  figure.title.clear();
  figure.panels.resize(3, figure.panels[0]);
  const Sheet sheet = lay_out(figure);
  ASSERT_EQ(sheet.frames.back().notes.size(), 1U);
  for (std::size_t i = 0; i < 3; ++i) {
    EXPECT_LT(sheet.frames.back().notes[0].y + 40, sheet.frames[i].bottom);
  }
}

TEST(Gnuplot, EveryStyleIsDrawnAndTwoRunsGiveTheSameBytes) {
  Figure figure = diagonal_line();
  for (int style = 0; style <= static_cast<int>(Style::field); ++style) {
    figure.panels[0].series.push_back(
        {static_cast<Style>(style),
         static_cast<Colour>(style % 9),
         "style " + std::to_string(style),
         {{{0.1, 0.1, 0.2, 0.1}, {0.9, 0.1, 0.1, 0.1}, {0.5, 1e300}}}});
  }
  figure.panels.push_back({"empty", {"x"}, {.label = "y", .logarithmic = true}});
  const Pictures first = render_figure(figure);
  const Pictures second = render_figure(figure);
  EXPECT_THAT(first.svg, HasSubstr("style 13"));
  EXPECT_TRUE(first.png.starts_with("\x89PNG"));
  EXPECT_TRUE(first.svg == second.svg && first.png == second.png);
}

TEST(Gnuplot, NoisyPathsGiveASmallFile) {
  std::mt19937_64 random(1);
  Figure figure = diagonal_line();
  Series& paths = figure.panels[0].series[0];
  paths.pieces.assign(50, {});
  for (auto& path : paths.pieces) {
    for (double height = 0; path.size() < 1500; height += random() % 2 == 0 ? 1 : -1) {
      path.push_back({static_cast<double>(path.size()), height});
    }
  }
  EXPECT_LT(render_figure(figure).svg.size(), 300'000U);
}

TEST(Gnuplot, TextIsShownAsItIs) {
  const std::string svg =
      render_figure(
          figure_of({{0, 0}, {1, 1}}, "`echo` a_b^c @x \\n %d [text 1]\n<b>&#x41;]]>\xFF"))
          .svg;
  EXPECT_THAT(svg, HasSubstr("`echo` a_b^c @x \\n %d [text 1] &lt;b&gt;&amp;#x41;]]&gt;\uFFFD"));
  EXPECT_THAT(svg, Not(HasSubstr("<b>")));
}

class Draw : public testing::Test {
 protected:
  void TearDown() override { setenv("PATH", path_.c_str(), 1); }

  Results run(const std::function<Figure()>& make = diagonal_line) {
    Ledger ledger{.paper = {.key = "toy"}, .parameters = {{"a", parse_number("1")}}};
    Session session(ledger, "figures", options_);
    Check check(session);
    draw(check, "fig1", make);
    return session.finish();
  }

  void install_gnuplot(const std::string& script) {
    write_file(scratch_.path() / "bin/gnuplot", "#!/bin/sh\n" + script + "\n");
    fs::permissions(scratch_.path() / "bin/gnuplot", fs::perms::owner_all);
    setenv("PATH", (scratch_.path() / "bin").c_str(), 1);
  }

  void expect_failure_keeps_earlier_files(const std::string& message) {
    write_file(out_ / "toy-fig1.svg", "earlier");
    write_file(out_ / "toy-fig1.png", "earlier");
    EXPECT_THAT([&] { run(); }, ThrowsMessage<InputError>(HasSubstr(message)));
    EXPECT_EQ(read_file(out_ / "toy-fig1.svg") + read_file(out_ / "toy-fig1.png"),
              "earlierearlier");
    EXPECT_EQ(std::distance(fs::directory_iterator(out_), {}), 2);
  }

  std::string path_ = std::getenv("PATH");
  ScratchDirectory scratch_;
  fs::path out_ = scratch_.path() / "a `b` 'c' \"d\" @e\\f\ng";
  Options options_{.out = out_.string()};
};

TEST_F(Draw, WritesBothFilesToAnyFolderAndRecordsTheFigure) {
  EXPECT_EQ(run().figures.at(0).id, "fig1");
  EXPECT_THAT(read_file(out_ / "toy-fig1.svg"), HasSubstr("</svg>"));
  EXPECT_THAT(read_file(out_ / "toy-fig1.png"), HasSubstr("IEND"));
}

TEST_F(Draw, ALabelRunsNothing) {
  const fs::path trace = scratch_.path() / "ran";
  const std::string touch = "touch " + trace.string();
  run([&] { return figure_of({{0, 0}, {1, 1}}, "`" + touch + "`\"'\n!" + touch + "\n"); });
  EXPECT_FALSE(fs::exists(trace));
}

TEST_F(Draw, AMissingGnuplotIsReportedBeforeTheFigureIsComputed) {
  setenv("PATH", scratch_.path().c_str(), 1);
  const auto never = []() -> Figure { throw std::logic_error("computed"); };
  EXPECT_THAT([&] { run(never); }, ThrowsMessage<InputError>(HasSubstr("gnuplot-nox")));
}

TEST_F(Draw, AFailingGnuplotLeavesEarlierFilesWhole) {
  install_gnuplot("echo 'no such terminal' >&2; exit 3");
  expect_failure_keeps_earlier_files("status 3 while drawing a figure as svg:\nno such terminal");
}

TEST_F(Draw, AnUnfinishedPictureIsAFailure) {
  install_gnuplot("echo '<svg>only the start of a picture'");
  expect_failure_keeps_earlier_files("no whole picture");
}

TEST_F(Draw, AFullDiskLeavesEarlierFilesWhole) {
  install_gnuplot("printf '%020000d</svg>IEND' 0");
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit small{10'000, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  expect_failure_keeps_earlier_files("cannot write");
  setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);
}

TEST_F(Draw, AFolderThatCannotBeMadeIsNamed) {
  write_file(out_, "a file");
  EXPECT_THAT([&] { run(); }, ThrowsMessage<InputError>(HasSubstr("cannot write figures to")));
}

TEST_F(Draw, AFigureThatDoesNotExistIsOnlyANoteInAWhatIfRun) {
  const auto absent = []() -> Figure { throw Undefined("no equilibrium"); };
  EXPECT_THROW(run(absent), Undefined);
  options_.set = {"a=2"};
  EXPECT_THAT(run(absent).notes, testing::Contains("fig1 is not drawn: no equilibrium"));
}

TEST(FigureFileName, IsCleanWhateverThePaperIsCalled) {
  EXPECT_EQ(figure_file_name("obesity2014", "remark-3.6-chart"), "obesity2014-remark-3.6-chart");
  EXPECT_EQ(figure_file_name("Smith/Jones 2020", "fig1"), "Smith-Jones-2020-fig1");
  EXPECT_EQ(figure_file_name("../\"León\"\n'b'", "fig1"), "León-b-fig1");
  EXPECT_LT(figure_file_name(std::string(999, 'a'), "fig1").size(), 200U);
}

}  // namespace
}  // namespace reprove
