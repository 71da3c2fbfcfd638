#ifndef MILIEU_SERVER_BASE_LOG_H_
#define MILIEU_SERVER_BASE_LOG_H_

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

#include "absl/status/status.h"

namespace milieu::server {

enum class LogLevel : uint8_t { kInfo, kWarning, kError };

// A value that goes with a message. Any text is safe: it is written in quotes,
// and on one line.
struct LogField {
  LogField(const char* name, std::string_view text);
  LogField(const char* name, uint64_t number)
      : name(name), json(std::to_string(number)) {}
  // NOLINTNEXTLINE(google-explicit-constructor): named "error".
  LogField(const absl::Status& error)
      : LogField("error", std::string(error.message())) {}

  const char* name;
  std::string json;
};

// Before any thread starts. Each line goes to standard error, as text or as a
// JSON object.
void SetUpLog(bool json, LogLevel least);

// `message` is a literal, so that lines of one kind can be found.
void Log(LogLevel level, const char* message,
         std::initializer_list<LogField> fields = {});

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_LOG_H_
