// The room that text takes in a picture.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace reprove {

// A generous estimate of the pixels that `text` takes at the size of a label.
double text_width(std::string_view text);

// printable(text), broken at spaces into lines of about `width` pixels. Empty text has no lines.
std::vector<std::string> wrap_text(std::string_view text, double width);

}  // namespace reprove
