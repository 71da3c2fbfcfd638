#include "client/bridge/verification.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "absl/strings/numbers.h"

namespace milieu::bridge {
namespace {

constexpr const char* kNoReports =
    "SmartBody has reported no pose. Check that it is connected to the same "
    "broker and scope, and that it has run the script that `milieu bridge "
    "--script` prints in this version";

}  // namespace

void Verification::Histogram::Add(double value) {
  constexpr double kLastBin = 10'000;
  ++bins_[static_cast<int>(
      std::round(std::min(value / resolution_, kLastBin)))];
  ++count_;
}

double Verification::Histogram::Quantile(double fraction) const {
  uint64_t below = 0;
  for (const auto& [bin, count] : bins_) {
    below += count;
    if (static_cast<double>(below) >= fraction * static_cast<double>(count_))
      return bin * resolution_;
  }
  return 0;
}

void Verification::AddReport(const std::vector<std::string>& words) {
  constexpr size_t kFirstFigure = 2;  // After `milieuPose` and the name.
  std::array<double, 8> figures{};
  if (words.size() != kFirstFigure + figures.size()) return;
  for (size_t i = 0; i < figures.size(); ++i) {
    if (!absl::SimpleAtod(words[kFirstFigure + i], &figures[i]) ||
        !std::isfinite(figures[i])) {
      return;
    }
  }
  const auto [position, heading, gaze, teleports, walks, dropped, walked,
              glided] = figures;
  if (position < 0) return;
  position_.Add(position);
  // The heading and gaze errors are negative when they were not measured.
  if (heading >= 0) heading_.Add(heading);
  if (gaze >= 0) gaze_.Add(gaze);
  teleports_ += teleports;
  walks_ += walks;
  dropped_walks_ += dropped;
  walked_ += walked;
  glided_ += glided;
}

std::optional<std::string> Verification::FinishRound() {
  if (++rounds_ % 10 != 0) return std::nullopt;
  if (position_.count() == 0) return kNoReports;
  return fmt::format(
      "errors so far, at the 95th percentile: position {:.2f} m, heading "
      "{:.1f} degrees, gaze {:.1f} degrees; {} teleports, {} walks dropped",
      position_.Quantile(0.95), heading_.Quantile(0.95), gaze_.Quantile(0.95),
      teleports_, dropped_walks_);
}

std::vector<Verification::Row> Verification::Rows() const {
  const auto describe = [](const Histogram& errors, int digits,
                           const char* unit) -> std::string {
    if (errors.count() == 0) return "not measured";
    return fmt::format(
        "median {1:.{0}f}, 95% {2:.{0}f}, worst {3:.{0}f} {4} in {5} checks",
        digits, errors.Quantile(0.5), errors.Quantile(0.95), errors.Quantile(1),
        unit, errors.count());
  };
  const auto checks = static_cast<double>(position_.count());
  return {{"position", describe(position_, 2, "m"), "95% under 0.35 m",
           position_.Quantile(0.95) < 0.35},
          {"heading", describe(heading_, 1, "degrees"), "95% under 5 degrees",
           heading_.Quantile(0.95) < 5},
          {"gaze", describe(gaze_, 1, "degrees"), "95% within 10 degrees",
           gaze_.Quantile(0.95) <= 10},
          {"teleports",
           fmt::format("{} in {} checks ({:.1f}%)", teleports_, checks,
                       100 * teleports_ / checks),
           "under 1.5%", teleports_ < 0.015 * checks},
          {"walks",
           fmt::format("{} begun, {} dropped; {:.1f} m walked, {:.1f} m glided",
                       walks_, dropped_walks_, walked_, glided_),
           "none dropped", dropped_walks_ == 0}};
}

std::string Verification::Table() const {
  if (position_.count() == 0) return "";
  std::string table;
  for (const Row& row : Rows()) {
    table += fmt::format("{:<10} {:<6} {} (limit: {})\n", row.name,
                         row.passes ? "ok" : "FAILED", row.figures, row.limit);
  }
  return table;
}

absl::Status Verification::Verdict() const {
  if (position_.count() == 0) return absl::UnavailableError(kNoReports);
  std::vector<const char*> failed;
  for (const Row& row : Rows()) {
    if (!row.passes) failed.push_back(row.name);
  }
  if (failed.empty()) return absl::OkStatus();
  return absl::AbortedError(
      fmt::format("SmartBody did not follow the session closely enough in: {}",
                  fmt::join(failed, ", ")));
}

}  // namespace milieu::bridge
