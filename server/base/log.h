#ifndef MILIEU_SERVER_BASE_LOG_H_
#define MILIEU_SERVER_BASE_LOG_H_

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

#include "absl/status/status.h"

namespace milieu::server {

// The severity of a log line.
enum class LogLevel : uint8_t { kInfo, kWarning, kError };

// A named value in a log line. Any text is safe, because it is written quoted
// and escaped on one line.
struct LogField {
  LogField(const char* name, std::string_view text);
  LogField(const char* name, uint64_t number)
      : name(name), json(std::to_string(number)) {}
  // An error converts to a field named "error".
  // NOLINTNEXTLINE(google-explicit-constructor)
  LogField(const absl::Status& error)
      : LogField("error", std::string(error.message())) {}

  const char* name;
  // The value, encoded as JSON.
  std::string json;
};

// Sends the log to standard error, as lines of text or as JSON objects, and
// drops lines below the level `least`. Call it before any thread starts.
void SetUpLog(bool json, LogLevel least);

// Writes one log line. `message` must be a literal, so that all lines of one
// kind can be found by searching. Variable parts go in `fields`.
void Log(LogLevel level, const char* message,
         std::initializer_list<LogField> fields = {});

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_LOG_H_
