// The sections of index.html, and the small pieces that they share. All return markup; parameters
// named `html` are markup too, and every other string is text that gets escaped.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "report/findings.hpp"
#include "report/provenance.hpp"

namespace reprove::html {

std::string overview(const std::vector<Standing>& standings);
std::string errata_section(const Results& results, const Provenance& provenance);
std::string claims_section(const Results& results, const std::vector<Standing>& standings);
std::string figures_section(const Results& results, const std::filesystem::path& folder);

// Nothing if `html` is empty.
std::string element(const std::string& name, const std::string& css_class, const std::string& html);
// One term of a description list; nothing if `html` is empty.
std::string described(const std::string& term, const std::string& html);
std::string description_list(const std::vector<Fact>& facts);
// Running text, with 2.96e-7 set as a power of ten and d_A with a subscript.
std::string prose(const std::string& text);
std::string link(const std::string& anchor, const std::string& html);
// An element id made of any names.
std::string anchor(const std::vector<std::string>& names);
std::string anchor(const std::string& prefix, const ClaimResult& claim);
std::string badge(const ClaimResult& claim);

// A number or a formula, with what differs from its counterpart marked.
std::string printed(const ClaimResult& claim);
std::string right(const ClaimResult& claim);

}  // namespace reprove::html
