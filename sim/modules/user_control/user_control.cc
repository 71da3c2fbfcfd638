#include "sim/modules/user_control/user_control.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "sim/agent/actions.h"
#include "sim/base/maths.h"
#include "sim/modules/user_control/reactions.h"
#include "sim/scenario/limits.h"

namespace milieu {
namespace {

// Metres between bodies: the intimate zone (Hall 1966).
constexpr float kPersonalSpace = 0.45F;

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

const UserControlActivity::Hold* UserControlActivity::Find(Slot slot) const {
  const auto found = std::ranges::lower_bound(holds_, slot, {}, &Hold::slot);
  return found != holds_.end() && found->slot == slot ? &*found : nullptr;
}

void UserControlActivity::Tell(const Hold& hold,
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
  if (Find(slot) == nullptr)
    holds_.emplace(std::ranges::lower_bound(holds_, slot, {}, &Hold::slot))
        ->slot = slot;
  Hold& hold = At(slot);
  const bool is_new = !shared_.IsUserControlled(slot);
  if (is_new) {
    const bool avatar =
        take.has_avatar() || (hold.avatar && hold.participant == participant);
    hold = {};
    hold.slot = slot;
    hold.participant = participant;
    hold.avatar = avatar;
    hold.unyielding = body.unyielding;
    hold.position = hold.placed = shared_.bodies.position[slot];
    hold.heading = hold.gaze = body.heading;
    shared_.arbiter.Claim(slot, Priority::kUserControl);
    shared_.Wake(slot);
    SetUnyielding(shared_.bodies, slot, true);
    ListAvatars();
  }
  if (is_new || take.connected() != hold.connected)
    Tell(hold, v1::ControlChanged::CHANGE_TAKEN, events);
  hold.connected = take.connected();
  hold.grace = shared_.Ticks(take.grace() > 0 ? take.grace()
                                              : kGraceRange.default_value);
  hold.heard = shared_.tick;
}

void UserControlActivity::Drop(Slot slot, EventQueue& events) {
  Hold& hold = At(slot);
  hold.connected = false;
  hold.heard = shared_.tick;
  Tell(hold, v1::ControlChanged::CHANGE_DROPPED, events);
}

void UserControlActivity::Release(Slot slot, EventQueue& events) {
  Tell(At(slot), v1::ControlChanged::CHANGE_RELEASED, events);
  LetGo(At(slot));
  OnRemove(slot, events);
}

void UserControlActivity::LetGo(Hold& hold) {
  Body& body = shared_.bodies.body[hold.slot];
  hold.lapsed = true;
  shared_.arbiter.Release(hold.slot, Priority::kUserControl);
  shared_.arbiter.Release(hold.slot, Priority::kAvatarGoal);
  if (shared_.navigator.route(hold.slot).status != Route::Status::kWalking)
    body.desired_speed = 0;
  SetUnyielding(shared_.bodies, hold.slot, hold.unyielding);
  shared_.Wake(hold.slot);
}

void UserControlActivity::OnRemove(Slot slot, EventQueue& /*events*/) {
  if (std::erase_if(holds_,
                    [&](const Hold& hold) { return hold.slot == slot; }) > 0)
    ListAvatars();
}

void UserControlActivity::ListAvatars() {
  shared_.avatars.clear();
  for (const Hold& hold : holds_) {
    if (!hold.lapsed) shared_.avatars.push_back(hold.slot);
  }
}

void UserControlActivity::Hear(Slot slot, const std::string& actor) {
  if (shared_.IsUserControlled(slot) && At(slot).participant == actor)
    At(slot).heard = shared_.tick;
}

void UserControlActivity::SetPose(Slot slot, const v1::Pose& pose) {
  constexpr float kLongestSlide = 20;  // m
  const Walls& walls = shared_.walls();
  const Vec2 now = shared_.bodies.position[slot];
  const Vec2 wanted =
      shared_.site.ToLocal(Point(pose.position().x(), pose.position().y()));
  const float radius = shared_.bodies.body[slot].radius;
  const std::optional<Vec2> spot = shared_.site.OnFloor(wanted)
                                       ? walls.MakeRoom(wanted, radius)
                                       : std::nullopt;
  Hold& hold = At(slot);
  hold.position =
      spot ? *spot
           : walls.Slide(now,
                         Unit(wanted - now) *
                             std::min(kLongestSlide, Distance(now, wanted)),
                         radius);
  hold.heading = FromDegrees(pose.heading());
  hold.gaze = pose.has_head_heading() ? FromDegrees(pose.head_heading().value())
                                      : hold.heading;
  hold.fresh = true;
  hold.heard = shared_.tick;
}

void UserControlActivity::Perform(Slot slot, const v1::Perform& perform,
                                  const std::string& actor,
                                  EventQueue& events) {
  constexpr float kPatience = 3;  // s
  const CharacterRegistry& registry = shared_.registry;
  Handle target = shared_.IsUserControlled(slot) ? SeenBy(At(slot))
                                                 : shared_.minds.look(slot).at;
  if (!perform.target().empty())
    target = registry.HandleOf(registry.Find(perform.target()));
  if (!registry.Holds(target)) target = {};
  Hear(slot, actor);
  if (perform.has_emoticon()) {
    ShowEmoticon(shared_, slot, target.slot, perform.emoticon(), kEmoticonTime,
                 events);
    return;
  }
  const Attempt attempt{registry.HandleOf(slot), target,
                        shared_.vocabulary.FindAction(perform.action()),
                        shared_.tick + shared_.Ticks(kPatience), actor};
  if (shared_.vocabulary.actions[attempt.action].reach() == 0) {
    Conclude(attempt, /*missed=*/false, events);
    return;
  }
  const auto earlier = std::ranges::find(attempts_, attempt.who, &Attempt::who);
  if (earlier == attempts_.end()) {
    attempts_.push_back(attempt);
  } else {
    Conclude(std::exchange(*earlier, attempt), /*missed=*/true, events);
  }
}

// Returns whether the attempt is over.
bool UserControlActivity::Pursue(const Attempt& attempt, EventQueue& events) {
  if (!shared_.registry.Holds(attempt.who)) return true;
  if (!shared_.registry.Holds(attempt.target) ||
      shared_.tick >= attempt.deadline) {
    Conclude(attempt, /*missed=*/true, events);
    return true;
  }
  const Slot slot = attempt.who.slot;
  const Slot target = attempt.target.slot;
  Attend(shared_, slot, target, 1, /*turns=*/true);
  Attend(shared_, target, slot, 1, /*turns=*/true);
  if (!CanPair(shared_, slot, target,
               shared_.vocabulary.actions[attempt.action]))
    return false;
  Conclude(attempt, /*missed=*/false, events);
  return true;
}

void UserControlActivity::Conclude(const Attempt& attempt, bool missed,
                                   EventQueue& events) {
  // Seconds. An action that comes sooner after the last counts for less.
  constexpr float kSinkingIn = 2;
  const v1::ActionKind& action = shared_.vocabulary.actions[attempt.action];
  const Slot slot = attempt.who.slot;
  const Slot target =
      shared_.registry.Holds(attempt.target) ? attempt.target.slot : kNoSlot;
  if (v1::Event* event = events.AddEvent()) {
    event->set_actor(attempt.actor);
    event->mutable_acted()->set_character(shared_.registry.id(slot));
    event->mutable_acted()->set_action(action.id());
    event->mutable_acted()->set_missed(missed);
    if (target != kNoSlot)
      event->mutable_acted()->set_target(shared_.registry.id(target));
  }
  if (missed) {
    // A blow that falls short is still seen for what it was.
    if (action.tone() < 0)
      Report(shared_, {UserAction::Kind::kAttempt, attempt.who, attempt.target,
                       attempt.action, ""});
    return;
  }
  float weight = 1;
  if (shared_.IsUserControlled(slot)) {
    const uint32_t last = std::exchange(At(slot).acted, shared_.tick + 1);
    if (last > 0)
      weight = std::min(1.0F, static_cast<float>(shared_.tick + 1 - last) *
                                  shared_.dt / kSinkingIn);
  }
  DoAction(shared_, slot, target, action, static_cast<float>(action.duration()),
           events);
  ReactToAction(shared_, slot, target, action, weight, events);
  Report(shared_, {UserAction::Kind::kAction, attempt.who, attempt.target,
                   attempt.action, ""});
}

// Whoever is nearest to the middle of its view.
Handle UserControlActivity::SeenBy(const Hold& hold) const {
  constexpr float kRange = 10;    // m
  constexpr float kCone = 0.94F;  // cos(20 degrees)
  Slot seen = kNoSlot;
  float lowest = kInfinity;
  shared_.grid.ForEachNear(hold.position, kRange, [&](Slot other, Vec2 there) {
    const float cosine = Dot(Unit(there - hold.position), hold.gaze);
    const float cost = (1 - cosine + 0.01F) * Distance(there, hold.position) *
                       (other == hold.seen.slot ? 0.7F : 1);
    if (other == hold.slot || shared_.bodies.present[other] == 0 ||
        cosine < kCone || cost >= lowest ||
        !shared_.walls().CanSee(hold.position, there))
      return;
    lowest = cost;
    seen = other;
  });
  return seen == kNoSlot ? Handle{} : shared_.registry.HandleOf(seen);
}

void UserControlActivity::MindNeighbours(Hold& hold, EventQueue& events) {
  constexpr float kHysteresis = 0.1F;  // m
  const Bodies& bodies = shared_.bodies;
  const Handle self = shared_.registry.HandleOf(hold.slot);
  const Vec2 position = bodies.position[hold.slot];
  const auto gap = [&](Slot other) {
    return Distance(position, bodies.position[other]) -
           bodies.body[hold.slot].radius - bodies.body[other].radius;
  };
  std::erase_if(hold.neighbours, [&](const Neighbour& neighbour) {
    return !shared_.registry.Holds(neighbour.who) ||
           gap(neighbour.who.slot) > kPersonalSpace + kHysteresis;
  });
  for (const Neighbour& neighbour : hold.neighbours) {
    if (neighbour.intruded)
      Report(shared_,
             {UserAction::Kind::kLingering, self, neighbour.who, 0, ""});
  }
  shared_.grid.ForEachNear(
      position, kPersonalSpace + 2 * kRadiusRange.max,
      [&](Slot slot, Vec2 there) {
        const Handle other = shared_.registry.HandleOf(slot);
        if (slot == hold.slot || gap(slot) > kPersonalSpace ||
            std::ranges::count(hold.neighbours, other, &Neighbour::who) > 0 ||
            !shared_.walls().CanReach(position, there))
          return;
        const Vec2 towards = Unit(there - position);
        const float own_part =
            std::max(Dot(hold.velocity, towards),
                     Dot(hold.last_step, towards) / shared_.dt);
        const bool intruded =
            own_part >
            std::max(0.05F, -Dot(bodies.body[slot].velocity, towards));
        hold.neighbours.push_back({other, intruded});
        if (!intruded) return;
        if (v1::Event* event = events.AddEvent()) {
          event->set_actor(hold.participant);
          event->mutable_intruded()->set_character(
              shared_.registry.id(hold.slot));
          event->mutable_intruded()->set_other(shared_.registry.id(slot));
        }
        Report(shared_, {UserAction::Kind::kIntrusion, self, other, 0, ""});
        ReactToIntrusion(shared_, hold.slot, slot, events);
      });
}

void UserControlActivity::Advance(EventQueue& events) {
  constexpr float kOwnSpace = 0.35F;  // m round an avatar that walkers go round
  bool lapses = false;
  for (Hold& hold : holds_) {
    if (hold.lapsed) continue;
    if (!hold.connected && shared_.tick - hold.heard > hold.grace) {
      Tell(hold, v1::ControlChanged::CHANGE_LAPSED, events);
      LetGo(hold);
      lapses = true;
      continue;
    }
    MindNeighbours(hold, events);
    shared_.keep_outs.Add(hold.position, kOwnSpace, /*for_bystanders=*/true);
    if ((shared_.tick + hold.slot) % shared_.think_period != 0) continue;
    hold.seen = SeenBy(hold);
    shared_.Wake(hold.slot);
    DrawGlances(shared_, hold.slot, hold.seen.slot);
  }
  if (lapses) {
    std::erase_if(holds_,
                  [](const Hold& hold) { return hold.lapsed && !hold.avatar; });
    ListAvatars();
  }
  std::erase_if(attempts_, [&](const Attempt& attempt) {
    return Pursue(attempt, events);
  });
}

void UserControlActivity::Think(Slot slot, Intent& intent,
                                EventQueue& /*events*/) {
  intent = {};
  intent.look.at = Find(slot)->seen;
}

void UserControlActivity::BeforeMove() {
  constexpr float kForesight = 0.5F;  // s for which its walk is taken to go on
  constexpr float kStanding = 0.25F;  // m/s. A tracked head sways.
  for (const Hold& hold : holds_) {
    if (hold.lapsed || !FollowsPoses(hold.slot)) continue;
    Body& body = shared_.bodies.body[hold.slot];
    const float speed = Length(hold.velocity);
    body.desired_speed = speed > kStanding ? speed : 0;
    body.target =
        shared_.bodies.position[hold.slot] + hold.velocity * kForesight;
    body.beyond = 0;
  }
}

void UserControlActivity::AfterMove() {
  constexpr float kStale = 0.3F;  // s after which the last pose is one at rest
  constexpr float kSmoothing = 0.1F;  // s
  Bodies& bodies = shared_.bodies;
  for (Hold& hold : holds_) {
    if (hold.lapsed) continue;
    Body& body = bodies.body[hold.slot];
    if (!FollowsPoses(hold.slot)) {
      hold.last_step = bodies.position[hold.slot] - hold.position;
      hold.position = hold.placed = bodies.position[hold.slot];
      hold.heading = hold.gaze = body.heading;
      hold.velocity = body.velocity;
      continue;
    }
    const float since = std::min(
        kStale, static_cast<float>(shared_.tick - hold.posed) * shared_.dt);
    hold.last_step = hold.position - std::exchange(hold.placed, hold.position);
    if (std::exchange(hold.fresh, false)) {
      const Vec2 velocity = hold.last_step / since;
      const bool jumped = Length(velocity) > kSpeedRange.max;
      hold.velocity = jumped
                          ? Vec2{}
                          : hold.velocity + (velocity - hold.velocity) *
                                                (since / (since + kSmoothing));
      if (Length(hold.velocity) < 1e-3F) hold.velocity = {};
      hold.posed = shared_.tick;
    } else if (since >= kStale) {
      hold.velocity = {};
    }
    bodies.position[hold.slot] = hold.position;
    body.heading = hold.heading;
    body.velocity = hold.velocity;
  }
}

void UserControlActivity::Serialize(Archive& archive) {
  if (archive.format() < 3) return;
  archive(holds_, attempts_);
  if (archive.restoring()) ListAvatars();
}

void UserControlActivity::WriteSnapshot(SnapshotWriter& writer) const {
  for (const Hold& hold : holds_) {
    if (!hold.lapsed) writer.character(hold.slot).holder = hold.participant;
  }
}

}  // namespace milieu
