#include "server/base/call.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "server/base/metrics.h"

namespace milieu::server {
namespace {

constexpr size_t kMaxTrailerBytes = 6000;

// Returns how many leading bytes of `message` fit in kMaxTrailerBytes. gRPC
// writes each byte that is not printable ASCII as %XX.
size_t FittingPrefix(std::string_view message) {
  size_t bytes = 0;
  for (size_t i = 0; i < message.size(); ++i) {
    const char c = message[i];
    bytes += c >= ' ' && c <= '~' && c != '%' ? 1 : 3;
    if (bytes > kMaxTrailerBytes) return i;
  }
  return message.size();
}

// Counts the faults in `lines`. Each line break starts one fault, except that a
// last line "and N more" stands for N.
int64_t CountFaults(std::string_view lines) {
  constexpr std::string_view kSummary = "\nand ";
  int64_t in_last_line = 1;
  if (const size_t at = lines.rfind(kSummary); at != std::string_view::npos) {
    std::from_chars(lines.begin() + at + kSummary.size(), lines.end(),
                    in_last_line);
  }
  return std::ranges::count(lines, '\n') - 1 + in_last_line;
}

bool ContinuesUtf8(char c) {
  return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U;
}

}  // namespace

void ResponseWriter::Cancel() {
  Task task;
  {
    const MutexLock lock(mutex_);
    cancelled_ = true;
    task = std::exchange(on_cancel_, nullptr);
  }
  if (task) task();
}

void ResponseWriter::WhenCancelled(Task task) {
  {
    const MutexLock lock(mutex_);
    on_cancel_ = std::move(task);
  }
  if (cancelled_) Cancel();
}

Call::Call(std::shared_ptr<ResponseWriter> writer, Encoding encoding)
    : writer_(std::move(writer)), encoding_(encoding) {}

Call::~Call() {
  if (!open()) return;
  Fail(absl::InternalError(
      "the server could not complete the request; see the server's log"));
}

void Call::Write(Payload message, Task written) {
  writer_->Write(std::move(message), std::move(written));
}

void Call::WhenCancelled(Task task) { writer_->WhenCancelled(std::move(task)); }

void Call::Answer(const google::protobuf::Message& response) {
  Answer(Encode(response, encoding_));
}

void Call::Answer(Payload response) {
  std::exchange(writer_, nullptr)->Finish(std::move(response));
}

void Call::Fail(const absl::Status& error) {
  CountFailure(error.code());
  absl::Status shortened(
      error.code(),
      ShortenMessage({error.message().data(), error.message().size()}));
  std::exchange(writer_, nullptr)->Finish(std::move(shortened));
}

std::string ShortenMessage(std::string_view message) {
  size_t end = FittingPrefix(message);
  if (end == message.size()) return std::string(message);

  const size_t line_end = message.rfind('\n', end);
  const bool whole_lines = line_end != std::string_view::npos;
  if (whole_lines) end = line_end;
  while (end > 0 && ContinuesUtf8(message[end])) --end;

  std::string shortened(message.substr(0, end));
  if (!whole_lines) shortened += "...";
  const int64_t left_out = CountFaults(message.substr(end));
  if (left_out > 0) {
    shortened += fmt::format("\nand {} more {}", left_out,
                             left_out == 1 ? "fault" : "faults");
  }
  return shortened;
}

}  // namespace milieu::server
