#include "report/report_folder.hpp"

#include <set>
#include <vector>

#include "figures/file_name.hpp"
#include "report/findings.hpp"
#include "report/html.hpp"
#include "report/json.hpp"
#include "report/junit.hpp"
#include "report/markdown.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace reprove {
namespace {

namespace fs = std::filesystem;

// Renames that are undone at the end of the scope unless they are kept.
class Moves {
 public:
  Moves() = default;
  Moves(const Moves&) = delete;
  Moves& operator=(const Moves&) = delete;
  ~Moves() {
    for (auto move = done_.rbegin(); move != done_.rend(); ++move) {
      std::error_code ignored;
      fs::rename(move->second, move->first, ignored);
    }
  }

  void rename(const fs::path& from, const fs::path& to) {
    fs::create_directories(to.parent_path());
    fs::rename(from, to);
    done_.emplace_back(from, to);
  }
  void keep() { done_.clear(); }

 private:
  std::vector<std::pair<fs::path, fs::path>> done_;
};

std::set<fs::path> files_under(const fs::path& folder) {
  std::set<fs::path> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    if (!entry.is_directory()) {
      files.insert(entry.path().lexically_relative(folder));
    }
  }
  return files;
}

// The figure files that the last report says are its own.
std::set<fs::path> last_figures(const fs::path& folder) {
  std::set<std::string> stems;
  try {
    const StoredReport last = read_report(read_file(folder / "report.json"), "");
    for (const FigureRecord& figure : last.results.figures) {
      stems.insert(figure_file_name(figure.paper, figure.id));
    }
  } catch (const InputError&) {
    return {};
  }
  const std::set<fs::path> extensions{".svg", ".png"};
  std::set<fs::path> files;
  std::error_code absent;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder / "figures", absent)) {
    const fs::path name = entry.path().filename();
    if (stems.contains(name.stem()) && extensions.contains(name.extension())) {
      files.insert("figures" / name);
    }
  }
  return files;
}

void refuse_the_users_files(const fs::path& folder) {
  constexpr std::size_t opening = 4096;  // bytes; the other files are known by how they start
  const struct {
    const char* name;
    bool (*is_ours)(std::string_view);
    std::size_t telling = opening;
  } parts[] = {{"index.html", is_report_page},
               {"ERRATA.md", is_errata_markdown},
               {"report.json", is_report_json, std::string::npos},
               {"junit.xml", is_report_junit}};
  std::vector<std::string> foreign;
  for (const auto& part : parts) {
    const fs::path file = folder / part.name;
    std::error_code absent;
    if (fs::exists(fs::symlink_status(file, absent)) &&
        !(fs::is_regular_file(file) && part.is_ours(read_file(file, part.telling)))) {
      foreign.emplace_back(part.name);
    }
  }
  if (!foreign.empty()) {
    throw InputError(join(foreign, ", ") + " there " + (foreign.size() == 1 ? "is" : "are") +
                     " not from an earlier report, and would be lost; choose another folder "
                     "with --out");
  }
}

template <class Action>
void writing_to(const fs::path& folder, const Action& action) {
  const Uninterrupted scope;
  const std::string lead = "cannot write the report to " + folder.string() + ": ";
  try {
    action();
  } catch (const fs::filesystem_error& error) {
    const std::string file = error.path1() == folder ? "" : error.path1().filename().string();
    throw InputError(lead + join_present({file, error.code().message()}, ": "));
  } catch (const InputError& error) {
    throw InputError(lead + error.what());
  }
}

void replace_report(const fs::path& folder, const fs::path& fresh, const fs::path& discarded) {
  refuse_the_users_files(folder);
  const std::set<fs::path> arriving = files_under(fresh);
  std::set<fs::path> touched = last_figures(folder);
  touched.insert(arriving.begin(), arriving.end());
  Moves moves;
  for (const fs::path& file : touched) {
    const fs::file_status status = fs::symlink_status(folder / file);
    if (fs::is_directory(status)) {
      throw InputError((folder / file).string() + " is a folder");
    }
    if (fs::exists(status)) {
      moves.rename(folder / file, discarded / file);
    }
    if (arriving.contains(file)) {
      moves.rename(fresh / file, folder / file);
    }
  }
  moves.keep();
}

}  // namespace

ReportFolder::ReportFolder(const fs::path& folder) : folder_(folder) {
  writing_to(folder, [&] {
    refuse_the_users_files(folder);
    for (fs::path part = fs::absolute(folder); !fs::exists(fs::symlink_status(part));
         part = part.parent_path()) {
      created_.push_back(part);
    }
    fs::create_directories(folder);
    scratch_ = std::make_unique<ScratchDirectory>(fs::absolute(folder));
    fs::create_directories(figures());
  });
}

ReportFolder::~ReportFolder() {
  scratch_.reset();
  remove_unused_folders();
}

void ReportFolder::remove_unused_folders() const {
  for (const fs::path& folder : created_) {
    std::error_code holds_a_report;
    fs::remove(folder, holds_a_report);
  }
}

fs::path ReportFolder::figures() const { return scratch_->path() / "new" / "figures"; }

void ReportFolder::publish(const Results& results, const Provenance& provenance) {
  Results resolved = results;
  resolve_conclusions(resolved);
  const fs::path fresh = figures().parent_path();
  writing_to(folder_, [&] {
    write_file(fresh / "report.json", to_json(resolved, provenance));
    write_file(fresh / "junit.xml", to_junit(resolved, provenance));
    write_file(fresh / "ERRATA.md", errata_markdown(resolved, provenance));
    write_file(fresh / "index.html", to_html(resolved, provenance, figures()));
    replace_report(folder_, fresh, scratch_->path() / "old");
  });
}

}  // namespace reprove
