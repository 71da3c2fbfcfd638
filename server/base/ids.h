#ifndef MILIEU_SERVER_BASE_IDS_H_
#define MILIEU_SERVER_BASE_IDS_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace milieu::server {

inline constexpr size_t kMaxSessionIdBytes = 64;

// Whether `word` has only a-z, A-Z, digits, - and _, which need no escaping in
// a header or a URL.
bool IsUrlSafe(std::string_view word);
// Whether `id` is a valid session id: URL-safe, and 1 to kMaxSessionIdBytes
// long.
bool IsSessionId(std::string_view id);

// Returns the session id within a recording id ("demo" for "demo.1"). A session
// id is returned unchanged.
inline std::string SessionIdPrefix(const std::string& id) {
  return id.substr(0, id.find('.'));
}

// A parsed recording id, whose text form is SESSION.NUMBER.
struct RecordingId {
  // Returns nullopt unless `text` is SESSION.NUMBER.
  static std::optional<RecordingId> Parse(std::string_view text);
  std::string ToString() const;
  auto operator<=>(const RecordingId&) const = default;

  std::string session;
  uint64_t number = 0;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_IDS_H_
