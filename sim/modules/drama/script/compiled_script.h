#ifndef MILIEU_SIM_MODULES_DRAMA_SCRIPT_COMPILED_SCRIPT_H_
#define MILIEU_SIM_MODULES_DRAMA_SCRIPT_COMPILED_SCRIPT_H_

// The form of a script that a drama runs. script.proto explains the fields in
// full.

#include <array>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "milieu/v1/drama.pb.h"
#include "sim/affect/emotions.h"
#include "sim/base/vec2.h"
#include "sim/modules/drama/script/script_graph.h"
#include "sim/scenario/builtin/scripts.h"

namespace milieu {

// Refers to a role. A value below kMaxRoles is the role's index. kMaxRoles + i
// stands for whichever role is bound to role slot i.
using RoleRef = uint8_t;
// The RoleRef that refers to no role.
inline constexpr RoleRef kNoRole = 255;

// Returns the index of the role that `ref` stands for under `binding`. kNoRole
// stays kNoRole.
inline RoleRef ResolveRole(RoleRef ref, const Binding& binding) {
  return ref < kMaxRoles || ref == kNoRole ? ref : binding[ref - kMaxRoles];
}

// A script with its names replaced by indices and its defaults filled
// in. Each nested `proto` points to the message that the part was compiled
// from.
struct CompiledScript {
  // Measures one value of the story, to open, close or weight a choice.
  struct Condition {
    v1::Condition::MeasureCase measure = v1::Condition::kElapsed;
    RoleRef who = kNoRole;    // The role that is measured, if any.
    RoleRef other = kNoRole;  // The second role, for a measure of a pair.
    // An index into CompiledScript::emotions, the vocabulary's actions or the
    // minibeats, depending on the measure.
    int index = 0;
    // The condition holds if the value is strictly between these bounds.
    float above = -kInfinity;
    float below = kInfinity;
    // The choice's weight is multiplied by exp(favour * value).
    float favour = 0;
  };
  using Conditions = std::vector<Condition>;

  // Adds `by` to an emotion of `who`, or to its attitude to `other`.
  struct Effect {
    RoleRef who = kNoRole;
    RoleRef other = kNoRole;  // kNoRole if the effect changes an emotion.
    int emotion = 0;          // An index into CompiledScript::emotions.
    float by = 0;
  };

  // One action, emoticon or spoken line.
  struct Step {
    const v1::MinibeatStep* proto = nullptr;
    const RoleSlots* slots = nullptr;  // The role slots that the step may name.
    const v1::ActionKind* action = nullptr;  // Null for an emoticon or a line.
    RoleRef role = kNoRole;                  // Who does the step.
    RoleRef target = kNoRole;  // At whom the step is aimed, if anybody.
    int stream = 0;  // A role's steps in the same stream run one at a time.
    // Bit i is set if this step waits for the end of its minibeat's step i.
    uint64_t after = 0;
    // The index in the minibeat of the step that must be running when this one
    // starts, or -1.
    int during = -1;
    float duration = 0;           // Seconds.
    std::vector<Effect> effects;  // Applied when the step starts.

    // Whether the step is an action that needs its target within reach.
    bool paired() const { return action != nullptr && action->reach() > 0; }
  };

  // A range of indices into CompiledScript::steps.
  struct StepRange {
    int first = 0;
    int count = 0;
  };

  // How one role moves during a minibeat.
  struct Steering {
    const v1::Steering* proto = nullptr;
    RoleRef role = kNoRole;  // Who moves.
    // The role to follow, approach, walk beside or leave, or a triangle's A.
    RoleRef a = kNoRole;
    RoleRef b = kNoRole;     // A triangle's B.
    RoleRef face = kNoRole;  // Whom to face, or kNoRole for the kind's default.
  };

  // A few seconds of a drama, with their steering and steps.
  struct Minibeat {
    const v1::Minibeat* proto = nullptr;
    std::vector<Binding> bindings;  // Every way to fill its role slots.
    Conditions when;   // All must hold for the minibeat to be chosen.
    Conditions until;  // Any one that holds ends the minibeat.
    std::vector<RoleRef> formation;  // The formation's members, in order.
    std::vector<Steering> steering;
    StepRange steps;
    std::vector<Effect> effects;      // Applied when the minibeat ends.
    std::vector<Effect> all_effects;  // `effects`, then those of the steps.
    std::vector<RoleRef> paired_action_roles;  // Who does each paired action.
    float tension = 0;                         // From 0 (calm) to 1.
    float timeout = 0;                         // Seconds.
    float expected_duration = 0;  // The planner's estimate, in seconds.
  };

  // An edge of the state machine, which leads to a beat or to a minibeat.
  struct Transition {
    int to = 0;  // The index of the beat or minibeat.
    // The transition is open only straight after one of these minibeats. Empty
    // means after any.
    std::vector<int> after;
    bool first = false;  // Whether it is open only at the start of the beat.
    float weight = 1;    // Relative to the other open transitions.
    Conditions when;     // All must hold for the transition to be open.
    StepRange steps;     // Steps that bridge the change.
    // For a transition to a minibeat: pairs of a minibeat's slot and the beat's
    // slot of the same id. Both must be bound to the same role.
    std::vector<std::pair<uint8_t, uint8_t>> inherited_slots;
  };

  // A phase of a drama, which consists of one or more minibeats.
  struct Beat {
    const v1::Beat* proto = nullptr;
    std::vector<Binding> bindings;  // Every way to fill its role slots.
    Conditions when;                // All must hold for the beat to be entered.
    std::vector<Transition> minibeats;  // To the minibeats that it may run.
    std::vector<Transition> next;       // To the beats that may follow.
    bool has_first = false;  // Whether any of `minibeats` is marked `first`.
    // The range of how many minibeats one visit runs.
    int min_minibeats = 1;
    int max_minibeats = 1;
    // The estimated seconds to the story's quickest ending, from the beat's
    // start and from its end.
    float ending_time_from_start = 0;
    float ending_time_from_end = 0;

    // Whether the story ends after this beat.
    bool ends() const { return next.empty(); }
  };

  // `source` must have passed its checks. `source` and `vocabulary` must
  // outlive the compiled script.
  CompiledScript(const v1::Script& source, const Vocabulary& vocabulary,
                 const std::vector<Emotion>& all_emotions);

  // The script as the scenario gives it.
  const v1::Script& proto() const { return *source; }
  // The number of roles.
  size_t roles() const { return proto().roles_size(); }

  const v1::Script* source;
  // The world's index of each emotion that a condition or effect names.
  std::vector<int> emotions;
  std::vector<Step> steps;  // Those of all minibeats and transitions.
  std::vector<Minibeat> minibeats;
  std::vector<Beat> beats;
  std::vector<Transition> openings;  // To the beats that may start the story.
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_SCRIPT_COMPILED_SCRIPT_H_
