#include "language/order.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <unordered_map>

#include "language/builtins.hpp"
#include "language/time.hpp"

namespace reprove::paper_file {
namespace {

struct Use {
  Definition* definition;
  const Syntax* where = nullptr;
  bool as_solution = false;  // through x(3)
};

// Returns the arguments that are formulas, and so have uses of their own.
std::vector<const Syntax*> own_uses(Paper& paper, const Syntax& syntax, std::vector<Use>& uses) {
  const auto use = [&](Definition* definition) {
    if (definition != nullptr) {
      uses.push_back({definition, &syntax});
    }
  };
  const Builtin* builtin = syntax.kind == Syntax::Kind::call ? builtin_for(paper, syntax) : nullptr;
  if (builtin != nullptr) {
    use(builtin->table != nullptr ? &(paper.*builtin->table) : nullptr);
  } else if (syntax.kind == Syntax::Kind::name || syntax.kind == Syntax::Kind::call) {
    const std::size_t dot = syntax.text.find('.');
    use(dot == std::string::npos ? paper.values.find(syntax.text)
                                 : paper.solved.find(syntax.text.substr(0, dot)));
    if (asks_for_solution(paper, syntax)) {
      uses.push_back({&paper.drift, &syntax, true});
      uses.push_back({&paper.history, &syntax, true});
    }
  }
  std::vector<const Syntax*> formulas;
  for (std::size_t i = 0; i < syntax.children.size(); ++i) {
    if (Definition* solved = builtin != nullptr ? builtin->solved_at(paper, syntax, i) : nullptr) {
      use(solved);
    } else {
      formulas.push_back(&syntax.children[i]);
    }
  }
  return formulas;
}

void collect_uses(Paper& paper, const Syntax& syntax, std::vector<Use>& uses) {
  for (const Syntax* part : own_uses(paper, syntax, uses)) {
    collect_uses(paper, *part, uses);
  }
}

// A definition that is waiting for those that it uses.
struct Visit {
  Visit(Paper& paper, Definition* subject) : definition(subject) {
    if (subject->role == Definition::Role::equilibrium && !subject->parts.empty()) {
      uses.push_back({&paper.drift, subject->parts.data()});
    }
    for (const Syntax& part : subject->parts) {
      collect_uses(paper, part, uses);
    }
  }

  Definition* definition;
  std::vector<Use> uses;
  std::size_t followed = 0;
};

[[noreturn]] void refuse_cycle(const Paper& paper, std::span<const Visit> cycle) {
  constexpr std::size_t most_shown = 8;
  std::string path;
  for (std::size_t i = 0; i < cycle.size(); ++i) {
    const Use& use = cycle[i].uses[cycle[i].followed - 1];
    if (use.as_solution) {
      throw InputError(paper.place_of(*use.where),
                       fmt::format("missing '*' after '{0}'? A delayed value is written {0}(t - h)",
                                   use.where->text));
    }
    path += i < most_shown ? cycle[i].definition->name + " → " : i == most_shown ? "… → " : "";
  }
  const Visit& first = cycle.front();
  throw InputError(paper.place_of(*first.uses[first.followed - 1].where),
                   fmt::format("'{0}' is defined in terms of itself, by the cycle {1}{0}",
                               first.definition->name, path));
}

// Depth first, with a stack of its own: a chain of quantities may be of any length.
std::vector<Definition*> in_order_of_use(Paper& paper) {
  std::vector<Definition*> roots{&paper.drift, &paper.noise, &paper.history, &paper.infections};
  for (Names* names : {&paper.values, &paper.solved}) {
    for (Definition& definition : names->all()) {
      roots.push_back(&definition);
    }
  }
  std::vector<Definition*> order;
  std::unordered_map<const Definition*, bool> is_done;
  std::vector<Visit> path;
  const auto enter = [&](Definition* definition) {
    const auto [state, is_new] = is_done.emplace(definition, false);
    if (is_new) {
      path.emplace_back(paper, definition);
    } else if (!state->second) {
      const std::span cycle(std::ranges::find(path, definition, &Visit::definition), path.end());
      if (std::ranges::none_of(cycle, [](const Visit& v) { return v.definition->faulty; })) {
        paper.faults.attempt([&] { refuse_cycle(paper, cycle); });
      }
      for (const Visit& visit : cycle) {
        visit.definition->faulty = true;
      }
    }
  };
  for (Definition* root : roots) {
    for (enter(root); !path.empty();) {
      Visit& visit = path.back();
      if (visit.followed < visit.uses.size()) {
        enter(visit.uses[visit.followed++].definition);
      } else {
        is_done[visit.definition] = true;
        order.push_back(visit.definition);
        path.pop_back();
      }
    }
  }
  return order;
}

}  // namespace

void define_in_order(Paper& paper, void (*define)(Paper&, Definition&)) {
  for (Definition* definition : in_order_of_use(paper)) {
    if (!definition->faulty && paper.faults.attempt([&] { define(paper, *definition); })) {
      continue;
    }
    definition->faulty = true;
    // Its other formulas may have faults of their own.
    for (const Syntax& part : definition->parts) {
      paper.faults.attempt([&] { Compiler(paper).value(part); });
    }
  }
}

void require_sound_uses(Paper& paper, const Syntax& syntax) {
  std::vector<Use> uses;
  own_uses(paper, syntax, uses);
  for (const Use& use : uses) {
    use.definition->require_sound();
  }
}

}  // namespace reprove::paper_file
