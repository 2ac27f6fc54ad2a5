// Pictures of a figure, drawn by gnuplot with the scripts in plots/.
#pragma once

#include <filesystem>
#include <string>

#include "reprove/figure.hpp"

namespace reprove {

// The gnuplot on the PATH. Throws an InputError that says how to get one.
std::filesystem::path require_gnuplot();

// The content of the two files. The same figure gives the same bytes.
struct Pictures {
  std::string svg;
  std::string png;
};

// Throws an InputError if gnuplot is missing, fails or leaves a picture unfinished.
Pictures render_figure(const Figure& figure);

}  // namespace reprove
