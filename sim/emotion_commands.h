#ifndef MILIEU_SIM_EMOTION_COMMANDS_H_
#define MILIEU_SIM_EMOTION_COMMANDS_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "milieu/v1/command.pb.h"
#include "sim/state.h"

namespace milieu {

// Follows the hazards through a batch, without changing the state.
class EmotionRehearsal {
 public:
  explicit EmotionRehearsal(const State& state)
      : state_(state), hazards_(state.escape.hazards()) {}

  // For any command that is well formed and whose characters exist.
  absl::Status Check(const v1::Command& command, const std::string& field);

 private:
  absl::Status RequireEmotion(const std::string& id,
                              const std::string& field) const;
  absl::Status CheckChange(const v1::ChangeEmotion& change,
                           const std::string& field) const;
  absl::Status CheckStart(const v1::Hazard& hazard, const std::string& field);

  const State& state_;
  std::vector<Hazard> hazards_;
  std::vector<std::string> new_groups_;
};

// What is wrong if `hazards`, the newest last, leave nowhere to flee to; else
// empty.
std::string LackOfRefuge(const std::vector<Hazard>& hazards,
                         const Situation& situation);

// Does nothing for a command that is about neither emotions nor hazards.
void ApplyEmotionCommand(State& state, const v1::Command& command);

}  // namespace milieu

#endif  // MILIEU_SIM_EMOTION_COMMANDS_H_
