#include "sim/core/tick.h"

#include <algorithm>
#include <array>
#include <span>

#include "sim/agent/attitude_display.h"
#include "sim/base/flags.h"
#include "sim/base/work_monitor.h"
#include "sim/core/parameters.h"
#include "sim/core/timeline.h"
#include "sim/expression/face.h"
#include "sim/expression/gaze.h"
#include "sim/expression/locomotion.h"
#include "sim/locomotion/crossings.h"
#include "sim/locomotion/give_way.h"

namespace milieu {
namespace {

using DueSlots = std::span<const Slot>;

// Marks the characters whose turn it is to think. Turns are staggered so that
// every tick costs about the same. In a crowd too large for the CPU cache,
// blocks of adjacent slots share a turn.
void WakeInTurn(SharedState& shared) {
  const Slot slots = shared.due.size();
  const Slot block = slots < tick_parameters::kMinSlotsForBlocks
                         ? 1
                         : tick_parameters::kThinkBlockSlots;
  const Slot period = shared.think_period;
  const uint8_t* const present = shared.bodies.present.data();
  uint8_t* const due = shared.due.data();
  for (Slot first = shared.tick % period * block; first < slots;
       first += period * block) {
    const Slot end = std::min(slots, first + block);
    for (Slot slot = first; slot < end; ++slot)
      due[slot] |= present[slot] != 0 ? SharedState::kThink : 0;
  }
}

// Lets the character's current activity update its intent, and marks the
// behaviours that the change makes due.
void Think(State& state, Slot slot, EventQueue& events) {
  SharedState& shared = state.shared;
  Mind& mind = shared.minds[slot];
  Activity& activity = shared.arbiter.ActivityOf(slot);
  Intent after = shared.minds.intent(slot);
  if (const v1::Activity kind = activity.KindFor(slot); kind != mind.activity) {
    mind.activity = kind;
    after = {};
  }
  activity.Think(slot, after, events);
  const Intent before = shared.minds.intent(slot);
  if (shared.minds.attention(slot).until > shared.tick)
    ApplyAttention(shared, slot, before.facing, after);
  shared.minds.set_intent(slot, after);

  // A walk that ends by itself is reported by CheckLocomotion(), not here.
  const bool redirected =
      after.destination != before.destination &&
      (after.destination.kind() != Destination::Kind::kHere ||
       shared.navigator.route(slot).status == Route::Status::kWalking);
  if (redirected || (after.facing != before.facing && after.facing != Vec2{})) {
    shared.due[slot] |= SharedState::kEmitMove;
  }
  if (after.destination.kind() != Destination::Kind::kHere &&
      (after.desired_speed < kRunningSpeed) !=
          (before.desired_speed < kRunningSpeed)) {
    shared.due[slot] |= SharedState::kEmitMove;
  }
  if (after.look != before.look) shared.due[slot] |= SharedState::kEmitGaze;
}

// Passes the character's intent to the navigator and the body, and emits a
// `stuck` event if the character has just become stuck.
void FollowIntent(SharedState& shared, Slot slot, EventQueue& events) {
  const Intent intent = shared.minds.intent(slot);
  const Route& route = shared.navigator.route(slot);
  const bool same = intent.destination == route.destination;
  const bool was_stuck = same && route.stuck();
  const Route::Status status = route.status;
  shared.navigator.SetBystander(slot, !shared.IsInDrama(slot));
  shared.navigator.SetDestination(slot, intent.destination,
                                  intent.desired_speed);
  if (same)
    shared.navigator.Review(slot, intent.desired_speed, shared.think_interval(),
                            shared.grid);
  if (route.status != status && same)
    shared.due[slot] |= SharedState::kEmitMove;

  Body& body = shared.bodies.body[slot];
  const Vec2 position = shared.bodies.position[slot];
  const bool turn = intent.facing != Vec2{} &&
                    (intent.sidestep || body.desired_speed == 0 ||
                     Distance(position, body.target) + body.beyond <
                         tick_parameters::kFinalTurnDistance);
  body.facing = turn ? intent.facing : Vec2{};
  body.urgency = std::max(shared.minds[slot].urgency, intent.urgency);
  if (intent.pull != Vec2{}) shared.navigator.Pull(slot, intent.pull);
  CheckLocomotion(shared, slot);

  if (was_stuck || !route.stuck()) return;
  if (v1::Event* event = events.AddEvent()) {
    v1::CharacterStuck& stuck = *event->mutable_stuck();
    stuck.set_character(shared.registry.id(slot));
    stuck.set_no_route(route.status == Route::Status::kNoRoute);
    shared.Write(position, *stuck.mutable_position());
  }
}

// Emits a `crossed` event for each body that crossed a measuring line.
void ReportCrossings(State& state) {
  const SharedState& shared = state.shared;
  for (const v1::MeasuringLine& line : state.compiled.scenario.lines()) {
    ForEachCrossing(
        state.compiled.ToLine(line), shared.grid, shared.bodies, shared.dt,
        [&](Slot slot, bool leftward) {
          if (v1::Event* event = state.events.AddEvent()) {
            event->mutable_crossed()->set_character(shared.registry.id(slot));
            event->mutable_crossed()->set_line(line.id());
            event->mutable_crossed()->set_leftward(leftward);
          }
        });
  }
}

// Handles an arrival: removes the character if its destination is an exit, and
// otherwise wakes it.
void EndWalk(State& state, Slot slot) {
  SharedState& shared = state.shared;
  const int place = shared.navigator.route(slot).destination.place();
  if (place == kNoPlace || !shared.site.places()[place].exit) {
    shared.Wake(slot);
    return;
  }
  if (v1::Event* event = state.events.AddEvent()) {
    event->mutable_exited()->set_character(shared.registry.id(slot));
    event->mutable_exited()->set_place(shared.site.places()[place].id);
  }
  ++shared.exited;
  state.Remove(slot);
}

}  // namespace

void TickRunner::Tick(State& state) {
  WorkMonitor::Poll();
  PlayCues(state);  // Users' commands have been applied between ticks.
  ++state.shared.tick;
  Perceive(state);
  Feel(state);
  Decide(state);
  Steer(state);
  Move(state);
  Express(state);
  state.events.Stamp(state.shared.tick, state.shared.time());
}

void TickRunner::Perceive(State& state) {
  SharedState& shared = state.shared;
  shared.grid.Sort(shared.bodies.position, shared.bodies.present, &workers_);
  if (!shared.doors.Update()) return;
  for (const Slot slot : shared.grid.slots()) {
    shared.navigator.Invalidate(slot);
    shared.Wake(slot);
  }
}

void TickRunner::Feel(State& state) {
  for (const auto& [name, module] : state.modules) module->Feel(workers_);
}

void TickRunner::Decide(State& state) {
  SharedState& shared = state.shared;
  shared.keep_outs.Clear();
  for (const auto& [name, module] : state.modules)
    module->Advance(state.events);
  shared.keep_outs.Index();
  WakeInTurn(shared);
  ForEachDue(state, SharedState::kThink,
             [&](Slot slot, DueSlots, EventQueue& events) {
               Think(state, slot, events);
             });
}

void TickRunner::Steer(State& state) {
  ForEachDue(state, SharedState::kThink,
             [&](Slot slot, DueSlots upcoming, EventQueue& events) {
               state.shared.due[slot] &= ~SharedState::kThink;
               state.shared.navigator.PrefetchReviews(upcoming);
               FollowIntent(state.shared, slot, events);
             });
  SharedState& shared = state.shared;
  for (const auto& [name, module] : state.modules) module->BeforeMove();
  GiveWayToUnyielding(shared.walls(), shared.grid, shared.bodies);
}

void TickRunner::Move(State& state) {
  SharedState& shared = state.shared;
  Navigator& navigator = shared.navigator;
  mover_.Move(shared.tick, shared.dt, shared.walls(), shared.grid,
              shared.bodies, workers_);
  for (size_t i = state.modules.size(); i > 0; --i)
    state.modules[i - 1].module->AfterMove();
  ReportCrossings(state);
  navigator.ForEachToFollow([&](Slot slot) {
    if (navigator.Follow(slot, shared.dt) ||
        (navigator.MayBeCrowdedOut(slot) &&
         navigator.ArriveIfCrowdedOut(slot, shared.grid))) {
      EndWalk(state, slot);
    }
  });
  for (const SpawnDesc& spawn : state.sources.Release(shared))
    state.Spawn(spawn);
}

void TickRunner::Express(State& state) {
  constexpr uint8_t kMove = SharedState::kEmitMove | SharedState::kEmitPose;
  constexpr uint8_t kEmitAny =
      kMove | SharedState::kEmitGaze | SharedState::kEmitFace;
  ForEachDue(state, kEmitAny, [&](Slot slot, DueSlots, EventQueue& events) {
    uint8_t& due = state.shared.due[slot];
    if ((due & kMove) != 0) EmitLocomotion(state.shared, slot, events);
    if ((due & SharedState::kEmitGaze) != 0)
      EmitGaze(state.shared, slot, events);
    if ((due & SharedState::kEmitFace) != 0)
      EmitFace(state.shared, slot, events);
    due &= ~kEmitAny;
  });
}

template <typename Work>
void TickRunner::ForEachDue(State& state, uint8_t due, Work work) {
  // Chunks are whole pages, so that no two threads write to the same page.
  constexpr size_t kSlotsPerChunk = 16 * kSlotsPerPage;
  const size_t slots = state.shared.due.size();
  const uint8_t* const bits = state.shared.due.data();
  chunk_events_.resize(Workers::ChunkCount(slots, kSlotsPerChunk),
                       EventQueue(state.events.wanted()));
  workers_.ForEachChunk(slots, kSlotsPerChunk, [&](Chunk chunk) {
    std::array<Slot, kSlotsPerChunk> listed;
    size_t count = 0;
    ForEachFlagged(bits, chunk.begin, chunk.end, due,
                   [&](Slot slot) { listed[count++] = slot; });
    for (DueSlots rest(listed.data(), count); !rest.empty();
         rest = rest.subspan(1))
      work(rest[0], rest, chunk_events_[chunk.index]);
  });
  for (EventQueue& events : chunk_events_) state.events.MoveFrom(events);
}

}  // namespace milieu
