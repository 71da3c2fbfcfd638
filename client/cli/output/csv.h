#ifndef MILIEU_CLIENT_CLI_OUTPUT_CSV_H_
#define MILIEU_CLIENT_CLI_OUTPUT_CSV_H_

#include <fmt/format.h>

#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>

// Functions that append one cell to a row of text.
namespace milieu::cli {

// Appends `value` rounded to a multiple of 1 / `kScale`, which is a power of
// ten. Integer arithmetic is used for speed.
template <int64_t kScale>
void AppendFixedPoint(double value, std::string& row) {
  const int64_t scaled = std::llrint(value * kScale);
  if (scaled < 0) row += '-';
  const fmt::format_int whole(std::abs(scaled) / kScale);
  // The added 1 keeps the fraction's leading zeros.
  const fmt::format_int fraction(std::abs(scaled) % kScale + kScale);
  row.append(whole.data(), whole.size()) += '.';
  row.append(fraction.data() + 1, fraction.size() - 1);
}

// Appends `text`, quoted if necessary. Text that a spreadsheet would run as a
// formula gets a ' in front.
void AppendCsvText(std::string_view text, std::string& row);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_OUTPUT_CSV_H_
