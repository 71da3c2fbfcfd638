#include "client/cli/output/csv.h"

namespace milieu::cli {

void AppendCsvText(std::string_view text, std::string& row) {
  if (text.empty()) return;
  // A spreadsheet would run such a cell as a formula.
  const bool is_formula =
      text.find_first_of("=+-@") == text.find_first_not_of(' ');
  if (!is_formula && text.find_first_of(",;\"") == std::string_view::npos) {
    row += text;
    return;
  }
  row += is_formula ? "\"'" : "\"";
  for (const char letter : text) row.append(letter == '"' ? 2 : 1, letter);
  row += '"';
}

}  // namespace milieu::cli
