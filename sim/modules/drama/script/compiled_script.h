#ifndef MILIEU_SIM_MODULES_DRAMA_SCRIPT_COMPILED_SCRIPT_H_
#define MILIEU_SIM_MODULES_DRAMA_SCRIPT_COMPILED_SCRIPT_H_

// A script with its names turned into numbers. script.proto explains the
// fields.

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

// A role's index, or kMaxRoles more than a slot's.
using Name = uint8_t;
inline constexpr Name kNobody = 255;

inline Name Resolve(Name name, const Binding& binding) {
  return name < kMaxRoles || name == kNobody ? name : binding[name - kMaxRoles];
}

struct CompiledScript {
  struct Condition {
    v1::Condition::MeasureCase measure = v1::Condition::kElapsed;
    Name who = kNobody;
    Name other = kNobody;
    int index =
        0;  // Into CompiledScript::emotions, the vocabulary or the minibeats.
    float above = -kInfinity;
    float below = kInfinity;
    float favour = 0;
  };
  using Conditions = std::vector<Condition>;

  struct Effect {
    Name who = kNobody;
    Name other = kNobody;  // kNobody for an emotion.
    int emotion = 0;       // Into CompiledScript::emotions.
    float by = 0;
  };

  struct Step {
    const v1::MinibeatStep* written = nullptr;
    const RoleSlots* slots = nullptr;        // That its names may be.
    const v1::ActionKind* action = nullptr;  // Null for an emoticon or a line.
    Name role = kNobody;
    Name target = kNobody;
    int stream = 0;
    // Among the steps of its minibeat: as bits, and as an index or -1.
    uint64_t after = 0;
    int during = -1;
    float duration = 0;  // s
    std::vector<Effect> effects;

    bool paired() const { return action != nullptr && action->reach() > 0; }
  };

  // Indices into CompiledScript::steps.
  struct Steps {
    int first = 0;
    int count = 0;
  };

  struct Steering {
    const v1::Steering* written = nullptr;
    Name role = kNobody;
    Name a = kNobody;  // The one other, or the first of a triangle's two.
    Name b = kNobody;
    Name face = kNobody;
  };

  struct Minibeat {
    const v1::Minibeat* written = nullptr;
    std::vector<Binding> bindings;
    Conditions when;
    Conditions until;
    std::vector<Name> formation;
    std::vector<Steering> steering;
    Steps steps;
    std::vector<Effect> effects;
    std::vector<Effect> all_effects;  // With those of its steps.
    std::vector<Name> touchers;       // Those who do a paired action.
    float tension = 0;
    float timeout = 0;   // s
    float expected = 0;  // The seconds that it is likely to take.
  };

  struct Transition {
    int to = 0;
    std::vector<int> after;
    bool first = false;
    float weight = 1;
    Conditions when;
    Steps steps;
    // For a way to a minibeat: each slot of it that keeps a slot of the beat.
    std::vector<std::pair<uint8_t, uint8_t>> kept;
  };

  struct Beat {
    const v1::Beat* written = nullptr;
    std::vector<Binding> bindings;
    Conditions when;
    std::vector<Transition> minibeats;
    std::vector<Transition> next;
    bool has_first = false;
    int least = 1;
    int most = 1;
    // Seconds that the quickest ending is likely to take, from its start and
    // end.
    float shortest = 0;
    float shortest_after = 0;

    bool ends() const { return next.empty(); }
  };

  // `drama` has passed its checks. It and `vocabulary` must outlive the play.
  CompiledScript(const v1::Drama& drama, const Vocabulary& vocabulary,
                 const std::vector<Emotion>& all_emotions);

  const v1::Script& script() const { return drama->script(); }
  size_t roles() const { return script().roles_size(); }

  const v1::Drama* drama;
  std::vector<int> emotions;  // The world's indices of those that it names.
  std::vector<Step> steps;
  std::vector<Minibeat> minibeats;
  std::vector<Beat> beats;
  std::vector<Transition> openings;
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_SCRIPT_COMPILED_SCRIPT_H_
