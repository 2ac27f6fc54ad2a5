#include "language/shared_noise.hpp"

#include <fmt/core.h>

#include <span>

#include "syntax/text.hpp"

namespace reprove::paper_file {
namespace {

struct SignedTerm {
  std::multiset<std::string>
      factors;  // each with its "*" or "/", so that their order is immaterial
  bool is_negative = false;
};

void add_factors(Syntax part, bool divides, SignedTerm& term) {
  if (part.kind == Syntax::Kind::negation || part.kind == Syntax::Kind::product) {
    term.is_negative ^= part.kind == Syntax::Kind::negation;
    for (const Syntax& factor : part.children) {
      add_factors(factor, divides != (factor.join == "/"), term);
    }
    return;
  }
  part.bracketed = false;
  term.factors.insert((divides ? "/" : "*") + canonical_name(to_text(part)));
}

}  // namespace

void note_shared_noise(Paper& paper) {
  std::map<std::pair<std::multiset<std::string>, bool>, std::size_t> state_with;
  for (std::size_t i = 0; i < paper.noise.parts.size(); ++i) {
    const Syntax& noise = paper.noise.parts[i];
    const bool is_sum = noise.kind == Syntax::Kind::sum;
    for (const Syntax& part : is_sum ? std::span(noise.children) : std::span(&noise, 1)) {
      SignedTerm term{.is_negative = part.join == "-"};
      add_factors(part, false, term);
      const auto other = state_with.find({term.factors, !term.is_negative});
      if (other != state_with.end() && other->second != i) {
        paper.note(fmt::format(
            "[noise] gives {} and {} one term with opposite signs, but each state has a Wiener "
            "process of its own, so the two do not cancel. If the paper means one shared process, "
            "verdicts about the noise do not apply to it: [noise.NAME], for a shared process, is "
            "not supported yet",
            paper.states[other->second].node().text, paper.states[i].node().text));
        return;
      }
      state_with.emplace(std::pair(term.factors, term.is_negative), i);
    }
  }
}

}  // namespace reprove::paper_file
