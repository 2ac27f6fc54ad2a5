// Formulas in the syntax of paper files, set as mathematics. Text that does not parse stays text.
#pragma once

#include <string>
#include <string_view>

namespace reprove {

// On one line, in Unicode: "2·β·σ₁² ≤ √(R₀)".
std::string formula_text(std::string_view formula);

// As MathML for a web page. The symbols that `other` lacks get the class "differs".
std::string formula_html(std::string_view formula, std::string_view other = {});

}  // namespace reprove
