// Settings that several kinds of figure read. All failures are InputErrors with their place.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "language/figure_kinds.hpp"
#include "reprove/plots.hpp"

namespace reprove::paper_file {

double setting(Paper& paper, const Field& entry);
double positive_setting(Paper& paper, const Field& entry);
Axis read_range(Paper& paper, const Field& range);
// The ranges in `over`, which must be so many.
std::vector<StabilityChart::Range> parameter_ranges(Paper& paper, const Field& figure,
                                                    std::size_t count);
// `key = "x"` and `key = ["x"]` alike.
std::span<const Field> one_or_more(const Field& figure, std::string_view key);
Expr in_states(Paper& paper, const Field& entry);
Condition read_region(Paper& paper, const Field& figure);
void require_model(const Paper& paper, const Field& figure);
// The figure's own, or else the file's.
std::vector<Expr> history_of(Paper& paper, const Field& figure);
std::optional<Coordinates> coordinates_of(const Paper& paper, const std::vector<Expr>& point);
// Those that exist at the inputs.
std::vector<Coordinates> equilibria_of(const Paper& paper);
// The one that the figure names, or the file's only one.
const Definition& equilibrium_of(const Paper& paper, const Field& figure);
// The inputs join its settings.
Figure of_one_panel(const Paper& paper, std::string title, Panel panel, std::vector<Fact> settings);

}  // namespace reprove::paper_file
