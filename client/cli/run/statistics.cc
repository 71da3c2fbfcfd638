#include "client/cli/run/statistics.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace milieu::cli {
namespace {

double Quantile(const std::vector<double>& sorted, double fraction) {
  const double position = fraction * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<size_t>(position);
  return std::lerp(sorted[below],
                   sorted[std::min(below + 1, sorted.size() - 1)],
                   position - static_cast<double>(below));
}

}  // namespace

std::optional<Statistics> ComputeStatistics(std::vector<double> values) {
  if (values.empty()) return std::nullopt;
  std::ranges::sort(values);
  const auto count = static_cast<double>(values.size());
  const double mean =
      std::accumulate(values.begin(), values.end(), 0.0) / count;
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return Statistics{.count = values.size(),
                    .mean = mean,
                    .sd = std::sqrt(squares / std::max(1.0, count - 1)),
                    .min = values.front(),
                    .median = Quantile(values, 0.5),
                    .p95 = Quantile(values, 0.95),
                    .p99 = Quantile(values, 0.99),
                    .max = values.back()};
}

}  // namespace milieu::cli
