#include "server/sessions/persistence/durable_session_state.h"

#include <fmt/format.h>
#include <xxhash.h>

#include <algorithm>
#include <exception>
#include <fstream>
#include <limits>
#include <tuple>

#include "absl/cleanup/cleanup.h"
#include "server/base/resources/work_guards.h"
#include "server/sessions/persistence/checkpoint_data.h"
#include "sim/base/archive.h"
#include "sim/scenario/linked_scenario.h"

namespace milieu::server {
namespace {

// A session finishes at this tick, because a reply to commands names the
// following tick, which must fit in 32 bits.
constexpr uint32_t kLastTick = std::numeric_limits<uint32_t>::max() - 1;

// A journal entry is one of these tags, followed by the serialized request.
// A batch has its Sender and its BatchLimits before the request.
constexpr char kBatch = 'b';
// A batch from SQLite format 2, whose id is not kept by actor.
constexpr char kCommands = 'c';
constexpr char kReset = 'r';
constexpr char kClock = 'k';

// Returns the key of a batch in RecentBatches, or "" if the batch has no id.
// Invitations that fix no name may share one, and so count as different actors.
// The byte 0xff cannot occur in an id or a name.
std::string KeyOf(const SentBatch& batch) {
  const auto& [request, sender] = batch;
  if (request.batch_id().empty()) return "";
  return fmt::format("{:x}\xff{}\xff{}", sender.named ? 0 : sender.invitation,
                     request.actor(), request.batch_id());
}

// Returns a hash of the running executable. Only the same executable is certain
// to replay a journal bit for bit.
uint64_t ThisBuild() {
  static const uint64_t kBuild = [] {
    std::ifstream program("/proc/self/exe", std::ios::binary);
    std::string block(64 * kKiB, '\0');
    uint64_t hash = 0;
    while (program.read(block.data(), std::ssize(block)).gcount() > 0)
      hash = XXH3_64bits_withSeed(block.data(), program.gcount(), hash);
    return hash;
  }();
  return kBuild;
}

}  // namespace

DurableSessionState::DurableSessionState(
    std::unique_ptr<World> world, v1::Clock clock, const Limits& limits,
    bool has_store, Source source, RecordingController recording_controller,
    std::unique_ptr<MemoryAccount> memory, BehaviorTracker behaviors)
    : memory_(memory ? std::move(memory)
                     : std::make_unique<MemoryAccount>(
                           limits.session_bytes, Quota(limits.memory_bytes))),
      world_(std::move(world)),
      behaviors_(std::move(behaviors)),
      clock_(std::move(clock)),
      limits_(limits),
      has_store_(has_store),
      batches_(limits.batch_ids),
      source_(std::move(source)),
      recording_controller_(std::move(recording_controller)) {
  if (clock_.speed() == 0) clock_.set_speed(1);
  NumberEvents();
}

bool DurableSessionState::finished() const {
  return world_->finished() || world_->tick() >= kLastTick;
}

absl::Status DurableSessionState::FinishedError(const std::string& session) {
  return absl::FailedPreconditionError(
      fmt::format("session: \"{}\" has finished; reset it to go on", session));
}

void DurableSessionState::Describe(v1::Session& session) const {
  session.set_id(source_.id);
  session.set_scenario(world_->name());
  session.set_seed(world_->seed());
  session.set_state(state());
  *session.mutable_clock() = clock_;
  session.set_tick(world_->tick());
  session.set_time(world_->time());
  session.set_tick_rate(world_->tick_rate());
  session.set_duration(world_->duration());
  session.set_epoch(epoch_);
  session.set_characters(world_->population());
  session.set_exited(world_->exited());
  session.set_last_event(last_event_);
  session.set_recording(recording_controller_.recording());
}

v1::Session::State DurableSessionState::state() const {
  if (finished()) return v1::Session::STATE_FINISHED;
  return clock_.paused() ? v1::Session::STATE_PAUSED
                         : v1::Session::STATE_RUNNING;
}

std::string DurableSessionState::StandaloneScenario() const {
  v1::Scenario scenario;
  std::ignore = scenario.ParseFromString(source_.scenario);
  return SerializeWithBuiltinScripts(std::move(scenario));
}

v1::RecordingHeader DurableSessionState::Header() const {
  v1::RecordingHeader header;
  Describe(*header.mutable_session());
  std::ignore =
      header.mutable_scenario()->ParseFromString(StandaloneScenario());
  return header;
}

void DurableSessionState::StartRecording(double rate,
                                         RecordingController::Done done) {
  recording_controller_.Start(InputForRecording(events_), Header(), rate,
                              std::move(done));
}

std::optional<uint32_t> DurableSessionState::FindApplied(
    const SentBatch& batch) const {
  if (const std::optional<uint32_t> tick = batches_.Find(KeyOf(batch)))
    return tick;
  // A store of format 2 has bare ids, which count for every actor.
  return batches_.Find(batch.request.batch_id());
}

absl::StatusOr<v1::SendCommandsResponse> DurableSessionState::Apply(
    const SentBatch& batch) {
  return Apply(batch, CurrentBatchLimits(), KeyOf(batch));
}

absl::StatusOr<v1::SendCommandsResponse> DurableSessionState::Apply(
    const SentBatch& batch, const BatchLimits& limits, const std::string& key) {
  absl::StatusOr<v1::SendCommandsResponse> response =
      ApplyBatch(batch, limits, key);
  AdvanceProgress(response.ok() && !response->duplicate() ? &batch.request
                                                          : nullptr);
  return response;
}

absl::StatusOr<v1::SendCommandsResponse> DurableSessionState::ApplyBatch(
    const SentBatch& batch, const BatchLimits& limits, const std::string& key) {
  const v1::SendCommandsRequest& request = batch.request;
  v1::SendCommandsResponse response;
  if (const std::optional<uint32_t> tick = FindApplied(batch)) {
    response.set_tick(*tick);
    response.set_duplicate(true);
    return response;
  }
  if (finished()) return FinishedError(request.session());
  absl::Status status = invitations_.Check(batch, *world_, limits.avatars);
  if (status.ok()) {
    const MemoryGuard guard(*memory_, MemoryGuard::Work::kRun);
    status = world_->Apply(request.commands(), request.actor(),
                           {batch.sender.participant, limits.search_steps});
  }
  if (!status.ok()) return status;
  invitations_.Add(batch, *world_);
  for (const v1::Command& command : request.commands()) {
    const v1::TakeCharacter& take = command.take_character();
    if (take.connected())
      stream_holders_[take.has_avatar() ? take.avatar().id()
                                        : take.character()] = request.actor();
    if (command.has_release_character())
      stream_holders_.erase(command.release_character().character());
    if (command.has_remove_character())
      stream_holders_.erase(command.remove_character().character());
  }
  response.set_tick(world_->tick() + 1);
  batches_.Add(key, response.tick());
  return response;
}

absl::Status DurableSessionState::Apply(
    const v1::ResetSessionRequest& request) {
  RecordingChunk last = recording_controller_.FinalChunk(*world_);
  absl::Status status = [&] {
    const MemoryGuard guard(*memory_, MemoryGuard::Work::kReplace);
    return world_->Reset(request.has_seed() ? request.seed().value()
                                            : world_->seed());
  }();
  if (status.ok()) {
    ++epoch_;
    stream_holders_.clear();
    behaviors_ = {};
    invitations_.Prune(*world_);
  }
  const bool recorded =
      status.ok() && !recording_controller_.recording().empty();
  const size_t earlier = events_.size();
  if (recorded) recording_controller_.EndForReset(std::move(last));
  AdvanceProgress();
  if (recorded)
    recording_controller_.StartAfterReset(
        InputForRecording(std::span(events_).subspan(earlier)), Header());
  return status;
}

void DurableSessionState::Apply(const v1::SetClockRequest& request) {
  if (request.has_speed()) clock_.set_speed(request.speed().value());
  if (request.has_paused()) clock_.set_paused(request.paused().value());
  AdvanceProgress();
}

void DurableSessionState::Tick() {
  constexpr uint32_t kTicksBetweenPrunes = 1024;
  {
    const MemoryGuard guard(*memory_, MemoryGuard::Work::kRun);
    world_->Step();
  }
  if (world_->tick() % kTicksBetweenPrunes == 0) invitations_.Prune(*world_);
  AdvanceProgress(nullptr, /*ticked=*/true);
}

void DurableSessionState::AdvanceProgress(const v1::SendCommandsRequest* batch,
                                          bool ticked) {
  const size_t earlier = events_.size();
  NumberEvents();
  recording_controller_.Observe({*world_, behaviors_, ++progress_, last_event_,
                                 std::span(events_).subspan(earlier), batch,
                                 ticked});
}

void DurableSessionState::NumberEvents() {
  std::vector<v1::Event> events = world_->TakeEvents();
  if (events.empty()) return;
  // Keep half as much as a Broadcaster does, because every checkpoint carries
  // these events.
  if (has_store_)
    recent_events_.Trim(
        (limits_.resume_bytes +
         world_->population() * limits_.event_bytes_per_character) /
            2,
        recent_events_.end());
  for (v1::Event& event : events) {
    event.set_sequence(++last_event_);
    event.set_epoch(epoch_);
    behaviors_.Apply(event);
    if (has_store_) recent_events_.Add(event);
    events_.push_back(std::move(event));
  }
}

std::string DurableSessionState::ToJournalEntry(const SentBatch& batch) const {
  Sender sender = batch.sender;
  BatchLimits limits = CurrentBatchLimits();
  std::string request = batch.request.SerializeAsString();
  Archive archive;
  archive(sender, limits, request);
  return kBatch + archive.TakeBytes();
}
std::string DurableSessionState::ToJournalEntry(
    const v1::ResetSessionRequest& request) {
  return kReset + request.SerializeAsString();
}
std::string DurableSessionState::ToJournalEntry(
    const v1::SetClockRequest& request) {
  return kClock + request.SerializeAsString();
}

// Applies a stored entry. A request that failed originally fails again in the
// same way, so its error is ignored.
absl::Status DurableSessionState::Replay(const std::string& entry) {
  const auto read = [&](char kind, auto& request) {
    return entry[0] == kind && request.ParseFromString(entry.substr(1));
  };
  SentBatch batch;
  BatchLimits limits;
  const auto read_batch = [&] {
    std::string request;
    Archive archive(std::string_view(entry).substr(1));
    archive(batch.sender, limits, request);
    return archive.complete() && batch.request.ParseFromString(request);
  };
  if (entry[0] == kBatch && read_batch()) {
    Apply(batch, limits, KeyOf(batch)).IgnoreError();
  } else if (read(kCommands, batch.request)) {
    Apply(batch, limits, batch.request.batch_id()).IgnoreError();
  } else if (v1::ResetSessionRequest reset; read(kReset, reset)) {
    Apply(reset).IgnoreError();
  } else if (v1::SetClockRequest clock; read(kClock, clock)) {
    Apply(clock);
  } else {
    return absl::DataLossError(
        "the session's journal has an entry that this release cannot read");
  }
  return absl::OkStatus();
}

DurableSessionState::Serializer DurableSessionState::Save() const {
  CheckpointData saved;
  saved.build = ThisBuild();
  saved.epoch = epoch_;
  saved.last_event = last_event_;
  saved.clock = clock_.SerializeAsString();
  for (const std::string& id : batches_.ids()) {
    saved.batch_ids.push_back(id);
    saved.batch_ticks.push_back(batches_.Find(id).value_or(0));
  }
  for (const auto& [character, holder] : stream_holders_) {
    saved.characters.push_back(character);
    saved.holders.push_back(holder);
  }
  saved.events.assign(recent_events_.encoded().begin(),
                      recent_events_.encoded().end());
  saved.world = world_->Save();
  v1::Session description;
  Describe(description);
  saved.description = description.SerializeAsString();
  saved.initial_population = source_.initial_population;
  saved.behaviors = ListBehaviors();
  saved.invitations = invitations_;
  return [saved = std::move(saved)]() mutable {
    Archive archive;
    archive(saved);
    return archive.TakeBytes();
  };
}

// Restores a checkpoint, and sets `build` to the build that wrote it. An error
// changes nothing.
absl::Status DurableSessionState::Restore(const std::string& bytes,
                                          uint64_t& build) {
  std::optional<CheckpointData> parsed = CheckpointData::Parse(bytes);
  if (!parsed)
    return absl::DataLossError("the session's checkpoint is damaged");
  CheckpointData& saved = *parsed;
  {
    const MemoryGuard guard(*memory_, MemoryGuard::Work::kReplace);
    if (absl::Status status = world_->Restore(saved.world); !status.ok())
      return status;
  }
  // For a checkpoint that lists no behaviours, its recent events are the best
  // source.
  behaviors_ = BehaviorTracker(saved.description.empty() && saved.epoch == 1
                                   ? saved.events
                                   : saved.behaviors);
  invitations_ = std::move(saved.invitations);
  build = saved.build;
  epoch_ = saved.epoch;
  last_event_ = saved.last_event;
  std::ignore = clock_.ParseFromString(saved.clock);
  for (size_t i = 0; i < saved.batch_ids.size(); ++i)
    batches_.Add(saved.batch_ids[i], saved.batch_ticks[i]);
  for (size_t i = 0; i < saved.characters.size(); ++i)
    stream_holders_[saved.characters[i]] = saved.holders[i];
  recent_events_ = {};
  v1::Event event;
  for (const std::string& encoded : saved.events) {
    if (event.ParseFromString(encoded)) recent_events_.Add(event);
  }
  return absl::OkStatus();
}

absl::StatusOr<DurableSessionState::Recovery> DurableSessionState::Recover(
    const StoredSession& stored) {
  // When another build replays the journal, event numbers skip ahead by this
  // much. That is more than the earlier build can have used for the same ticks.
  constexpr uint64_t kEventsSkipped = uint64_t{1} << 32;
  absl::Status status =
      absl::DataLossError("all of the session's checkpoints are damaged");
  uint64_t build = 0;
  const auto checkpoint = std::ranges::find_if(
      stored.checkpoints, [&](const Checkpoint& candidate) {
        status = Restore(candidate.bytes, build);
        return !absl::IsDataLoss(status);
      });
  if (!status.ok()) return status;

  Recovery at{checkpoint->entries, checkpoint->total_ticks};
  at.other_build = build != ThisBuild();
  const bool replayed =
      stored.last_entry > at.entries || stored.high_water_tick > at.total_ticks;
  progress_ = at.entries + at.total_ticks;
  recording_controller_.BeginRecovery(stored.id);
  // A recovery that is stopped leaves the recordings open for the next one.
  const absl::Cleanup end_recovery = [this] {
    if (std::uncaught_exceptions() == 0) recording_controller_.EndRecovery();
  };
  // Another build's replay may diverge, so the open recordings must not
  // continue.
  if (replayed && at.other_build) recording_controller_.EndRecovery();
  recording_controller_.Observe(InputForRecording());

  const auto run_to = [&](uint64_t total_ticks) {
    for (; at.total_ticks < total_ticks && !finished(); ++at.total_ticks) {
      Tick();
      events_.clear();
    }
    // Another build may reach the session's end at an earlier tick.
    at.total_ticks = std::max(at.total_ticks, total_ticks);
    progress_ = at.entries + at.total_ticks;
    recording_controller_.Observe(InputForRecording());
  };
  for (const JournalEntry& entry : stored.entries) {
    if (entry.number != at.entries + 1) continue;
    run_to(entry.total_ticks);
    if (status = Replay(entry.bytes); !status.ok()) return status;
    ++at.entries;
  }
  if (at.entries < stored.last_entry)
    return absl::DataLossError(fmt::format(
        "entry {} of the session's journal is damaged", at.entries + 1));
  run_to(stored.high_water_tick);

  if (replayed && at.other_build) {
    ++epoch_;
    last_event_ += kEventsSkipped;
    recent_events_ = {};
  }
  at.checkpoint_is_current = !replayed && !at.other_build;
  events_.assign(recent_events_.end() - recent_events_.begin(), {});
  for (size_t i = 0; i < events_.size(); ++i)
    recent_events_.Read(recent_events_.begin() + i, events_[i]);
  return at;
}

}  // namespace milieu::server
