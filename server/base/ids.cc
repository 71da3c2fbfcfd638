#include "server/base/ids.h"

#include <algorithm>
#include <charconv>

#include "absl/strings/ascii.h"

namespace milieu::server {

bool IsUrlSafe(std::string_view word) {
  return std::ranges::all_of(word, [](char letter) {
    return absl::ascii_isalnum(letter) || letter == '-' || letter == '_';
  });
}

bool IsSessionId(std::string_view id) {
  return !id.empty() && id.size() <= kMaxSessionIdBytes && IsUrlSafe(id);
}

std::optional<RecordingId> RecordingId::Parse(std::string_view text) {
  const size_t dot = text.find('.');
  if (dot == std::string_view::npos) return std::nullopt;
  RecordingId id{std::string(text.substr(0, dot))};
  std::from_chars(text.data() + dot + 1, text.data() + text.size(), id.number);
  return IsSessionId(id.session) && id.ToString() == text ? std::optional(id)
                                                          : std::nullopt;
}

std::string RecordingId::ToString() const {
  return session + "." + std::to_string(number);
}

}  // namespace milieu::server
