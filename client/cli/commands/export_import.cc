// `milieu export` and `milieu import` copy a recording to and from a file.
#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "client/cli/flags/common_flags.h"
#include "client/cli/flags/server_flags.h"
#include "client/cli/output/session_text.h"
#include "client/cli/subcommands.h"

namespace milieu::cli {
namespace {

struct ExportOptions {
  std::string recording;
  std::string path;  // "-" for standard output.
  ServerOptions server;
};

struct ImportOptions {
  std::string path;     // "-" for standard input.
  std::string session;  // Empty to keep the recording's own session id.
  bool json = false;
  ServerOptions server;
};

absl::Status ExportTo(const std::string& path, const ExportOptions& options) {
  absl::StatusOr<Output> file = Output::Open(path);
  if (!file.ok()) return file.status();
  absl::Status status =
      MakeClient(options.server)
          .ExportRecording(options.recording, [&](std::string_view chunk) {
            file->WriteBytes(chunk);
            return file->status();
          });
  status.Update(file->Close());
  return status;
}

absl::Status HandleExport(const ExportOptions& options, Output& /*out*/) {
  namespace fs = std::filesystem;
  const std::string& path = options.path;
  std::error_code error;
  const fs::file_status target = fs::symlink_status(path, error);
  if (path == Output::kStdoutPath ||
      (fs::exists(target) && !fs::is_regular_file(target)))
    return ExportTo(path, options);
  // An existing file is replaced only once the new one is complete.
  const std::string partial = path + ".partial";
  absl::Status status = ExportTo(partial, options);
  if (status.ok()) {
    fs::rename(partial, path, error);
    if (error)
      status = absl::InternalError(
          fmt::format("cannot write {}: {}", path, error.message()));
  }
  fs::remove(partial, error);
  return status;
}

absl::Status HandleImport(const ImportOptions& options, Output& out) {
  constexpr size_t kChunkBytes = 1 << 20;
  const std::string& path = options.path;
  const auto cannot_read = [&] {
    return absl::InvalidArgumentError(
        fmt::format("cannot read {}: {}", path, std::strerror(errno)));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(
      path == "-" ? stdin : std::fopen(path.c_str(), "rb"), std::fclose);
  if (file == nullptr) return cannot_read();
  const auto read = [&]() -> absl::StatusOr<std::string> {
    std::string chunk(kChunkBytes, 0);
    chunk.resize(std::fread(chunk.data(), 1, chunk.size(), file.get()));
    if (std::ferror(file.get()) != 0) return cannot_read();
    return chunk;
  };
  return PrintRecording(
      MakeClient(options.server).ImportRecording(read, options.session),
      options.json, out);
}

}  // namespace

void AddExportCommand(CommandLine& command_line) {
  auto& command =
      command_line.Add("export", HandleExport, "Write a recording to a file",
                       {"demo.1 demo.milieu"});
  ExportOptions& options = command.options;
  command.AddText("RECORDING", options.recording, "The recording's id")
      .Required();
  command.AddString("FILE", options.path, "The file, or - for standard output")
      .Required();
  AddServerFlag(command, options.server);
}

void AddImportCommand(CommandLine& command_line) {
  auto& command = command_line.Add(
      "import", HandleImport, "Upload an exported recording, and print its id",
      {"demo.milieu", "demo.milieu --session archive"});
  ImportOptions& options = command.options;
  command.AddString("FILE", options.path, "The file, or - for standard input")
      .Required();
  command
      .AddText(
          "--session", options.session,
          "The session id to store the recording under (default: the original)")
      .ValueName("ID");
  AddJsonFlag(command, options.json);
  AddServerFlag(command, options.server);
}

}  // namespace milieu::cli
