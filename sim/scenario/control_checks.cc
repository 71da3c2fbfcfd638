#include "sim/scenario/control_checks.h"

#include "sim/scenario/field_checks.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

void CheckPerform(const v1::Perform& perform, const std::string& field,
                  Faults& faults) {
  CheckId(perform.character(), field + ".character", faults);
  if (perform.kind_case() == v1::Perform::KIND_NOT_SET)
    faults.Add(field, "does nothing; give an `action` or an `emoticon`");
  if (!perform.target().empty() && perform.target() == perform.character())
    faults.Add(field + ".target", "is the one who does it; name another");
}

void CheckPose(const v1::Pose& pose, const std::string& field, Faults& faults) {
  CheckId(pose.character(), field + ".character", faults);
  if (!pose.has_position())
    faults.Add(field + ".position", "is missing; give x and y");
  CheckPoint(pose.position(), field + ".position", faults);
  CheckRange(pose.heading(), kHeadingRange, " degrees", field + ".heading",
             faults);
  CheckRange(pose.head_heading().value(), kHeadingRange, " degrees",
             field + ".head_heading", faults);
}

void CheckTake(const v1::TakeCharacter& take, const std::string& field,
               Faults& faults) {
  if (take.has_avatar()) {
    CheckCharacter(take.avatar(), field + ".avatar", faults);
  } else {
    CheckId(take.character(), field + ".character", faults);
  }
  CheckUnlessZero(take.grace(), kGraceRange, " s", field + ".grace", faults);
}

}  // namespace

bool CheckControlCommand(const v1::Command& command, const std::string& field,
                         Faults& faults) {
  switch (command.kind_case()) {
    case v1::Command::kTakeCharacter:
      CheckTake(command.take_character(), field + ".take_character", faults);
      return true;
    case v1::Command::kReleaseCharacter:
      CheckId(command.release_character().character(),
              field + ".release_character.character", faults);
      return true;
    case v1::Command::kSetPose:
      CheckPose(command.set_pose(), field + ".set_pose", faults);
      return true;
    case v1::Command::kPerform:
      CheckPerform(command.perform(), field + ".perform", faults);
      return true;
    default:
      return false;
  }
}

void RequireWords(const v1::Command& command, const Vocabulary& vocabulary,
                  const std::string& field, Faults& faults) {
  const v1::Perform& perform = command.perform();
  if (perform.has_action() &&
      vocabulary.FindAction(perform.action()) == Vocabulary::kUnknown) {
    faults.Add(field + ".perform.action",
               "there is no action " + Quoted(perform.action()) +
                   DidYouMean(perform.action(), vocabulary.ActionIds()));
  }
  if (perform.has_emoticon() && !vocabulary.HasEmoticon(perform.emoticon())) {
    faults.Add(field + ".perform.emoticon",
               "there is no emoticon " + Quoted(perform.emoticon()) +
                   DidYouMean(perform.emoticon(), vocabulary.emoticons));
  }
}

}  // namespace milieu
