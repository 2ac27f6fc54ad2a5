// Figure 1. Its arrows are data, so that they can be checked against (1).
#include <array>
#include <optional>

#include "relapse2017/domains.hpp"
#include "relapse2017/pictures.hpp"

namespace reprove::relapse2017 {
namespace {

using Side = Annotation::Side;
using Style = Series::Style;

struct Arrow {
  std::optional<std::size_t> from;  // among S, I and R; none for births and deaths
  std::optional<std::size_t> to;
  Expr rate;
  std::string label;
  Point shape;
  Side side;
};

std::vector<Arrow> arrows(const Parameters& p) {
  const auto [S, I, R] = States();
  const Expr force = p.beta * I + p.epsilon;
  return {{{}, 0, p.mu * p.N, "μN", {2, 6, 8, 0}, Side::above},
          {0, 1, force * S, "(βI + ε)S", {24, 6, 18, 0}, Side::above},
          {1, 2, p.gamma * I, "γI", {56, 6.6, 18, 0}, Side::above},
          {2, 1, p.sigma * force * R, "σ(βI + ε)R", {74, 5.4, -18, 0}, Side::below},
          {0, {}, p.mu * S, "μS", {17, 4.4, 0, -2.6}, Side::right},
          {1, {}, p.mu * I, "μI", {49, 4.4, 0, -2.6}, Side::right},
          {2, {}, p.mu * R, "μR", {81, 4.4, 0, -2.6}, Side::right}};
}

void add_compartments(Panel& panel) {
  const std::array letters{"S", "I", "R"};
  const std::array names{"never obese", "obese", "ex-obese"};
  const std::array colours{Colour::green, Colour::sky, Colour::orange};
  for (std::size_t k = 0; k < letters.size(); ++k) {
    const double x = 17 + 32 * static_cast<double>(k);
    panel.series.push_back({Style::solid,
                            colours.at(k),
                            std::string(letters.at(k)) + ": " + names.at(k),
                            {{{x - 7, 4.4}, {x + 7, 4.4}, {x + 7, 7.6}, {x - 7, 7.6}}}});
    panel.annotations.push_back({{x, 6}, letters.at(k)});
  }
}

}  // namespace

void draw_flow_diagram(Check& check, const std::string& id, const Parameters& p) {
  draw(check, id, [&] {
    Panel panel{.x = {"", 0, 91}, .y = {"", 1, 9}, .framed = false};
    add_compartments(panel);
    Series flows{Style::arrows, Colour::black, "flow (individuals per year)", {}};
    std::vector<Expr> balance(3);
    for (const Arrow& arrow : arrows(p)) {
      const Point& at = arrow.shape;
      flows.pieces.push_back({at});
      panel.annotations.push_back({{at.x + at.u / 2, at.y + at.v / 2}, arrow.label, arrow.side});
      if (arrow.from) {
        balance[*arrow.from] = balance[*arrow.from] - arrow.rate;
      }
      if (arrow.to) {
        balance[*arrow.to] = balance[*arrow.to] + arrow.rate;
      }
    }
    panel.series.push_back(flows);
    check.formula(id + ".flows", with_state(all_inputs(p), p).vary(States().S, 0, p.N),
                  equal(balance, full_model(p).drift));
    return Figure{"Flow diagram of the model",
                  "The arrows into a compartment, less those out of it, give its equation in (1).",
                  {},
                  {panel}};
  });
}

}  // namespace reprove::relapse2017
