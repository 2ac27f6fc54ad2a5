// Any file is checked or is refused with an InputError.
#include <cstdint>

#include "language/run.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace reprove;
  try {
    paper_file::run(parse_document({reinterpret_cast<const char*>(data), size}, "fuzzed.toml"),
                    {.digits = Options::least_digits, .paths = 1, .threads = 1});
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
