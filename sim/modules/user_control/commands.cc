#include <fmt/format.h>

#include <optional>
#include <string>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "sim/modules/travel/travel.h"
#include "sim/modules/user_control/user_control.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"
#include "sim/scenario/validate/field_checks.h"

namespace milieu {
namespace {

// Tracks which participant will hold each character once a batch's earlier
// commands have been applied.
class PendingHolders {
 public:
  // The fields mean the same as in UserControlActivity::Hold.
  struct Holder {
    std::string participant;  // Empty if there is none.
    bool avatar = false;
    bool lapsed = false;
  };

  explicit PendingHolders(const State& state) : state_(state) {}

  void Set(const std::string& id, Holder holder) {
    changed_[id] = std::move(holder);
  }

  // Whether the character was added to the world for `actor`, even if the hold
  // has lapsed.
  bool IsAvatarOf(const std::string& id, const std::string& actor) const {
    const Holder holder = HolderOf(id);
    return holder.avatar && holder.participant == actor;
  }

  // Fails if a participant other than `actor` holds the character. The error
  // names the field `member` below `field`.
  absl::Status RequireNoOtherHolder(const std::string& id,
                                    const std::string& actor,
                                    const std::string& field,
                                    const char* member = "character") const {
    const Holder holder = HolderOf(id);
    if (holder.participant.empty() || holder.lapsed ||
        holder.participant == actor)
      return absl::OkStatus();
    return absl::FailedPreconditionError(
        fmt::format("{}.{}: {} is held by {}", field, member, Quoted(id),
                    Quoted(holder.participant)));
  }
  // Fails unless `actor` holds the character. The error names the field
  // `character` below `field`.
  absl::Status RequireHolder(const std::string& id, const std::string& actor,
                             const std::string& field) const {
    const Holder holder = HolderOf(id);
    if (!holder.participant.empty() && !holder.lapsed)
      return RequireNoOtherHolder(id, actor, field);
    return absl::FailedPreconditionError(
        fmt::format("{}.character: nobody holds {}; send take_character first",
                    field, Quoted(id)));
  }

 private:
  Holder HolderOf(const std::string& id) const {
    if (const auto found = changed_.find(id); found != changed_.end())
      return found->second;
    const auto* hold = state_.Get<UserControlActivity>().FindHold(
        state_.shared.registry.Find(id));
    return hold == nullptr
               ? Holder{}
               : Holder{hold->participant, hold->avatar, hold->lapsed};
  }

