#include "proof/boxes.hpp"

#include <algorithm>
#include <set>

#include "expression/transform.hpp"
#include "support/errors.hpp"

namespace reprove::proof {
namespace {

constexpr std::size_t most_interval_operations = 300'000;
constexpr int box_digits = 25;
// A box that is halved so often in each variable has reached half of those digits.
constexpr std::size_t most_halvings = 40;

class BoxProver {
 public:
  explicit BoxProver(const Problem& problem)
      : problem_(&problem), domain_(problem.domain()), evaluate_(problem.inputs) {
    const std::vector<Expr> roots{problem.hypotheses.indicator(), problem.statement.indicator()};
    const std::set<std::string> used = symbols_of(roots);
    for (std::size_t i = 0; i < problem.ranges.size(); ++i) {
      if (used.contains(name(i))) {
        halved_.push_back(i);
      }
    }
    for (const Expr& part : post_order({problem.statement.indicator()})) {
      const Op op = part.node().op;
      if (op == Op::less || op == Op::less_equal || op == Op::equal) {
        sides_.insert(sides_.end(), part.node().arguments.begin(), part.node().arguments.end());
      } else if (op == Op::provided) {
        sides_.push_back(part);
      }
    }
    operations_ = post_order({domain_.indicator(), problem.statement.indicator()}).size();
  }

  BoxSearch run() {
    BoxSearch search;
    std::vector<Box> pending{whole()};
    while (!pending.empty()) {
      Box box = std::move(pending.back());
      pending.pop_back();
      const Truth holds = examine(box);
      if (++search.boxes * operations_ > most_interval_operations || holds == Truth::no ||
          (holds == Truth::unknown && box.halvings == most_halvings * halved_.size())) {
        search.suspect = middle(box);
        return search;
      }
      if (holds == Truth::unknown) {
        Interval& side = box.sides[halved_[box.halvings++ % halved_.size()]];
        const Interval both = side;
        side = {both.midpoint(), both.upper()};
        pending.push_back(box);
        side = {both.lower(), both.midpoint()};
        pending.push_back(std::move(box));
      }
    }
    search.is_proved = true;
    return search;
  }

 private:
  struct Box {
    std::vector<Interval> sides;
    std::size_t halvings = 0;
  };

  [[nodiscard]] const std::string& name(std::size_t i) const {
    return problem_->ranges[i].variable.node().text;
  }

  // The ends of a range are enclosed over the ranges before it.
  Box whole() {
    Box box;
    Evaluator<Interval> ends(problem_->inputs);
    std::set<std::string> later;
    for (std::size_t i = 0; i < problem_->ranges.size(); ++i) {
      later.insert(name(i));
    }
    for (const auto& [variable, inside, lo, hi] : problem_->ranges) {
      if (!lo || !hi || std::ranges::any_of(symbols_of({*lo, *hi}), [&](const std::string& x) {
            return later.contains(x);
          })) {
        throw NotProved("a range is not bounded");
      }
      box.sides.push_back(hull(ends(*lo), ends(*hi)));
      ends.bind(variable.node().text, box.sides.back());
      later.erase(variable.node().text);
    }
    return box;
  }

  // Intervals find `a or b` true by b alone, even where a may have no value.
  bool has_values() {
    try {
      evaluate_(sides_);
    } catch (const NoValue&) {
      return false;
    }
    return true;
  }

  Truth examine(const Box& box) {
    for (std::size_t i = 0; i < box.sides.size(); ++i) {
      evaluate_.bind(name(i), box.sides[i]);
    }
    Truth inside = Truth::unknown;
    try {
      inside = evaluate_(domain_);
      if (inside == Truth::no) {
        return Truth::yes;
      }
      const Truth holds = evaluate_(problem_->statement);
      const bool is_settled = holds == Truth::yes ? has_values() : inside == Truth::yes;
      return is_settled ? holds : Truth::unknown;
    } catch (const Undefined&) {
      return inside == Truth::yes ? Truth::no : Truth::unknown;
    }
  }

  [[nodiscard]] Bindings middle(const Box& box) const {
    Bindings point;
    for (std::size_t i = 0; i < box.sides.size(); ++i) {
      point[name(i)] = round_to_digits(to_rational(box.sides[i].midpoint()), box_digits);
    }
    return point;
  }

  const Problem* problem_;
  Condition domain_;
  Evaluator<Interval> evaluate_;
  std::vector<std::size_t> halved_;  // the ranges that the statement or the hypotheses depend on
  std::vector<Expr> sides_;          // the parts of the statement that may have no value
  std::size_t operations_ = 0;       // for one box
};

}  // namespace

BoxSearch search_boxes(const Problem& problem) {
  const PrecisionScope precision(box_digits);
  try {
    return BoxProver(problem).run();
  } catch (const NoValue&) {
    return {};  // the ranges have no enclosure
  }
}

}  // namespace reprove::proof
