// What a reproduction says: for each claim in its paper's ledger, how to compute it.
//
// A reproduction only states formulas. Once it returns, the library evaluates them, gives each
// claim its verdict and compares that with the ledger.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "reprove/expr.hpp"

namespace reprove {

class Session;
struct ClaimSpec;

// One way in which the authors may have computed an example, without any mistake. It is run on all
// the example's numbers, and is rejected if it spoils one that it was not needed for.
class Witness {
 public:
  struct Step {
    enum class Action { input, as_printed, rounded, rewritten, precision };
    Action action;
    Expr from;
    Expr to;
    std::string claim;
    int digits = 0;
  };

  explicit Witness(std::string description);

  // The unrounded value of an input that the ledger marks as rounded. It must round, or be cut
  // off, to the printed one, and may depend on inputs that were given before it.
  Witness& input(const Expr& input, const Expr& unrounded);
  // Later numbers were computed from this claim's value rounded to its printed place.
  Witness& as_printed(std::string claim);
  // An intermediate was kept to so many significant digits.
  Witness& rounded(const Expr& intermediate, int digits);
  // An intermediate was computed by another formula, which must have the same exact value.
  Witness& rewritten(const Expr& intermediate, const Expr& equivalent);
  // Every operation was rounded to so many significant decimal digits.
  Witness& precision(int digits);

  [[nodiscard]] const std::string& description() const { return description_; }
  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }

 private:
  std::string description_;
  std::vector<Step> steps_;
};

// Where a formula or a theorem is tried. Inputs that it does not vary keep their ledger values.
class Domain {
 public:
  struct Range {
    // An infinite end ignores its formula.
    enum class End { excluded, included, infinite };

    Expr variable;
    Expr lo;
    Expr hi;
    bool logarithmic = false;
    End lower = End::excluded;
    End upper = End::excluded;

    // The variable lies in the range.
    [[nodiscard]] Condition condition() const;
  };

  // Over lo < variable < hi, or at the one value lo = hi. The bounds may depend on variables that
  // were added before. Varying one again replaces its range.
  [[nodiscard]] Domain vary(const Expr& variable, const Expr& lo, const Expr& hi) const;
  // Evenly over the orders of magnitude between two positive bounds.
  [[nodiscard]] Domain vary_log(const Expr& variable, const Expr& lo, const Expr& hi) const;
  // Over variable > lo, variable ≥ lo, variable < hi, and all numbers.
  [[nodiscard]] Domain vary_above(const Expr& variable, const Expr& lo) const;
  [[nodiscard]] Domain vary_from(const Expr& variable, const Expr& lo) const;
  [[nodiscard]] Domain vary_below(const Expr& variable, const Expr& hi) const;
  [[nodiscard]] Domain vary_freely(const Expr& variable) const;
  // Over a range with ends of any kind.
  [[nodiscard]] Domain with(Range range) const;
  // Adds a hypothesis. Points that miss it are not counted; some are moved close to its edge.
  [[nodiscard]] Domain where(const Condition& hypothesis) const;

  [[nodiscard]] const std::vector<Range>& ranges() const { return ranges_; }
  [[nodiscard]] const Condition& hypotheses() const { return hypotheses_; }
  // Each variable lies in its range, and the hypotheses hold.
  [[nodiscard]] Condition condition() const;

 private:
  std::vector<Range> ranges_;
  Condition hypotheses_ = always();
};

// Further things to say about a claim that was just stated.
class Claim {
 public:
  explicit Claim(ClaimSpec& spec) : spec_(&spec) {}

  // The quantity behind a statement (a margin, an index): it becomes the claim's value.
  Claim& value(const Expr& quantity);
  Claim& value(const Expr& closed_form, const Expr& from_model);
  // A quantity to report beside the verdict, and at the counterexample if there is one.
  Claim& show(std::string label, const Expr& quantity);

  // The cause of an erratum: the paper used `wrong` in place of the intermediate `right`. It is
  // run, and must give what the paper prints. Wrong claims that depend on `right` inherit from this
  // one, and must follow from `wrong` too.
  Claim& mistake(std::string description, const Expr& right, const Expr& wrong);
  // Marks an erratum as a consequence of another of this program, where no formula links the two.
  Claim& inherits(std::string claim);
  // For a wrong formula or theorem: the right one, which must pass the same test.
  Claim& corrected(std::string description, const Condition& statement);
  // The paper's conclusion survives this erratum exactly if `conclusion` holds.
  Claim& survives(const Condition& conclusion);

  // Tries a formula or theorem at so many points that meet its hypotheses.
  Claim& points(std::size_t count);
  // Tries it in double, for statements too dear for intervals. A counterexample is still verified.
  Claim& in_double();

 private:
  ClaimSpec* spec_;
};

class Check {
 public:
  explicit Check(Session& session) : session_(&session) {}

  // An input from the ledger's [parameters].
  [[nodiscard]] Expr input(std::string_view name) const;
  // The value of a formula at the inputs, as for the axis of a figure. Throws a std::runtime_error
  // if it has none.
  [[nodiscard]] double value(const Expr& formula) const;
  // Refuses the inputs, with exit status 2, unless `condition` holds.
  void require(const Condition& condition, std::string_view message) const;

  // A printed number, by the paper's closed form and from the model alone. The two must meet.
  Claim number(std::string id, const Expr& closed_form, const Expr& from_model);
  Claim number(std::string id, const Expr& value);
  // A statement about the paper's inputs, as the paper makes it.
  Claim relation(std::string id, const Condition& closed_form, const Condition& from_model);
  Claim relation(std::string id, const Condition& statement);
  // What the paper concludes, decided by an exact test.
  Claim conclusion(std::string id, const Condition& statement);

  // An identity or inequality, with the printed side on the left of each comparison. It is tried at
  // seeded points, in exact rationals where it is rational and in intervals otherwise.
  Claim formula(std::string id, const Domain& domain, const Condition& statement);
  // The same, at 1,000 points that meet the domain's hypotheses.
  Claim theorem(std::string id, const Domain& domain, const Condition& statement);

  // The one witness that this example's numbers share.
  void witness(Witness witness);
  // Unless one is given, looks for a witness: unrounded values of the inputs marked as rounded that
  // give all the printed numbers at once.
  void search_witness();
  // Tries the usual slips on each wrong number that has no cause, and names those that give its
  // digits. A slip may lie within one of the named() `quantities`, or be one of them or of
  // `other_values` printed in the number's place.
  void suggest_slips(std::vector<Expr> quantities = {}, std::vector<Expr> other_values = {});

  // For the library's own use.
  [[nodiscard]] Session& session() const { return *session_; }

 private:
  Session* session_;
};

struct Program {
  std::string paper;  // "obesity2014"
  std::string
      example;  // "example-3.2": the program answers for the ledger's claims of this example
  std::string ledger = {};  // a path; by default that of the paper shipped under this key
};

// The whole of a reproduction's main(): reads the flags and the ledger, calls `reproduce`, prints
// the verdicts. Returns 0 if all is as expected, 1 if a check failed, 2 for bad usage or input.
int run(int argc, const char* const* argv, const Program& program,
        const std::function<void(Check&)>& reproduce);

}  // namespace reprove
