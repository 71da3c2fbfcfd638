#ifndef MILIEU_SIM_AGENT_PRIORITY_H_
#define MILIEU_SIM_AGENT_PRIORITY_H_

#include <cstdint>

namespace milieu {

// The order in which activities get a character, highest first. Saved worlds do
// not depend on these values, so a new one may go anywhere above kIdle.
enum class Priority : uint8_t {
  // A command's goal for a character that a participant controls.
  kAvatarGoal,
  kUserControl,
  kEscape,
  kDrama,
  kCommandedGoal,
  kEmotionGoal,
  kWatching,
  kConversation,
  kScenarioGoal,
  // Every character always has this claim.
  kIdle,
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_PRIORITY_H_
