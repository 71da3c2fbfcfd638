#include "sim/control/control.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "sim/base/maths.h"
#include "sim/control/reactions.h"
#include "sim/mind/acting.h"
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

const Control::Hold* Control::Find(Slot slot) const {
  const auto found = std::ranges::lower_bound(holds_, slot, {}, &Hold::slot);
  return found != holds_.end() && found->slot == slot ? &*found : nullptr;
}

void Control::Tell(const Hold& hold, v1::ControlChanged::Change change,
                   Outbox& outbox) const {
  if (v1::Event* event = outbox.AddEvent()) {
    event->mutable_control_changed()->set_character(
        situation_.roster.id(hold.slot));
    event->mutable_control_changed()->set_participant(hold.participant);
    event->mutable_control_changed()->set_change(change);
  }
}

void Control::Take(Slot slot, const v1::TakeCharacter& take,
                   const std::string& participant, Outbox& outbox) {
  Body& body = situation_.bodies.body[slot];
  if (Find(slot) == nullptr)
    holds_.emplace(std::ranges::lower_bound(holds_, slot, {}, &Hold::slot))
        ->slot = slot;
  Hold& hold = At(slot);
  const bool is_new = !situation_.minds[slot].held;
  if (is_new) {
    const bool avatar =
        take.has_avatar() || (hold.avatar && hold.participant == participant);
    hold = {};
    hold.slot = slot;
    hold.participant = participant;
    hold.avatar = avatar;
    hold.unyielding = body.unyielding;
    hold.position = hold.placed = situation_.bodies.position[slot];
    hold.heading = hold.gaze = body.heading;
    situation_.minds[slot].held = true;
    situation_.Wake(slot);
    SetUnyielding(situation_.bodies, slot, true);
    ListAvatars();
  }
  if (is_new || take.connected() != hold.connected)
    Tell(hold, v1::ControlChanged::CHANGE_TAKEN, outbox);
  hold.connected = take.connected();
  hold.grace =
      situation_.Ticks(take.grace() > 0 ? take.grace() : kGraceRange.fallback);
  hold.heard = situation_.tick;
}

void Control::Drop(Slot slot, Outbox& outbox) {
  Hold& hold = At(slot);
  hold.connected = false;
  hold.heard = situation_.tick;
  Tell(hold, v1::ControlChanged::CHANGE_DROPPED, outbox);
}

void Control::Release(Slot slot, Outbox& outbox) {
  Tell(At(slot), v1::ControlChanged::CHANGE_RELEASED, outbox);
  LetGo(At(slot));
  Forget(slot, outbox);
}

void Control::LetGo(Hold& hold) {
  Mind& mind = situation_.minds[hold.slot];
  Body& body = situation_.bodies.body[hold.slot];
  hold.lapsed = true;
  mind.held = false;
  if (situation_.navigator.route(hold.slot).status != Route::Status::kWalking)
    body.pace = 0;
  SetUnyielding(situation_.bodies, hold.slot, hold.unyielding);
  situation_.Wake(hold.slot);
}

void Control::Forget(Slot slot, Outbox& /*outbox*/) {
  if (std::erase_if(holds_,
                    [&](const Hold& hold) { return hold.slot == slot; }) > 0)
    ListAvatars();
}

void Control::ListAvatars() {
  situation_.avatars.clear();
  for (const Hold& hold : holds_) {
    if (!hold.lapsed) situation_.avatars.push_back(hold.slot);
  }
}

void Control::Hear(Slot slot, const std::string& actor) {
  if (situation_.minds[slot].held && At(slot).participant == actor)
    At(slot).heard = situation_.tick;
}

void Control::SetPose(Slot slot, const v1::Pose& pose) {
  constexpr float kLongestSlide = 20;  // m
  const Walls& walls = situation_.walls();
  const Vec2 now = situation_.bodies.position[slot];
  const Vec2 wanted =
      situation_.site.ToLocal(Point(pose.position().x(), pose.position().y()));
  const float radius = situation_.bodies.body[slot].radius;
  const std::optional<Vec2> spot = situation_.site.OnFloor(wanted)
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
  hold.heard = situation_.tick;
}

void Control::Perform(Slot slot, const v1::Perform& perform,
                      const std::string& actor, Outbox& outbox) {
  constexpr float kPatience = 3;  // s
  const Roster& roster = situation_.roster;
  Handle target = situation_.minds[slot].held ? SeenBy(At(slot))
                                              : situation_.minds.look(slot).at;
  if (!perform.target().empty())
    target = roster.HandleOf(roster.Find(perform.target()));
  if (!roster.Holds(target)) target = {};
  Hear(slot, actor);
  if (perform.has_emoticon()) {
    ShowEmoticon(situation_, slot, target.slot, perform.emoticon(),
                 kEmoticonTime, outbox);
    return;
  }
  const Attempt attempt{roster.HandleOf(slot), target,
                        situation_.vocabulary.FindAction(perform.action()),
                        situation_.tick + situation_.Ticks(kPatience), actor};
  if (situation_.vocabulary.actions[attempt.action].reach() == 0) {
    Conclude(attempt, /*missed=*/false, outbox);
    return;
  }
  const auto earlier = std::ranges::find(attempts_, attempt.who, &Attempt::who);
  if (earlier == attempts_.end()) {
    attempts_.push_back(attempt);
  } else {
    Conclude(std::exchange(*earlier, attempt), /*missed=*/true, outbox);
  }
}

