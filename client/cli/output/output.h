#ifndef MILIEU_CLIENT_CLI_OUTPUT_OUTPUT_H_
#define MILIEU_CLIENT_CLI_OUTPUT_OUTPUT_H_

#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace milieu::cli {

// Writes to a file or to standard output through a buffer. The first error is
// kept and later writes are dropped, so callers need not check every write.
class Output {
 public:
  // The path that stands for standard output.
  static constexpr std::string_view kStdoutPath = "-";

  // Writes to standard output.
  Output() = default;
  // Creates or truncates the file at `path`. kStdoutPath opens standard output.
  static absl::StatusOr<Output> Open(const std::string& path);

  Output(Output&& other) noexcept;
  Output& operator=(Output&&) = delete;
  ~Output();

  // These escape control characters, so that no text can command a terminal.
  // See EscapeControls().
  void Write(std::string_view text);
  void WriteLine(std::string_view line);
  // Writes binary data as it is.
  void WriteBytes(std::string_view bytes);

  // Returns the first error so far.
  const absl::Status& status() const { return status_; }
  absl::Status Flush();
  // Flushes and closes the file. Some file systems report a full disk only
  // here.
  absl::Status Close();

 private:
  static constexpr int kStdoutDescriptor = 1;

  // Sets `status_` from errno, unless it already holds an error.
  void RecordErrno();

  int descriptor_ = kStdoutDescriptor;
  std::string name_ = "standard output";  // For error messages.
  std::string buffer_;
  absl::Status status_;
};

// Prints `line` and a line break on standard error, with control characters
// escaped.
void PrintToStderr(std::string_view line);

// Returns a count with its noun, such as "1 place" or "2 places".
std::string FormatCount(size_t count, std::string_view noun);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_OUTPUT_OUTPUT_H_
