#include "verdicts/author.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <span>

namespace reprove::verdicts {
namespace {

constexpr std::size_t claims_per_paper = 10;
constexpr int oracle_digits = 80;
// Fewer points than a paper file gets by default, to keep the test quick.
constexpr int formula_points = 5;
constexpr int theorem_points = 24;
// One of them can cost as much as a hundred other claims.
constexpr double share_of_critical_values = 0.3;
constexpr int stations = 16;  // at which a range or a way is looked at

Point with(Point point, const std::string& name, const Real& value) {
  point[name] = value;
  return point;
}

class Author {
 public:
  explicit Author(const Draft& draft) : d_(draft), dice_(draft.dice), readings_(draft.readings()) {}

  // Nothing if the dice ask for a claim whose truth is not plain.
  std::optional<KnownClaim> claim() {
    const bool is_right = dice_.chance(0.55);
    const double pick = dice_.between(0, 1);
    if (!d_.sample_paths.empty() && pick < 0.3) {
      return paths(dice_.one_of(d_.sample_paths), is_right);
    }
    if (pick < 0.72 || d_.statements.empty()) {
      const Truism& truism = dice_.one_of(d_.numbers);
      if (truism.kind == "critical" && !dice_.chance(share_of_critical_values)) {
        return std::nullopt;
      }
      return dice_.chance(0.14) ? formula(truism, is_right) : number(truism, is_right);
    }
    const Truism& truism = dice_.one_of(d_.statements);
    return dice_.chance(0.3) ? theorem(truism, is_right) : relation(truism, is_right);
  }

 private:
  // The inputs of one claim: the paper's, perhaps with one parameter moved far away.
  struct Setting {
    Point used;
    std::vector<Point> readings;
    std::string move;  // "K = 3.1e2"
  };
  struct Range {
    std::string name;
    std::string lo;
    std::string hi;
    std::vector<Real> values;
  };

  [[nodiscard]] bool allows(const Truism& truism, const Point& point) const {
    return d_.holds(d_.region, point) && d_.holds(truism.where, point);
  }

  // From `from` to `to`, evenly by orders of magnitude; nothing if the closed form fails on the
  // way.
  [[nodiscard]] std::optional<std::vector<Real>> way(const Truism& truism, const std::string& name,
                                                     const Real& from, const Real& to) const {
    std::vector<Real> values;
    for (int i = 0; i <= stations; ++i) {
      values.push_back(from * pow(to / from, Real(i) / stations));
      for (const Point& reading : readings_) {
        if (!allows(truism, with(reading, name, values.back()))) {
          return std::nullopt;
        }
      }
    }
    return values;
  }

  std::string some_parameter(const Truism& truism) {
    return dice_.one_of(d_.oracle.names_in(truism.answer));
  }

  std::optional<Setting> setting(const Truism& truism) {
    Setting setting{d_.inputs, readings_};
    const std::string name = some_parameter(truism);
    const Real from = d_.inputs.at(name);
    const bool moves = dice_.chance(0.45);
    const std::string to = in_digits(from * dice_.factor(0.02, 50), 3);
    if (!way(truism, name, from, moves ? from_digits(to) : from)) {
      return std::nullopt;
    }
    if (moves) {
      setting.move = name + " = " + to;
      setting.used[name] = from_digits(to);
      for (Point& reading : setting.readings) {
        reading[name] = from_digits(to);
      }
    }
    return setting;
  }

  // It holds the paper's own value, so that the way to each of its points lies inside it.
  std::optional<Range> range(const Truism& truism) {
    Range range{some_parameter(truism)};
    range.lo = in_digits(d_.inputs.at(range.name) * dice_.factor(0.05, 0.8), 2);
    range.hi = in_digits(d_.inputs.at(range.name) * dice_.factor(1.2, 20), 2);
    auto values = way(truism, range.name, from_digits(range.lo), from_digits(range.hi));
    if (!values) {
      return std::nullopt;
    }
    range.values = std::move(*values);
    return range;
  }

  // Each {f} becomes its value at the point, or with no point the formula itself.
  [[nodiscard]] std::string spelt_out(std::string text, const Point* point) const {
    for (std::size_t open = text.find('{'); open != std::string::npos; open = text.find('{')) {
      const std::size_t length = text.find('}') - open;
      const std::string formula = text.substr(open + 1, length - 1);
      text.replace(open, length + 1,
                   point != nullptr ? in_digits(d_.oracle.value(formula, *point), 4) : formula);
    }
    return text;
  }