// Returns whether the attempt is over.
bool Control::Pursue(const Attempt& attempt, Outbox& outbox) {
  if (!situation_.roster.Holds(attempt.who)) return true;
  if (!situation_.roster.Holds(attempt.target) ||
      situation_.tick >= attempt.deadline) {
    Conclude(attempt, /*missed=*/true, outbox);
    return true;
  }
  const Slot slot = attempt.who.slot;
  const Slot target = attempt.target.slot;
  Attend(situation_, slot, target, 1, /*turns=*/true);
  Attend(situation_, target, slot, 1, /*turns=*/true);
  if (!CanPair(situation_, slot, target,
               situation_.vocabulary.actions[attempt.action]))
    return false;
  Conclude(attempt, /*missed=*/false, outbox);
  return true;
}

void Control::Conclude(const Attempt& attempt, bool missed, Outbox& outbox) {
  // Seconds. An action that comes sooner after the last counts for less.
  constexpr float kSinkingIn = 2;
  const v1::ActionKind& action = situation_.vocabulary.actions[attempt.action];
  const Slot slot = attempt.who.slot;
  const Slot target =
      situation_.roster.Holds(attempt.target) ? attempt.target.slot : kNoSlot;
  if (v1::Event* event = outbox.AddEvent()) {
    event->set_actor(attempt.actor);
    event->mutable_acted()->set_character(situation_.roster.id(slot));
    event->mutable_acted()->set_action(action.id());
    event->mutable_acted()->set_missed(missed);
    if (target != kNoSlot)
      event->mutable_acted()->set_target(situation_.roster.id(target));
  }
  if (missed) {
    // A blow that falls short is still seen for what it was.
    if (action.tone() < 0)
      Report(situation_, {Deed::Kind::kAttempt, attempt.who, attempt.target,
                          attempt.action, ""});
    return;
  }
  float weight = 1;
  if (situation_.minds[slot].held) {
    const uint32_t last = std::exchange(At(slot).acted, situation_.tick + 1);
    if (last > 0)
      weight = std::min(1.0F, static_cast<float>(situation_.tick + 1 - last) *
                                  situation_.dt / kSinkingIn);
  }
  DoAction(situation_, slot, target, action,
           static_cast<float>(action.duration()), outbox);
  ReactToAction(situation_, slot, target, action, weight, outbox);
  Report(situation_, {Deed::Kind::kAction, attempt.who, attempt.target,
                      attempt.action, ""});
}

// Whoever is nearest to the middle of its view.
Handle Control::SeenBy(const Hold& hold) const {
  constexpr float kRange = 10;    // m
  constexpr float kCone = 0.94F;  // cos(20 degrees)
  Slot seen = kNoSlot;
  float lowest = kInfinity;
  situation_.grid.ForEachNear(
      hold.position, kRange, [&](Slot other, Vec2 there) {
        const float cosine = Dot(Unit(there - hold.position), hold.gaze);
        const float cost = (1 - cosine + 0.01F) *
                           Distance(there, hold.position) *
                           (other == hold.seen.slot ? 0.7F : 1);
        if (other == hold.slot || situation_.bodies.present[other] == 0 ||
            cosine < kCone || cost >= lowest ||
            !situation_.walls().Clear(hold.position, there, 0))
          return;
        lowest = cost;
        seen = other;
      });
  return seen == kNoSlot ? Handle{} : situation_.roster.HandleOf(seen);
}

