#ifndef MILIEU_CLIENT_CLI_RUN_STATISTICS_H_
#define MILIEU_CLIENT_CLI_RUN_STATISTICS_H_

#include <cstddef>
#include <optional>
#include <vector>

namespace milieu::cli {

// Summary statistics of a set of values.
struct Statistics {
  size_t count = 0;
  double mean = 0;
  double sd = 0;  // The sample standard deviation; 0 for one value.
  double min = 0;
  // The median and the percentiles interpolate between neighbouring values.
  double median = 0;
  double p95 = 0;
  double p99 = 0;
  double max = 0;
};

// Returns nullopt if `values` is empty.
std::optional<Statistics> ComputeStatistics(std::vector<double> values);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_RUN_STATISTICS_H_
