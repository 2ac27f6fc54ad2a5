// A kind of figure is one file in figure_kinds/, which turns its keys into the settings of a
// builder.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "language/paper.hpp"
#include "reprove/figure.hpp"

namespace reprove::paper_file {

using FigureMaker = std::function<Figure()>;

struct FigureKind {
  std::string name;
  Keys keys;
  // Quick: it refuses bad settings, and leaves the computing to the maker.
  FigureMaker (*read)(Paper& paper, const Field& figure, const std::string& id);
  bool has_claim = false;
};

// A constant of this type, in that file, makes the kind known.
struct FigureKindEntry {
  explicit FigureKindEntry(FigureKind kind);
};

}  // namespace reprove::paper_file
