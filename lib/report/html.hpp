#pragma once

#include <filesystem>
#include <string>

#include "claims/results.hpp"
#include "report/provenance.hpp"

namespace reprove {

// index.html: one page that needs no other file. The pictures in `figures` are embedded in it.
std::string to_html(const Results& results, const Provenance& provenance,
                    const std::filesystem::path& figures);
// Whether this or an earlier version wrote the page that starts so.
bool is_report_page(std::string_view start);

}  // namespace reprove
