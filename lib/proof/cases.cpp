#include "proof/cases.hpp"

#include <algorithm>
#include <utility>

namespace reprove::proof {

bool Cases::next() {
  while (!answers_.empty() && answers_.back().kept == Signs::none) {
    answers_.pop_back();
  }
  if (std::exchange(has_begun_, true) && answers_.empty()) {
    return false;
  }
  if (!answers_.empty()) {
    answers_.back().given = std::exchange(answers_.back().kept, Signs::none);
  }
  region_ = {std::vector(ring_->size(), Signs::any), {}, {}};
  asked_ = 0;
  assumptions_ = 0;
  narrowed_.clear();
  return true;
}

// Of `signs`, those that are not shown to be impossible.
Signs Cases::search_signs(const Polynomial& p, Signs signs) {
  const auto where = [&](Signs some) {
    Region part = region_;
    if (const std::optional<Variable> x = p.as_variable()) {
      part.variables[*x] = some;
    } else {
      part.constraints.push_back({p, some});
    }
    return part;
  };
  const auto is_impossible = [&](Signs some) {
    return refuter_->is_empty(where(some), Refuter::Effort::quick);
  };
  Signs seen = Signs::none;
  for (const Signs sign : each_sign) {
    if (meets(signs, sign) && (seen == Signs::non_zero || refuter_->probe(where(sign)))) {
      seen = seen | sign;
    }
  }
  const Signs unseen = signs & ~seen;
  if (unseen == Signs::none || (seen != Signs::none && is_impossible(unseen))) {
    return seen;
  }
  for (const Signs sign : {Signs::positive, Signs::negative}) {
    if (meets(unseen, sign) && (unseen != sign || seen == Signs::none) && is_impossible(sign)) {
      signs = signs & ~sign;
    }
  }
  return signs;
}

Signs Cases::next_answer(const Polynomial& p) {
  const Answer& answer = answers_[asked_++];
  if (answer.subject != p) {
    throw OutOfReach("the prover lost its place among the cases");
  }
  return answer.given;
}

Signs Cases::narrow(const Polynomial& p) {
  const Signs evident = region_.evident_signs(p);
  if (evident == Signs::none) {
    throw EmptyCase();
  }
  const auto [last, is_new] = narrowed_.emplace(p, assumptions_);
  if (is_strict(evident) || evident == Signs::zero ||
      (!is_new && std::exchange(last->second, assumptions_) == assumptions_)) {
    return evident;
  }
  if (asked_ == answers_.size()) {
    answers_.push_back({p, search_signs(p, evident)});
  }
  const Signs signs = next_answer(p);
  if (signs != evident) {
    remember(p, signs);
  }
  return signs;
}

bool Cases::split(const Polynomial& p, Signs signs) {
  if (asked_ == answers_.size()) {
    const Signs possible = region_.evident_signs(p);
    answers_.push_back({p, possible & signs, possible & ~signs});
  }
  const Signs given = next_answer(p);
  assume(p, given);
  return is_within(given, signs);
}

// Returns whether p was a variable or had a constraint.
bool Cases::tighten(const Polynomial& p, Signs signs) {
  if (!meets(region_.evident_signs(p), signs)) {
    throw EmptyCase();
  }
  if (const std::optional<Variable> x = p.as_variable()) {
    region_.variables[*x] = region_.variables[*x] & signs;
    return true;
  }
  const auto old = std::ranges::find(region_.constraints, p, &Constraint::polynomial);
  if (old != region_.constraints.end()) {
    old->signs = old->signs & signs;
  }
  return old != region_.constraints.end();
}

void Cases::assume(const Polynomial& p, Signs signs) {
  ++assumptions_;
  if (!tighten(p, signs)) {
    region_.constraints.push_back({p, signs});
    // A constraint that is also a consequence would be simplified away.
    std::erase_if(region_.consequences, [&](const Constraint& c) { return c.polynomial == p; });
  }
}

void Cases::remember(const Polynomial& p, Signs signs) {
  if (!tighten(p, signs) && !is_within(region_.evident_signs(p), signs)) {
    region_.consequences.push_back({p, signs});
  }
}

}  // namespace reprove::proof
