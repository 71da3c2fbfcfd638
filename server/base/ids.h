#ifndef MILIEU_SERVER_BASE_IDS_H_
#define MILIEU_SERVER_BASE_IDS_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace milieu::server {

inline constexpr size_t kMaxSessionIdBytes = 64;

// Whether it is only of a-z, A-Z, digits, - and _, which need no escaping in a
// header or a link.
bool IsUrlSafe(std::string_view word);
bool IsSessionId(std::string_view id);

// A session's id itself, or that which a recording's id begins with.
inline std::string SessionIdPrefix(const std::string& id) {
  return id.substr(0, id.find('.'));
}

// A recording's id, taken apart.
struct RecordingId {
  // Unset unless `text` is SESSION.NUMBER.
  static std::optional<RecordingId> Parse(std::string_view text);
  std::string ToString() const;
  auto operator<=>(const RecordingId&) const = default;

  std::string session;
  uint64_t number = 0;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_IDS_H_
