#include "report/provenance.hpp"

#include <gmp.h>
#include <mpfi.h>
#include <mpfr.h>

#include "build_info.hpp"

namespace reprove {

Provenance provenance_of(const Options& options) {
  Provenance provenance{.version = REPROVE_VERSION,
                        .commit = REPROVE_COMMIT,
                        .compiler = REPROVE_COMPILER,
                        .libraries = {REPROVE_LIBRARIES},
                        .digits = options.digits,
                        .seed = options.seed,
                        .paths = options.paths,
                        .set = options.set,
                        .ledger = options.claims};
  provenance.libraries.insert(
      provenance.libraries.begin(),
      {{"GMP", gmp_version}, {"MPFR", mpfr_get_version()}, {"MPFI", mpfi_get_version()}});
  return provenance;
}

}  // namespace reprove
