#include "client/cli/parser.h"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "absl/strings/ascii.h"
#include "absl/strings/strip.h"
#include "sim/scenario/suggest.h"

namespace milieu::cli {
namespace {

// Empty for the system's.
std::string ReadTrusted() {
  const char* path = std::getenv("MILIEU_CA_FILE");
  if (path == nullptr || *path == 0) return "";
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  if (text.view().find("-----BEGIN") == std::string_view::npos)
    throw CLI::ValidationError(
        "MILIEU_CA_FILE",
        Quoted(path) + " cannot be read, or has no certificate in PEM");
  return text.str();
}

}  // namespace

std::string CheckAddress(const std::string& text) {
  const std::string address(absl::StripPrefix(text, "tls://"));
  const size_t colon = address.rfind(':');
  int port = 0;
  const bool fits = colon != std::string::npos && colon > 0 &&
                    address.find('/') == std::string::npos &&
                    absl::SimpleAtoi(address.substr(colon + 1), &port) &&
                    port > 0 && port <= std::numeric_limits<uint16_t>::max();
  return fits ? ""
              : "expected HOST:PORT, such as 127.0.0.1:50051, or "
                "tls://HOST:PORT, not " +
                    Quoted(text);
}

std::string CheckUtf8(const std::string& text) {
  return IsUtf8(text) ? "" : Quoted(text) + " is not UTF-8";
}

absl::StatusOr<Invocation> Parser::Parse(std::vector<std::string> words) {
  if (words.empty()) {
    return absl::InvalidArgumentError("name a subcommand\n\n" + app_.help());
  }
  if (words[0] == "help") {
    words.erase(words.begin());
    words.emplace_back("--help");
  }
  const std::string name = words[0];
  const bool known = std::ranges::count(names_, name) > 0;
  if (!known && !name.starts_with('-')) {
    return absl::InvalidArgumentError(
        fmt::format("there is no subcommand {}{}\nSee `milieu --help`.",
                    Quoted(name), DidYouMean(name, names_)));
  }
  for (std::string& word : words) {
    // CLI11 takes "-0.8" as a value, but "-.8" as a flag.
    if (word.starts_with("-.") && absl::ascii_isdigit(word[2]))
      word.insert(1, "0");
  }
  std::ranges::reverse(words);  // The order that CLI11 wants.
  try {
    app_.parse(words);
    if (invocation_.command == nullptr)
      throw CLI::RequiredError("A subcommand");
  } catch (const CLI::Success& request) {
    std::ostringstream help;
    app_.exit(request, help);
    return Invocation{nullptr, {}, help.str()};
  } catch (const CLI::ParseError& error) {
    return absl::InvalidArgumentError(fmt::format(
        "{}\nSee `milieu {}--help`.", error.what(), known ? name + " " : ""));
  }
  return invocation_;
}

CLI::App& Parser::Add(const std::string& name, Command command,
                      const std::string& description,
                      std::initializer_list<const char*> examples) {
  names_.push_back(name);
  std::string footer = "Examples:";
  for (const char* example : examples) {
    footer += fmt::format("\n  milieu {} {}", name, example);
  }
  return *app_.add_subcommand(name, description)
              ->footer(footer)
              ->callback([this, command] { invocation_.command = command; });
}

CLI::Option* Parser::AddText(CLI::App& app, const std::string& name,
                             std::string& target, const std::string& help) {
  return app.add_option(name, target, help)->type_name("")->check(CheckUtf8);
}

void Parser::AddServer(CLI::App& app, const std::string& help) {
  app.add_option_function<std::string>(
         "--server",
         [this](const std::string& address) {
           arguments_.server = address;
           if (address.starts_with("tls://"))
             arguments_.trusted = ReadTrusted();
         },
         help)
      ->type_name("HOST:PORT")
      ->check(CheckAddress);
}

void Parser::AddSession(CLI::App& app) {
  AddText(app, "ID", arguments_.session, "The session's id")->required();
  AddServer(app);
}

void Parser::AddReconnect(CLI::App& app) {
  AddNumber(app, "--reconnect", arguments_.reconnect, {0, 86'400},
            "Keep sending commands to, or watching, a server that has gone "
            "for this long")
      ->type_name("S");
}

void Parser::AddScenario(CLI::App& app) {
  app.add_option(
         "SCENARIO", arguments_.scenario,
         "A YAML or JSON file, a built-in's name, or - for standard input")
      ->type_name("")
      ->required();
  AddSeed(app);
}

void Parser::AddSeed(CLI::App& app) {
  AddNumber(app, "--seed", arguments_.seed, {0, kAny}, "Use this seed instead");
}

void Parser::AddSpeed(CLI::App& app) {
  AddNumber(app, "--speed", arguments_.speed, {0.01, 1000},
            "Simulated seconds per real second");
}

CLI::Option* Parser::AddJson(CLI::App& app) {
  return app.add_flag("--json", arguments_.json, "Print JSON");
}

}  // namespace milieu::cli
