#include "client/cli/scenario_file.h"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <utility>

#include "client/cli/output.h"
#include "sim/scenario/builtin/builtins.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

namespace fs = std::filesystem;

constexpr size_t kMaxFileBytes = size_t{512} << 20;

absl::Status CannotRead() {
  return absl::InvalidArgumentError(
      fmt::format("cannot be read ({})", std::strerror(errno)));
}

absl::StatusOr<std::string> ReadAll(std::FILE* file) {
  std::string bytes;
  std::array<char, 1 << 16> block;
  while (const size_t size = std::fread(block.data(), 1, block.size(), file)) {
    bytes.append(block.data(), size);
    if (bytes.size() > kMaxFileBytes) {
      return absl::InvalidArgumentError(
          fmt::format("is larger than {} MiB", kMaxFileBytes >> 20));
    }
  }
  if (std::ferror(file) != 0) return CannotRead();
  return bytes;
}

}  // namespace

absl::StatusOr<std::string> ReadFile(const fs::path& path) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(
      std::fopen(path.c_str(), "rb"), std::fclose);
  if (file == nullptr) return CannotRead();
  return ReadAll(file.get());
}

bool NamesBuiltin(const std::string& argument) {
  std::error_code ignored;
  return argument != "-" && argument.find_first_of("/.") == std::string::npos &&
         (!fs::exists(argument, ignored) ||
          fs::is_directory(argument, ignored));
}

OpenedScenario OpenScenario(const std::string& argument,
                            const WorldOptions& options) {
  v1::ScenarioSource source;
  if (NamesBuiltin(argument)) {
    source.set_builtin(argument);
    OpenedScenario opened{LoadScenario(source, options), {}};
    if (absl::IsNotFound(opened.status)) {
      opened.status = absl::NotFoundError("there is no such file, and " +
                                          DescribeUnknownBuiltin(argument));
      opened.faults.clear();
    }
    return opened;
  }

  const bool piped = argument == "-";
  absl::StatusOr<std::string> text =
      piped ? ReadAll(stdin) : ReadFile(argument);
  source.set_label(piped ? "<stdin>" : argument);
  if (!text.ok()) {
    OpenedScenario opened;
    opened.status = absl::InvalidArgumentError(
        source.label() + " " + std::string(text.status().message()));
    return opened;
  }
  source.set_text(*std::move(text));
  std::vector<fs::path> files;
  if (!piped) files.emplace_back(argument);
  LoadedScenario loaded =
      LoadScenario(source, options, [&](const std::string& path) {
        return ReadFile(
            files.emplace_back(fs::path(argument).parent_path() / path));
      });
  return {std::move(loaded), std::move(files)};
}

absl::Status TellFaults(const LoadedScenario& loaded) {
  int errors = 0;
  for (const v1::Fault& fault : loaded.faults) {
    Tell(Describe(fault));
    if (!fault.warning()) ++errors;
  }
  if (errors == 0) return loaded.status;
  return absl::InvalidArgumentError(fmt::format(
      "the scenario has {}{}", errors < Faults::kMaxFaults ? "" : "at least ",
      Counted(errors, "fault")));
}

absl::StatusOr<v1::ScenarioSource> SourceOf(const std::string& argument,
                                            std::optional<uint64_t> seed) {
  v1::ScenarioSource source;
  if (NamesBuiltin(argument) && IsUtf8(argument)) {
    source.set_builtin(argument);
    return source;
  }
  // Loading it here gives faults their lines, and inlines its files.
  OpenedScenario opened =
      OpenScenario(argument, {.seed = seed, .events = false});
  if (absl::Status status = TellFaults(opened); !status.ok()) return status;
  *source.mutable_scenario() = std::move(opened.scenario);
  return source;
}

}  // namespace milieu::cli
