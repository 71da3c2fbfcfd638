#ifndef MILIEU_SIM_BASE_RANDOM_H_
#define MILIEU_SIM_BASE_RANDOM_H_

#include <cstdint>
#include <string_view>

#include "sim/base/maths.h"

namespace milieu {

// What a random number is used for. Each purpose has its own stream of numbers.
// The values affect the results of every run, so add new ones only at the end.
enum class Purpose : uint32_t {
  kPlacement,        // Where a crowd's members start.
  kSpeed,            // A new character's walking speed.
  kRadius,           // A new character's body radius.
  kHeading,          // A new character's heading.
  kPrecedence,       // A body's tie-break for the right of way.
  kSpot,             // A spot to walk to.
  kUrgency,          // A new character's urgency.
  kDelay,            // A new character's delay before it starts.
  kExitChoice,       // Whether a character reconsiders its exit.
  kSource,           // The characters that a source spawns.
  kTraits,           // A character's conversational traits.
  kPause,            // The pause between two conversations.
  kCircle,           // A conversation's spacing, and where its speakers point.
  kTurn,             // Turn-taking in a conversation.
  kPairSpacing,      // How close two particular characters stand.
  kStance,           // How far a conversation's member turns aside.
  kGroupPreference,  // A character's liking for a particular group.
  kListening,        // How long a joiner listens at first.
  kRegrouping,       // Whether a conversation splits or regroups.
  kPlanning,         // When a member next reconsiders where to stand.
  kGaze,             // Where a character looks, and for how long.
  kPersonality,      // A character's personality traits.
  kAffect,           // A character's emotional parameters.
  kSearch,           // The search for an exit in an emergency.
  kStory,            // The course of a drama.
  kCuriosity,        // Whether and how a bystander watches.
};

// Makes a Purpose that a module can declare in its own folder, such as
// PurposeNamed("stretch.duration"). The value is the name's FNV-1a hash, with
// the top bit set so that it differs from all of the enumerators.
constexpr Purpose PurposeNamed(std::string_view name) {
  uint32_t hash = 2'166'136'261;
  for (const char letter : name)
    hash = (hash ^ static_cast<uint8_t>(letter)) * 16'777'619;
  return static_cast<Purpose>(hash | 0x8000'0000);
}

// A counter-based random number generator. Its numbers depend only on the
// constructor's arguments and never on other generators' draws, so it has no
// state to save. The mixing function is that of SplitMix64 (Steele, Lea and
// Flood 2014; constants by Stafford).
class Random {
 public:
  // `subject` identifies who draws: a character's number, or the index of
  // another object such as a crowd.
  Random(uint64_t seed, uint32_t subject, uint32_t tick, Purpose purpose)
      : counter_(Mix(Mix(Mix(seed) + static_cast<uint64_t>(purpose)) ^
                     (uint64_t{subject} << 32 | tick))) {}

  // Returns 64 random bits.
  uint64_t Bits() { return Mix(counter_ += 0x9e3779b97f4a7c15); }

  // Returns a uniformly distributed number in [0, 1).
  float Uniform() { return static_cast<float>(Bits() >> 40) * 0x1p-24F; }
  float Uniform(float low, float high) {
    return low + (high - low) * Uniform();
  }
  // Returns a uniformly distributed integer in [0, count).
  uint32_t Below(uint32_t count) { return ((Bits() >> 32) * count) >> 32; }
  // Returns true with the given probability.
  bool Chance(float probability) { return Uniform() < probability; }
  // Returns a unit vector with a uniformly distributed angle.
  Vec2 Direction() { return FromDegrees(Uniform(0, 360)); }

  // Returns a normally distributed number with mean 0 and standard deviation 1,
  // by the Box-Muller transform.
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
