#include "language/figures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "language/figure_kinds.hpp"
#include "support/names.hpp"
#include "syntax/ledger.hpp"

namespace reprove::paper_file {
namespace {

constexpr std::size_t most_figures = 100;

std::map<std::string, FigureKind>& figure_kinds() {
  static std::map<std::string, FigureKind> kinds;
  return kinds;
}

const FigureKind& kind_of(const Field& figure) {
  Keys names;
  for (const auto& [name, kind] : figure_kinds()) {
    names.push_back(name);
  }
  return figure_kinds().at(names[figure.at("kind").choice(names)]);
}

// An id becomes part of a file name.
Keys figure_ids(const Field& document) {
  constexpr std::string_view allowed =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_";
  Keys ids;
  for (const Field& figure : document.list_at("figures")) {
    const Field* given = figure.find("id");
    const std::string id = given != nullptr ? given->text() : fmt::format("fig{}", ids.size() + 1);
    const Place& place = given != nullptr ? given->place : figure.place;
    if (id.empty() || id.size() > 64 || id.find_first_not_of(allowed) != std::string::npos) {
      throw InputError(place, "a figure's id is up to 64 letters, digits, '-' and '_', as in fig1");
    }
    if (std::ranges::count(ids, id) > 0) {
      throw InputError(place, fmt::format("two figures have the id '{}'", id));
    }
    if (ids.size() == most_figures) {
      throw InputError(place, fmt::format("a file may have at most {} figures", most_figures));
    }
    ids.push_back(id);
  }
  return ids;
}

void make_figure(Paper& paper, const Field& entry, const std::string& id,
                 const FigureMaker& maker) {
  const auto make = [&] {
    Figure figure = placing_errors(entry.place, maker);
    figure.title = entry.find("title") != nullptr ? entry.text_at("title") : figure.title;
    figure.caption = entry.find("caption") != nullptr ? entry.text_at("caption") : figure.caption;
    return figure;
  };
  const bool is_shown = !paper.check.session().options().out.empty();
  try {
    if (is_shown || kind_of(entry).has_claim) {
      draw(paper.check, id, make, is_shown ? Output::pictures : Output::claims_only);
    }
  } catch (const NoValue& error) {
    throw InputError(entry.place, fmt::format("{} cannot be drawn: {}", id, error.what()));
  }
}

}  // namespace

FigureKindEntry::FigureKindEntry(FigureKind kind) {
  const std::string name = kind.name;
  figure_kinds().emplace(name, std::move(kind));
}

void add_figure_claims(const Field& document, Ledger& ledger, Faults& faults) {
  const Keys ids = figure_ids(document);
  for (std::size_t i = 0; i < ids.size(); ++i) {
    const Field& figure = document.list_at("figures")[i];
    if (!faults.attempt([&] { kind_of(figure); }) || !kind_of(figure).has_claim) {
      continue;
    }
    LedgerClaim claim{.id = ids[i] + ".converge",
                      .where = figure.text_at("where"),
                      .statement = figure.text_at("statement"),
                      .place = figure.place};
    if (const Field* expect = figure.find("expect")) {
      faults.attempt([&] { claim.expect = read_verdict(*expect); });
    }
    if (const auto taken = std::ranges::find(ledger.claims, claim.id, &LedgerClaim::id);
        taken != ledger.claims.end()) {
      throw InputError(taken->place, fmt::format("the id '{}' belongs to a figure", claim.id));
    }
    ledger.claims.push_back(std::move(claim));
  }
}

void make_figures(Paper& paper, const Field& document) {
  const Keys ids = figure_ids(document);
  const Options& options = paper.check.session().options();
  if (!options.only.empty() && std::ranges::count(ids, options.only) == 0) {
    throw InputError("--only: " + unknown_name("figure", options.only, ids));
  }
  const std::span<const Field> entries = document.list_at("figures");
  std::vector<FigureMaker> makers;
  for (std::size_t i = 0; i < ids.size(); ++i) {
    paper.faults.attempt([&] {
      const FigureKind& kind = kind_of(entries[i]);
      Keys keys = kind.keys;
      keys.insert(keys.end(), {"id", "kind", "title", "caption"});
      if (entries[i].allow_only(keys, paper.faults)) {
        paper.drift.require_sound();
        paper.history.require_sound();
        std::ranges::for_each(paper.solved.all(), &Definition::require_sound);
        makers.push_back(kind.read(paper, entries[i], ids[i]));
      }
    });
  }
  paper.faults.raise();
  for (std::size_t i = 0; i < ids.size(); ++i) {
    if (options.only.empty() || options.only == ids[i]) {
      make_figure(paper, entries[i], ids[i], makers[i]);
    }
  }
  if (!ids.empty() && options.out.empty()) {
    paper.check.session().note("add --out DIR to draw the figures and write the report");
  }
}

}  // namespace reprove::paper_file
