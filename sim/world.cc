#include "sim/world.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "sim/agent/compiled_scenario.h"
#include "sim/core/commands.h"
#include "sim/core/modules.h"
#include "sim/core/populate.h"
#include "sim/core/serialization.h"
#include "sim/core/snapshot_builder.h"
#include "sim/core/tick.h"
#include "sim/core/timeline.h"
#include "sim/core/validate.h"
#include "sim/module/state.h"
#include "sim/modules/conversation/inspect.h"
#include "sim/scenario/floor_plan/layout.h"
#include "sim/scenario/limits.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"

namespace milieu {

namespace {

EventQueue::Wanted WantedBy(const WorldOptions& options) {
  if (!options.events) return EventQueue::Wanted::kNone;
  return options.behaviors ? EventQueue::Wanted::kAll
                           : EventQueue::Wanted::kAllButBehaviors;
}

}  // namespace

// The members of World, kept out of the installed header.
struct World::Parts {
  Parts(LinkedScenario scenario, const Layout& layout,
        const WorldOptions& options, bool valid)
      : compiled(std::move(scenario), layout, valid),
        tick_runner(compiled.locomotion, options.threads),
        wanted_events(WantedBy(options)) {}

  std::unique_ptr<State> NewState(uint64_t seed) const {
    auto fresh = std::make_unique<State>(compiled, seed, wanted_events);
    ForEachModuleType([&]<typename M>() {
      fresh->modules.push_back({M::kName, std::make_unique<M>(*fresh)});
    });
    return fresh;
  }
  const SharedState& shared() const { return state->shared; }

