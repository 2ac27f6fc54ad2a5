#include "reprove/figure.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <system_error>

#include "claims/session.hpp"
#include "figures/file_name.hpp"
#include "figures/gnuplot.hpp"
#include "support/errors.hpp"
#include "support/files.hpp"
#include "support/interruption.hpp"

namespace reprove {
namespace {

namespace fs = std::filesystem;

fs::path figures_folder(const Options& options) {
  if (!options.out.empty()) {
    return options.out;
  }
  const fs::path prefix = (data_directory() / ".." / "..").lexically_normal();
  std::error_code ignored;
  const bool in_build_tree = fs::exists(prefix / "CMakeCache.txt", ignored);
  return (in_build_tree ? prefix / "report" : fs::path("reprove-report")) / "figures";
}

void require_writable(const fs::path& folder) {
  const Uninterrupted scope;
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) {
    throw InputError(
        fmt::format("cannot write figures to '{}': {}", folder.string(), error.message()));
  }
  const ScratchDirectory probe(folder);
}

// Neither file replaces an earlier one until both are on the disk.
void save(const Pictures& pictures, const fs::path& folder, const std::string& name) {
  const Uninterrupted scope;
  const ScratchDirectory staging(folder);
  write_file(staging.path() / (name + ".svg"), pictures.svg);
  write_file(staging.path() / (name + ".png"), pictures.png);
  for (const std::string& file : {name + ".svg", name + ".png"}) {
    std::error_code error;
    fs::rename(staging.path() / file, folder / file, error);
    if (error) {
      throw InputError(
          fmt::format("cannot write '{}': {}", (folder / file).string(), error.message()));
    }
  }
}

}  // namespace

void draw(Check& check, const std::string& id, const std::function<Figure()>& make, Output output) {
  Session& session = check.session();
  if (!session.options().only.empty() && session.options().only != id) {
    return;
  }
  const std::string& paper = session.ledger().paper.key;
  const bool has_pictures = output == Output::pictures && session.options().pictures;
  const fs::path folder = figures_folder(session.options());
  if (has_pictures) {
    require_gnuplot();
    require_writable(folder);
  }

  Figure figure;
  try {
    figure = make();
  } catch (const NoValue& reason) {
    if (!session.is_what_if()) {
      throw;
    }
    session.note(fmt::format("{} is not drawn: {}", id, reason.what()));
    return;
  }
  if (has_pictures) {
    save(render_figure(figure), folder, figure_file_name(paper, id));
    session.record(FigureRecord{paper, id, figure.title, figure.caption, figure.settings});
  }
}

}  // namespace reprove
