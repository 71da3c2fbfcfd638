#ifndef MILIEU_CLIENT_CLI_PARSER_H_
#define MILIEU_CLIENT_CLI_PARSER_H_

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/numbers.h"
#include "client/cli/command_line.h"
#include "sim/scenario/text.h"

namespace milieu::cli {

inline constexpr uint64_t kAny = std::numeric_limits<uint64_t>::max();

// CLI11's own numbers take "010" as 8, and its ranges let NaN pass.
template <typename Number>
CLI::Option* AddNumber(CLI::App& app, const std::string& name,
                       std::optional<Number>& target,
                       std::pair<Number, Number> range,
                       const std::string& help) {
  constexpr bool kWhole = std::is_integral_v<Number>;
  const auto parse = [&target, range, name](const std::string& text) {
    Number number = 0;
    bool parsed = false;
    if constexpr (kWhole) {
      parsed = absl::SimpleAtoi(text, &number);
    } else {
      parsed = absl::SimpleAtod(text, &number);
    }
    if (!parsed || !(number >= range.first && number <= range.second)) {
      throw CLI::ValidationError(
          name.substr(0, name.find(',')),
          fmt::format("expected a {}number from {} to {}, not {}",
                      kWhole ? "whole " : "", range.first, range.second,
                      Quoted(text)));
    }
    target = number;
  };
  return app.add_option_function<std::string>(name, parse, help)
      ->type_name(kWhole ? "N" : "X");
}

// What is wrong, or nothing: Protobuf carries only UTF-8 in text fields.
std::string CheckUtf8(const std::string& text);

// What is wrong with HOST:PORT, or nothing.
std::string CheckAddress(const std::string& text);

// Reads a command line, by the subcommands that a derived class has added.
class Parser {
 public:
  absl::StatusOr<Invocation> Parse(std::vector<std::string> words);

 protected:
  CLI::App& Add(const std::string& name, Command command,
                const std::string& description,
                std::initializer_list<const char*> examples);
  static CLI::Option* AddText(CLI::App& app, const std::string& name,
                              std::string& target, const std::string& help);

  // Arguments that many subcommands have.
  void AddServer(CLI::App& app, const std::string& help =
                                    "The server, after tls:// if it speaks "
                                    "that (default 127.0.0.1:50051)");
  void AddSession(CLI::App& app);
  void AddReconnect(CLI::App& app);
  void AddScenario(CLI::App& app);
  void AddSeed(CLI::App& app);
  void AddSpeed(CLI::App& app);
  CLI::Option* AddJson(CLI::App& app);

  CLI::App app_{"Milieu gives virtual characters a social life.", "milieu"};
  Invocation invocation_;
  Arguments& arguments_ = invocation_.arguments;

 private:
  std::vector<std::string> names_;
};

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_PARSER_H_
