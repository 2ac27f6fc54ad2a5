// Chooses the instruction sets that are compiled. Include it before any header of Highway.
#pragma once

// Each target costs compile time. SSSE3 would serve only processors from before 2010, and the
// scalable vectors of Arm and RISC-V have no size, so cannot be members of Lanes. Those machines
// run the scalar and NEON code.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
