#include "sim/tick.h"

#include <algorithm>
#include <array>
#include <span>

#include "sim/base/flags.h"
#include "sim/expression/face.h"
#include "sim/expression/locomotion.h"
#include "sim/expression/tell.h"
#include "sim/mind/regard.h"
#include "sim/motion/give_way.h"
#include "sim/timeline.h"

namespace milieu {
namespace {

using Due = std::span<const Slot>;

// Minds take turns, so that every tick costs about the same. In a crowd that
// outgrows the cache they do so in blocks, whose records lie side by side.
void WakeInTurn(Situation& situation) {
  constexpr Slot kLargeCrowd = 4096;
  const Slot slots = situation.due.size();
  const Slot block = slots < kLargeCrowd ? 1 : 256;
  const Slot period = situation.think_period;
  const uint8_t* const present = situation.bodies.present.data();
  uint8_t* const due = situation.due.data();
  for (Slot first = situation.tick % period * block; first < slots;
       first += period * block) {
    const Slot end = std::min(slots, first + block);
    for (Slot slot = first; slot < end; ++slot)
      due[slot] |= present[slot] != 0 ? Situation::kThink : 0;
  }
}

void Think(State& state, Slot slot, Outbox& outbox) {
  Situation& situation = state.situation;
  Mind& mind = situation.minds[slot];
  Activity& activity = **std::ranges::find_if(
      state.activities, [&](const Activity* a) { return a->Wants(slot); });
  Intent after = situation.minds.intent(slot);
  if (const v1::Activity kind = activity.KindFor(slot); kind != mind.activity) {
    mind.activity = kind;
    after = {};
  }
  activity.Think(slot, after, outbox);
  const Intent before = situation.minds.intent(slot);
  if (situation.minds.attention(slot).until > situation.tick)
    PayAttention(situation, slot, before.facing, after);
  situation.minds.set_intent(slot, after);

  // CheckLocomotion() reports the end of a walk that has ended by itself.
  const bool redirected =
      after.destination != before.destination &&
      (after.destination.kind() != Destination::Kind::kHere ||
       situation.navigator.route(slot).status == Route::Status::kWalking);
  if (redirected || (after.facing != before.facing && after.facing != Vec2{})) {
    situation.due[slot] |= Situation::kTellMove;
  }
  if (after.destination.kind() != Destination::Kind::kHere &&
      (after.pace < kRunningPace) != (before.pace < kRunningPace)) {
    situation.due[slot] |= Situation::kTellMove;
  }
  if (after.look != before.look) situation.due[slot] |= Situation::kTellLook;
}

void FollowIntent(Situation& situation, Slot slot, Outbox& outbox) {
  constexpr float kTurningDistance = 0.4F;  // m before the end of a walk
  const Intent intent = situation.minds.intent(slot);
  const Route& route = situation.navigator.route(slot);
  const bool same = intent.destination == route.destination;
  const bool was_stuck = same && route.stuck();
  const Route::Status status = route.status;
  situation.navigator.SetBystander(slot, !situation.minds[slot].staged);
  situation.navigator.SetDestination(slot, intent.destination, intent.pace);
  if (same)
    situation.navigator.Review(slot, intent.pace, situation.think_interval(),
                               situation.grid);
  if (route.status != status && same)
    situation.due[slot] |= Situation::kTellMove;

  Body& body = situation.bodies.body[slot];
  const Vec2 position = situation.bodies.position[slot];
  const bool turn =
      intent.facing != Vec2{} &&
      (intent.sidestep || body.pace == 0 ||
       Distance(position, body.target) + body.beyond < kTurningDistance);
  body.facing = turn ? intent.facing : Vec2{};
  body.urgency = std::max(situation.minds[slot].urgency, intent.urgency);
  if (intent.pull != Vec2{}) situation.navigator.Pull(slot, intent.pull);
  CheckLocomotion(situation, slot);

  if (was_stuck || !route.stuck()) return;
  if (v1::Event* event = outbox.AddEvent()) {
    v1::CharacterStuck& stuck = *event->mutable_stuck();
    stuck.set_character(situation.roster.id(slot));
    stuck.set_no_route(route.status == Route::Status::kNoRoute);
    situation.Write(position, *stuck.mutable_position());
  }
}

void ReportCrossings(State& state) {
  const Situation& situation = state.situation;
  for (const v1::MeasuringLine& line : state.setting.scenario.lines()) {
    ForEachCrossing(
        state.setting.ToLine(line), situation.grid, situation.bodies,
        situation.dt, [&](Slot slot, bool leftward) {
          if (v1::Event* event = state.outbox.AddEvent()) {
            event->mutable_crossed()->set_character(situation.roster.id(slot));
            event->mutable_crossed()->set_line(line.id());
            event->mutable_crossed()->set_leftward(leftward);
          }
        });
  }
}

void EndWalk(State& state, Slot slot) {
  Situation& situation = state.situation;
  const int place = situation.navigator.route(slot).destination.place();
  if (place == kNoPlace || !situation.site.places()[place].exit) {
    situation.Wake(slot);
    return;
  }
  if (v1::Event* event = state.outbox.AddEvent()) {
    event->mutable_exited()->set_character(situation.roster.id(slot));
    event->mutable_exited()->set_place(situation.site.places()[place].id);
  }
  ++situation.exited;
  state.Remove(slot);
}

}  // namespace

void Ticker::Tick(State& state) {
  PlayCues(state);  // Users' commands have been applied between ticks.
  ++state.situation.tick;
  Perceive(state);
  Feel(state);
  Decide(state);
  Steer(state);
  Move(state);
  Express(state);
  state.outbox.Stamp(state.situation.tick, state.situation.time());
}

void Ticker::Perceive(State& state) {
  Situation& situation = state.situation;
  situation.grid.Sort(situation.bodies.position, situation.bodies.present,
                      &workers_);
  if (!situation.doors.Update()) return;
  for (const Slot slot : situation.grid.slots()) {
    situation.navigator.Invalidate(slot);
    situation.Wake(slot);
  }
}

void Ticker::Decide(State& state) {
  Situation& situation = state.situation;
  situation.keep_outs.Clear();
  for (Activity* activity : state.activities) activity->Advance(state.outbox);
  situation.keep_outs.Index();
  WakeInTurn(situation);
  ForEachDue(state, Situation::kThink, [&](Slot slot, Due, Outbox& outbox) {
    Think(state, slot, outbox);
  });
}

void Ticker::Steer(State& state) {
  ForEachDue(state, Situation::kThink,
             [&](Slot slot, Due next, Outbox& outbox) {
               state.situation.due[slot] &= ~Situation::kThink;
               state.situation.navigator.PrefetchReviews(next);
               FollowIntent(state.situation, slot, outbox);
             });
  Situation& situation = state.situation;
  state.turnstiles.Hold(situation.grid, situation.navigator, situation.bodies);
  state.control.Announce();
  GiveWayToUnyielding(situation.walls(), situation.grid, situation.bodies);
}

void Ticker::Move(State& state) {
  Situation& situation = state.situation;
  Navigator& navigator = situation.navigator;
  mover_.Move(situation.tick, situation.dt, situation.walls(), situation.grid,
              situation.bodies, workers_);
  state.control.Place();
  state.turnstiles.Charge(situation.grid, situation.bodies, situation.dt);
  ReportCrossings(state);
  navigator.ForEachToFollow([&](Slot slot) {
    if (navigator.Follow(slot, situation.dt) ||
        (navigator.MayBeCrowdedOut(slot) &&
         navigator.ArriveIfCrowdedOut(slot, situation.grid))) {
      EndWalk(state, slot);
    }
  });
  for (const Newcomer& newcomer : state.sources.Release(situation))
    state.Admit(newcomer);
}

void Ticker::Express(State& state) {
  constexpr uint8_t kMove = Situation::kTellMove | Situation::kTellPose;
  constexpr uint8_t kTell = kMove | Situation::kTellLook | Situation::kTellFace;
  ForEachDue(state, kTell, [&](Slot slot, Due, Outbox& outbox) {
    uint8_t& due = state.situation.due[slot];
    if ((due & kMove) != 0) EmitLocomotion(state.situation, slot, outbox);
    if ((due & Situation::kTellLook) != 0)
      TellLook(state.situation, slot, outbox);
    if ((due & Situation::kTellFace) != 0)
      TellFace(state.situation, slot, outbox);
    due &= ~kTell;
  });
}

template <typename Work>
void Ticker::ForEachDue(State& state, uint8_t due, Work work) {
  constexpr size_t kSlotsPerChunk = 16 * kSlotsPerPage;  // No two share a page.
  const size_t slots = state.situation.due.size();
  const uint8_t* const bits = state.situation.due.data();
  outboxes_.resize(Workers::ChunkCount(slots, kSlotsPerChunk),
                   Outbox(state.outbox.wanted()));
  workers_.ForEachChunk(slots, kSlotsPerChunk, [&](Chunk chunk) {
    std::array<Slot, kSlotsPerChunk> listed;
    size_t count = 0;
    ForEachFlagged(bits, chunk.begin, chunk.end, due,
                   [&](Slot slot) { listed[count++] = slot; });
    for (Due rest(listed.data(), count); !rest.empty(); rest = rest.subspan(1))
      work(rest[0], rest, outboxes_[chunk.index]);
  });
  for (Outbox& outbox : outboxes_) state.outbox.Absorb(outbox);
}

}  // namespace milieu
