#include "sim/scenario/parse/syntax_error.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string>

namespace milieu {
namespace {

// What editors and web pages slip into a text unseen, or other formats allow.
struct Suspect {
  std::string_view sign;
  std::string_view remedy;
};

constexpr std::array kSuspects = {
    Suspect{"\u00A0", "replace the no-break space with a plain one"},
    Suspect{"```", "remove the Markdown fence"},
    Suspect{"//", "start comments with #, not //"},
    Suspect{"\t", "indent with spaces, not tabs"},
};

// `line` counts from 0.
std::string_view LineOf(std::string_view text, size_t line) {
  for (; line > 0; --line) {
    const size_t end = text.find('\n');
    if (end == std::string_view::npos) return {};
    text.remove_prefix(end + 1);
  }
  return text.substr(0, text.find('\n'));
}

std::string Remedy(std::string_view text, size_t line) {
  // The parser often stumbles a line or two after the cause.
  for (size_t back = 0; back <= std::min<size_t>(line, 2); ++back) {
    const std::string_view candidate = LineOf(text, line - back);
    for (const Suspect& suspect : kSuspects) {
      if (candidate.find(suspect.sign) == std::string_view::npos) continue;
      return fmt::format("see line {}: {}", line - back + 1, suspect.remedy);
    }
  }
  return "check the indentation, brackets and quotes";
}

}  // namespace

v1::Fault ExplainSyntaxError(const yaml_parser_t& parser,
                             std::string_view text) {
  yaml_mark_t mark = parser.problem_mark;
  if (parser.error == YAML_READER_ERROR) {
    const std::string_view before = text.substr(0, parser.problem_offset);
    mark.line = std::ranges::count(before, '\n');
    mark.column = before.size() - (before.rfind('\n') + 1);
  }
  std::string problem =
      parser.problem == nullptr ? "out of memory" : parser.problem;
  if (parser.context != nullptr && parser.context_mark.line != mark.line) {
    problem += fmt::format(" {} from line {}", parser.context,
                           parser.context_mark.line + 1);
  }
  v1::Fault fault;
  fault.set_line(mark.line + 1);
  fault.set_column(mark.column + 1);
  fault.set_message(fmt::format("not valid YAML or JSON ({}); {}", problem,
                                Remedy(text, mark.line)));
  return fault;
}

}  // namespace milieu
