// Chooses the instruction sets that are compiled. Include it before any header of Highway.
#pragma once

// Each target costs compile time. SSSE3 would serve only processors from before 2010, and SVE's
// vectors have no size, so cannot be members of Lanes; those machines run the scalar and NEON code.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