  [[nodiscard]] std::string subject(const Truism& truism, const Setting& setting) const {
    const std::string text = spelt_out(truism.subject, &setting.used);
    return setting.move.empty() ? text : fmt::format("at({}, {})", text, setting.move);
  }

  // A usual slip, or the same coordinate of another equilibrium.
  Real wrong_value(const Truism& truism, const Real& right, const Real& unit, const Point& point) {
    const std::size_t dot = truism.subject.find('.');
    if (truism.kind == "equilibrium" && dice_.chance(0.4)) {
      const auto state = std::ranges::find(d_.states, truism.subject.substr(dot + 1));
      const Texts& other = dice_.one_of(d_.equilibria).coordinates;
      return d_.oracle.value(other.begin()[state - d_.states.begin()], point);
    }
    return Real(dice_.one_of(std::array{right + 3 * unit, right - 3 * unit, right + 20 * unit,
                                        right * 21 / 20, right * 2, right / 10, -right}));
  }

  std::optional<KnownClaim> number(const Truism& truism, bool is_right) {
    const std::optional<Setting> at = setting(truism);
    const Real right = at ? d_.oracle.value(truism.answer, at->used) : Real(0);
    if (!at || is_negligible(truism, at->used)) {
      return std::nullopt;
    }
    const int digits = dice_.whole(3, 7);
    std::string printed =
        in_digits(right, digits, dice_.chance(0.2) ? Rounding::down : Rounding::nearest);
    if (!is_right) {
      const Real unit = last_place(printed);
      const Real wrong = wrong_value(truism, right, unit, at->used);
      printed = wrong == 0 ? fmt::format("0e{}", decimal_exponent(to_rational(unit)))
                           : in_digits(wrong, digits);
      // Beyond what cutting off explains, and twice as far as any reading of the inputs goes.
      Real reach = 0;
      for (const Point& reading : at->readings) {
        reach = std::max(reach, abs(d_.oracle.value(truism.answer, reading) - right));
      }
      if (!(abs(from_digits(printed) - right) > 2 * (reach + last_place(printed)))) {
        return std::nullopt;
      }
    }
    return KnownClaim{.form = at->move.empty() ? "number" : "number, at(…)",
                      .kind = truism.kind,
                      .is_right = is_right,
                      .text = fmt::format("value = \"{}\"\nprinted = \"{}\"  # it is {}",
                                          subject(truism, *at), printed, in_digits(right, 12))};
  }

  // An exact 0 that the oracle's own rounding has blurred has no digits to print, and no sign.
  [[nodiscard]] bool is_negligible(const Truism& truism, const Point& point) const {
    const Real value = d_.oracle.value(truism.answer, point);
    const Real nudge = 1 + pow(Real(10), -oracle_digits / 2);
    return std::ranges::any_of(point, [&](const auto& input) {
      const Point near = with(point, input.first, input.second * nudge);
      return !(abs(d_.oracle.value(truism.answer, near) - value) < abs(value) / 2);
    });
  }

  // Whether the statement is `truth` at every reading.
  [[nodiscard]] bool is_surely(bool truth, const Truism& truism,
                               const std::vector<Point>& readings) const {
    return std::ranges::all_of(readings, [&](const Point& reading) {
      const Real margin = d_.oracle.value(truism.answer, reading);
      return truth ? margin > 0 : margin < 0;
    });
  }

  std::optional<KnownClaim> relation(const Truism& truism, bool is_right) {
    const std::optional<Setting> at = setting(truism);
    if (!at || is_negligible(truism, at->used)) {
      return std::nullopt;
    }
    const bool truth = d_.oracle.value(truism.answer, at->used) > 0;
    if (!is_right && !is_surely(truth, truism, at->readings)) {
      return std::nullopt;
    }
    const bool concludes = dice_.chance(0.4);
    return KnownClaim{.form = concludes ? "conclusion" : "relation",
                      .kind = truism.kind,
                      .is_right = is_right,
                      .text = fmt::format("{} = \"{}{}\"", concludes ? "concludes" : "holds",
                                          truth == is_right ? "" : "not ", subject(truism, *at))};
  }

