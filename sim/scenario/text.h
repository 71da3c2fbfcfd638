#ifndef MILIEU_SIM_SCENARIO_TEXT_H_
#define MILIEU_SIM_SCENARIO_TEXT_H_

#include <cstddef>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace milieu {

// Converts a file's bytes to UTF-8 with "\n" line ends and no byte-order mark.
// Accepts UTF-8, UTF-16 and UTF-32. Legacy code pages cannot be told apart, so
// they give an INVALID_ARGUMENT that names the line.
absl::StatusOr<std::string> DecodeText(std::string_view bytes);

// Returns whether `text` is valid UTF-8.
bool IsUtf8(std::string_view text);

// Returns whether `text` is valid UTF-8 without control characters.
bool IsPrintable(std::string_view text);

// Truncates UTF-8 `text` to at most `bytes` bytes, without splitting a code
// point.
void TruncateUtf8(size_t bytes, std::string& text);

// Returns a user's text in a form that fits one line of a message: long text is
// truncated, and control characters and invalid bytes are escaped.
std::string Excerpt(std::string_view text);

// Returns Excerpt(text) in double quotes.
std::string Quoted(std::string_view text);

// Replaces each control character other than a line feed or a tab by an escape
// such as \u009b, and each invalid byte likewise. The result is safe to print
// on a terminal, and JSON stays valid.
std::string EscapeControls(std::string_view text);

// Appends a code point to `text` in UTF-8.
void AppendUtf8(char32_t code, std::string& text);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_TEXT_H_
