#ifndef MILIEU_CLIENT_CLI_SPREAD_H_
#define MILIEU_CLIENT_CLI_SPREAD_H_

#include <cstddef>
#include <optional>
#include <vector>

namespace milieu::cli {

// How a figure varies over the runs that have it.
struct Spread {
  size_t runs = 0;
  double mean = 0;
  double sd = 0;  // Of a sample; 0 for one run.
  double min = 0;
  double median = 0;
  double p95 = 0;  // Interpolated between neighbours, as the median is.
  double p99 = 0;
  double max = 0;
};

// Nothing if there are no values.
std::optional<Spread> SpreadOf(std::vector<double> values);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_SPREAD_H_
