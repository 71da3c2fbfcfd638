#ifndef MILIEU_SIM_SCENARIO_LIMITS_H_
#define MILIEU_SIM_SCENARIO_LIMITS_H_

namespace milieu {

// The values that a field may take, and what it is when left out.
struct Range {
  double min;
  double max;
  double default_value;
};

inline constexpr Range kSpeedRange{0.05, 8, 1.38};    // m/s
inline constexpr Range kRadiusRange{0.1, 0.5, 0.16};  // m
inline constexpr Range kTickRateRange{5, 120, 20};    // Hz
inline constexpr Range kDurationRange{0, 1e7, 0};     // s
inline constexpr Range kHeadingRange{-360, 360, 0};   // degrees
inline constexpr Range kUrgencyRange{0, 1, 0};
inline constexpr Range kWaypointRadiusRange{0.1, 50, 0.75};  // m
inline constexpr Range kDoorFlowRange{0.01, 100, 0};       // People per second.
inline constexpr Range kSourceRateRange{1e-4, 1000, 0};    // People per second.
inline constexpr Range kLoudnessRange{20, 100, 60};        // dB
inline constexpr Range kHearingRange{0, 100, 45};          // dB
inline constexpr Range kNoiseToleranceRange{20, 140, 64};  // dB
inline constexpr Range kNoiseRange{0, 140, 70};            // dB
inline constexpr Range kZoneRange{0.2, 6, 0};              // m
inline constexpr Range kSightRange{1, 100, 20};            // m
inline constexpr Range kDistanceScaleRange{0.01, 1e4, 10};
inline constexpr Range kPauseRange{0, 1e4, 12};            // s
inline constexpr Range kDecayTimeRange{0.1, 1e5, 150};     // s
inline constexpr Range kRecoveryTimeRange{0.1, 1e5, 180};  // s
inline constexpr Range kMonotonyRange{1e-3, 1e6, 0};
inline constexpr Range kLineDurationRange{0.1, 600, 0};  // s
inline constexpr Range kShareRange{0, 1, 0};
inline constexpr Range kContagionRateRange{1e-3, 100, 1};  // 1/s
inline constexpr Range kContagionReachRange{0.5, 6, 2.5};  // m
inline constexpr Range kEmotionDecayRange{0, 10, 0};       // 1/s
inline constexpr Range kMagnitudeRange{1, 9, 0};
inline constexpr Range kShakingRange{0, 1e5, 15};        // s
inline constexpr Range kDangerReachRange{0.5, 5000, 0};  // m
inline constexpr Range kAttitudeRange{-1, 1, 0};
inline constexpr Range kAttitudeShiftRange{-2, 2, 0};
inline constexpr Range kActionDurationRange{0.1, 600, 1.5};  // s
inline constexpr Range kTimeoutRange{0.1, 600, 10};          // s
inline constexpr Range kWeightRange{1e-6, 1e6, 1};
inline constexpr Range kClimaxRange{0.05, 0.95, 0.7};
inline constexpr Range kGraceRange{0.1, 1e5, 10};  // s

inline constexpr int kDefaultSeed = 1;
inline constexpr int kMaxIdBytes = 128;
inline constexpr int kMaxNameBytes = 128;
inline constexpr int kMaxDescriptionBytes = 4096;
inline constexpr int kMaxCharacters = 2'000'000;
inline constexpr int kMaxPlaces = 10'000;
inline constexpr int kMaxWaypoints = 1000;
// Of doors, of measuring lines, of sources and of noises.
inline constexpr int kMaxFixtures = 1000;
inline constexpr int kMaxLineBytes = 4096;
inline constexpr int kMaxEmotions = 16;
inline constexpr int kMaxHazards = 100;
inline constexpr int kMaxCues = 100'000;
inline constexpr int kMaxConversationSize = 12;
inline constexpr int kMaxDramas = 1000;
inline constexpr int kMaxRoles = 32;
inline constexpr int kMaxBeats = 200;
inline constexpr int kMaxMinibeats = 1000;
inline constexpr int kMaxSteps = 64;
inline constexpr int kMaxSlots = 6;
// Ways to fill the slots of one beat or minibeat.
inline constexpr int kMaxBindings = 1000;
// Of actions and of emoticons: those that scripts add, and all together.
inline constexpr int kMaxOwnWords = 1000;
inline constexpr int kMaxWords = 2000;
inline constexpr int kMaxVertices = 100'000;
// Of those that jut into the floor. Routing sets up in time by their square.
inline constexpr int kMaxCorners = 20'000;
// Of all places and crowds together, once they are clipped to the floor.
inline constexpr int kMaxLayoutVertices = 5'000'000;
// Metres. Floats about the floor's centre then still resolve 0.25 mm.
inline constexpr double kMaxFloorExtent = 5000;

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_LIMITS_H_
