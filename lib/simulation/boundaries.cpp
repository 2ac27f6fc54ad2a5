#include "simulation/boundaries.hpp"

#include <algorithm>
#include <cmath>

#include "dynamics/system.hpp"
#include "expression/functions.hpp"
#include "expression/transform.hpp"
#include "support/errors.hpp"

namespace reprove::simulation {

class Boundaries::Search {
 public:
  Search(const Problem& problem, Constants& constants)
      : problem_(problem),
        constants_(constants),
        system_(problem.model),
        start_(substitute(problem.history, {problem.time}, {0})) {}

  // Whether `formula` is a root or a fractional power of something that changes.
  bool is_radical(const Expr& formula) {
    const Node& node = formula.node();
    if ((node.op != Op::power && !is_function(node, "sqrt")) ||
        states_in(node.arguments[0]).empty()) {
      return false;
    }
    const std::optional<double> exponent =
        node.op == Op::power ? value_of(node.arguments[1]) : std::nullopt;
    return !exponent || *exponent != std::round(*exponent);
  }

  // The candidates are the zeros of those parts that are linear in one state.
  std::vector<Edge> edges_of(const Expr& argument) {
    const Expr radicand = steady(argument);
    std::vector<Edge> edges;
    for (const Expr& part : post_order({radicand})) {
      if (const std::vector<std::size_t> held = states_in(part); held.size() == 1) {
        const Expr& x = system_.states[held[0]];
        const Expr slope = derivative(part, x);
        const Expr level = -substitute(part, {x}, {0}) / slope;
        if (const auto edge = value_of(level) ? edge_at(radicand, held[0], level) : std::nullopt) {
          edges.push_back(*edge);
        }
      }
    }
    return edges;
  }

 private:
  Expr steady(const Expr& formula) { return system_.steady(system_.adopt({formula}))[0]; }

  [[nodiscard]] std::vector<std::size_t> states_in(const Expr& formula) const {
    const std::set<std::string> names = symbols_of({formula});
    std::vector<std::size_t> held;
    for (std::size_t i = 0; i < system_.states.size(); ++i) {
      if (names.contains(system_.states[i].node().text)) {
        held.push_back(i);
      }
    }
    return held;
  }

  std::optional<double> value_of(const Expr& formula) {
    try {
      return constants_(formula);
    } catch (const NoValue&) {
      return std::nullopt;
    }
  }

  // With state i at `value`, and the others a little off their start, which may be special.
  Expr near_start(const Expr& formula, std::size_t i, const Expr& value) {
    std::vector<Expr> point = start_;
    for (std::size_t j = 0; j < point.size(); ++j) {
      point[j] = j == i ? value : point[j] + nudge(j) * static_cast<long>(j + 1);
    }
    return substitute(formula, system_.states, point);
  }

  Expr nudge(std::size_t i) {
    return 1e-9_x * (value_of(start_[i]).value_or(0) != 0 ? abs(start_[i]) : 1);
  }

  std::optional<Edge> edge_at(const Expr& radicand, std::size_t i, const Expr& level) {
    const auto beside = [&](const Expr& offset) {
      return value_of(near_start(radicand, i, level + offset)).value_or(0);
    };
    // Much less than the nudges, so that a zero which moves with the other states does not count.
    const Expr offset = nudge(i) / 1'000'000;
    const double above = beside(offset);
    if (!(above * beside(-offset) < 0)) {
      return std::nullopt;
    }
    const double height = value_of(start_[i] - level).value_or(0);
    const int inwards = (height != 0 ? height : above) > 0 ? 1 : -1;
    // Noise g carries a step of z standard deviations to the edge from the distance d = z²g²h/d,
    // and for g ∝ √d that is the same wherever it is measured. Here z = 10.
    const Expr distance = max(abs(start_[i] - level), nudge(i));
    const Expr noise = problem_.model.noise.empty() ? 0 : steady(problem_.model.noise[i]);
    const Expr carried =
        100 * square(near_start(noise, i, level + inwards * distance)) * problem_.step / distance;
    return Edge{i, level, inwards, 10 * (value_of(carried) ? max(distance, carried) : distance)};
  }

  const Problem& problem_;
  Constants& constants_;
  System system_;
  std::vector<Expr> start_;
};

Boundaries::Boundaries(const Problem& problem, Constants& constants) : model_(problem.model) {
  Search search(problem, constants);
  for (std::vector<Expr>* formulas : {&model_.drift, &model_.noise}) {
    *formulas = rewrite(*formulas, [&](const Expr& was, const Expr& rebuilt) {
      if (!search.is_radical(was)) {
        return rebuilt;
      }
      const std::vector<Edge> found = search.edges_of(was.node().arguments[0]);
      for (const Edge& edge : found) {
        if (std::ranges::none_of(edges_, [&](const Edge& known) {
              return known.state == edge.state && constants(known.level) == constants(edge.level);
            })) {
          edges_.push_back(edge);
        }
      }
      if (found.empty() && formulas == &model_.drift) {
        return rebuilt;
      }
      changes_model_ = true;
      std::vector<Expr> arguments = rebuilt.node().arguments;
      arguments[0] = max(arguments[0], 0);
      return make_node(rebuilt.node(), std::move(arguments));
    });
  }
  model_.drift = held_inside(model_.drift);
  model_.noise = held_inside(model_.noise);
}

std::vector<Expr> Boundaries::held_inside(const std::vector<Expr>& formulas) const {
  std::vector<Expr> held = model_.states;
  for (const Edge& edge : edges_) {
    Expr& state = held[edge.state];
    state = edge.inwards > 0 ? max(state, edge.level) : min(state, edge.level);
  }
  return edges_.empty() ? formulas : substitute(formulas, model_.states, held);
}

std::vector<Expr> Boundaries::checked(std::vector<Expr> next) const {
  for (const Edge& edge : edges_) {
    const Expr before = edge.inwards * (model_.states[edge.state] - edge.level);
    Expr& state = next[edge.state];
    const Expr after = edge.inwards * (state - edge.level);
    state = provided(after >= min(before, 0) || (before > 0 && before <= edge.reach), state,
                     "it leaves the domain");
  }
  return next;
}

}  // namespace reprove::simulation
