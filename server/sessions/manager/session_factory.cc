#include "server/sessions/manager/session_factory.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "server/recording/restore_world.h"
#include "sim/load.h"

namespace milieu::server {
namespace {

absl::StatusOr<Origin> Build(v1::Scenario scenario,
                             const WorldOptions& options) {
  absl::StatusOr<std::unique_ptr<World>> world =
      World::Create(scenario, options);
  if (!world.ok()) return world.status();
  const size_t population = (*world)->population();
  return Origin{std::move(scenario), *std::move(world), population};
}

// Whatever the server's caps have become since it was accepted.
absl::StatusOr<Origin> Rebuild(const std::string& bytes) {
  v1::Scenario scenario;
  if (bytes.empty() || !scenario.ParseFromString(bytes))
    return absl::DataLossError("its scenario is damaged");
  return Build(std::move(scenario), {});
}

// Starts the grace periods, since the holders are not in the fork.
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

absl::Status TooManyCharacters(const char* field, const Claim& claim) {
  return absl::ResourceExhaustedError(fmt::format(
      "{}: the server holds at most {} characters in all; delete a session",
      field, claim.limit()));
}

absl::StatusOr<Origin> OriginOf(const v1::CreateSessionRequest& request,
                                const ScenarioCaps& caps) {
  WorldOptions options;
  options.caps = caps;
  if (request.has_seed()) options.seed = request.seed().value();
  LoadedScenario loaded = LoadScenario(request.source(), options);
  if (!loaded.status.ok()) return loaded.status;
  loaded.scenario.mutable_seed()->set_value(loaded.world->seed());
  const size_t population = loaded.world->population();
  return Origin{std::move(loaded.scenario), std::move(loaded.world), population,
                std::move(loaded.faults)};
}

absl::StatusOr<Origin> OriginOf(const std::string& scenario,
                                const std::string& saved) {
  absl::StatusOr<Origin> origin = Rebuild(scenario);
  absl::Status status =
      origin.ok() ? origin->world->Restore(saved) : origin.status();
  if (!status.ok()) return status;
  DropHolds(*origin->world);
  return origin;
}

absl::StatusOr<Origin> OriginOf(const Reel& reel, std::optional<uint32_t> tick,
                                const ScenarioCaps& caps) {
  const absl::StatusOr<v1::RecordingPart> header = reel.Read(0);
  if (!header.ok()) return header.status();
  WorldOptions options;
  options.caps = caps;
  absl::StatusOr<Origin> origin = Build(header->header().scenario(), options);
  absl::Status status =
      origin.ok() ? Rewind(reel, tick.value_or(reel.Describe().last_tick()),
                           *origin->world)
                  : origin.status();
  if (!status.ok()) return status;
  DropHolds(*origin->world);
  return origin;
}

SessionPlan Founder::NewPlan(const std::string& id, SessionKey key,
                             Origin origin, const v1::Clock& clock) const {
  Storage storage = storage_;
  storage.key = key;
  return {.ledger = Ledger(std::move(origin.world), clock, limits_,
                           /*kept=*/storage.writer != nullptr,
                           {id, origin.scenario.SerializeAsString()},
                           Studio(library_, *storage.background, key)),
          .characters = Claim(characters_),
          .limits = limits_,
          .storage = storage,
          .recovery = {.current = true},

          .first_population = origin.first_population};
}

absl::StatusOr<SessionPlan> Founder::Found(
    const std::string& id, Origin origin, const v1::Clock& clock,
    const v1::RecordingOptions* record) const {
  SessionPlan plan = NewPlan(id, NewKey(), std::move(origin), clock);
  const World& world = plan.ledger.world();
  if (!plan.characters.Resize(
          std::max<size_t>(plan.first_population, world.population())))
    return TooManyCharacters("source", plan.characters);

  absl::Status status;
  if (record != nullptr) {
    status = Await([&](Writer::Done done) {
      plan.ledger.Record(record->rate(),
                         [done = std::move(done)](const auto& begun) mutable {
                           done(begun.status());
                         });
    });
  }
  if (status.ok() && storage_.writer != nullptr) {
    StoreChange change;
    change.key = plan.storage.key;
    change.creation = {id, plan.ledger.source().scenario};
    change.checkpoint = {0, 0, plan.ledger.Save()()};
    status = storage_.writer->WriteNow(std::move(change));
  }
  if (status.ok()) return plan;
  plan.ledger.studio().Discard();
  return status;
}

absl::StatusOr<SessionPlan> Founder::Revive(const StoredSession& stored,
                                            Claim& characters) const {
  absl::StatusOr<Origin> origin = Rebuild(stored.scenario);
  if (!origin.ok()) return origin.status();
  if (!characters.Resize(
          std::max(characters.amount(), origin->first_population)))
    return TooManyCharacters("scenario", characters);
  SessionPlan plan = NewPlan(stored.id, stored.key, *std::move(origin), {});
  const absl::StatusOr<Ledger::Recovery> recovery = plan.ledger.Recover(stored);
  if (!recovery.ok()) return recovery.status();
  plan.recovery = *recovery;
  if (!recovery->current) {
    // What follows must not be replayed on top of another build's ticks.
    absl::Status status = Await([&](Writer::Done done) {
      plan.ledger.studio().Flush(std::move(done));
    });
    StoreChange change;
    change.key = stored.key;
    change.mark = recovery->position;
    change.checkpoint = {recovery->entries, recovery->position,
                         plan.ledger.Save()()};
    if (status.ok()) status = storage_.writer->WriteNow(std::move(change));
    if (!status.ok() && recovery->foreign) return status;
    plan.recovery.current = status.ok();
  }
  plan.characters.Force(
      std::max<size_t>(characters.amount(), plan.ledger.world().population()));
  characters.Release();
  return plan;
}

}  // namespace milieu::server
