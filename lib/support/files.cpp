#include "support/files.hpp"

#include <dlfcn.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>

#include "support/errors.hpp"

namespace reprove {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const std::string& action, const fs::path& path, int error) {
  throw InputError("cannot " + action + " '" + path.string() + "': " + std::strerror(error));
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  if (!folder.empty() && !fs::create_directories(folder, error) && error) {
    fail("create the folder", folder, error.value());
  }
}

// Returns 0, or the error number.
int write_directly(const fs::path& path, std::string_view content) {
  std::FILE* file = std::fopen(path.c_str(), "wb");
  if (file == nullptr) {
    return errno;
  }
  const bool written =
      content.empty() || std::fwrite(content.data(), 1, content.size(), file) == content.size();
  const int error = written ? 0 : errno;
  return std::fclose(file) != 0 && error == 0 ? errno : error;
}

}  // namespace

std::string read_file(const fs::path& path, std::size_t enough) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             &std::fclose);
  if (!file) {
    fail("read", path, errno);
  }
  std::string content;
  std::array<char, 1 << 16> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get())) {
    content.append(buffer.data(), count);
    if (content.size() >= enough) {
      break;
    }
  }
  if (std::ferror(file.get()) != 0) {
    fail("read", path, errno);
  }
  return content;
}

void write_file(const fs::path& path, std::string_view content) {
  const Uninterrupted scope;
  make_folder(path.parent_path());
  const fs::path draft = path.string() + ".part" + std::to_string(getpid());
  int error = write_directly(draft, content);
  if (error == 0 && std::rename(draft.c_str(), path.c_str()) != 0) {
    error = errno;
  }
  if (error != 0) {
    std::remove(draft.c_str());
    fail("write", path, error);
  }
}

fs::path data_directory() {
  static const char anchor = 0;
  Dl_info library{};
  if (dladdr(&anchor, &library) == 0) {
    throw InputError("cannot tell where the reprove library is installed");
  }
  // The library is in <prefix>/lib, or in <prefix>/lib/<architecture>.
  const fs::path folder = fs::weakly_canonical(library.dli_fname).parent_path();
  for (const fs::path& prefix : {folder.parent_path(), folder.parent_path().parent_path()}) {
    if (fs::path data = prefix / "share" / "reprove"; fs::is_directory(data)) {
      return data;
    }
  }
  throw InputError("cannot find share/reprove beside '" + folder.string() + "'");
}

ScratchDirectory::ScratchDirectory(const fs::path& parent) {
  const Uninterrupted scope;
  make_folder(parent);
  std::string name = (parent / ".reprove-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) {
    fail("write in", parent, errno);
  }
  path_ = fs::absolute(name);
  removal_.emplace([this] { remove(); });
}

ScratchDirectory::~ScratchDirectory() {
  const Uninterrupted scope;
  remove();
}

void ScratchDirectory::remove() const {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace reprove
