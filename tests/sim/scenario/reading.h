#ifndef MILIEU_TESTS_SIM_SCENARIO_READING_H_
#define MILIEU_TESTS_SIM_SCENARIO_READING_H_

#include <string>
#include <string_view>
#include <vector>

#include "sim/scenario/parse/reader.h"

namespace milieu {

// A message read from text, and its faults.
template <typename Message = v1::Scenario>
struct Reading {
  explicit Reading(std::string_view text) {
    if (const auto document = Document::Parse(text, faults)) {
      ReadMessage(*document, message, faults);
    }
  }

  Message message;
  Faults faults;
};

inline std::vector<std::string> Lines(const std::vector<v1::Fault>& faults) {
  std::vector<std::string> lines;
  lines.reserve(faults.size());
  for (const v1::Fault& fault : faults) lines.push_back(Describe(fault));
  return lines;
}

}  // namespace milieu

#endif  // MILIEU_TESTS_SIM_SCENARIO_READING_H_
