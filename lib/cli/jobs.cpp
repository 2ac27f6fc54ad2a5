#include "cli/jobs.hpp"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <cstring>
#include <deque>
#include <mutex>
#include <thread>

#include "cli/output.hpp"
#include "report/findings.hpp"
#include "report/json.hpp"
#include "support/interruption.hpp"
#include "support/process.hpp"
#include "support/text.hpp"
#include "support/workers.hpp"

namespace reprove {
namespace {

ProcessResult start(Job job, bool show_progress) {
  job.options.json = true;
  try {
    return run_process(job.command(), {}, show_progress ? Errors::passed_on : Errors::captured);
  } catch (const std::exception& error) {
    constexpr int cannot_execute = 127;
    return {.status = cannot_execute, .err = error.what()};
  }
}

// A figures program uses every core and shows its own progress, so those run one after another in
// the first lane. The other lanes share the rest.
class Scheduler {
 public:
  explicit Scheduler(const std::vector<Job>& jobs) : jobs_(jobs), outcomes_(jobs.size()) {
    for (std::size_t i = 0; i < jobs.size(); ++i) {
      (jobs[i].draws_figures() ? figures_ : others_).push_back(i);
    }
  }

  std::vector<std::optional<ProcessResult>> run(std::size_t lanes) {
    {
      std::vector<std::jthread> other_lanes;
      for (std::size_t lane = 1; lane < std::min(lanes, jobs_.size()); ++lane) {
        other_lanes.emplace_back([this] { work(false); });
      }
      work(true);
    }
    show("");
    return outcomes_;
  }

 private:
  void work(bool first_lane) {
    while (const std::optional<std::size_t> index = take(first_lane)) {
      const Job& job = jobs_[*index];
      if (first_lane) {
        show(std::to_string(finished_) + " of " + std::to_string(jobs_.size()) +
             " programs done; running " + job.name());
      }
      ProcessResult outcome = start(job, on_terminal_ && job.draws_figures());
      if (outcome.status == status_bad_input) {
        refused_ = true;
      }
      outcomes_[*index] = std::move(outcome);
      ++finished_;
    }
  }

  std::optional<std::size_t> take(bool first_lane) {
    const std::lock_guard lock(mutex_);
    std::deque<std::size_t>& queue = first_lane && !figures_.empty() ? figures_ : others_;
    if (queue.empty() || refused_) {
      return std::nullopt;
    }
    const std::size_t index = queue.front();
    queue.pop_front();
    return index;
  }

  void show(const std::string& status) const {
    if (on_terminal_) {
      std::fprintf(stderr, "\r\x1b[K%s\r", status.c_str());
    }
  }

  const std::vector<Job>& jobs_;
  std::vector<std::optional<ProcessResult>> outcomes_;
  std::deque<std::size_t> figures_;
  std::deque<std::size_t> others_;
  std::mutex mutex_;
  std::atomic<std::size_t> finished_ = 0;
  std::atomic<bool> refused_ = false;
  bool on_terminal_ = isatty(STDERR_FILENO) != 0;
};

std::string last_words(const ProcessResult& outcome) {
  constexpr std::size_t longest = 1000;
  const std::string text = outcome.err.substr(0, outcome.err.find_last_not_of(" \n") + 1);
  return text.size() > longest ? "…" + text.substr(text.size() - longest) : text;
}

// Every claim that the program owed, unchecked and failed.
Results crashed(const Job& job, const ProcessResult& outcome) {
  const std::string how =
      outcome.signal != 0
          ? " crashed (" + std::string(strsignal(outcome.signal)) + ")"
          : " ended with status " + std::to_string(outcome.status) + " and no usable result";
  std::vector<LedgerClaim> owed = job.claims();
  if (owed.empty()) {
    owed.push_back({.id = "program"});
  }
  Results results{.papers = {job.ledger->paper}};
  for (const LedgerClaim& claim : owed) {
    results.claims.push_back(
        {.paper = job.paper,
         .example = job.example,
         .id = claim.id,
         .kind = claim.printed ? Kind::number : Kind::relation,
         .where = claim.where,
         .statement = claim.statement,
         .printed = claim.printed ? claim.printed->text : "",
         .expected = claim.expect,
         .failures = {join_present({job.name() + how, last_words(outcome)}, ": ")}});
  }
  return results;
}

Results results_of(const Job& job, const ProcessResult& outcome) {
  if (outcome.signal != 0) {
    return crashed(job, outcome);
  }
  try {
    Results results = read_report(outcome.out, job.name()).results;
    if (outcome.status != exit_status(results)) {
      return crashed(job, outcome);
    }
    if (!last_words(outcome).empty()) {
      results.notes.push_back(last_words(outcome));
    }
    return results;
  } catch (const InputError&) {
    return crashed(job, outcome);
  }
}

void merge(Results& all, const Job& job, const Results& part) {
  for (const PaperRecord& paper : part.papers) {
    if (all.papers.empty() || all.papers.back().key != paper.key) {
      all.papers.push_back(paper);
    }
  }
  all.claims.insert(all.claims.end(), part.claims.begin(), part.claims.end());
  all.figures.insert(all.figures.end(), part.figures.begin(), part.figures.end());
  for (const std::string& note : part.notes) {
    all.notes.push_back(job.name() + ": " + note);
  }
}

}  // namespace

Results run_jobs(const std::vector<Job>& jobs, std::optional<unsigned> threads) {
  const IfInterrupted notice(
      [] { std::fputs("\nreprove: interrupted; nothing was changed\n", stderr); });
  const auto outcomes = Scheduler(jobs).run(threads.value_or(usable_cores()));
  Results all;
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    const std::optional<ProcessResult>& outcome = outcomes[i];
    if (!outcome) {
      continue;  // never started, as another job refuses its input
    }
    if (outcome->status == status_bad_input) {
      const std::string message = last_words(*outcome);
      throw InputError(message.empty() ? jobs[i].name() + " refused its input" : message);
    }
    merge(all, jobs[i], results_of(jobs[i], *outcome));
  }
  resolve_conclusions(all);
  return all;
}

}  // namespace reprove
