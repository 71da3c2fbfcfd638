#ifndef MILIEU_CLIENT_CLI_CSV_H_
#define MILIEU_CLIENT_CLI_CSV_H_

#include <fmt/format.h>

#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>

// The cells of a row.
namespace milieu::cli {

// `kScale` is a power of ten. Integer arithmetic is what keeps rows quick.
template <int64_t kScale>
void AppendFixed(double value, std::string& row) {
  const int64_t scaled = std::llrint(value * kScale);
  if (scaled < 0) row += '-';
  const fmt::format_int whole(std::abs(scaled) / kScale);
  // The added 1 keeps the fraction's leading zeros.
  const fmt::format_int fraction(std::abs(scaled) % kScale + kScale);
  row.append(whole.data(), whole.size()) += '.';
  row.append(fraction.data() + 1, fraction.size() - 1);
}

// Quotes `text` where it needs that.
void AppendText(std::string_view text, std::string& row);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_CSV_H_
