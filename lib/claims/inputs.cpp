#include "claims/inputs.hpp"

#include <algorithm>

#include "support/names.hpp"

namespace reprove {
namespace {

void apply_example(std::vector<Parameter>& parameters, const Parameter& own) {
  const auto general = std::ranges::find(parameters, own.name, &Parameter::name);
  if (general == parameters.end()) {
    parameters.push_back(own);
    return;
  }
  const Parameter::Range range = std::max(general->range, own.range);
  *general = own;
  general->range = range;
}

void apply_setting(std::vector<Parameter>& parameters, const std::string& setting) {
  const Place place{"--set " + setting};
  const std::size_t sign = setting.find('=');
  if (sign == std::string::npos) {
    throw InputError(place, "expected NAME=VALUE");
  }
  std::string name = setting.substr(0, sign);
  std::erase(name, ' ');
  const auto parameter = std::ranges::find(parameters, name, &Parameter::name);
  if (parameter == parameters.end()) {
    std::vector<std::string> known;
    std::ranges::transform(parameters, std::back_inserter(known), &Parameter::name);
    throw InputError(place, unknown_name("input", name, known));
  }
  try {
    parameter->value = parse_number(setting.substr(sign + 1));
  } catch (const InputError& error) {
    throw InputError(place, error.what());
  }
  parameter->rounded = false;
  parameter->place = {"--set"};
}

void check_range(const Parameter& parameter) {
  const Rational& value = parameter.value.value;
  const bool needs_positive = parameter.range == Parameter::Range::positive;
  if (needs_positive ? value <= 0 : parameter.range != Parameter::Range::any && value < 0) {
    throw InputError(parameter.place, parameter.name + " must be " +
                                          (needs_positive ? "positive" : "non-negative") +
                                          ", got " + parameter.value.text);
  }
}

}  // namespace

std::vector<Parameter> resolve_inputs(const Ledger& ledger, const std::string& example,
                                      const std::vector<std::string>& settings) {
  std::vector<Parameter> parameters = ledger.parameters;
  if (const auto own = ledger.example_parameters.find(example);
      own != ledger.example_parameters.end()) {
    for (const Parameter& parameter : own->second) {
      apply_example(parameters, parameter);
    }
  }
  for (const std::string& setting : settings) {
    apply_setting(parameters, setting);
  }
  std::ranges::for_each(parameters, check_range);
  return parameters;
}

}  // namespace reprove
