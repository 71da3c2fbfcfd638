#include "client/cli/run/emergency_summary.h"

#include <fmt/format.h>

#include <algorithm>

#include "client/cli/output/json.h"

namespace milieu::cli {
namespace {

std::string SafetyJson(const std::optional<Statistics>& times) {
  if (!times) return R"({"count":0,"median":null,"last":null})";
  return fmt::format(R"({{"count":{},"median":{:.12g},"last":{:.12g}}})",
                     times->count, times->median, times->max);
}

std::string PeakJson(const std::optional<PeakDensity>& peak) {
  if (!peak) return "null";
  return fmt::format(R"({{"density":{},"x":{},"y":{},"time":{}}})",
                     peak->density, peak->x, peak->y, peak->time);
}

std::string FearText(const std::vector<FearSample>& fear) {
  constexpr size_t kMaxColumns = 10;
  if (fear.empty()) return "";
  const FearSample top = std::ranges::max(fear, {}, &FearSample::mean);
  std::string times;
  std::string means;
  const size_t stride = (fear.size() + kMaxColumns - 1) / kMaxColumns;
  for (size_t i = 0; i < fear.size(); i += stride) {
    times += fmt::format(" {:6.0f}", fear[i].time);
    means += fmt::format(" {:6.2f}", fear[i].mean);
  }
  return fmt::format(
      "\nmean fear   at most {:.2f}, at {:.0f} s\n  time s {}\n  fear   {}",
      top.mean, top.time, times, means);
}

}  // namespace

std::string EmergencyJson(const std::optional<EmergencyResult>& emergency) {
  if (!emergency) return "null";
  const auto sample = [](const FearSample& fear) {
    return fmt::format(R"({{"time":{},"mean":{:.4f}}})", fear.time, fear.mean);
  };
  return fmt::format(
      R"({{"start":{},"timeToSafety":{},"peakDensity":{},"fear":{}}})",
      emergency->start, SafetyJson(emergency->time_to_safety),
      PeakJson(emergency->peak), JsonArray(emergency->fear, sample));
}

std::string EmergencyText(const std::optional<EmergencyResult>& emergency) {
  if (!emergency) return "";
  std::string text =
      fmt::format("\n\nhazard      from {:.2f} s\n", emergency->start);
  const std::optional<Statistics>& times = emergency->time_to_safety;
  text += times ? fmt::format(
                      "safe        {}, half within {:.2f} s and the last "
                      "after {:.2f} s",
                      times->count, times->median, times->max)
                : "safe        0";
  if (const std::optional<PeakDensity>& peak = emergency->peak) {
    text += fmt::format(
        "\ndensity     at most {:.2f} /m², within {} m of [{:.2f}, {:.2f}] at "
        "{:.0f} s",
        peak->density, kDensityRadius, peak->x, peak->y, peak->time);
  }
  return text + FearText(emergency->fear);
}

}  // namespace milieu::cli
