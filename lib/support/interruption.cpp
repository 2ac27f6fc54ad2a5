#include "support/interruption.hpp"

#include <semaphore.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <mutex>
#include <system_error>
#include <thread>

namespace reprove {
namespace {

// A signal handler may touch only these two.
std::atomic<int> caught_signal = 0;
sem_t wake_up;

thread_local int open_scopes = 0;

struct Watch {
  std::mutex mutex;
  std::list<std::function<void()>> clean_ups;
};

void note_signal(int signal) {
  const int error = errno;
  if (int none = 0; caught_signal.compare_exchange_strong(none, signal)) {
    sem_post(&wake_up);
  }
  errno = error;
}

[[noreturn]] void clean_up_at_a_signal(Watch& watch) {
  while (sem_wait(&wake_up) != 0) {
  }
  watch.mutex.lock();  // for good
  for (const std::function<void()>& clean_up : watch.clean_ups) {
    clean_up();
  }
  std::signal(caught_signal, SIG_DFL);
  std::raise(caught_signal);
  _exit(128 + caught_signal);  // the first process of a container outlives its own signals
}

// Never freed, since its thread outlives main().
Watch* start_watch() {
  auto* watch = new Watch;
  sem_init(&wake_up, 0, 0);
  try {
    std::thread(clean_up_at_a_signal, std::ref(*watch)).detach();
  } catch (const std::system_error&) {
    return watch;  // with no thread to be had, signals keep their plain effect
  }
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
    struct sigaction action {};
    if (sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_DFL) {
      action.sa_handler = note_signal;
      action.sa_flags = SA_RESTART;
      sigaction(signal, &action, nullptr);
    }
  }
  return watch;
}

Watch& the_watch() {
  static Watch* const watch = start_watch();
  return *watch;
}

}  // namespace

Uninterrupted::Uninterrupted() {
  if (open_scopes++ > 0) {
    return;
  }
  while (caught_signal != 0) {
    pause();
  }
  the_watch().mutex.lock();
}

Uninterrupted::~Uninterrupted() {
  if (--open_scopes == 0) {
    the_watch().mutex.unlock();
  }
}

IfInterrupted::IfInterrupted(std::function<void()> clean_up) {
  const Uninterrupted scope;
  the_watch().clean_ups.push_front(std::move(clean_up));
  entry_ = the_watch().clean_ups.begin();
}

IfInterrupted::~IfInterrupted() {
  const Uninterrupted scope;
  the_watch().clean_ups.erase(entry_);
}

}  // namespace reprove