  static std::string over(const Range& range, int points) {
    return fmt::format("\nover.{} = [{}, {}]\npoints = {}", range.name, range.lo, range.hi, points);
  }

  std::optional<KnownClaim> formula(const Truism& truism, bool is_right) {
    const std::optional<Range> varied = range(truism);
    if (!varied) {
      return std::nullopt;
    }
    const std::string factor = dice_.one_of(Texts{"2*", "-", "1.01*", "0.9999*"});
    return KnownClaim{.form = "formula",
                      .kind = truism.kind,
                      .is_right = is_right,
                      .text = fmt::format("formula = \"{}({}) = {}\"", is_right ? "" : factor,
                                          truism.answer, spelt_out(truism.subject, nullptr)) +
                              over(*varied, formula_points)};
  }

  // A right theorem has the margin as its hypothesis. A wrong one lacks it, and fails on a quarter
  // of its range at least, from one end on: sampling promises to find no less.
  std::optional<KnownClaim> theorem(const Truism& truism, bool is_right) {
    const std::optional<Range> varied = range(truism);
    if (!varied) {
      return std::nullopt;
    }
    const bool asserted = dice_.chance(0.5);
    const auto is_as_needed = [&](const Real& value) {
      std::vector<Point> points = readings_;
      for (Point& point : points) {
        point[varied->name] = value;
      }
      return is_surely(asserted == is_right, truism, points);
    };
    const std::span<const Real> values = varied->values;
    if (!std::ranges::all_of(values.first(stations / 4 + 1), is_as_needed) &&
        !std::ranges::all_of(values.last(stations / 4 + 1), is_as_needed)) {
      return std::nullopt;
    }
    std::string text = fmt::format("theorem = \"{}{}\"", asserted ? "" : "not ", truism.subject);
    if (is_right) {
      text += fmt::format("\ngiven = \"{} {} 0\"", truism.answer, asserted ? ">" : "<");
    }
    return KnownClaim{.form = "theorem",
                      .kind = truism.kind,
                      .is_right = is_right,
                      .text = text + over(*varied, theorem_points)};
  }

  std::optional<KnownClaim> paths(const Draft::Paths& paths, bool is_right) {
    const bool converge = d_.oracle.value(paths.margin, d_.inputs) > 0;
    const std::string horizon = in_digits(d_.oracle.value(paths.horizon, d_.inputs), 2);
    return KnownClaim{
        .form = "sample paths",
        .kind = "sample paths",
        .is_right = is_right,
        .text = fmt::format("kind = \"sample-paths\"\nequilibrium = \"{0}\"\nhorizon = {1}\n"
                            "step = \"{1}/400\"\npaths = 256\nconverge = \"{2}\"",
                            paths.equilibrium, horizon, converge == is_right ? "all" : "none")};
  }

  const Draft& d_;
  Dice& dice_;
  std::vector<Point> readings_;
};

}  // namespace

std::string KnownPaper::text() const {
  std::string file = model;
  for (const KnownClaim& claim : claims) {
    file += claim.text;
  }
  return file;
}

KnownPaper known_paper(std::uint64_t seed, std::uint64_t number) {
  const PrecisionScope precision(oracle_digits);
  const Family& family = families()[number % families().size()];
  Dice dice(seed, number);
  for (;;) {
    Draft draft(dice);
    family.describe(draft);
    if (!std::ranges::all_of(draft.readings(), [&](const Point& point) {
          return draft.holds(draft.region, point);
        })) {
      continue;
    }
    KnownPaper paper{family.name, draft.has_exact_inputs(), draft.model()};
    for (Author author(draft); paper.claims.size() < claims_per_paper;) {
      if (std::optional<KnownClaim> claim = author.claim()) {
        const bool is_figure = claim->form == "sample paths";
        const std::string id =
            fmt::format("{}{}", claim->is_right ? "right" : "wrong", paper.claims.size() + 1);
        claim->id = is_figure ? id + ".converge" : id;
        claim->text = fmt::format("\n[[{}]]\nid = \"{}\"\n{}\n", is_figure ? "figures" : "claims",
                                  id, claim->text);
        paper.claims.push_back(std::move(*claim));
      }
    }
    return paper;
  }
}

}  // namespace reprove::verdicts
