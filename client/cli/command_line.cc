// This is the only file that uses CLI11, whose templates are slow to compile.
#include "client/cli/command_line.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <sstream>
#include <utility>

#include "absl/strings/ascii.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

// Accepts one of `choices` in any case, and converts the value to lower case.
CLI::Validator ChoiceValidator(const std::vector<std::string>& choices) {
  return {[&choices](std::string& text) {
            const std::string word = absl::AsciiStrToLower(text);
            if (std::ranges::count(choices, word) == 0) {
              return fmt::format("expected {}, not {}",
                                 fmt::join(choices, " or "), Quoted(text));
            }
            text = word;
            return std::string();
          },
          ""};
}

void AddToParser(const Flag& flag, CLI::App& parser) {
  if (flag.switch_target != nullptr) {
    CLI::Option* option =
        parser.add_flag(flag.name, *flag.switch_target, flag.help);
    if (flag.implied_switch != nullptr)
      option->each(
          [&flag](const std::string&) { *flag.implied_switch = true; });
    return;
  }
  const auto store = [&flag](const std::string& value) {
    if (const absl::Status status = flag.store(value); !status.ok())
      throw CLI::ValidationError(std::string(status.message()));
  };
  CLI::Option* option =
      flag.list_target != nullptr
          ? parser.add_option(flag.name, *flag.list_target, flag.help)
          : parser.add_option_function<std::string>(flag.name, store,
                                                    flag.help);
  option->type_name(flag.value_name)->required(flag.required);
  if (flag.validator != nullptr) option->check(flag.validator);
  if (!flag.choices.empty()) option->transform(ChoiceValidator(flag.choices));
}

CLI::App& AddToParser(const Subcommand& subcommand, CLI::App& program) {
  CLI::App& parser =
      *program.add_subcommand(subcommand.name, subcommand.description);
  std::string footer = "Examples:";
  for (const char* example : subcommand.examples)
    footer += fmt::format("\n  milieu {} {}", subcommand.name, example);
  parser.footer(footer);
  for (const Flag& flag : subcommand.flags()) AddToParser(flag, parser);
  // A flag may refer to a later one, so all must have been added by now.
  for (const Flag& flag : subcommand.flags()) {
    for (const std::string& other : flag.needed_flags)
      parser.get_option(flag.first_name())->needs(parser.get_option(other));
    for (const std::string& other : flag.excluded_flags)
      parser.get_option(flag.first_name())->excludes(parser.get_option(other));
  }
  return parser;
}

}  // namespace

void CommandLine::Register(std::unique_ptr<Subcommand> subcommand,
                           const char* name, const char* description,
                           std::initializer_list<const char*> examples) {
  subcommand->name = name;
  subcommand->description = description;
  subcommand->examples = examples;
  subcommands_.push_back(std::move(subcommand));
}

absl::Status CommandLine::Execute(std::vector<std::string> arguments,
                                  Output& out) {
  CLI::App program("Milieu gives virtual characters a social life.", "milieu");
  program.set_version_flag("--version", "milieu " MILIEU_VERSION);
  program.require_subcommand(0, 1);
  std::vector<std::string> names;
  const Subcommand* chosen = nullptr;
  for (const std::unique_ptr<Subcommand>& subcommand : subcommands_) {
    names.push_back(subcommand->name);
    AddToParser(*subcommand, program).callback([&] {
      chosen = subcommand.get();
    });
  }
  program.footer(
      "Examples:\n"
      "  milieu scenarios\n"
      "  milieu run office.yaml --trajectories paths.csv\n"
      "  milieu create office.yaml --id demo && milieu watch demo\n\n"
      "`milieu SUBCOMMAND --help` lists a subcommand's flags. The exit status "
      "is 0 for\nsuccess, 1 for a failure and 2 for bad input.");

  if (arguments.empty())
    return absl::InvalidArgumentError("name a subcommand\n\n" + program.help());
  if (arguments[0] == "help") {
    arguments.erase(arguments.begin());
    arguments.emplace_back("--help");
  }
  const std::string name = arguments[0];
  const bool known = std::ranges::count(names, name) > 0;
  if (!known && !name.starts_with('-')) {
    return absl::InvalidArgumentError(
        fmt::format("there is no subcommand {}{}\nSee `milieu --help`.",
                    Quoted(name), DidYouMean(name, names)));
  }
  for (std::string& argument : arguments) {
    // CLI11 takes "-0.8" as a value, but "-.8" as a flag.
    if (argument.starts_with("-.") && absl::ascii_isdigit(argument[2]))
      argument.insert(1, "0");
  }
  std::ranges::reverse(arguments);  // CLI11 reads the vector from the back.
  try {
    program.parse(arguments);
    if (chosen == nullptr) throw CLI::RequiredError("A subcommand");
  } catch (const CLI::Success& help_request) {
    std::ostringstream help;
    program.exit(help_request, help);
    out.Write(help.str());
    return absl::OkStatus();
  } catch (const CLI::ParseError& error) {
    return absl::InvalidArgumentError(fmt::format(
        "{}\nSee `milieu {}--help`.", error.what(), known ? name + " " : ""));
  }
  return chosen->Run(out);
}

}  // namespace milieu::cli
