#include "support/workers.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <system_error>
#include <vector>

namespace reprove {

unsigned usable_cores() {
#ifdef __linux__
  if (cpu_set_t cores; sched_getaffinity(0, sizeof cores, &cores) == 0) {
    return static_cast<unsigned>(CPU_COUNT(&cores));
  }
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

void share_work(std::uint64_t jobs, std::optional<unsigned> threads,
                const std::function<void(std::uint64_t)>& work,
                const std::function<void()>& waiting) {
  std::atomic<std::uint64_t> next = 0;
  const auto take_jobs = [&] {
    try {
      for (std::uint64_t job = next++; job < jobs; job = next++) {
        work(job);
      }
    } catch (...) {
      next = jobs;
      throw;
    }
  };

  std::vector<std::future<void>> workers;
  try {
    while (workers.size() < std::min<std::uint64_t>(jobs, threads.value_or(usable_cores()))) {
      workers.push_back(std::async(std::launch::async, take_jobs));
    }
  } catch (const std::system_error&) {
    take_jobs();  // the system has no more threads to give, and no result depends on their number
  }
  for (std::future<void>& worker : workers) {
    while (worker.wait_for(std::chrono::milliseconds(200)) != std::future_status::ready) {
      waiting();
    }
    worker.get();
  }
}

}  // namespace reprove
