// A linear system as a function of one parameter, and the search for its first change of stability.
//
// Stability changes where a root crosses the imaginary axis, and where a stable equilibrium meets
// another in a fold and ceases to exist.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "dynamics/stability/roots.hpp"
#include "expression/tape.hpp"

namespace reprove::stability {

struct FamilyFormulas {
  FamilyFormulas(const LinearSystem& system, const Expr& parameter);

  // The values that a Family needs.
  [[nodiscard]] std::vector<Expr> captured() const;

  // Both are present if the system is linearised about the root of some equations.
  struct Branch {
    Function place;  // from the parameter to the root
    // From a guess at root and parameter, and a direction, to the solution in the plane through the
    // guess and normal to that direction: root, parameter and entries. It is regular at a fold.
    Function arc;
  };
  Function entries;
  std::optional<Branch> branch;
};

template <class T>
class Family {
 public:
  struct ArcPoint {
    std::vector<T> place;  // the root, then the parameter
    Linear<T> system;
  };

  Family(const FamilyFormulas& formulas, std::span<const T> captured)
      : formulas_(formulas), captured_(captured) {}

  Linear<T> operator()(const T& parameter) const {
    return unpack<T>(formulas_.entries(std::span(&parameter, 1), captured(0, formulas_.entries)));
  }

  [[nodiscard]] bool has_branch() const { return formulas_.branch.has_value(); }

  // The root, then the parameter.
  [[nodiscard]] std::vector<T> place(const T& parameter) const {
    const Function& function = formulas_.branch.value().place;
    std::vector<T> all =
        function(std::span(&parameter, 1), captured(formulas_.entries.captured().size(), function));
    all.push_back(parameter);
    return all;
  }

  // The point of the branch near the place `near` whose coordinate k is `value`.
  [[nodiscard]] ArcPoint on_arc(std::vector<T> near, std::size_t k, const T& value) const {
    const Function& function = formulas_.branch.value().arc;
    const std::size_t size = near.size();
    near[k] = value;
    near.resize(2 * size - 1);
    near[size + k] = T(1);
    const std::vector<T> all =
        function(std::span<const T>(near), captured_.last(function.captured().size()));
    return {{all.data(), all.data() + size}, unpack<T>(std::span(all).subspan(size))};
  }

 private:
  [[nodiscard]] std::span<const T> captured(std::size_t first, const Function& function) const {
    return captured_.subspan(first, function.captured().size());
  }

  const FamilyFormulas& formulas_;
  std::span<const T> captured_;
};

struct Bracket {
  double start;  // the system exists from here on: the range's lower end, or later
  double before;
  double after;
  double scale;  // against which errors in the parameter are measured
  bool was_stable;
  // Why there is no system on the side that is not stable, if there is none.
  std::string absence = {};

  [[nodiscard]] double stable_end() const { return was_stable ? before : after; }
  // +1 or −1, towards the stable side.
  [[nodiscard]] int stable_side() const { return was_stable ? -1 : 1; }
};

// The range is open, so a system that is degenerate at its lower end is taken this share inside.
constexpr double just_inside = 1e-9;

// The first change that a scan in double meets, to about seven digits. Throws Undefined if none.
Bracket scan_for_change(const Family<double>& family, double lo, double hi);

template <Floating T>
struct Change {
  T parameter;
  bool ends_the_branch = false;
  // At a fold of a branch: the coordinate that serves as the parameter there, and the place.
  std::optional<std::size_t> fold_coordinate = {};
  std::vector<T> fold = {};
};

// To the precision of T. Throws Undefined if no root reaches the axis there.
template <Floating T>
Change<T> polish_change(const Family<T>& family, const Bracket& bracket);

// Whether all the systems within the discs are proved to be as `stable` says.
bool is_proved(bool stable, const Linear<Ball>& system, Budget& budget);

struct FirstChange {
  Bracket bracket;
  Interval enclosure;
  // Why the proof has a gap, too narrow to matter in practice, if it has one.
  std::string gap = {};
};

// Shows that stability is unchanged from lo to the enclosure and changes within it, for all values
// of what is captured. Where the scan missed an earlier change, it finds that. Throws NotProved.
FirstChange prove_first_change(const FamilyFormulas& formulas, std::span<const Interval> captured,
                               const Interval& lo, const Interval& hi);

}  // namespace reprove::stability
