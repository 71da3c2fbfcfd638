#ifndef MILIEU_SIM_MODULES_DRAMA_PLANNING_STORY_H_
#define MILIEU_SIM_MODULES_DRAMA_PLANNING_STORY_H_

// The two-level state machine of Brom and others 2012, section 4. It does not
// depend on a world, so the planner can run it ahead.

#include <cstdint>
#include <vector>

#include "sim/base/archive.h"
#include "sim/base/random.h"
#include "sim/modules/drama/script/compiled_script.h"

namespace milieu {

// A story's position in its script, and its history so far.
struct Progress {
  // Stands for no beat or minibeat, as before the story starts.
  static constexpr int32_t kNone = -1;

  int32_t beat = kNone;           // The index of the current beat.
  Binding beat_binding{};         // The roles in the current beat's slots.
  int32_t minibeats_in_beat = 0;  // Includes the current minibeat.
  int32_t minibeat = kNone;       // The index of the current minibeat.
  Binding binding{};              // The roles in the current minibeat's slots.
  float elapsed = 0;              // Seconds of story, without interruptions.
  std::vector<uint32_t> played;   // How often each minibeat has started.
  std::vector<uint32_t> visits;   // How often each beat has been entered.

  void Serialize(Archive& archive) {
    archive(beat, beat_binding, minibeats_in_beat, minibeat, binding, elapsed,
            played, visits);
  }
};

// What users have made one role do since the current minibeat began.
struct Conduct {
  float acts = 0;        // The number of actions and spoken lines.
  float tone = 0;        // The sum of the actions' tones.
  float intrusions = 0;  // The number of intrusions into personal space.
  std::vector<int32_t> actions;  // Vocabulary indices of the latest actions.

  void Serialize(Archive& archive) {
    archive(acts, tone, intrusions, actions);
    for (int32_t& action : actions) archive.MapIndex(action);
  }
};

// The values that a script's conditions measure, copied from the world.
struct Facts {
  // The first role's attitude to the second, by ordered pair of roles.
  std::vector<float> attitudes;
  // Emotion levels, by role and then by index in CompiledScript::emotions.
  std::vector<float> emotions;
  // Metres between centres, by ordered pair of roles.
  std::vector<float> distances;
  // The share of the current minibeat for which the first role looked at the
  // second, by ordered pair of roles.
  std::vector<float> gazes;
  std::vector<Conduct> conduct;  // By role.
  // By role: 1 if a user controls the character, and otherwise 0.
  std::vector<uint8_t> user_controlled;
};

// The next minibeat, and the transitions that lead to it.
struct Choice {
  // Whether the story ends here, with no next minibeat.
  bool ends() const { return minibeat_transition == nullptr; }

  // The transition to the next beat, or null if the beat stays the same.
  const CompiledScript::Transition* beat_transition = nullptr;
  Binding beat_binding{};  // The roles in the slots of the minibeat's beat.
  // The transition to the next minibeat, or null if the story ends.
  const CompiledScript::Transition* minibeat_transition = nullptr;
  Binding binding{};  // The roles in the next minibeat's slots.
  float chance = 1;   // The probability with which this choice was drawn.
  // Whether conditions were ignored because no transition was open.
  bool forced = false;
};

// The state of a story at one moment. The planner can advance a copy of it
// without a world.
struct Story {
  // The current value of what `condition` measures.
  float Measure(const CompiledScript::Condition& condition,
                const Binding& binding) const;
  // Whether the measured value is strictly between the condition's bounds.
  bool Holds(const CompiledScript::Condition& condition,
             const Binding& binding) const;
  // Advances to the start of the chosen minibeat.
  void Enter(const Choice& choice);
  // Advances to the end of the current minibeat, assuming that it takes its
  // expected duration and that all of its effects apply.
  void SimulateMinibeat();

  const CompiledScript* script = nullptr;  // The script that the story follows.
  Progress progress;
  Facts facts;
};

// The tension in 0..1 that the planner aims for once `share` of the story's
// length has passed. It rises to the script's climax and then falls.
float TargetTension(const v1::Script& script, float share);

// Draws a story's next minibeat at random, by the script's weights.
class TransitionSampler {
 public:
  // A `guided` sampler also avoids repeats, and keeps to the script's length
  // and tension arc.
  explicit TransitionSampler(bool guided) : guided_(guided) {}

  // Draws the next minibeat or the story's end. If no transition is open, it
  // ignores conditions, so that no story stalls.
  Choice Draw(const Story& story, Random& random);

  // How many bindings and conditions the sampler has evaluated so far.
  uint64_t work() const { return work_; }

 private:
  // Which restrictions a draw obeys. Draw() relaxes them in this order.
  enum class Rules : uint8_t {
    kAll,
    kAllowingRepeats,  // The same minibeat may come twice in a row.
    kNone,             // Every transition is open.
  };

  // An open transition, with one binding of its destination's slots.
  struct Candidate {
    const CompiledScript::Transition* transition;
    const Binding* binding;
    float weight;
  };

  // The factor by which `conditions` multiply a weight, or 0 if one of them
  // does not hold.
  float WeighConditions(const Story& story,
                        const CompiledScript::Conditions& conditions,
                        const Binding& binding);
  // The transition's weight after its own conditions, or 0 if it is closed.
  float WeighTransition(const Story& story,
                        const CompiledScript::Transition& transition,
                        const Binding& beat_binding);
  // A factor for the beat's weight. It is near 0 if the beat would end the
  // story too soon or too late, and otherwise 1.
  float TimingFactor(const Story& story,
                     const CompiledScript::Beat& beat) const;
  // Draws whether the story should move on from its current beat.
  bool ShouldLeaveBeat(const Story& story, Random& random) const;
  // Draws one of the beat's minibeats into `choice`. `opening` says whether it
  // is the beat's first. Returns false if none is open.
  bool DrawMinibeat(const Story& story, const CompiledScript::Beat& beat,
                    bool opening, Random& random, Choice& choice);
  // Draws the next beat and its first minibeat into `choice`. Returns false if
  // none is open.
  bool DrawBeat(const Story& story, Random& random, Choice& choice);

  bool guided_;
  Rules rules_ = Rules::kAll;
  uint64_t work_ = 0;
  // Scratch space for the candidates of DrawBeat() and DrawMinibeat().
  std::vector<Candidate> beats_;
  std::vector<Candidate> minibeats_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_PLANNING_STORY_H_
