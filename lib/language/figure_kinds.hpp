// From the keys of each kind of figure to the settings of the library's builders.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "figures/figure.hpp"
#include "language/paper.hpp"

namespace reprove::paper_file {

using FigureMaker = std::function<Figure()>;

struct FigureKind {
  std::string name;
  Keys keys;
  // Quick: it refuses bad settings, and leaves the computing to the maker.
  FigureMaker (*read)(Paper& paper, const Field& figure, const std::string& id);
  bool has_claim = false;
};

const std::vector<FigureKind>& figure_kinds();

}  // namespace reprove::paper_file
