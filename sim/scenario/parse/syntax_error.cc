#include "sim/scenario/parse/syntax_error.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>

namespace milieu {
namespace {

// A common cause of syntax errors: text that editors and web pages insert
// unnoticed, or that other formats allow.
struct LikelyCause {
  std::string_view sign;
  std::string_view remedy;
};

constexpr std::array kLikelyCauses = {
    LikelyCause{"\u00A0", "replace the no-break space with a plain one"},
    LikelyCause{"```", "remove the Markdown fence"},
    LikelyCause{"//", "start comments with #, not //"},
    LikelyCause{"\t", "indent with spaces, not tabs"},
};

// Returns line number `line` of `text`, counted from 0.
std::string_view LineOf(std::string_view text, size_t line) {
  for (; line > 0; --line) {
    const size_t end = text.find('\n');
    if (end == std::string_view::npos) return {};
    text.remove_prefix(end + 1);
  }
  return text.substr(0, text.find('\n'));
}

std::string Remedy(std::string_view text, size_t line) {
  // The parser often fails a line or two after the cause.
  for (size_t back = 0; back <= std::min<size_t>(line, 2); ++back) {
    const std::string_view candidate = LineOf(text, line - back);
    for (const LikelyCause& cause : kLikelyCauses) {
      if (candidate.find(cause.sign) == std::string_view::npos) continue;
      return fmt::format("see line {}: {}", line - back + 1, cause.remedy);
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
