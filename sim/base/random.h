#ifndef MILIEU_SIM_BASE_RANDOM_H_
#define MILIEU_SIM_BASE_RANDOM_H_

#include <cstdint>
#include <string_view>

#include "sim/base/maths.h"

namespace milieu {

// What a random number is for. Values are part of every run's bits: append
// only.
enum class Purpose : uint32_t {
  kPlacement,
  kSpeed,
  kRadius,
  kHeading,
  kPrecedence,
  kSpot,
  kUrgency,
  kDelay,
  kExitChoice,
  kSource,
  kTraits,
  kPause,
  kCircle,
  kTurn,
  kChemistry,
  kStance,
  kWhim,
  kListening,
  kRegrouping,
  kPlanning,
  kGaze,
  kPersonality,
  kAffect,
  kSearch,
  kStory,
  kCuriosity,
};

// A purpose that a module declares in its own folder, such as
// PurposeNamed("stretch.duration"). It is the name's FNV-1a hash, with the top
// bit set to keep it apart from the values above.
constexpr Purpose PurposeNamed(std::string_view name) {
  uint32_t hash = 2'166'136'261;
  for (const char letter : name)
    hash = (hash ^ static_cast<uint8_t>(letter)) * 16'777'619;
  return static_cast<Purpose>(hash | 0x8000'0000);
}

// A counter-based generator: its numbers depend on its key alone, never on who
// else drew before, so nothing of it needs saving. The mixing function is that
// of SplitMix64 (Steele, Lea and Flood 2014; constants by Stafford).
class Random {
 public:
  // `subject` is a character's number, or the index of whatever else draws.
  Random(uint64_t seed, uint32_t subject, uint32_t tick, Purpose purpose)
      : counter_(Mix(Mix(Mix(seed) + static_cast<uint64_t>(purpose)) ^
                     (uint64_t{subject} << 32 | tick))) {}

  uint64_t Bits() { return Mix(counter_ += 0x9e3779b97f4a7c15); }

  // In [0, 1).
  float Uniform() { return static_cast<float>(Bits() >> 40) * 0x1p-24F; }
  float Uniform(float low, float high) {
    return low + (high - low) * Uniform();
  }
  // In [0, count).
  uint32_t Below(uint32_t count) { return ((Bits() >> 32) * count) >> 32; }
  bool Chance(float probability) { return Uniform() < probability; }
  Vec2 Direction() { return FromDegrees(Uniform(0, 360)); }

  // Mean 0 and standard deviation 1, by the Box-Muller transform.
  float Normal() {
    const double radius =
        std::sqrt(-2 * Log(1 - Uniform() * (1 - 1e-9) - 1e-9));
    return static_cast<float>(radius * Cos(2 * kPi * Uniform()));
  }

 private:
  static uint64_t Mix(uint64_t z) {
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }

  uint64_t counter_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_BASE_RANDOM_H_
