#include "server/base/library_log.h"

#include <google/protobuf/stubs/common.h>

#include <string>

#include "server/base/log.h"

// Protobuf 4.22 replaced its own logging with Abseil's.
#if GOOGLE_PROTOBUF_VERSION >= 4022000

#include "absl/log/globals.h"
#include "absl/log/initialize.h"
#include "absl/log/log_sink_registry.h"

namespace milieu::server {
namespace {

class LibraryLogSink : public absl::LogSink {
  void Send(const absl::LogEntry& entry) override {
    if (entry.log_severity() < absl::LogSeverity::kWarning) return;
    Log(LogLevel::kWarning, "a library reports",
        {{"error", std::string(entry.text_message())}});
  }
};

}  // namespace

void CaptureLibraryLog() {
  absl::InitializeLog();
  absl::SetStderrThreshold(absl::LogSeverityAtLeast::kFatal);
  absl::AddLogSink(new LibraryLogSink);  // Threads log until the process ends.
}

}  // namespace milieu::server

#else

#include <google/protobuf/stubs/logging.h>

namespace milieu::server {

void CaptureLibraryLog() {
  google::protobuf::SetLogHandler([](google::protobuf::LogLevel, const char*,
                                     int, const std::string& text) {
    Log(LogLevel::kWarning, "Protocol Buffers reports", {{"error", text}});
  });
}

}  // namespace milieu::server

#endif
