// The cases into which a domain falls by the signs of polynomials. A statement is evaluated once
// for each case, from its beginning; where a sign is open, this takes one answer and keeps the
// other for a later case.
#pragma once

#include <unordered_map>
#include <vector>

#include "proof/refutation.hpp"

namespace reprove::proof {

// The case holds no point, so nothing is to be shown in it.
struct EmptyCase {};

class Cases {
 public:
  Cases(Ring& ring, Refuter& refuter) : ring_(&ring), refuter_(&refuter) {}

  // Begins the first case, or the one after the present. Returns false once all are done. The
  // questions of a case must be those of the one before, up to the first answer that differs.
  bool next();

  // The signs that an irreducible p has in this case, as far as a quick search can tell.
  Signs narrow(const Polynomial& p);
  // Whether p has one of `signs`, where it may and may not.
  bool split(const Polynomial& p, Signs signs);
  // Adds what is true throughout this case. A proof may build on the first kind; the second only
  // saves finding it again.
  void assume(const Polynomial& p, Signs signs);
  void remember(const Polynomial& p, Signs signs);

  [[nodiscard]] const Region& region() const { return region_; }

 private:
  struct Answer {
    Polynomial subject;
    Signs given;
    Signs kept = Signs::none;  // for a later case
  };

  Signs search_signs(const Polynomial& p, Signs signs);
  Signs next_answer(const Polynomial& p);
  bool tighten(const Polynomial& p, Signs signs);

  Ring* ring_;
  Refuter* refuter_;
  Region region_;
  std::vector<Answer> answers_;
  std::size_t asked_ = 0;
  bool has_begun_ = false;
  std::size_t assumptions_ = 0;
  // How many assumptions there were when each was last narrowed.
  std::unordered_map<Polynomial, std::size_t, PolynomialHash> narrowed_;
};

}  // namespace reprove::proof