  const CompiledScenario compiled;
  TickRunner tick_runner;
  const EventQueue::Wanted wanted_events;
  std::unique_ptr<State> state;
};

absl::StatusOr<std::unique_ptr<World>> World::Create(
    const v1::Scenario& scenario, const WorldOptions& options, Faults* faults) {
  Faults own_faults;
  Faults& found = faults == nullptr ? own_faults : *faults;
  LinkedScenario linked(scenario, found);
  ValidateScenario(linked, found);
  if (options.admit && found.ok()) {
    size_t population = scenario.characters_size();
    for (const v1::Crowd& crowd : scenario.crowds())
      population += crowd.count();
    if (absl::Status status = options.admit(population); !status.ok())
      return status;
  }
  const std::optional<Layout> layout =
      ReadLayout(linked.get(), found, options.caps);
  if (!layout) return found.ToStatus();

  auto parts =
      std::make_unique<Parts>(std::move(linked), *layout, options, found.ok());
  if (const size_t corners = parts->compiled.site.terrain().planner().corners();
      corners > kMaxCorners) {
    found.Add("floor",
              fmt::format("has {} corners that jut into it, and routing takes "
                          "at most {}; simplify its curves",
                          corners, kMaxCorners));
  } else {
    const uint64_t seed =
        scenario.has_seed() ? scenario.seed().value() : kDefaultSeed;
    parts->state = parts->NewState(options.seed.value_or(seed));
    Populate(*parts->state, found);
  }
  if (!found.ok() && !layout->projection.is_identity()) {
    found.Warn("floor.unit",
               "applies to every area and point of the scenario; faults give "
               "positions after their conversion to metres");
  }
  if (!found.ok()) return found.ToStatus();
  return std::unique_ptr<World>(new World(std::move(parts)));
}

World::World(std::unique_ptr<Parts> parts) : parts_(std::move(parts)) {}

World::~World() = default;

absl::Status World::Check(const Commands& commands,
                          std::string_view actor) const {
  return PreparedBatch(*parts_->state, commands, std::string(actor)).status();
}

absl::Status World::Apply(const Commands& commands, std::string_view actor) {
  return Apply(commands, actor, {});
}

absl::Status World::Apply(const Commands& commands, std::string_view actor,
                          const BatchRules& rules) {
  const PreparedBatch batch(*parts_->state, commands, std::string(actor),
                            rules.participant, rules.max_search_steps);
  if (!batch.status().ok()) return batch.status();
  batch.Apply(*parts_->state);
  parts_->state->events.Stamp(tick() + 1, (tick() + 1) / tick_rate(),
                              std::string(actor));
  return absl::OkStatus();
}

void World::Step() { parts_->tick_runner.Tick(*parts_->state); }

absl::Status World::Reset(uint64_t seed) {
  std::unique_ptr<State> state = parts_->NewState(seed);
  Faults faults;
  Populate(*state, faults);
  if (faults.ok()) parts_->state = std::move(state);
  return faults.ToStatus();
}

std::vector<v1::Event> World::TakeEvents() {
  return parts_->state->events.Take();
}

Snapshot World::Capture() const { return CaptureState(*parts_->state); }

absl::StatusOr<v1::InnerState> World::Inspect(
    const std::string& character) const {
  State& state = *parts_->state;
  SharedState& shared = state.shared;
  const Slot slot = shared.registry.Find(character);
  if (slot == kNoSlot) {
    return absl::NotFoundError(
        fmt::format("character: there is no character {}{}", Quoted(character),
                    DidYouMean(character, shared.registry.SomeIds(1000))));
  }
  // Every tick rebuilds the grid and the groups' positions, so rebuilding them
  // here does not affect the run.
  shared.grid.Sort(shared.bodies.position, shared.bodies.present);
  ConversationSystem& conversations =
      state.Get<ConversationActivity>().system();
  conversations.UpdateOSpaces();
  return InnerStateOf(conversations, slot);
}

absl::StatusOr<v1::Debrief> World::Debrief(const std::string& drama) const {
  const std::vector<DramaInstance>& instances =
      parts_->state->Get<DramaActivity>().instances();
  std::vector<std::string> ids;
  for (const DramaInstance& instance : instances) {
    ids.push_back(instance.drama().id());
    if (ids.back() == drama || (drama.empty() && instances.size() == 1))
      return instance.Debrief();
  }
  if (drama.empty() && !ids.empty()) {
    return absl::InvalidArgumentError(
        fmt::format("drama: there are {}; name one, such as {}", ids.size(),
                    Quoted(ids[0])));
  }
  return absl::NotFoundError(ids.empty()
                                 ? "drama: the scenario has none"
                                 : "drama: there is no drama " + Quoted(drama) +
                                       DidYouMean(drama, ids));
}

const v1::Scene& World::scene() const { return parts_->compiled.scene; }

std::vector<v1::Attitude> World::Attitudes() const {
  uint64_t cursor = 0;
  return Attitudes(std::numeric_limits<size_t>::max(), cursor);
}

std::vector<v1::Attitude> World::Attitudes(size_t count,
                                           uint64_t& cursor) const {
  const SharedState& shared = parts_->shared();
  std::vector<v1::Attitude> attitudes;
  cursor = shared.attitudes.ForSome(
      cursor, count, [&](Slot from, Slot to, double value) {
        v1::Attitude& attitude = attitudes.emplace_back();
        attitude.set_from(shared.registry.id(from));
        attitude.set_to(shared.registry.id(to));
        attitude.set_value(value);
      });
  return attitudes;
}

bool World::Contains(const std::string& character) const {
  return parts_->shared().registry.Find(character) != kNoSlot;
}

uint32_t World::MaxArrivals() const {
  return parts_->state->sources.MaxReleasedBy((tick() + 1) / tick_rate()) +
         CharactersOfDueCues(*parts_->state);
}

std::vector<std::string> World::Stuck() const {
  const SharedState& shared = parts_->shared();
  std::vector<std::string> ids;
  for (Slot slot = 0; slot < shared.bodies.size(); ++slot) {
    if (shared.navigator.route(slot).stuck())
      ids.push_back(shared.registry.id(slot));
  }
  return ids;
}

const std::string& World::name() const {
  return parts_->compiled.scenario.name();
}
uint64_t World::seed() const { return parts_->shared().seed; }
uint32_t World::tick() const { return parts_->shared().tick; }
double World::time() const { return parts_->shared().time(); }
double World::tick_rate() const { return parts_->compiled.tick_rate; }
double World::duration() const { return parts_->compiled.scenario.duration(); }
bool World::finished() const {
  return duration() > 0 && time() >= duration() - 1e-9;
}
bool World::concluded() const {
  return std::ranges::any_of(parts_->state->Get<DramaActivity>().instances(),
                             [](const DramaInstance& instance) {
                               return instance.drama().final() &&
                                      instance.over();
                             });
}
bool World::deserted() const {
  return population() == 0 && !parts_->state->sources.Pending() &&
         !CuesWillAddCharacter(*parts_->state);
}
uint32_t World::population() const {
  return parts_->shared().registry.population();
}
uint32_t World::appeared() const {
  return parts_->shared().registry.appeared();
}
uint32_t World::exited() const { return parts_->shared().exited; }

std::string World::Save() const { return SaveState(*parts_->state); }

absl::Status World::Restore(std::string_view saved) {
  std::unique_ptr<State> state = parts_->NewState(0);
  absl::Status status = RestoreState(saved, *state);
  if (status.ok()) parts_->state = std::move(state);
  return status;
}

std::string World::Hash() const { return HashState(*parts_->state); }

}  // namespace milieu
