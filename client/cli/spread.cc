#include "client/cli/spread.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace milieu::cli {
namespace {

double Quantile(const std::vector<double>& sorted, double share) {
  const double place = share * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<size_t>(place);
  return std::lerp(sorted[below],
                   sorted[std::min(below + 1, sorted.size() - 1)],
                   place - static_cast<double>(below));
}

}  // namespace

std::optional<Spread> SpreadOf(std::vector<double> values) {
  if (values.empty()) return std::nullopt;
  std::ranges::sort(values);
  const auto count = static_cast<double>(values.size());
  const double mean =
      std::accumulate(values.begin(), values.end(), 0.0) / count;
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return Spread{.runs = values.size(),
                .mean = mean,
                .sd = std::sqrt(squares / std::max(1.0, count - 1)),
                .min = values.front(),
                .median = Quantile(values, 0.5),
                .p95 = Quantile(values, 0.95),
                .p99 = Quantile(values, 0.99),
                .max = values.back()};
}

}  // namespace milieu::cli
