#include "server/sessions/manager/session_factory.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "server/recording/restore_world.h"
#include "sim/load.h"

namespace milieu::server {
namespace {

absl::StatusOr<InitialWorld> Build(v1::Scenario scenario,
                                   const WorldOptions& options) {
  absl::StatusOr<std::unique_ptr<World>> world =
      World::Create(scenario, options);
  if (!world.ok()) return world.status();
  const size_t population = (*world)->population();
  return InitialWorld{std::move(scenario), *std::move(world), population};
}

// Builds the world of a serialized scenario. The server's caps are not applied,
// because they may have been lowered since the scenario was accepted.
absl::StatusOr<InitialWorld> Rebuild(const std::string& bytes) {
  v1::Scenario scenario;
  if (bytes.empty() || !scenario.ParseFromString(bytes))
    return absl::DataLossError("the session's scenario is damaged");
  return Build(std::move(scenario), {});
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

absl::StatusOr<InitialWorld> BuildInitialWorld(
    const v1::CreateSessionRequest& request, const ScenarioCaps& caps) {
  WorldOptions options;
  options.caps = caps;
  if (request.has_seed()) options.seed = request.seed().value();
  LoadedScenario loaded = LoadScenario(request.source(), options);
  if (!loaded.status.ok()) return loaded.status;
  loaded.scenario.mutable_seed()->set_value(loaded.world->seed());
  const size_t population = loaded.world->population();
  return InitialWorld{std::move(loaded.scenario), std::move(loaded.world),
                      population, std::move(loaded.faults)};
}

absl::StatusOr<InitialWorld> BuildInitialWorld(const std::string& scenario,
                                               const std::string& saved) {
  absl::StatusOr<InitialWorld> initial = Rebuild(scenario);
  absl::Status status =
      initial.ok() ? initial->world->Restore(saved) : initial.status();
  if (!status.ok()) return status;
  DropHolds(*initial->world);
  return initial;
}

absl::StatusOr<InitialWorld> BuildInitialWorld(const StoredRecording& stored,
                                               std::optional<uint32_t> tick,
                                               const ScenarioCaps& caps) {
  const absl::StatusOr<v1::RecordingPart> header = stored.Read(0);
  if (!header.ok()) return header.status();
  WorldOptions options;
  options.caps = caps;
  absl::StatusOr<InitialWorld> initial =
      Build(header->header().scenario(), options);
  absl::Status status =
      initial.ok() ? RestoreWorldAtTick(
                         stored, tick.value_or(stored.Describe().last_tick()),
                         *initial->world)
                   : initial.status();
  if (!status.ok()) return status;
  DropHolds(*initial->world);
  return initial;
}

SessionSetup SessionFactory::NewSetup(const std::string& id, SessionKey key,
                                      InitialWorld initial,
                                      const v1::Clock& clock) const {
  StorageOptions storage = storage_;
  storage.key = key;
  return {.durable = DurableSessionState(
              std::move(initial.world), clock, limits_,
              /*has_store=*/storage.writer != nullptr,
              {id, initial.scenario.SerializeAsString()},
              RecordingController(catalog_, *storage.background, key)),
          .characters = Claim(characters_),
          .limits = limits_,
          .storage = storage,
          .recovery = {.checkpoint_is_current = true},

          .initial_population = initial.initial_population};
}

absl::StatusOr<SessionSetup> SessionFactory::Create(
    const std::string& id, InitialWorld initial, const v1::Clock& clock,
    const v1::RecordingOptions* record) const {
  SessionSetup setup = NewSetup(id, NewRandomKey(), std::move(initial), clock);
  const World& world = setup.durable.world();
  if (!setup.characters.Resize(
          std::max<size_t>(setup.initial_population, world.population())))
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
    change.creation = {id, setup.durable.source().scenario};
    change.checkpoint = {0, 0, setup.durable.Save()()};
    status = storage_.writer->WriteAndWait(std::move(change));
  }
  if (status.ok()) return setup;
  setup.durable.recording_controller().Discard();
  return status;
}

absl::StatusOr<SessionSetup> SessionFactory::Recover(
    const StoredSession& stored, Claim& characters) const {
  absl::StatusOr<InitialWorld> initial = Rebuild(stored.scenario);
  if (!initial.ok()) return initial.status();
  if (!characters.Resize(
          std::max(characters.amount(), initial->initial_population)))
    return TooManyCharactersError("scenario", characters);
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
    change.checkpoint = {recovery->entries, recovery->total_ticks,
                         setup.durable.Save()()};
    if (status.ok()) status = storage_.writer->WriteAndWait(std::move(change));
    if (!status.ok() && recovery->other_build) return status;
    setup.recovery.checkpoint_is_current = status.ok();
  }
  setup.characters.Force(std::max<size_t>(characters.amount(),
                                          setup.durable.world().population()));
  characters.Release();
  return setup;
}

}  // namespace milieu::server
