#ifndef MILIEU_CLIENT_CLI_COMMAND_LINE_H_
#define MILIEU_CLIENT_CLI_COMMAND_LINE_H_

#include <initializer_list>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "client/cli/flags/flag_set.h"
#include "client/cli/output/output.h"

namespace milieu::cli {

// One subcommand of `milieu`: its help, its flags and the code that it runs.
class Subcommand : public FlagSet {
 public:
  virtual ~Subcommand() = default;

  // Runs the subcommand after its flags have been parsed. Writes results to
  // `out`, and returns any error for main() to print.
  virtual absl::Status Run(Output& out) const = 0;

  std::string name;
  std::string description;
  // Sample arguments for the help, without the leading "milieu NAME".
  std::vector<const char*> examples;
};

// A subcommand whose flags fill in `options`, which its handler then reads.
template <typename Options>
class SubcommandWithOptions final : public Subcommand {
 public:
  using Handler = absl::Status (*)(const Options& options, Output& out);

  explicit SubcommandWithOptions(Handler handler) : handler_(handler) {}

  absl::Status Run(Output& out) const override {
    return handler_(options, out);
  }

  Options options;

 private:
  Handler handler_;
};

// Holds the subcommands, parses the program's arguments and runs the subcommand
// that they name.
class CommandLine {
 public:
  // Adds a subcommand and returns it, so that the caller can add flags that
  // write to its `options`.
  template <typename Options>
  SubcommandWithOptions<Options>& Add(
      const char* name, absl::Status (*handler)(const Options&, Output&),
      const char* description, std::initializer_list<const char*> examples) {
    auto* subcommand = new SubcommandWithOptions<Options>(handler);
    Register(std::unique_ptr<Subcommand>(subcommand), name, description,
             examples);
    return *subcommand;
  }

  // Runs the subcommand that `arguments` name, or writes the help or the
  // version if they ask for that. `arguments` exclude the program's name. A
  // usage error is INVALID_ARGUMENT.
  absl::Status Execute(std::vector<std::string> arguments, Output& out);

 private:
  void Register(std::unique_ptr<Subcommand> subcommand, const char* name,
                const char* description,
                std::initializer_list<const char*> examples);

  std::vector<std::unique_ptr<Subcommand>> subcommands_;
};

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_COMMAND_LINE_H_
