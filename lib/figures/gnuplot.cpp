#include "figures/gnuplot.hpp"

#include <fmt/core.h>

#include <array>
#include <map>
#include <string_view>
#include <utility>
#include <vector>

#include "figures/sheet.hpp"
#include "support/errors.hpp"
#include "support/files.hpp"
#include "support/process.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

// In the order of the enumerators.
constexpr std::array<std::string_view, 9> colour_names{
    "blue", "green", "vermilion", "orange", "purple", "sky", "yellow", "grey", "black"};
constexpr std::array<std::string_view, 5> role_names{"centred", "starts", "ends", "upright",
                                                     "title"};

// The variables that plots/figure.gp reads.
class Arrays {
 public:
  void add(const std::string& name, double value) {
    arrays_[name].push_back(fmt::format("{:.16e}", value));
  }
  void add(const std::string& name, std::size_t value) {
    arrays_[name].push_back(std::to_string(value));
  }
  // Every byte is an octal escape, so gnuplot's reader meets no backtick, quote or macro.
  void add(const std::string& name, std::string_view text) {
    std::string literal;
    for (const char byte : text) {
      literal += fmt::format("\\{:03o}", static_cast<unsigned char>(byte));
    }
    arrays_[name].push_back('"' + literal + '"');
  }

  [[nodiscard]] std::string script() const {
    std::string text;
    for (const auto& [name, values] : arrays_) {
      text += fmt::format("array {}[{}]\n", name, values.size());
      for (std::size_t i = 0; i < values.size(); ++i) {
        text += fmt::format("{}[{}] = {}\n", name, i + 1, values[i]);
      }
    }
    return text;
  }

 private:
  std::map<std::string, std::vector<std::string>> arrays_;
};

void add_scale(Arrays& arrays, const std::string& axis, const Scale& scale) {
  arrays.add(axis + "From", scale.from);
  arrays.add(axis + "To", scale.to);
  arrays.add(axis + "Step", scale.step);
  arrays.add(axis + "Log", static_cast<std::size_t>(scale.logarithmic));
}

// One blank line parts the pieces, and two part the layers.
std::string data_block(const Layer& layer) {
  std::string text;
  for (const auto& piece : layer.pieces) {
    for (const Point& point : piece) {
      text += fmt::format("{} {} {} {}\n", point.x, point.y, point.u, point.v);
    }
    text += '\n';
  }
  return text + '\n';
}

std::string data_script(const Sheet& sheet) {
  Arrays arrays;
  std::string points;
  std::size_t layers = 0;
  std::size_t notes = 0;
  for (const Frame& frame : sheet.frames) {
    for (const Layer& layer : frame.layers) {
      arrays.add("Style", layer.style);
      arrays.add("Colour", colour_names.at(static_cast<std::size_t>(layer.colour)));
      points += data_block(layer);
    }
    for (const Note& note : frame.notes) {
      arrays.add("Text", note.text);
      arrays.add("NoteX", note.x);
      arrays.add("NoteY", note.y);
      arrays.add("NoteRole", role_names.at(static_cast<std::size_t>(note.role)));
    }
    arrays.add("LastSeries", layers += frame.layers.size());
    arrays.add("LastNote", notes += frame.notes.size());
    arrays.add("Framed", static_cast<std::size_t>(frame.framed));
    arrays.add("Left", frame.left);
    arrays.add("Right", frame.right);
    arrays.add("Bottom", frame.bottom);
    arrays.add("Top", frame.top);
    add_scale(arrays, "X", frame.x);
    add_scale(arrays, "Y", frame.y);
  }
  return fmt::format("Width = {}\nHeight = {}\n{}$Points << END\n{}END\n", sheet.width,
                     sheet.height, arrays.script(), points);
}

// The picture comes through a pipe because gnuplot does not notice a full disk. It runs beside its
// data and gets the scripts as arguments, so no path passes through its parser.
std::string run_gnuplot(const std::filesystem::path& folder, const std::string& format,
                        std::string_view ending) {
  const auto plots = std::filesystem::absolute(data_directory() / "plots");
  const ProcessResult result =
      run_process({require_gnuplot().string(), "-d", "-e", "format='" + format + "'", "data.gp",
                   (plots / "style.gp").string(), (plots / "figure.gp").string()},
                  folder);
  const auto fail = [&](const std::string& how) {
    const std::string said = result.err.substr(0, result.err.find_last_not_of(" \n") + 1);
    return InputError(fmt::format("gnuplot {} while drawing a figure as {}{}{}", how, format,
                                  said.empty() ? "" : ":\n", said));
  };
  if (result.signal != 0) {
    throw fail(fmt::format("was stopped by signal {}", result.signal));
  }
  if (result.status != 0) {
    throw fail(fmt::format("failed with status {}", result.status));
  }
  constexpr std::size_t tail = 16;
  if (result.out.size() < tail ||
      result.out.find(ending, result.out.size() - tail) == std::string::npos) {
    throw fail("gave no whole picture");
  }
  return result.out;
}

// Replaces each stretch from `open` to `close` by what `replace` makes of its inside.
template <class Replace>
std::string replace_between(std::string_view text, std::string_view open, std::string_view close,
                            const Replace& replace) {
  std::string result;
  for (;;) {
    const std::size_t start = text.find(open);
    const std::size_t end = text.find(close, start);
    if (end == std::string_view::npos) {
      return result.append(text);
    }
    result.append(text.substr(0, start));
    result.append(replace(text.substr(start + open.size(), end - start - open.size())));
    text.remove_prefix(end + close.size());
  }
}

// Puts in the notes, and the figure's title in place of gnuplot's, which would show as tooltips.
std::string finish_svg(std::string_view svg, const Sheet& sheet) {
  std::vector<std::string> texts{sheet.title};
  for (const Frame& frame : sheet.frames) {
    for (const Note& note : frame.notes) {
      texts.push_back(note.text);
    }
  }
  bool first = true;
  const std::string titled = replace_between(svg, "<title>", "</title>", [&](std::string_view) {
    return std::exchange(first, false) ? "<title>[text 0]</title>" : "";
  });
  return replace_between(titled, "[text ", "]", [&](std::string_view number) {
    return escape_xml(texts.at(std::stoul(std::string(number))));
  });
}

}  // namespace

std::filesystem::path require_gnuplot() {
  const auto program = find_program("gnuplot");
  if (!program) {
    throw InputError(
        "figures need gnuplot, which is not on the PATH; on Debian it is the package gnuplot-nox");
  }
  return std::filesystem::absolute(*program);
}

Pictures render_figure(const Figure& figure) {
  const Sheet sheet = lay_out(figure);
  const ScratchDirectory scratch;
  write_file(scratch.path() / "data.gp", data_script(sheet));
  return {finish_svg(run_gnuplot(scratch.path(), "svg", "</svg>"), sheet),
          run_gnuplot(scratch.path(), "png", "IEND")};
}

}  // namespace reprove
