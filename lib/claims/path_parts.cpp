// After its heading, a file has one line of whole numbers for each claim: a digest of the rest of
// the line, digests of the claim's id and of the settings, the first path, then the statistics.
#include "claims/path_parts.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <map>
#include <sstream>

#include "support/errors.hpp"
#include "support/files.hpp"

namespace reprove {
namespace {

constexpr std::string_view heading = "reprove path statistics, format 1";

struct Part {
  std::int64_t settings = 0;
  std::uint64_t first_path = 0;
  std::vector<std::int64_t> numbers;
};
using PartsByClaim = std::map<std::int64_t, Part>;

// FNV-1a, which unlike std::hash is the same on every machine.
std::int64_t digest(std::string_view text) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char c : text) {
    hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  }
  return static_cast<std::int64_t>(hash >> 1);
}

PartsByClaim read_parts(const std::string& file) {
  std::istringstream lines(read_file(file));
  std::string line;
  if (!std::getline(lines, line) || line != heading) {
    throw InputError({file}, "this is not a file that --save-part wrote");
  }
  PartsByClaim parts;
  for (int number = 2; std::getline(lines, line); ++number) {
    std::istringstream words(line);
    std::int64_t checksum = 0;
    std::int64_t claim = 0;
    Part part;
    if (!(words >> checksum >> claim >> part.settings >> part.first_path) ||
        checksum != digest(std::string_view(line).substr(line.find(' ') + 1))) {
      throw InputError({file, number}, "this part is damaged or cut short");
    }
    for (std::int64_t value = 0; words >> value;) {
      part.numbers.push_back(value);
    }
    parts[claim] = std::move(part);
  }
  return parts;
}

PartsByClaim parts_so_far(const std::string& file) {
  std::error_code missing;
  const std::uintmax_t size = std::filesystem::file_size(file, missing);
  return missing || size == 0 ? PartsByClaim() : read_parts(file);
}

void write_parts(const std::string& file, const PartsByClaim& parts) {
  std::string text = fmt::format("{}\n", heading);
  for (const auto& [claim, part] : parts) {
    std::string line = fmt::format("{} {} {}", claim, part.settings, part.first_path);
    for (const std::int64_t value : part.numbers) {
      line += ' ';
      line += std::to_string(value);
    }
    text += fmt::format("{} {}\n", digest(line), line);
  }
  write_file(file, text);
}

}  // namespace

Parts::Parts(std::string claim, const std::string& settings, const std::string& earlier)
    : claim_(std::move(claim)), settings_(digest(settings)), earlier_(digest(earlier)) {}

void Parts::prepare(const std::string& file) { write_parts(file, parts_so_far(file)); }

void Parts::save(const std::string& file, std::uint64_t first_path,
                 const simulation::Statistics& statistics) const {
  PartsByClaim parts = parts_so_far(file);
  parts[digest(claim_)] = {settings_, first_path, statistics.numbers()};
  write_parts(file, parts);
}

std::uint64_t Parts::merge(const std::vector<std::string>& files,
                           simulation::Statistics& statistics) {
  std::multimap<std::uint64_t, std::pair<std::uint64_t, std::string>> ranges;
  for (const std::string& file : files) {
    const PartsByClaim parts = read_parts(file);
    const auto found = parts.find(digest(claim_));
    if (found == parts.end()) {
      throw InputError({file},
                       "it holds no part of " + claim_ + "; use the same --only as its job");
    }
    const Part& part = found->second;
    const std::int64_t before = statistics.paths;
    has_merged_earlier_rule_ = has_merged_earlier_rule_ || part.settings != settings_;
    if ((part.settings != settings_ && part.settings != earlier_) ||
        !statistics.merge(part.numbers)) {
      throw InputError({file}, "its part of " + claim_ + " has another seed, model or inputs");
    }
    ranges.insert({part.first_path, {static_cast<std::uint64_t>(statistics.paths - before), file}});
  }

  std::uint64_t next = ranges.begin()->first;
  for (const auto& [first, range] : ranges) {
    const auto& [paths, file] = range;
    if (first < next) {
      throw InputError({file}, fmt::format("path {} of {} is in another part too", first, claim_));
    }
    if (first > next) {
      throw InputError(fmt::format("paths {} to {} of {} are in no part", next, first - 1, claim_));
    }
    next += paths;
  }
  return ranges.begin()->first;
}

}  // namespace reprove
