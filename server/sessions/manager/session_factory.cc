#include "server/sessions/manager/session_factory.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "server/base/resources/work_guards.h"
#include "server/recording/restore_world.h"
#include "sim/load.h"
#include "sim/scenario/linked_scenario.h"

namespace milieu::server {
namespace {

// Returns options that refuse a scenario for whose characters `claim` cannot
// grow.
WorldOptions OptionsFor(const ScenarioCaps& caps, Claim& claim) {
  WorldOptions options;
  options.caps = caps;
  options.inline_scripts = false;
  options.admit = [&claim](size_t population) {
    return claim.Resize(std::max(claim.amount(), population))
               ? absl::OkStatus()
               : TooManyCharactersError("source", claim);
  };
  return options;
}

absl::StatusOr<v1::Scenario> ParseScenario(const std::string& bytes) {
  v1::Scenario scenario;
  if (bytes.empty() || !scenario.ParseFromString(bytes))
    return absl::DataLossError("the session's scenario is damaged");
  return scenario;
}

// Releases each user-controlled character as if its connection had dropped,
// which starts its grace period. The participants are not connected to the
// fork.
void DropHolds(World& world) {
  const Snapshot snapshot = world.Capture();
  for (const CharacterSnapshot& character : snapshot.characters) {
    if (character.holder.empty()) continue;
    Commands commands;
    v1::ReleaseCharacter& release =
        *commands.Add()->mutable_release_character();
    release.set_character(character.id);
    release.set_dropped(true);
    world.Apply(commands, character.holder).IgnoreError();
  }
}

}  // namespace

absl::Status TooManyCharactersError(const char* field, const Claim& claim) {
  return absl::ResourceExhaustedError(fmt::format(
      "{}: the server holds at most {} characters in all; delete a session",
      field, claim.limit()));
}

absl::StatusOr<InitialWorld> SessionFactory::Build(
    const v1::CreateSessionRequest& request, const ScenarioCaps& caps) const {
  InitialWorld initial{NewAccount(), Claim(characters_)};
  WorldOptions options = OptionsFor(caps, initial.characters);
  if (request.has_seed()) options.seed = request.seed().value();
  const MemoryGuard guard(*initial.memory, MemoryGuard::Work::kLoad);
  LoadedScenario loaded = LoadScenario(request.source(), options);
  if (!loaded.status.ok()) return loaded.status;
  guard.CheckResult();
  loaded.scenario.mutable_seed()->set_value(loaded.world->seed());
  initial.scenario = std::move(loaded.scenario);
  initial.world = std::move(loaded.world);
  initial.initial_population = initial.world->population();
  initial.warnings = std::move(loaded.faults);
  return initial;
}

absl::StatusOr<InitialWorld> SessionFactory::BuildFrom(
    v1::Scenario scenario, const ScenarioCaps& caps, Claim& claim,
    absl::FunctionRef<absl::Status(World&)> restore) const {
  NameBuiltinScripts(scenario);
  InitialWorld initial{NewAccount(), Claim(characters_), std::move(scenario)};
  const MemoryGuard guard(*initial.memory, MemoryGuard::Work::kLoad);
  absl::StatusOr<std::unique_ptr<World>> world =
      World::Create(initial.scenario, OptionsFor(caps, claim));
  if (!world.ok()) return world.status();
  initial.world = *std::move(world);
  initial.initial_population = initial.world->population();
  if (absl::Status status = restore(*initial.world); !status.ok())
    return status;
  guard.CheckResult();
  return initial;
}

// The server's caps are not applied to a scenario that it has accepted, because
// they may have been lowered since.
absl::StatusOr<InitialWorld> SessionFactory::Build(
    const ForkSource& source) const {
  absl::StatusOr<v1::Scenario> scenario = ParseScenario(source.scenario);
  if (!scenario.ok()) return scenario.status();
  Claim claim(characters_);
  absl::StatusOr<InitialWorld> initial =
      BuildFrom(*std::move(scenario), {}, claim, [&](World& world) {
        absl::Status status = world.Restore(source.world);
        if (status.ok()) DropHolds(world);
        return status;
      });
  if (initial.ok()) initial->behaviors = source.behaviors;
  return initial;
}

absl::StatusOr<InitialWorld> SessionFactory::Build(
    const StoredRecording& stored, std::optional<uint32_t> tick,
    const ScenarioCaps& caps) const {
  const absl::StatusOr<v1::RecordingPart> header = stored.Read(0);
  if (!header.ok()) return header.status();
  Claim claim(characters_);
  BehaviorTracker behaviors;
  absl::StatusOr<InitialWorld> initial =
      BuildFrom(header->header().scenario(), caps, claim, [&](World& world) {
        absl::Status status = RestoreWorldAtTick(
            stored, tick.value_or(stored.Describe().last_tick()), world,
            behaviors);
        if (status.ok()) DropHolds(world);
        return status;
      });
  if (initial.ok()) initial->behaviors = behaviors.List(initial->world->time());
  return initial;
}

absl::Status SessionFactory::WriteCheckpoint(StoreChange change,
                                             Checkpoint checkpoint) const {
  StoreWriter& writer = *storage_.writer;
  const SessionKey key = change.key;
  const bool new_session = change.creation.has_value();
  if (absl::Status status = writer.Stage(key, new_session, checkpoint);
      !status.ok())
    return status;
  const bool staged = checkpoint.staged;
  change.checkpoint = std::move(checkpoint);
  absl::Status status = writer.WriteAndWait(std::move(change));
  if (!status.ok() && staged && new_session) {
    StoreChange undo;
    undo.key = key;
    undo.deletion = true;
    writer.WriteAndWait(std::move(undo)).IgnoreError();
  }
  return status;
}

SessionSetup SessionFactory::NewSetup(const std::string& id, SessionKey key,
                                      InitialWorld initial,
                                      const v1::Clock& clock) const {
  StorageOptions storage = storage_;
  storage.key = key;
  return {.durable = DurableSessionState(
              std::move(initial.world), clock, limits_,
              /*has_store=*/storage.writer != nullptr,
              {id, initial.scenario.SerializeAsString(),
               initial.initial_population},
              RecordingController(catalog_, *storage.background, key),
              std::move(initial.memory), BehaviorTracker(initial.behaviors)),
          .characters = std::move(initial.characters),
          .limits = limits_,
          .storage = storage,
          .recovery = {.checkpoint_is_current = true}};
}

absl::StatusOr<SessionSetup> SessionFactory::Create(
    const std::string& id, InitialWorld initial, const v1::Clock& clock,
    const v1::RecordingOptions* record) const {
  SessionSetup setup = NewSetup(id, NewRandomKey(), std::move(initial), clock);
  const World& world = setup.durable.world();
  if (!setup.characters.Resize(std::max<size_t>(
          setup.durable.source().initial_population, world.population())))
    return TooManyCharactersError("source", setup.characters);

  absl::Status status;
  if (record != nullptr) {
    status = Await([&](StoreWriter::Done done) {
      setup.durable.StartRecording(
          record->rate(), [done = std::move(done)](const auto& begun) mutable {
            done(begun.status());
          });
    });
  }
  if (status.ok() && storage_.writer != nullptr) {
    StoreChange change;
    change.key = setup.storage.key;
    change.creation = {id, setup.durable.StandaloneScenario()};
    status = WriteCheckpoint(std::move(change), {0, 0, setup.durable.Save()()});
  }
  if (status.ok()) return setup;
  setup.durable.recording_controller().Discard();
  return status;
}

absl::StatusOr<SessionSetup> SessionFactory::Recover(
    const StoredSession& stored, Claim& characters) const {
  absl::StatusOr<v1::Scenario> scenario = ParseScenario(stored.scenario);
  if (!scenario.ok()) return scenario.status();
  absl::StatusOr<InitialWorld> initial =
      BuildFrom(*std::move(scenario), {}, characters,
                [](World&) { return absl::OkStatus(); });
  if (!initial.ok()) return initial.status();
  SessionSetup setup = NewSetup(stored.id, stored.key, *std::move(initial), {});
  const absl::StatusOr<DurableSessionState::Recovery> recovery =
      setup.durable.Recover(stored);
  if (!recovery.ok()) return recovery.status();
  setup.recovery = *recovery;
  if (!recovery->checkpoint_is_current) {
    // Write a checkpoint now, so that later entries are never replayed on top
    // of ticks that another build ran.
    absl::Status status = Await([&](StoreWriter::Done done) {
      setup.durable.recording_controller().Flush(std::move(done));
    });
    StoreChange change;
    change.key = stored.key;
    change.high_water_tick = recovery->total_ticks;
    if (status.ok())
      status = WriteCheckpoint(
          std::move(change),
          {recovery->entries, recovery->total_ticks, setup.durable.Save()()});
    if (!status.ok() && recovery->other_build) return status;
    setup.recovery.checkpoint_is_current = status.ok();
  }
  setup.characters.Force(std::max<size_t>(characters.amount(),
                                          setup.durable.world().population()));
  characters.Release();
  return setup;
}

}  // namespace milieu::server
