#include "support/names.hpp"

#include <algorithm>
#include <cctype>

namespace reprove {
namespace {

constexpr std::size_t longest_compared = 64;

bool same_letter(char a, char b) {
  return std::tolower(static_cast<unsigned char>(a)) == std::tolower(static_cast<unsigned char>(b));
}

// Edits that turn `a` into `b`, where a swap of neighbours is one and a change of case none.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                             cost[i - 1][j - 1] + (same_letter(a[i - 1], b[j - 1]) ? 0U : 1U)});
      if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1])) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a.size()][b.size()];
}

}  // namespace

const std::string* nearest_name(std::string_view name, const std::vector<std::string>& known,
                                std::size_t most_edits) {
  const std::string* nearest = nullptr;
  std::size_t least = most_edits + 1;
  for (const std::string& candidate : known) {
    const std::size_t distance = edit_distance(
        name.substr(0, longest_compared), std::string_view(candidate).substr(0, longest_compared));
    if (distance < least) {
      least = distance;
      nearest = &candidate;
    }
  }
  return nearest;
}

std::string unknown_name(std::string_view what, std::string_view name,
                         const std::vector<std::string>& known) {
  constexpr std::size_t most_listed = 20;
  std::string message = "unknown " + std::string(what) + " '" + std::string(name) + "'";
  if (const std::string* nearest =
          nearest_name(name, known, std::min(name.size(), longest_compared) / 2 + 1)) {
    return message + "; did you mean '" + *nearest + "'?";
  }
  for (std::size_t i = 0; i < std::min(known.size(), most_listed); ++i) {
    message += (i == 0 ? "; the known ones are " : ", ") + known[i];
  }
  return known.size() > most_listed ? message + ", …" : message;
}

}  // namespace reprove
