// Any text is a number or is refused, and a number reads back from its exact form.
#include <cstdint>
#include <cstdlib>

#include "numeric/printed_number.hpp"
#include "support/errors.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace reprove;
  PrintedNumber number;
  try {
    number = parse_number({reinterpret_cast<const char*>(data), size});
  } catch (const InputError&) {
    return 0;
  }
  const bool is_on_its_grid =
      !number.place || is_integer(number.value / power_of_ten(*number.place));
  const bool is_moderate = size_in_bits(number.value) < 10'000;
  if (!is_on_its_grid ||
      (is_moderate && parse_number(to_string(number.value)).value != number.value)) {
    std::abort();
  }
  return 0;
}
