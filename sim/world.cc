#include "sim/world.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/capture.h"
#include "sim/commands.h"
#include "sim/populate.h"
#include "sim/saving.h"
#include "sim/scenario/layout.h"
#include "sim/scenario/limits.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"
#include "sim/scenario/validate.h"
#include "sim/setting.h"
#include "sim/social/insight.h"
#include "sim/state.h"
#include "sim/tick.h"
#include "sim/timeline.h"

namespace milieu {

namespace {

Outbox::Wanted WantedBy(const WorldOptions& options) {
  if (!options.events) return Outbox::Wanted::kNone;
  return options.behaviors ? Outbox::Wanted::kAll
                           : Outbox::Wanted::kAllButBehaviors;
}

}  // namespace

struct World::Parts {
  Parts(const v1::Scenario& scenario, const Layout& layout,
        const WorldOptions& options, bool sound)
      : setting(scenario, layout, sound),
        ticker(setting.locomotion, options.threads),
        events(WantedBy(options)) {}

  std::unique_ptr<State> NewState(uint64_t seed) const {
    return std::make_unique<State>(setting, seed, events);
  }
  const Situation& situation() const { return state->situation; }

  const Setting setting;
  Ticker ticker;
  const Outbox::Wanted events;
  std::unique_ptr<State> state;
};

absl::StatusOr<std::unique_ptr<World>> World::Create(
    const v1::Scenario& scenario, const WorldOptions& options, Faults* faults) {
  Faults own_faults;
  Faults& found = faults == nullptr ? own_faults : *faults;
  std::optional<v1::Scenario> completed;
  if (!scenario.dramas().empty())
    CompleteDramas(completed.emplace(scenario), found);
  const v1::Scenario& whole = completed ? *completed : scenario;
  ValidateScenario(whole, found);
  const std::optional<Layout> layout = ReadLayout(whole, found, options.caps);
  if (!layout) return found.ToStatus();

  auto parts = std::make_unique<Parts>(whole, *layout, options, found.ok());

  if (const size_t corners = parts->setting.site.terrain().router().corners();
      corners > kMaxCorners) {
    found.Add("floor",
              fmt::format("has {} corners that jut into it, and routing takes "
                          "at most {}; simplify its curves",
                          corners, kMaxCorners));
  } else {
    const uint64_t seed =
        whole.has_seed() ? whole.seed().value() : kDefaultSeed;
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
  return CheckedBatch::Check(*parts_->state, commands, std::string(actor))
      .status();
}

absl::Status World::Apply(const Commands& commands, std::string_view actor) {
  const absl::StatusOr<CheckedBatch> batch =
      CheckedBatch::Check(*parts_->state, commands, std::string(actor));
  if (!batch.ok()) return batch.status();
  batch->Apply(*parts_->state);
  parts_->state->outbox.Stamp(tick() + 1, (tick() + 1) / tick_rate(),
                              std::string(actor));
  return absl::OkStatus();
}

void World::Step() { parts_->ticker.Tick(*parts_->state); }

absl::Status World::Reset(uint64_t seed) {
  std::unique_ptr<State> state = parts_->NewState(seed);
  Faults faults;
  Populate(*state, faults);
  if (faults.ok()) parts_->state = std::move(state);
  return faults.ToStatus();
}

std::vector<v1::Event> World::TakeEvents() {
  return parts_->state->outbox.Take();
}

Snapshot World::Capture() const { return CaptureState(*parts_->state); }

absl::StatusOr<v1::InnerState> World::Inspect(
    const std::string& character) const {
  State& state = *parts_->state;
  Situation& situation = state.situation;
  const Slot slot = situation.roster.Find(character);
  if (slot == kNoSlot) {
    return absl::NotFoundError(
        fmt::format("character: there is no character {}{}", Quoted(character),
                    DidYouMean(character, situation.roster.SomeIds(1000))));
  }
  // Every tick does both afresh, so this changes nothing that follows.
  situation.grid.Sort(situation.bodies.position, situation.bodies.present);
  state.society.Survey();
  return InnerStateOf(state.society, slot);
}

absl::StatusOr<v1::Debrief> World::Debrief(const std::string& drama) const {
  const std::vector<Performance>& performances =
      parts_->state->theatre.performances();
  std::vector<std::string> ids;
  for (const Performance& performance : performances) {
    ids.push_back(performance.play().drama->id());
    if (ids.back() == drama || (drama.empty() && performances.size() == 1))
      return performance.Debrief();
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

const v1::Scene& World::scene() const { return parts_->setting.scene; }

std::vector<v1::Attitude> World::Attitudes() const {
  const Situation& situation = parts_->situation();
  std::vector<v1::Attitude> attitudes;
  situation.attitudes.ForEach([&](Slot from, Slot to, double value) {
    v1::Attitude& attitude = attitudes.emplace_back();
    attitude.set_from(situation.roster.id(from));
    attitude.set_to(situation.roster.id(to));
    attitude.set_value(value);
  });
  return attitudes;
}

std::vector<std::string> World::Stuck() const {
  const Situation& situation = parts_->situation();
  std::vector<std::string> ids;
  for (Slot slot = 0; slot < situation.bodies.size(); ++slot) {
    if (situation.navigator.route(slot).stuck())
      ids.push_back(situation.roster.id(slot));
  }
  return ids;
}

const std::string& World::name() const {
  return parts_->setting.scenario.name();
}
uint64_t World::seed() const { return parts_->situation().seed; }
uint32_t World::tick() const { return parts_->situation().tick; }
double World::time() const { return parts_->situation().time(); }
double World::tick_rate() const { return parts_->setting.tick_rate; }
double World::duration() const { return parts_->setting.scenario.duration(); }
bool World::finished() const {
  return duration() > 0 && time() >= duration() - 1e-9;
}
bool World::concluded() const {
  return std::ranges::any_of(parts_->state->theatre.performances(),
                             [](const Performance& performance) {
                               return performance.play().drama->final() &&
                                      performance.over();
                             });
}
bool World::deserted() const {
  return population() == 0 && !parts_->state->sources.Pending() &&
         !CuesWillAddSomebody(*parts_->state);
}
uint32_t World::population() const {
  return parts_->situation().roster.population();
}
uint32_t World::appeared() const {
  return parts_->situation().roster.appeared();
}
uint32_t World::exited() const { return parts_->situation().exited; }

std::string World::Save() const { return SaveState(*parts_->state); }

absl::Status World::Restore(std::string_view saved) {
  std::unique_ptr<State> state = parts_->NewState(0);
  absl::Status status = RestoreState(saved, *state);
  if (status.ok()) parts_->state = std::move(state);
  return status;
}

std::string World::Hash() const { return HashState(*parts_->state); }

}  // namespace milieu
