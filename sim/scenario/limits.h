#ifndef MILIEU_SIM_SCENARIO_LIMITS_H_
#define MILIEU_SIM_SCENARIO_LIMITS_H_

namespace milieu {

// The values that a field may take, and what it is when left out.
struct Range {
  double min;
  double max;
  double fallback;
};

inline constexpr Range kSpeedRange{0.05, 8, 1.4};     // m/s
inline constexpr Range kRadiusRange{0.1, 0.5, 0.16};  // m
inline constexpr Range kTickRateRange{5, 120, 20};    // Hz
inline constexpr Range kDurationRange{0, 1e7, 0};     // s

inline constexpr int kDefaultSeed = 1;
inline constexpr int kMaxIdBytes = 128;
inline constexpr int kMaxCharacters = 2'000'000;
inline constexpr int kMaxPlaces = 10'000;
inline constexpr int kMaxConversationSize = 12;
inline constexpr int kMaxVertices = 100'000;
// Metres. Floats about the floor's centre then still resolve 0.25 mm.
inline constexpr double kMaxFloorExtent = 5000;

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_LIMITS_H_
