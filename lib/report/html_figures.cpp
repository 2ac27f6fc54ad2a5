// The page's figures, embedded so that it can be passed on as one file.
#include <fmt/core.h>

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>

#include "figures/file_name.hpp"
#include "report/erratum_entry.hpp"
#include "report/html_parts.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace reprove::html {
namespace {

std::string base64(const std::string& bytes) {
  namespace iterators = boost::archive::iterators;
  using Encoder = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
  std::string text(Encoder(bytes.data()), Encoder(bytes.data() + bytes.size()));
  return text.append((3 - bytes.size() % 3) % 3, '=');
}

// The SVG prints better, but with many sample paths it would make the page too large to send.
std::string data_address(const std::filesystem::path& folder, const std::string& name) {
  constexpr std::size_t largest_svg = 200'000;
  const std::string svg = read_file(folder / (name + ".svg"));
  if (svg.size() > largest_svg) {
    if (const std::string png = read_file(folder / (name + ".png")); png.size() < svg.size()) {
      return "data:image/png;base64," + base64(png);
    }
  }
  return "data:image/svg+xml;base64," + base64(svg);
}

std::string claims_about(const FigureRecord& figure, const Results& results) {
  std::string items;
  for (const ClaimResult& claim : results.claims) {
    if (claim.paper == figure.paper && claim.id.starts_with(figure.id + ".")) {
      items += element("li", "",
                       badge(claim) + " " + link(anchor("claim", claim), prose(title_of(claim))));
    }
  }
  return element("ul", "about", items);
}

}  // namespace

std::string figures_section(const Results& results, const std::filesystem::path& folder) {
  std::string html;
  for (const FigureRecord& figure : results.figures) {
    const std::string name = figure_file_name(figure.paper, figure.id);
    html += fmt::format(
        "<figure id=\"{}\"><img alt=\"{}\" "
        "src=\"{}\">\n<figcaption>{}{}{}{}{}</figcaption></figure>\n",
        anchor({"figure", name}), escape_xml(figure.title), data_address(folder, name),
        element("p", "source", escape_xml(name)), element("h3", "", prose(figure.title)),
        element("p", "", prose(figure.caption)), claims_about(figure, results),
        description_list(figure.settings));
  }
  return html.empty() ? "" : "<section id=\"figures\"><h2>Figures</h2>\n" + html + "</section>\n";
}

}  // namespace reprove::html