void Control::MindNeighbours(Hold& hold, Outbox& outbox) {
  constexpr float kHysteresis = 0.1F;  // m
  const Bodies& bodies = situation_.bodies;
  const Handle self = situation_.roster.HandleOf(hold.slot);
  const Vec2 position = bodies.position[hold.slot];
  const auto gap = [&](Slot other) {
    return Distance(position, bodies.position[other]) -
           bodies.body[hold.slot].radius - bodies.body[other].radius;
  };
  std::erase_if(hold.neighbours, [&](const Neighbour& neighbour) {
    return !situation_.roster.Holds(neighbour.who) ||
           gap(neighbour.who.slot) > kPersonalSpace + kHysteresis;
  });
  for (const Neighbour& neighbour : hold.neighbours) {
    if (neighbour.intruded)
      Report(situation_, {Deed::Kind::kLingering, self, neighbour.who, 0, ""});
  }
  situation_.grid.ForEachNear(
      position, kPersonalSpace + 2 * kRadiusRange.max,
      [&](Slot slot, Vec2 there) {
        const Handle other = situation_.roster.HandleOf(slot);
        if (slot == hold.slot || gap(slot) > kPersonalSpace ||
            std::ranges::count(hold.neighbours, other, &Neighbour::who) > 0 ||
            !situation_.walls().Clear(position, there, 0))
          return;
        const Vec2 towards = Unit(there - position);
        const float own_part =
            std::max(Dot(hold.velocity, towards),
                     Dot(hold.last_step, towards) / situation_.dt);
        const bool intruded =
            own_part >
            std::max(0.05F, -Dot(bodies.body[slot].velocity, towards));
        hold.neighbours.push_back({other, intruded});
        if (!intruded) return;
        if (v1::Event* event = outbox.AddEvent()) {
          event->set_actor(hold.participant);
          event->mutable_intruded()->set_character(
              situation_.roster.id(hold.slot));
          event->mutable_intruded()->set_other(situation_.roster.id(slot));
        }
        Report(situation_, {Deed::Kind::kIntrusion, self, other, 0, ""});
        ReactToIntrusion(situation_, hold.slot, slot, outbox);
      });
}

void Control::Advance(Outbox& outbox) {
  constexpr float kOwnSpace = 0.35F;  // m round an avatar that walkers go round
  bool lapses = false;
  for (Hold& hold : holds_) {
    if (hold.lapsed) continue;
    if (!hold.connected && situation_.tick - hold.heard > hold.grace) {
      Tell(hold, v1::ControlChanged::CHANGE_LAPSED, outbox);
      LetGo(hold);
      lapses = true;
      continue;
    }
    MindNeighbours(hold, outbox);
    situation_.keep_outs.Add(hold.position, kOwnSpace, /*for_bystanders=*/true);
    if ((situation_.tick + hold.slot) % situation_.think_period != 0) continue;
    hold.seen = SeenBy(hold);
    situation_.Wake(hold.slot);
    DrawGlances(situation_, hold.slot, hold.seen.slot);
  }
  if (lapses) {
    std::erase_if(holds_,
                  [](const Hold& hold) { return hold.lapsed && !hold.avatar; });
    ListAvatars();
  }
  std::erase_if(attempts_, [&](const Attempt& attempt) {
    return Pursue(attempt, outbox);
  });
}

void Control::Think(Slot slot, Intent& intent, Outbox& /*outbox*/) {
  intent = {};
  intent.look.at = Find(slot)->seen;
}

void Control::Announce() const {
  constexpr float kForesight = 0.5F;  // s for which its walk is taken to go on
  constexpr float kStanding = 0.25F;  // m/s. A tracked head sways.
  for (const Hold& hold : holds_) {
    if (hold.lapsed || !Wants(hold.slot)) continue;
    Body& body = situation_.bodies.body[hold.slot];
    const float speed = Length(hold.velocity);
    body.pace = speed > kStanding ? speed : 0;
    body.target =
        situation_.bodies.position[hold.slot] + hold.velocity * kForesight;
    body.beyond = 0;
  }
}

void Control::Place() {
  constexpr float kStale = 0.3F;  // s after which the last pose is one at rest
  constexpr float kSmoothing = 0.1F;  // s
  Bodies& bodies = situation_.bodies;
  for (Hold& hold : holds_) {
    if (hold.lapsed) continue;
    Body& body = bodies.body[hold.slot];
    if (!Wants(hold.slot)) {
      hold.last_step = bodies.position[hold.slot] - hold.position;
      hold.position = hold.placed = bodies.position[hold.slot];
      hold.heading = hold.gaze = body.heading;
      hold.velocity = body.velocity;
      continue;
    }
    const float since =
        std::min(kStale, static_cast<float>(situation_.tick - hold.posed) *
                             situation_.dt);
    hold.last_step = hold.position - std::exchange(hold.placed, hold.position);
    if (std::exchange(hold.fresh, false)) {
      const Vec2 velocity = hold.last_step / since;
      const bool jumped = Length(velocity) > kSpeedRange.max;
      hold.velocity = jumped
                          ? Vec2{}
                          : hold.velocity + (velocity - hold.velocity) *
                                                (since / (since + kSmoothing));
      if (Length(hold.velocity) < 1e-3F) hold.velocity = {};
      hold.posed = situation_.tick;
    } else if (since >= kStale) {
      hold.velocity = {};
    }
    bodies.position[hold.slot] = hold.position;
    body.heading = hold.heading;
    body.velocity = hold.velocity;
  }
}

void Control::Transfer(Archive& archive) {
  if (archive.format() < 3) return;
  archive(holds_, attempts_);
  if (archive.restoring()) ListAvatars();
}

}  // namespace milieu
