#ifndef MILIEU_SIM_SCENARIO_SUGGEST_H_
#define MILIEU_SIM_SCENARIO_SUGGEST_H_

#include <string>
#include <string_view>
#include <vector>

namespace milieu {

// Returns the entry of `known` that `word` most likely misspells, or null if no
// entry is close.
const std::string* ClosestWord(std::string_view word,
                               const std::vector<std::string>& known);

// Returns `; did you mean "x"?` for the end of a message, where x is the entry
// of `known` closest to `word`. Returns "" if no entry is close.
std::string DidYouMean(std::string_view word,
                       const std::vector<std::string>& known);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_SUGGEST_H_
