#include "sim/emotion_commands.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/feel.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

bool IsTarget(const State& state, const v1::ChangeEmotion& change, Slot slot) {
  const Situation& situation = state.situation;
  if (change.has_place()) {
    return situation.site.places()[situation.site.FindPlace(change.place())]
        .area.Contains(situation.bodies.position[slot]);
  }
  if (change.has_circle()) {
    const v1::Circle& circle = change.circle();
    return Distance(situation.bodies.position[slot],
                    state.setting.ToLocal(circle.centre())) <= circle.radius();
  }
  const Participant* self = state.society.Find(slot);
  const uint32_t group = situation.feelings.temper(slot).group;
  return (group != 0 &&
          group == situation.feelings.FindGroup(change.group())) ||
         (self != nullptr && self->stage == Participant::Stage::kMember &&
          state.society.group(self->group).id == change.group());
}

void Change(State& state, const v1::ChangeEmotion& change, bool shift) {
  Situation& situation = state.situation;
  const int emotion =
      FindEmotion(situation.feelings.emotions(), change.emotion());
  situation.feelings.Stir(emotion);
  const auto apply = [&](Slot slot) {
    float& level = situation.feelings.profile(emotion, slot).level;
    level = std::clamp(static_cast<float>(change.value()) + (shift ? level : 0),
                       0.0F, 1.0F);
    TakeStock(state, slot);
  };
  if (change.has_character()) {
    apply(situation.roster.Find(change.character()));
    return;
  }
  for (Slot slot = 0; slot < situation.bodies.size(); ++slot) {
    if (situation.bodies.present[slot] != 0 && IsTarget(state, change, slot))
      apply(slot);
  }
}

}  // namespace

std::string LackOfRefuge(const std::vector<Hazard>& hazards,
                         const Situation& situation) {
  constexpr size_t kMostTried = 200;
  const Site& site = situation.site;
  if (site.refuges().empty())
    return "there is nowhere to flee to; give a place `safe: true` or `exit: "
           "true`";
  const std::vector<int32_t> refuges = RefugesFrom(hazards, site);
  if (refuges.empty())
    return "every safe area and exit would be within reach of a danger; "
           "shorten its reach or add a safe area";
  std::vector<Slot> endangered;
  for (Slot slot = 0; slot < situation.bodies.size(); ++slot) {
    if (situation.bodies.present[slot] != 0 &&
        hazards.back().Threatens(situation.bodies.position[slot], site))
      endangered.push_back(slot);
  }
  // Those few who alone are cut off are reported as stuck.
  for (size_t i = 0; i < endangered.size();
       i += 1 + endangered.size() / kMostTried) {
    const Slot slot = endangered[i];
    if (std::ranges::any_of(refuges, [&](int place) {
          return site.terrain().router().Reachable(
              situation.bodies.position[slot], site.TargetOf(place),
              situation.bodies.body[slot].radius);
        })) {
      return "";
    }
  }
  return endangered.empty()
             ? ""
             : fmt::format(
                   "no safe area or exit can be reached by those in danger, "
                   "such as {}; widen a gap or add a safe area",
                   Quoted(situation.roster.id(endangered[0])));
}

absl::Status EmotionRehearsal::Check(const v1::Command& command,
                                     const std::string& field) {
  if (command.has_set_emotion())
    return CheckChange(command.set_emotion(), field + ".set_emotion");
  if (command.has_shift_emotion())
    return CheckChange(command.shift_emotion(), field + ".shift_emotion");
  if (command.has_start_hazard())
    return CheckStart(command.start_hazard(), field + ".start_hazard");
  if (command.has_end_hazard()) {
    const std::string& id = command.end_hazard().hazard();
    if (std::erase_if(hazards_, [&](const Hazard& hazard) {
          return hazard.id == id;
        }) > 0)
      return absl::OkStatus();
    return absl::NotFoundError(
        fmt::format("{}.end_hazard.hazard: there is no hazard {} in force",
                    field, Quoted(id)));
  }
  if (command.has_start_conversation())
    new_groups_.push_back(command.start_conversation().id());
  if (command.has_split_conversation())
    new_groups_.push_back(command.split_conversation().id());
  const bool avatar = command.has_take_character();
  const v1::Affect& affect =
      (avatar ? command.take_character().avatar() : command.add_character())
          .affect();
  if (!affect.group().empty()) new_groups_.push_back(affect.group());
  absl::Status status;
  for (int i = 0; i < affect.emotions_size(); ++i) {
    status.Update(RequireEmotion(
        affect.emotions(i).emotion(),
        fmt::format("{}.{}.affect.emotions[{}].emotion", field,
                    avatar ? "take_character.avatar" : "add_character", i)));
  }
  return status;
}

absl::Status EmotionRehearsal::RequireEmotion(const std::string& id,
                                              const std::string& field) const {
  const std::vector<Emotion>& emotions = state_.situation.feelings.emotions();
  if (FindEmotion(emotions, id) != kNoEmotion) return absl::OkStatus();
  std::vector<std::string> known;
  known.reserve(emotions.size());
  for (const Emotion& emotion : emotions) known.push_back(emotion.id);
  return absl::NotFoundError(
      fmt::format("{}: there is no emotion {}; this scenario has {}", field,
                  Quoted(id), fmt::join(known, ", ")));
}

absl::Status EmotionRehearsal::CheckChange(const v1::ChangeEmotion& change,
                                           const std::string& field) const {
  const Situation& situation = state_.situation;
  if (change.has_place() &&
      situation.site.FindPlace(change.place()) == kNoPlace) {
    return absl::NotFoundError(fmt::format("{}.place: there is no place {}",
                                           field, Quoted(change.place())));
  }
  if (change.has_group() && situation.feelings.FindGroup(change.group()) == 0 &&
      state_.society.FindGroup(change.group()) == kNoGroup &&
      std::ranges::find(new_groups_, change.group()) == new_groups_.end()) {
    return absl::NotFoundError(
        fmt::format("{}.group: there is no group or conversation {}", field,
                    Quoted(change.group())));
  }
  return RequireEmotion(change.emotion(), field + ".emotion");
}

absl::Status EmotionRehearsal::CheckStart(const v1::Hazard& hazard,
                                          const std::string& field) {
  if (std::ranges::find(hazards_, hazard.id(), &Hazard::id) != hazards_.end()) {
    return absl::AlreadyExistsError(
        fmt::format("{}.id: the hazard {} is already in force", field,
                    Quoted(hazard.id())));
  }
  if (hazards_.size() >= kMaxHazards) {
    return absl::ResourceExhaustedError(fmt::format(
        "{}: at most {} hazards can be in force; end one", field, kMaxHazards));
  }
  hazards_.push_back(Hazard::From(hazard, state_.situation));
  const std::string lack = LackOfRefuge(hazards_, state_.situation);
  return lack.empty() ? absl::OkStatus()
                      : absl::FailedPreconditionError(field + ": " + lack);
}

void ApplyEmotionCommand(State& state, const v1::Command& command) {
  if (command.has_set_emotion())
    Change(state, command.set_emotion(), /*shift=*/false);
  if (command.has_shift_emotion())
    Change(state, command.shift_emotion(), /*shift=*/true);
  if (command.has_start_hazard())
    state.escape.Start(command.start_hazard(), state.outbox);
  if (command.has_end_hazard())
    state.escape.End(command.end_hazard().hazard(), state.outbox);
}

}  // namespace milieu
