// Claims about what a figure shows, which a program decides itself, in double.
#pragma once

#include <string>
#include <vector>

namespace reprove {

class Check;

struct Fact {
  std::string label;
  std::string text;
};

// States the claim `id`. It agrees if it `holds`. Otherwise it is unexplained, for this `cause`:
// an observation is never an erratum.
void observe(Check& check, const std::string& id, bool holds, std::vector<Fact> facts,
             const std::string& cause);

}  // namespace reprove
