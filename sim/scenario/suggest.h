#ifndef MILIEU_SIM_SCENARIO_SUGGEST_H_
#define MILIEU_SIM_SCENARIO_SUGGEST_H_

#include <string>
#include <string_view>
#include <vector>

namespace milieu {

// The one of `known` that `word` is most likely a misspelling of, or null.
const std::string* ClosestWord(std::string_view word,
                               const std::vector<std::string>& known);

// `; did you mean "x"?` to end a message with, or "" if nothing is close.
std::string DidYouMean(std::string_view word,
                       const std::vector<std::string>& known);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_SUGGEST_H_
