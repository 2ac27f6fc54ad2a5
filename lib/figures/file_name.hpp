#pragma once

#include <string>

namespace reprove {

// The name of a figure's files, without the extension: "Smith-Jones-2020-fig1" for the paper
// "Smith/Jones 2020". It is safe in a path, a link and a shell.
std::string figure_file_name(const std::string& paper, const std::string& id);

}  // namespace reprove
