#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "sim/modules/conversation/commands/pending_conversations.h"
#include "sim/modules/conversation/conversation.h"
#include "sim/modules/emotions/emotions.h"
#include "sim/scenario/text.h"
#include "sim/scenario/validate/field_checks.h"

namespace milieu {
namespace {

// The named groups of the characters that a batch's earlier commands add.
struct PendingAffectGroups {
  explicit PendingAffectGroups(const State& /*state*/) {}

  absl::flat_hash_set<std::string> added;
};

// Decides whether a batch's changes to circles and places search the neighbour
// grid. Sorting it costs about as much as a few passes over all characters.
struct PendingAreaChanges {
  explicit PendingAreaChanges(const State& /*state*/) {}

  // Counts one more change, and returns whether it should use the grid.
  bool Add() {
    constexpr int kPassesPerSort = 4;
    return ++count > kPassesPerSort && !has_newcomers;
  }

  int count = 0;
  // Whether an earlier command adds a character, which the grid would lack.
  bool has_newcomers = false;
};

void ValidateChange(const v1::ChangeEmotion& change, const Range& range,
                    const std::string& field, CommandValidator& validator) {
  Faults& faults = validator.faults();
  CheckId(change.emotion(), field + ".emotion", faults);
  CheckRange(change.value(), range, "", field + ".value", faults);
  if (change.has_character()) {
    validator.RequireCharacter(change.character(), field + ".character");
  } else if (change.has_group()) {
    CheckId(change.group(), field + ".group", faults);
  } else if (change.has_place()) {
    CheckId(change.place(), field + ".place", faults);
  } else if (change.has_circle()) {
    CheckPoint(change.circle().centre(), field + ".circle.centre", faults);
    CheckRange(change.circle().radius(), kDangerReachRange, " m",
               field + ".circle.radius", faults);
  } else {
    faults.Add(field, "has no target; give character, group, place or circle");
  }
}

absl::Status RequireKnownEmotion(const SharedState& shared,
                                 const std::string& id,
                                 const std::string& field) {
  const std::vector<Emotion>& emotions = shared.feelings.emotions();
  if (FindEmotion(emotions, id) != kNoEmotion) return absl::OkStatus();
  std::vector<std::string> known;
  known.reserve(emotions.size());
  for (const Emotion& emotion : emotions) known.push_back(emotion.id);
  return absl::NotFoundError(
      fmt::format("{}: there is no emotion {}; this scenario has {}", field,
                  Quoted(id), fmt::join(known, ", ")));
}

// Whether the character is in the place, circle or group that `change` names.
bool IsTarget(const State& state, const v1::ChangeEmotion& change, Slot slot) {
  const SharedState& shared = state.shared;
  if (change.has_place()) {
    return shared.site.places()[shared.site.FindPlace(change.place())]
        .area.Contains(shared.bodies.position[slot]);
  }
  if (change.has_circle()) {
    const v1::Circle& circle = change.circle();
    return Distance(shared.bodies.position[slot],
                    state.compiled.ToLocal(circle.centre())) <= circle.radius();
  }
  const ConversationSystem& conversations =
      state.Get<ConversationActivity>().system();
  const SocialState* self = conversations.Find(slot);
  const uint32_t group = shared.feelings.affect_traits(slot).group;
  return (group != 0 && group == shared.feelings.FindGroup(change.group())) ||
         (self != nullptr && self->stage == SocialState::Stage::kMember &&
          conversations.group(self->group).id == change.group());
}

// Returns, in order of slot, at least the characters of the neighbour grid that
// are in the place or circle that `change` names.
std::vector<Slot> SlotsAround(const State& state,
                              const v1::ChangeEmotion& change) {
  constexpr float kRoundingMargin = 0.1F;  // m
  const SharedState& shared = state.shared;
  Vec2 centre = state.compiled.ToLocal(change.circle().centre());
  auto radius = static_cast<float>(change.circle().radius());
  if (change.has_place()) {
    const Box& bounds =
        shared.site.places()[shared.site.FindPlace(change.place())]
            .area.bounds();
    centre = (bounds.min + bounds.max) / 2;
    radius = Distance(centre, bounds.max);
  }
  std::vector<Slot> slots;
  shared.grid.ForEachNear(
      centre, radius + kRoundingMargin,
      [&](Slot slot, Vec2 /*there*/) { slots.push_back(slot); });
  std::ranges::sort(slots);
  return slots;
}

void ApplyChange(State& state, const v1::ChangeEmotion& change, bool shift,
                 bool use_grid) {
  SharedState& shared = state.shared;
  const int emotion = FindEmotion(shared.feelings.emotions(), change.emotion());
  shared.feelings.Activate(emotion);
  const auto apply = [&](Slot slot) {
    float& level = shared.feelings.profile(emotion, slot).level;
    level = std::clamp(static_cast<float>(change.value()) + (shift ? level : 0),
                       0.0F, 1.0F);
    state.Get<EmotionsModule>().UpdateDominantEmotion(slot);
  };
  if (change.has_character()) {
    apply(state.SlotOf(change.character()));
    return;
  }
  const auto apply_if_target = [&](Slot slot) {
    if (shared.bodies.present[slot] != 0 && IsTarget(state, change, slot))
      apply(slot);
  };
  if (use_grid) {
    for (const Slot slot : SlotsAround(state, change)) apply_if_target(slot);
    return;
  }
  for (Slot slot = 0; slot < shared.bodies.size(); ++slot)
    apply_if_target(slot);
}

// Prepares a command that sets the level of an emotion, or that adds to the
// level if `shift` is true.

PreparedCommand PrepareEmotionChange(const v1::ChangeEmotion& change,
                                     bool shift, const std::string& field,
                                     CommandBatch& batch) {
  const State& before = batch.state();
  if (change.has_place() &&
      before.shared.site.FindPlace(change.place()) == kNoPlace) {
    return absl::NotFoundError(fmt::format("{}.place: there is no place {}",
                                           field, Quoted(change.place())));
  }
  const std::string& group = change.group();
  if (change.has_group() && before.shared.feelings.FindGroup(group) == 0 &&
      before.Get<ConversationActivity>().system().FindGroup(group) ==
          kNoGroup &&
      !batch.Pending<PendingAffectGroups>().added.contains(group) &&
      !batch.Pending<PendingConversations>().HasStarted(group)) {
    return absl::NotFoundError(
        fmt::format("{}.group: there is no group or conversation {}", field,
                    Quoted(group)));
  }
  if (absl::Status status = RequireKnownEmotion(before.shared, change.emotion(),
                                                field + ".emotion");
      !status.ok())
    return status;
  const bool use_grid = (change.has_place() || change.has_circle()) &&
                        batch.Pending<PendingAreaChanges>().Add();
  if (use_grid) batch.RequestNeighbourGrid();
  return [&change, shift, use_grid](State& state) {
    ApplyChange(state, change, shift, use_grid);
  };
}

}  // namespace

void EmotionsModule::CheckScenario(ScenarioChecker& checker) {
  const v1::Scenario& scenario = checker.scenario();
  Faults& faults = checker.faults();
  CheckEmotions(scenario, faults);
  ForEachDescription(
      scenario, [&](const auto& description, const std::string& field) {
        for (int i = 0; i < description.affect().emotions_size(); ++i) {
          RequireEmotion(
              scenario, description.affect().emotions(i).emotion(),
              fmt::format("{}.affect.emotions[{}].emotion", field, i), faults);
        }
      });
  const auto check_cue = [&](const v1::ChangeEmotion& change,
                             const std::string& field) {
    RequireEmotion(scenario, change.emotion(), field + ".emotion", faults);
    if (IsValidId(change.place()))
      checker.RequirePlace(change.place(), field + ".place");
  };
  ForEachCue(scenario,
             [&](const v1::Command& command, const std::string& field) {
               check_cue(command.set_emotion(), field + ".set_emotion");
               check_cue(command.shift_emotion(), field + ".shift_emotion");
             });
}

absl::Status EmotionsModule::PrepareSpawn(const v1::Character& character,
                                          const std::string& field,
                                          CommandBatch& batch) const {
  batch.Pending<PendingAreaChanges>().has_newcomers = true;
  const v1::Affect& affect = character.affect();
  if (!affect.group().empty())
    batch.Pending<PendingAffectGroups>().added.insert(affect.group());
  absl::Status status;
  for (int i = 0; i < affect.emotions_size(); ++i) {
    status.Update(RequireKnownEmotion(
        shared_, affect.emotions(i).emotion(),
        fmt::format("{}.affect.emotions[{}].emotion", field, i)));
  }
  return status;
}

void CommandHandler<v1::Command::kSetEmotion>::Validate(
    const v1::ChangeEmotion& command, const std::string& field,
    CommandValidator& validator) {
  ValidateChange(command, kShareRange, field, validator);
}

PreparedCommand CommandHandler<v1::Command::kSetEmotion>::Prepare(
    const v1::ChangeEmotion& command, const std::string& field,
    CommandBatch& batch) {
  return PrepareEmotionChange(command, /*shift=*/false, field, batch);
}

void CommandHandler<v1::Command::kShiftEmotion>::Validate(
    const v1::ChangeEmotion& command, const std::string& field,
    CommandValidator& validator) {
  ValidateChange(command, {-1, 1, 0}, field, validator);
}

PreparedCommand CommandHandler<v1::Command::kShiftEmotion>::Prepare(
    const v1::ChangeEmotion& command, const std::string& field,
    CommandBatch& batch) {
  return PrepareEmotionChange(command, /*shift=*/true, field, batch);
}

}  // namespace milieu
