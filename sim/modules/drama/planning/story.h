#ifndef MILIEU_SIM_MODULES_DRAMA_PLANNING_STORY_H_
#define MILIEU_SIM_MODULES_DRAMA_PLANNING_STORY_H_

// The two-level state machine of Brom and others 2012, section 4, apart from
// any world, so that the planner can run it ahead.

#include <cstdint>
#include <vector>

#include "sim/base/archive.h"
#include "sim/base/random.h"
#include "sim/modules/drama/script/compiled_script.h"

namespace milieu {

// How far a story has got.
struct Progress {
  static constexpr int32_t kNone = -1;

  int32_t beat = kNone;
  Binding beat_binding{};
  int32_t count = 0;  // Of minibeats in this beat.
  int32_t minibeat = kNone;
  Binding binding{};
  float elapsed = 0;             // s
  std::vector<uint32_t> played;  // By minibeat.
  std::vector<uint32_t> visits;  // By beat.

  void Serialize(Archive& archive) {
    archive(beat, beat_binding, count, minibeat, binding, elapsed, played,
            visits);
  }
};

// What users have had a role do.
struct Conduct {
  float acts = 0;
  float tone = 0;
  float intrusions = 0;
  std::vector<int32_t> actions;  // The latest few, in the vocabulary.

  void Serialize(Archive& archive) {
    archive(acts, tone, intrusions, actions);
    for (int32_t& action : actions) archive.MapIndex(action);
  }
};

// What conditions measure. Tables go by role, and then by role or emotion.
struct Facts {
  std::vector<float> attitudes;
  std::vector<float> emotions;
  std::vector<float> distances;
  std::vector<float> gazes;
  std::vector<Conduct> conduct;
  std::vector<uint8_t> held;
};

// The next minibeat, and how the story gets there.
struct Choice {
  bool ends() const { return way == nullptr; }

  const CompiledScript::Transition* beat_way =
      nullptr;  // Null if the beat stays the same.
  Binding beat_binding{};
  const CompiledScript::Transition* way = nullptr;
  Binding binding{};
  float chance = 1;  // With which it was drawn.
  bool forced =
      false;  // Whether nothing was open, and conditions were ignored.
};

// A story at one moment. A copy can be played on without a world.
struct Story {
  float Measure(const CompiledScript::Condition& condition,
                const Binding& binding) const;
  bool Holds(const CompiledScript::Condition& condition,
             const Binding& binding) const;
  // Moves on to the start of the chosen minibeat.
  void Enter(const Choice& choice);
  // Moves on to its end, as if all went as written.
  void Imagine();

  const CompiledScript* play = nullptr;
  Progress progress;
  Facts facts;
};

// The arc of tension, which rises to the climax and then falls. `share` is of
// the whole story.
float TensionWanted(const v1::Script& script, float share);

// Draws next minibeats by the script's weights.
class TransitionSampler {
 public:
  // A `careful` one also shuns repeats, and minds the script's length and arc.
  explicit TransitionSampler(bool careful) : careful_(careful) {}

  Choice Draw(const Story& story, Random& random);

  // How many bindings and conditions it has weighed so far.
  uint64_t work() const { return work_; }

 private:
  enum class Rules : uint8_t { kAll, kAllowingRepeats, kNone };

  struct Candidate {
    const CompiledScript::Transition* way;
    const Binding* binding;
    float weight;
  };

  float Weigh(const Story& story, const CompiledScript::Conditions& conditions,
              const Binding& binding);
  float WeighWay(const Story& story, const CompiledScript::Transition& way,
                 const Binding& beat_binding);
  float Timeliness(const Story& story, const CompiledScript::Beat& beat) const;
  bool WantsToLeave(const Story& story, Random& random) const;
  bool DrawMinibeat(const Story& story, const CompiledScript::Beat& beat,
                    bool opening, Random& random, Choice& choice);
  bool DrawBeat(const Story& story, Random& random, Choice& choice);

  bool careful_;
  Rules rules_ = Rules::kAll;
  uint64_t work_ = 0;
  std::vector<Candidate> beats_;
  std::vector<Candidate> minibeats_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_PLANNING_STORY_H_
