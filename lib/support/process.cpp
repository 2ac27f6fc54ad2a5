#include "support/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <sstream>
#include <thread>

#include "support/errors.hpp"
#include "support/interruption.hpp"

namespace reprove {
namespace {

class Pipe {
 public:
  Pipe() {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0) {
      throw InputError(std::string("cannot open a pipe: ") + std::strerror(errno));
    }
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    close(ends_[0]);
    close_writer();
  }

  [[nodiscard]] int reader() const { return ends_[0]; }
  [[nodiscard]] int writer() const { return ends_[1]; }
  void close_writer() {
    if (ends_[1] >= 0) {
      close(ends_[1]);
      ends_[1] = -1;
    }
  }

 private:
  std::array<int, 2> ends_{};
};

// Both at once: a program that fills one pipe would wait for ever while we read the other.
void drain(const Pipe& out, const Pipe& err, ProcessResult& result) {
  std::array<pollfd, 2> sources{{{out.reader(), POLLIN, 0}, {err.reader(), POLLIN, 0}}};
  const std::array<std::string*, 2> texts{&result.out, &result.err};
  std::array<char, 1 << 14> buffer{};
  while (sources[0].fd >= 0 || sources[1].fd >= 0) {
    if (poll(sources.data(), sources.size(), -1) < 0) {
      continue;
    }
    for (std::size_t i = 0; i < sources.size(); ++i) {
      if (sources[i].revents == 0) {
        continue;
      }
      const ssize_t count = read(sources[i].fd, buffer.data(), buffer.size());
      if (count > 0) {
        texts[i]->append(buffer.data(), static_cast<std::size_t>(count));
      } else if (count == 0 || errno != EINTR) {
        sources[i].fd = -1;
      }
    }
  }
}

std::vector<char*> arguments_of(const std::vector<std::string>& command) {
  std::vector<char*> arguments(command.size() + 1);
  std::ranges::transform(command, arguments.begin(),
                         [](const std::string& word) { return const_cast<char*>(word.c_str()); });
  return arguments;
}

InputError cannot_run(const std::string& program, int error) {
  return InputError("cannot run '" + program + "': " + std::strerror(error));
}

// It is left for waitpid(), so that no other process can take its number meanwhile.
bool has_ended(pid_t child, int flags) {
  siginfo_t ending{};
  while (waitid(P_PID, static_cast<id_t>(child), &ending, WEXITED | WNOWAIT | flags) != 0) {
    if (errno != EINTR) {
      return true;
    }
  }
  return ending.si_pid != 0;
}

// The child gets time to remove its own files, before ours go.
void end_child(pid_t child) {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::seconds grace(5);
  constexpr std::chrono::milliseconds between_looks(5);
  kill(child, SIGTERM);
  for (const auto end = Clock::now() + grace; !has_ended(child, WNOHANG) && Clock::now() < end;) {
    std::this_thread::sleep_for(between_looks);
  }
  kill(child, SIGKILL);
}

}  // namespace

std::optional<std::filesystem::path> find_program(const std::string& name) {
  const char* path = std::getenv("PATH");
  std::istringstream folders(path == nullptr ? "" : path);
  for (std::string folder; std::getline(folders, folder, ':');) {
    const std::filesystem::path candidate = std::filesystem::path(folder) / name;
    if (access(candidate.c_str(), X_OK) == 0 && !std::filesystem::is_directory(candidate)) {
      return std::filesystem::absolute(candidate);
    }
  }
  return std::nullopt;
}

void become_process(const std::vector<std::string>& command) {
  execv(command.at(0).c_str(), arguments_of(command).data());
  throw cannot_run(command[0], errno);
}

ProcessResult run_process(const std::vector<std::string>& command,
                          const std::filesystem::path& directory, Errors errors) {
  const std::vector<char*> arguments = arguments_of(command);
  Pipe out;
  Pipe err;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, out.writer(), STDOUT_FILENO);
  if (errors == Errors::captured) {
    posix_spawn_file_actions_adddup2(&actions, err.writer(), STDERR_FILENO);
  }
  if (!directory.empty()) {
    posix_spawn_file_actions_addchdir_np(&actions, directory.c_str());
  }
  pid_t child = 0;
  int error = 0;
  std::optional<IfInterrupted> ending;
  {
    const Uninterrupted scope;
    error =
        posix_spawnp(&child, command.at(0).c_str(), &actions, nullptr, arguments.data(), environ);
    if (error == 0) {
      ending.emplace([child] { end_child(child); });
    }
  }
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    throw cannot_run(command[0], error);
  }
  out.close_writer();
  err.close_writer();

  ProcessResult result;
  drain(out, err, result);
  has_ended(child, 0);
  ending.reset();
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  result.signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  result.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + result.signal;
  return result;
}

}  // namespace reprove