  const State& state_;
  absl::flat_hash_map<std::string, Holder> changed_;
};

// Checks that the action or emoticon of `perform` exists.
void RequireVocabulary(const v1::Perform& perform, const Vocabulary& vocabulary,
                       const std::string& field, Faults& faults) {
  if (perform.has_action() &&
      vocabulary.FindAction(perform.action()) == Vocabulary::kUnknown) {
    faults.Add(field + ".action",
               "there is no action " + Quoted(perform.action()) +
                   DidYouMean(perform.action(), vocabulary.ActionIds()));
  }
  if (perform.has_emoticon() && !vocabulary.HasEmoticon(perform.emoticon())) {
    faults.Add(field + ".emoticon",
               "there is no emoticon " + Quoted(perform.emoticon()) +
                   DidYouMean(perform.emoticon(), vocabulary.emoticons));
  }
}

}  // namespace

void UserControlActivity::CheckScenario(ScenarioChecker& checker) {
  ForEachCue(checker.scenario(),
             [&](const v1::Command& command, const std::string& field) {
               RequireVocabulary(command.perform(), checker.vocabulary(),
                                 field + ".perform", checker.faults());
             });
}

absl::Status UserControlActivity::Authorize(const v1::Command& command,
                                            const std::string& path,
                                            CommandBatch& batch) const {
  const std::string& actor = batch.actor();
  const auto unless_held = [&](const std::string& id, const char* kind,
                               const char* member = "character") {
    return batch.Pending<PendingHolders>().RequireNoOtherHolder(
        id, actor, path + kind, member);
  };
  if (command.has_say()) return unless_held(command.say().character(), ".say");
  if (batch.from_participant()) {
    if (command.has_set_goal())
      return batch.Pending<PendingHolders>().RequireHolder(
          command.set_goal().character(), actor, path + ".set_goal");
    if (command.has_set_attitude())
      return unless_held(command.set_attitude().from(), ".set_attitude",
                         "from");
    if (command.has_shift_attitude())
      return unless_held(command.shift_attitude().from(), ".shift_attitude",
                         "from");
  }
  // A command without a sender directs the scene, and acts as nobody.
  if (actor.empty()) return absl::OkStatus();
  if (command.has_set_goal())
    return unless_held(command.set_goal().character(), ".set_goal");
  if (command.has_join_conversation())
    return unless_held(command.join_conversation().character(),
                       ".join_conversation");
  if (command.has_leave_conversation())
    return unless_held(command.leave_conversation().character(),
                       ".leave_conversation");
  return absl::OkStatus();
}

void UserControlActivity::PrepareRemoval(const std::string& id,
                                         CommandBatch& batch) const {
  batch.Pending<PendingHolders>().Set(id, {});
}

void CommandHandler<v1::Command::kTakeCharacter>::Validate(
    const v1::TakeCharacter& command, const std::string& field,
    CommandValidator& validator) {
  if (command.has_avatar()) {
    validator.CheckNewCharacter(command.avatar(), field + ".avatar");
  } else {
    validator.RequireCharacter(command.character(), field + ".character");
  }
  CheckUnlessZero(command.grace(), kGraceRange, " s", field + ".grace",
                  validator.faults());
}

PreparedCommand CommandHandler<v1::Command::kTakeCharacter>::Prepare(
    const v1::TakeCharacter& command, const std::string& field,
    CommandBatch& batch) {
  const std::string& id =
      command.has_avatar() ? command.avatar().id() : command.character();
  const std::string& actor = batch.actor();
  auto& holders = batch.Pending<PendingHolders>();
  const bool own_avatar = holders.IsAvatarOf(id, actor);
  std::optional<SpawnDesc> spawn;
  if (command.has_avatar() && !own_avatar) {
    absl::StatusOr<SpawnDesc> prepared =
        batch.PrepareSpawn(command.avatar(), field + ".avatar");
    if (!prepared.ok()) return prepared.status();
    spawn = *std::move(prepared);
  }
  if (actor.empty()) {
    return absl::InvalidArgumentError(
        field + ": needs an `actor`, the participant's name");
  }
  if (absl::Status status = holders.RequireNoOtherHolder(id, actor, field);
      !status.ok())
    return status;
  holders.Set(id, {actor, command.has_avatar() || own_avatar});
  return [&command, &id, &actor, spawn = std::move(spawn)](State& state) {
    if (spawn) state.Spawn(*spawn);
    const Slot slot = state.SlotOf(id);
    if (!state.shared.IsUserControlled(slot))
      state.Get<TravelActivity>().CancelCommandedGoal(slot);
    state.Get<UserControlActivity>().Take(slot, command, actor, state.events);
  };
}

void CommandHandler<v1::Command::kReleaseCharacter>::Validate(
    const v1::ReleaseCharacter& command, const std::string& field,
    CommandValidator& validator) {
  validator.RequireCharacter(command.character(), field + ".character");
}

PreparedCommand CommandHandler<v1::Command::kReleaseCharacter>::Prepare(
    const v1::ReleaseCharacter& command, const std::string& field,
    CommandBatch& batch) {
  const std::string& id = command.character();
  auto& holders = batch.Pending<PendingHolders>();
  if (absl::Status status = holders.RequireHolder(id, batch.actor(), field);
      !status.ok())
    return status;
  if (command.dropped()) {
    return [&id](State& state) {
      state.Get<UserControlActivity>().Disconnect(state.SlotOf(id),
                                                  state.events);
    };
  }
  // An avatar leaves the world with its participant.
  CommandEffect remove;
  if (holders.IsAvatarOf(id, batch.actor())) remove = batch.PrepareRemoval(id);
  holders.Set(id, {});
  return [&id, remove = std::move(remove)](State& state) {
    state.Get<UserControlActivity>().Release(state.SlotOf(id), state.events);
    if (remove) remove(state);
  };
}

void CommandHandler<v1::Command::kSetPose>::Validate(
    const v1::Pose& command, const std::string& field,
    CommandValidator& validator) {
  Faults& faults = validator.faults();
  validator.RequireCharacter(command.character(), field + ".character");
  if (!command.has_position())
    faults.Add(field + ".position", "is missing; give x and y");
  CheckPoint(command.position(), field + ".position", faults);
  CheckRange(command.heading(), kHeadingRange, " degrees", field + ".heading",
             faults);
  CheckRange(command.head_heading().value(), kHeadingRange, " degrees",
             field + ".head_heading", faults);
}

PreparedCommand CommandHandler<v1::Command::kSetPose>::Prepare(
    const v1::Pose& command, const std::string& field, CommandBatch& batch) {
  if (absl::Status status = batch.Pending<PendingHolders>().RequireHolder(
          command.character(), batch.actor(), field);
      !status.ok())
    return status;
  return [&command](State& state) {
    const Slot slot = state.SlotOf(command.character());
    state.Get<TravelActivity>().CancelCommandedGoal(slot);
    state.Get<UserControlActivity>().SetPose(slot, command);
  };
}

void CommandHandler<v1::Command::kPerform>::Validate(
    const v1::Perform& command, const std::string& field,
    CommandValidator& validator) {
  Faults& faults = validator.faults();
  validator.RequireCharacter(command.character(), field + ".character");
  validator.NoteCharacter(command.target(), field + ".target");
  if (command.kind_case() == v1::Perform::KIND_NOT_SET)
    faults.Add(field, "does nothing; give an `action` or an `emoticon`");
  if (!command.target().empty() && command.target() == command.character())
    faults.Add(field + ".target",
               "is the same as `character`; name a different character");
}

PreparedCommand CommandHandler<v1::Command::kPerform>::Prepare(
    const v1::Perform& command, const std::string& field, CommandBatch& batch) {
  Faults faults;
  RequireVocabulary(command, batch.state().compiled.vocabulary, field, faults);
  if (!faults.ok()) return absl::NotFoundError(faults.ToStatus().message());
  if (absl::Status status =
          batch.Pending<PendingHolders>().RequireNoOtherHolder(
              command.character(), batch.actor(), field);
      !status.ok())
    return status;
  // Bystanders react to the action.
  batch.RequestNeighbourGrid();
  return [&command, &actor = batch.actor()](State& state) {
    state.Get<UserControlActivity>().Perform(state.SlotOf(command.character()),
                                             command, actor, state.events);
  };
}

}  // namespace milieu
