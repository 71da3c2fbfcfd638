#ifndef MILIEU_SIM_SCENARIO_TEXT_H_
#define MILIEU_SIM_SCENARIO_TEXT_H_

#include <cstddef>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace milieu {

// Turns a file's bytes into UTF-8 with "\n" line ends and no byte-order mark.
// Takes UTF-8, UTF-16 and UTF-32. Code pages cannot be told apart, so they get
// an INVALID_ARGUMENT that names the line.
absl::StatusOr<std::string> DecodeText(std::string_view bytes);

// Whether `text` is UTF-8.
bool IsUtf8(std::string_view text);

// Whether `text` is UTF-8 without control characters.
bool IsPrintable(std::string_view text);

// Shortens UTF-8 `text` to at most `bytes`, between two letters.
void CutTo(size_t bytes, std::string& text);

// A user's text made fit for one line of a message: cut short if it is long,
// with control characters and stray bytes escaped.
std::string Excerpt(std::string_view text);

// The excerpt in double quotes.
std::string Quoted(std::string_view text);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_TEXT_H_
