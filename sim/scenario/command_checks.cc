#include "sim/scenario/command_checks.h"

#include "sim/scenario/control_checks.h"
#include "sim/scenario/drama_checks.h"
#include "sim/scenario/emotion_checks.h"
#include "sim/scenario/field_checks.h"
#include "sim/scenario/limits.h"
#include "sim/scenario/social_checks.h"

namespace milieu {

void ValidateCommand(const v1::Command& command, const std::string& path,
                     Faults& faults) {
  switch (command.kind_case()) {
    case v1::Command::kSetAttitude:
      CheckAttitude(command.set_attitude(), path + ".set_attitude", faults);
      return;
    case v1::Command::kShiftAttitude: {
      const v1::ShiftAttitude& shift = command.shift_attitude();
      CheckPair(shift.from(), shift.to(), path + ".shift_attitude", faults);
      CheckRange(shift.by(), kAttitudeShiftRange, "",
                 path + ".shift_attitude.by", faults);
      return;
    }
    case v1::Command::kAddCharacter:
      CheckCharacter(command.add_character(), path + ".add_character", faults);
      return;
    case v1::Command::kRemoveCharacter:
      CheckId(command.remove_character().character(),
              path + ".remove_character.character", faults);
      return;
    case v1::Command::kSetGoal:
      CheckId(command.set_goal().character(), path + ".set_goal.character",
              faults);
      CheckGoal(command.set_goal().goal(), path + ".set_goal.goal", faults);
      return;
    case v1::Command::kSetDoor:
      CheckId(command.set_door().door(), path + ".set_door.door", faults);
      return;
    default:
      if (CheckSocialCommand(command, path, faults) ||
          CheckEmotionCommand(command, path, faults) ||
          CheckDramaCommand(command, path, faults) ||
          CheckControlCommand(command, path, faults))
        return;
      faults.Add(path,
                 "is empty or of a kind that this release does not know; set "
                 "one kind, such as set_attitude");
      return;
  }
}

}  // namespace milieu
