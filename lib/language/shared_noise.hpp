// Each state has a Wiener process of its own, which is not what every paper means.
#pragma once

#include "language/paper.hpp"

namespace reprove::paper_file {

// Adds a note if [noise] gives two states one term with opposite signs, as in −σSI and σSI.
void note_shared_noise(Paper& paper);

}  // namespace reprove::paper_file
