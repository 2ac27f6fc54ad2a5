// Independent jobs across threads.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

namespace reprove {

// A job scheduler or a container may grant fewer cores than the machine has.
unsigned usable_cores();

// Calls work(0), …, work(jobs − 1) on so many threads, by default one for each core that the
// process may use. Meanwhile the calling thread calls `waiting` five times a second. The first
// exception stops further jobs from starting, and is thrown again here.
void share_work(std::uint64_t jobs, std::optional<unsigned> threads,
                const std::function<void(std::uint64_t)>& work,
                const std::function<void()>& waiting);

}  // namespace reprove
