#include "server/base/log.h"

#include <fmt/format.h>
#include <spdlog/sinks/stdout_color_sinks.h>
#include <spdlog/spdlog.h>

#include <array>

#include "absl/strings/ascii.h"
#include "server/base/library_log.h"
#include "sim/scenario/text.h"

namespace milieu::server {
namespace {

bool as_json = false;

spdlog::level::level_enum ToSpdlog(LogLevel level) {
  constexpr std::array kLevels = {spdlog::level::info, spdlog::level::warn,
                                  spdlog::level::err};
  return kLevels.at(static_cast<size_t>(level));
}

}  // namespace

LogField::LogField(const char* name, std::string_view text)
    : name(name), json("\"") {
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') json += '\\';
    if (absl::ascii_iscntrl(letter)) {
      json += fmt::format("\\u{:04x}", static_cast<unsigned char>(letter));
    } else {
      json += letter;
    }
  }
  json = EscapeControls(json);
  json += '"';
}

void SetUpLog(bool json, LogLevel least) {
  as_json = json;
  spdlog::set_default_logger(spdlog::stderr_color_mt("milieu"));
  spdlog::set_level(ToSpdlog(least));
  spdlog::set_pattern(json ? R"({"time":"%Y-%m-%dT%T.%eZ","level":"%l",%v})"
                           : "%Y-%m-%dT%T.%eZ %^%l%$ %v",
                      spdlog::pattern_time_type::utc);
  CaptureLibraryLog();
}

void Log(LogLevel level, const char* message,
         std::initializer_list<LogField> fields) {
  std::string line =
      as_json ? "\"message\":" + LogField("", message).json : message;
  for (const LogField& field : fields) {
    line += as_json ? fmt::format(",\"{}\":{}", field.name, field.json)
                    : fmt::format(" {}={}", field.name, field.json);
  }
  spdlog::log(ToSpdlog(level), "{}", line);
}

}  // namespace milieu::server
