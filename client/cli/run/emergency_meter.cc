#include "client/cli/run/emergency_meter.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace milieu::cli {
namespace {

constexpr size_t kMaxFearSamples = 600;

// Finds the character with the most people within kDensityRadius, counting the
// character too. Positions are sorted into rows as high as that radius.
PeakDensity FindPeakDensity(const Snapshot& snapshot) {
  struct Spot {
    std::pair<double, double> row_and_x;
    double y = 0;
  };
  std::vector<Spot> spots;
  spots.reserve(snapshot.characters.size());
  for (const CharacterSnapshot& character : snapshot.characters) {
    spots.push_back(
        {{std::floor(character.y / kDensityRadius), character.x}, character.y});
  }
  std::ranges::sort(spots, {}, &Spot::row_and_x);

  constexpr double kSquared = kDensityRadius * kDensityRadius;
  PeakDensity peak;
  for (const Spot& centre : spots) {
    const auto [own_row, x] = centre.row_and_x;
    int count = 0;
    for (const double row : {own_row - 1, own_row, own_row + 1}) {
      const std::pair last(row, x + kDensityRadius);
      for (auto spot = std::ranges::lower_bound(
               spots, std::pair(row, x - kDensityRadius), {}, &Spot::row_and_x);
           spot != spots.end() && spot->row_and_x <= last; ++spot) {
        const double dx = spot->row_and_x.second - x;
        const double dy = spot->y - centre.y;
        if (dx * dx + dy * dy <= kSquared) ++count;
      }
    }
    const double density = count / (std::numbers::pi * kSquared);
    if (density > peak.density) peak = {density, x, centre.y, snapshot.time};
  }
  return peak;
}

double MeanFear(const Snapshot& snapshot) {
  double sum = 0;
  for (const CharacterSnapshot& character : snapshot.characters)
    sum += snapshot.Level(character, "fear");
  return sum / static_cast<double>(snapshot.characters.size());
}

}  // namespace

void EmergencyMeter::Add(const v1::Event& event) {
  if (event.has_hazard_started()) {
    if (!first_hazard_start_) first_hazard_start_ = event.time();
    if (active_hazards_++ == 0) emergency_start_ = event.time();
  } else if (event.has_hazard_ended()) {
    --active_hazards_;
  } else if (event.has_safe() &&
             safe_characters_.insert(event.safe().character()).second) {
    times_to_safety_.push_back(event.time() - emergency_start_);
  }
}

void EmergencyMeter::Sample(const World& world) {
  if (!IsSampleDue(world)) return;
  next_sample_time_ = std::floor(world.time()) + 1;
  if (!first_hazard_start_ || world.population() == 0) return;

  const Snapshot snapshot = world.Capture();
  const PeakDensity now = FindPeakDensity(snapshot);
  if (!peak_ || now.density > peak_->density) peak_ = now;

  if (sample_count_++ % fear_stride_ != 0) return;
  if (fear_.size() == kMaxFearSamples) {
    for (size_t i = 0; i < kMaxFearSamples / 2; ++i) fear_[i] = fear_[2 * i];
    fear_.resize(kMaxFearSamples / 2);
    fear_stride_ *= 2;
  }
  fear_.push_back({snapshot.time, MeanFear(snapshot)});
}

std::optional<EmergencyResult> EmergencyMeter::Result() const {
  if (!first_hazard_start_) return std::nullopt;
  return EmergencyResult{.start = *first_hazard_start_,
                         .time_to_safety = ComputeStatistics(times_to_safety_),
                         .peak = peak_,
                         .fear = fear_};
}

}  // namespace milieu::cli
