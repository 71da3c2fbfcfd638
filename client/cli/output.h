#ifndef MILIEU_CLIENT_CLI_OUTPUT_H_
#define MILIEU_CLIENT_CLI_OUTPUT_H_

#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace milieu::cli {

// Buffered writing to a file or to standard output. The first error sticks and
// drops later writes, so callers need to check only now and then.
class Output {
 public:
  static constexpr std::string_view kStandard = "-";

  // Standard output.
  Output() = default;
  // Creates or empties the file at `path`, unless that is kStandard.
  static absl::StatusOr<Output> Open(const std::string& path);

  Output(Output&& other) noexcept;
  Output& operator=(Output&&) = delete;
  ~Output();

  void Write(std::string_view text);
  void WriteLine(std::string_view line);

  const absl::Status& status() const { return status_; }
  absl::Status Flush();
  // Flushes too. Some file systems report a full disk only here.
  absl::Status Close();

 private:
  static constexpr int kStandardDescriptor = 1;

  void Fail();

  int descriptor_ = kStandardDescriptor;
  std::string name_ = "standard output";
  std::string buffer_;
  absl::Status status_;
};

// Prints a line on standard error.
void Tell(std::string_view line);

// As in "1 place" and "2 places".
std::string Counted(size_t count, std::string_view noun);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_OUTPUT_H_
