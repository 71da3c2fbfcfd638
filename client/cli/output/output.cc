#include "client/cli/output/output.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <utility>

#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

constexpr size_t kBufferBytes = 1 << 18;

std::string CannotWrite(const std::string& name) {
  return fmt::format("cannot write {}: {}", name, std::strerror(errno));
}

}  // namespace

absl::StatusOr<Output> Output::Open(const std::string& path) {
  Output output;
  if (path == kStdoutPath) return output;
  output.name_ = path;
  output.descriptor_ = open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0666);
  if (output.descriptor_ < 0)
    return absl::InvalidArgumentError(CannotWrite(path));
  return output;
}

Output::Output(Output&& other) noexcept
    : descriptor_(std::exchange(other.descriptor_, -1)),
      name_(std::move(other.name_)),
      buffer_(std::exchange(other.buffer_, {})),
      status_(std::move(other.status_)) {}

Output::~Output() { Close().IgnoreError(); }

void Output::Write(std::string_view text) { WriteBytes(EscapeControls(text)); }

void Output::WriteBytes(std::string_view bytes) {
  buffer_ += bytes;
  if (buffer_.size() >= kBufferBytes) Flush().IgnoreError();
}

void Output::WriteLine(std::string_view line) {
  buffer_ += EscapeControls(line);
  WriteBytes("\n");
}

void Output::RecordErrno() {
  status_.Update(absl::DataLossError(CannotWrite(name_)));
}

absl::Status Output::Flush() {
  std::string_view rest = buffer_;
  while (!rest.empty() && status_.ok()) {
    const ssize_t written = write(descriptor_, rest.data(), rest.size());
    if (written >= 0) {
      rest.remove_prefix(written);
    } else if (errno == EAGAIN) {
      // The parent process may have given us a non-blocking pipe.
      pollfd writable{descriptor_, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      RecordErrno();
    }
  }
  buffer_.clear();
  return status_;
}

absl::Status Output::Close() {
  Flush().IgnoreError();
  if (descriptor_ > STDERR_FILENO &&
      close(std::exchange(descriptor_, -1)) != 0) {
    RecordErrno();
  }
  return status_;
}

void PrintToStderr(std::string_view line) {
  std::fputs((EscapeControls(line) + "\n").c_str(), stderr);
}

std::string FormatCount(size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace milieu::cli
