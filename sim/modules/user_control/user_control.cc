#include "sim/modules/user_control/user_control.h"

#include <algorithm>
#include <optional>
#include <ranges>
#include <utility>

#include "sim/agent/actions.h"
#include "sim/base/maths.h"
#include "sim/modules/user_control/parameters.h"
#include "sim/modules/user_control/reactions.h"
#include "sim/scenario/limits.h"

namespace milieu {
namespace {

// Sets the body's flag, and keeps the list of unyielding bodies consistent with
// it.
void SetUnyielding(Bodies& bodies, Slot slot, bool unyielding) {
  if (std::exchange(bodies.body[slot].unyielding, unyielding) == unyielding)
    return;
  if (unyielding) {
    bodies.unyielding.push_back(slot);
  } else {
    std::erase(bodies.unyielding, slot);
  }
}

}  // namespace

const UserControlActivity::Hold* UserControlActivity::FindHold(
    Slot slot) const {
  const auto found = holds_.find(slot);
  return found != holds_.end() ? &found->second : nullptr;
}

void UserControlActivity::EmitControlChanged(const Hold& hold,
                                             v1::ControlChanged::Change change,
                                             EventQueue& events) const {
  if (v1::Event* event = events.AddEvent()) {
    event->mutable_control_changed()->set_character(
        shared_.registry.id(hold.slot));
    event->mutable_control_changed()->set_participant(hold.participant);
    event->mutable_control_changed()->set_change(change);
  }
}

void UserControlActivity::Take(Slot slot, const v1::TakeCharacter& take,
                               const std::string& participant,
                               EventQueue& events) {
  Body& body = shared_.bodies.body[slot];
  Hold& hold = holds_[slot];
  const bool is_new = !shared_.IsUserControlled(slot);
  if (is_new) {
    const bool avatar =
        take.has_avatar() || (hold.avatar && hold.participant == participant);
    hold = {};
    hold.slot = slot;
    hold.participant = participant;
    hold.avatar = avatar;
    hold.was_unyielding = body.unyielding;
    hold.position = hold.applied_position = shared_.bodies.position[slot];
    hold.heading = hold.gaze = body.heading;
    shared_.arbiter.Claim(slot, Priority::kUserControl);
    shared_.Wake(slot);
    SetUnyielding(shared_.bodies, slot, true);
    shared_.avatars.insert(std::ranges::lower_bound(shared_.avatars, slot),
                           slot);
  }
  if (is_new || take.connected() != hold.connected)
    EmitControlChanged(hold, v1::ControlChanged::CHANGE_TAKEN, events);
  hold.connected = take.connected();
  hold.grace_ticks = shared_.Ticks(
      take.grace() > 0 ? take.grace() : kGraceRange.default_value);
  hold.last_input_tick = shared_.tick;
}

void UserControlActivity::Disconnect(Slot slot, EventQueue& events) {
  Hold& hold = HoldOf(slot);
  hold.connected = false;
  hold.last_input_tick = shared_.tick;
  EmitControlChanged(hold, v1::ControlChanged::CHANGE_DROPPED, events);
}

void UserControlActivity::Release(Slot slot, EventQueue& events) {
  EmitControlChanged(HoldOf(slot), v1::ControlChanged::CHANGE_RELEASED, events);
  EndControl(HoldOf(slot));
  OnRemove(slot, events);
}

void UserControlActivity::EndControl(Hold& hold) {
  Body& body = shared_.bodies.body[hold.slot];
  hold.lapsed = true;
  shared_.arbiter.Release(hold.slot, Priority::kUserControl);
  shared_.arbiter.Release(hold.slot, Priority::kAvatarGoal);
  if (shared_.navigator.route(hold.slot).status != Route::Status::kWalking)
    body.desired_speed = 0;
  SetUnyielding(shared_.bodies, hold.slot, hold.was_unyielding);
  shared_.Wake(hold.slot);
}

void UserControlActivity::OnRemove(Slot slot, EventQueue& /*events*/) {
  if (holds_.erase(slot) == 0) return;
  const auto listed = std::ranges::equal_range(shared_.avatars, slot);
  shared_.avatars.erase(listed.begin(), listed.end());
}

void UserControlActivity::UpdateAvatarList() {
  shared_.avatars.clear();
  for (const Hold& hold : std::views::values(holds_)) {
    if (!hold.lapsed) shared_.avatars.push_back(hold.slot);
  }
}

void UserControlActivity::RestartGracePeriod(Slot slot,
                                             const std::string& actor) {
  if (shared_.IsUserControlled(slot) && HoldOf(slot).participant == actor)
    HoldOf(slot).last_input_tick = shared_.tick;
}

void UserControlActivity::SetPose(Slot slot, const v1::Pose& pose) {
  const Walls& walls = shared_.walls();
  const Vec2 current = shared_.bodies.position[slot];
  const Vec2 wanted =
      shared_.site.ToLocal(Point(pose.position().x(), pose.position().y()));
  const float radius = shared_.bodies.body[slot].radius;
  const std::optional<Vec2> spot = shared_.site.OnFloor(wanted)
                                       ? walls.PushClearOfWalls(wanted, radius)
                                       : std::nullopt;
  Hold& hold = HoldOf(slot);
  hold.position =
      spot
          ? *spot
          : walls.Slide(current,
                        Unit(wanted - current) *
                            std::min(user_control_parameters::kMaxSlideDistance,
                                     Distance(current, wanted)),
                        radius);
  hold.heading = FromDegrees(pose.heading());
  hold.gaze = pose.has_head_heading() ? FromDegrees(pose.head_heading().value())
                                      : hold.heading;
  hold.pose_pending = true;
  hold.last_input_tick = shared_.tick;
}

void UserControlActivity::Perform(Slot slot, const v1::Perform& perform,
                                  const std::string& actor,
                                  EventQueue& events) {
  const CharacterRegistry& registry = shared_.registry;
  Handle target = shared_.IsUserControlled(slot) ? FindGazeTarget(HoldOf(slot))
                                                 : shared_.minds.look(slot).at;
  if (!perform.target().empty())
    target = registry.HandleOf(registry.Find(perform.target()));
  if (!registry.IsPresent(target)) target = {};
  RestartGracePeriod(slot, actor);
  if (perform.has_emoticon()) {
    ShowEmoticon(shared_, slot, target.slot, perform.emoticon(),
                 kDefaultEmoticonTime, events);
    return;
  }
  const Attempt attempt{
      registry.HandleOf(slot), target,
      shared_.vocabulary.FindAction(perform.action()),
      shared_.tick +
          shared_.Ticks(user_control_parameters::kPairedActionTimeout),
      actor};
  if (shared_.vocabulary.actions[attempt.action].reach() == 0) {
    FinishAttempt(attempt, /*missed=*/false, events);
    return;
  }
  const auto earlier = std::ranges::find(attempts_, attempt.who, &Attempt::who);
  if (earlier == attempts_.end()) {
    attempts_.push_back(attempt);
  } else {
    FinishAttempt(std::exchange(*earlier, attempt), /*missed=*/true, events);
  }
}

bool UserControlActivity::AdvanceAttempt(const Attempt& attempt,
                                         EventQueue& events) {
  if (!shared_.registry.IsPresent(attempt.who)) return true;
  if (!shared_.registry.IsPresent(attempt.target) ||
      shared_.tick >= attempt.deadline) {
    FinishAttempt(attempt, /*missed=*/true, events);
    return true;
  }
  const Slot slot = attempt.who.slot;
  const Slot target = attempt.target.slot;
  SetAttention(shared_, slot, target,
               user_control_parameters::kPairingAttentionTime,
               /*turns=*/true);
  SetAttention(shared_, target, slot,
               user_control_parameters::kPairingAttentionTime,
               /*turns=*/true);
  if (!CanStartPairedAction(shared_, slot, target,
                            shared_.vocabulary.actions[attempt.action]))
    return false;
  FinishAttempt(attempt, /*missed=*/false, events);
  return true;
}

void UserControlActivity::FinishAttempt(const Attempt& attempt, bool missed,
                                        EventQueue& events) {
  const v1::ActionKind& action = shared_.vocabulary.actions[attempt.action];
  const Slot slot = attempt.who.slot;
  const Slot target = shared_.registry.IsPresent(attempt.target)
                          ? attempt.target.slot
                          : kNoSlot;
  if (v1::Event* event = events.AddEvent()) {
    event->set_actor(attempt.actor);
    event->mutable_acted()->set_character(shared_.registry.id(slot));
    event->mutable_acted()->set_action(action.id());
    event->mutable_acted()->set_missed(missed);
    if (target != kNoSlot)
      event->mutable_acted()->set_target(shared_.registry.id(target));
  }
  if (missed) {
    // Dramas count a provoking action even if it misses.
    if (action.tone() < 0)
      ReportUserAction(shared_, {UserAction::Kind::kAttempt, attempt.who,
                                 attempt.target, attempt.action, ""});
    return;
  }
  float weight = 1;
  if (shared_.IsUserControlled(slot)) {
    const uint32_t last =
        std::exchange(HoldOf(slot).tick_after_action, shared_.tick + 1);
    if (last > 0)
      weight = std::min(1.0F, static_cast<float>(shared_.tick + 1 - last) *
                                  shared_.dt /
                                  user_control_parameters::kActionRecoveryTime);
  }
  DoAction(shared_, slot, target, action, static_cast<float>(action.duration()),
           events);
  ReactToAction(shared_, slot, target, action, weight, events);
  ReportUserAction(shared_, {UserAction::Kind::kAction, attempt.who,
                             attempt.target, attempt.action, ""});
}

Handle UserControlActivity::FindGazeTarget(const Hold& hold) const {
  Slot gaze_target = kNoSlot;
  float lowest_cost = kInfinity;
  shared_.grid.ForEachNear(
      hold.position, user_control_parameters::kGazeRange,
      [&](Slot other, Vec2 there) {
        const float cosine = Dot(Unit(there - hold.position), hold.gaze);
        const float cost =
            (1 - cosine + user_control_parameters::kGazeCostOffset) *
            Distance(there, hold.position) *
            (other == hold.gaze_target.slot
                 ? user_control_parameters::kCurrentGazeTargetFactor
                 : 1);
        if (other == hold.slot || shared_.bodies.present[other] == 0 ||
            cosine < user_control_parameters::kGazeConeCosine ||
            cost >= lowest_cost ||
            !shared_.walls().CanSee(hold.position, there))
          return;
        lowest_cost = cost;
        gaze_target = other;
      });
  return gaze_target == kNoSlot ? Handle{}
                                : shared_.registry.HandleOf(gaze_target);
}

void UserControlActivity::DetectIntrusions(Hold& hold, EventQueue& events) {
  const Bodies& bodies = shared_.bodies;
  const Handle self = shared_.registry.HandleOf(hold.slot);
  const Vec2 position = bodies.position[hold.slot];
  const auto gap = [&](Slot other) {
    return Distance(position, bodies.position[other]) -
           bodies.body[hold.slot].radius - bodies.body[other].radius;
  };
  std::erase_if(hold.neighbours, [&](const Neighbour& neighbour) {
    return !shared_.registry.IsPresent(neighbour.who) ||
           gap(neighbour.who.slot) >
               user_control_parameters::kPersonalSpace +
                   user_control_parameters::kPersonalSpaceHysteresis;
  });
  for (const Neighbour& neighbour : hold.neighbours) {
    if (neighbour.intruded)
      ReportUserAction(
          shared_, {UserAction::Kind::kLingering, self, neighbour.who, 0, ""});
  }
  shared_.grid.ForEachNear(
      position, user_control_parameters::kPersonalSpace + 2 * kRadiusRange.max,
      [&](Slot slot, Vec2 there) {
        const Handle other = shared_.registry.HandleOf(slot);
        if (slot == hold.slot ||
            gap(slot) > user_control_parameters::kPersonalSpace ||
            std::ranges::count(hold.neighbours, other, &Neighbour::who) > 0 ||
            !shared_.walls().CanReach(position, there))
          return;
        const Vec2 towards = Unit(there - position);
        const float approach_speed =
            std::max(Dot(hold.velocity, towards),
                     Dot(hold.last_step, towards) / shared_.dt);
        // It is an intrusion only if the user approached faster than the other
        // character did.
        const bool intruded =
            approach_speed >
            std::max(user_control_parameters::kMinIntrusionSpeed,
                     -Dot(bodies.body[slot].velocity, towards));
        hold.neighbours.push_back({other, intruded});
        if (!intruded) return;
        if (v1::Event* event = events.AddEvent()) {
          event->set_actor(hold.participant);
          event->mutable_intruded()->set_character(
              shared_.registry.id(hold.slot));
          event->mutable_intruded()->set_other(shared_.registry.id(slot));
        }
        ReportUserAction(shared_,
                         {UserAction::Kind::kIntrusion, self, other, 0, ""});
        ReactToIntrusion(shared_, hold.slot, slot, events);
      });
}

void UserControlActivity::Advance(EventQueue& events) {
  bool any_lapsed = false;
  for (Hold& hold : std::views::values(holds_)) {
    if (hold.lapsed) continue;
    if (!hold.connected &&
        shared_.tick - hold.last_input_tick > hold.grace_ticks) {
      EmitControlChanged(hold, v1::ControlChanged::CHANGE_LAPSED, events);
      EndControl(hold);
      any_lapsed = true;
      continue;
    }
    DetectIntrusions(hold, events);
    shared_.keep_outs.Add(hold.position,
                          user_control_parameters::kKeepOutRadius,
                          /*for_bystanders=*/true);
    if ((shared_.tick + hold.slot) % shared_.think_period != 0) continue;
    hold.gaze_target = FindGazeTarget(hold);
    shared_.Wake(hold.slot);
    AttractGlances(shared_, hold.slot, hold.gaze_target.slot);
  }
  if (any_lapsed) {
    std::erase_if(holds_, [](const auto& entry) {
      return entry.second.lapsed && !entry.second.avatar;
    });
    UpdateAvatarList();
  }
  std::erase_if(attempts_, [&](const Attempt& attempt) {
    return AdvanceAttempt(attempt, events);
  });
}

void UserControlActivity::Think(Slot slot, Intent& intent,
                                EventQueue& /*events*/) {
  intent = {};
  intent.look.at = FindHold(slot)->gaze_target;
}

void UserControlActivity::BeforeMove() {
  for (const Hold& hold : std::views::values(holds_)) {
    if (hold.lapsed || !FollowsPoses(hold.slot)) continue;
    Body& body = shared_.bodies.body[hold.slot];
    const float speed = Length(hold.velocity);
    body.desired_speed =
        speed > user_control_parameters::kMaxStandingSpeed ? speed : 0;
    body.target = shared_.bodies.position[hold.slot] +
                  hold.velocity * user_control_parameters::kPredictionTime;
    body.beyond = 0;
  }
}

void UserControlActivity::AfterMove() {
  Bodies& bodies = shared_.bodies;
  for (Hold& hold : std::views::values(holds_)) {
    if (hold.lapsed) continue;
    Body& body = bodies.body[hold.slot];
    if (!FollowsPoses(hold.slot)) {
      hold.last_step = bodies.position[hold.slot] - hold.position;
      hold.position = hold.applied_position = bodies.position[hold.slot];
      hold.heading = hold.gaze = body.heading;
      hold.velocity = body.velocity;
      continue;
    }
    const float pose_interval = std::min(
        user_control_parameters::kPoseTimeout,
        static_cast<float>(shared_.tick - hold.last_pose_tick) * shared_.dt);
    hold.last_step =
        hold.position - std::exchange(hold.applied_position, hold.position);
    if (std::exchange(hold.pose_pending, false)) {
      const Vec2 velocity = hold.last_step / pose_interval;
      const bool jumped = Length(velocity) > kSpeedRange.max;
      hold.velocity =
          jumped ? Vec2{}
                 : hold.velocity +
                       (velocity - hold.velocity) *
                           (pose_interval /
                            (pose_interval +
                             user_control_parameters::kVelocitySmoothingTime));
      if (Length(hold.velocity) < 1e-3F) hold.velocity = {};
      hold.last_pose_tick = shared_.tick;
    } else if (pose_interval >= user_control_parameters::kPoseTimeout) {
      hold.velocity = {};
    }
    bodies.position[hold.slot] = hold.position;
    body.heading = hold.heading;
    body.velocity = hold.velocity;
  }
}

void UserControlActivity::Serialize(Archive& archive) {
  if (archive.format() < 3) return;
  const size_t count = archive.Length(holds_.size());
  if (archive.restoring()) {
    holds_.clear();
    for (size_t i = 0; i < count; ++i) {
      Hold hold;
      archive(hold);
      holds_[hold.slot] = hold;
    }
    UpdateAvatarList();
  } else {
    for (Hold& hold : std::views::values(holds_)) archive(hold);
  }
  archive(attempts_);
}

void UserControlActivity::WriteSnapshot(SnapshotWriter& writer) const {
  for (const Hold& hold : std::views::values(holds_)) {
    if (!hold.lapsed) writer.character(hold.slot).holder = hold.participant;
  }
}

}  // namespace milieu
