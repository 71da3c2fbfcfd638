#include "sim/scenario/validate.h"

#include <fmt/format.h>

#include <cstdint>
#include <map>
#include <set>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "sim/scenario/areas.h"
#include "sim/scenario/cast_list.h"
#include "sim/scenario/command_checks.h"
#include "sim/scenario/control_checks.h"
#include "sim/scenario/drama_checks.h"
#include "sim/scenario/field_checks.h"
#include "sim/scenario/fixtures.h"
#include "sim/scenario/limits.h"
#include "sim/scenario/references.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

// Up to this many places are listed when a name is like none of them.
constexpr size_t kMaxListedPlaces = 8;

using IndexById = std::unordered_map<std::string_view, int>;

class Validator {
 public:
  Validator(const v1::Scenario& scenario, Faults& faults)
      : scenario_(scenario),
        cast_(scenario),
        vocabulary_(scenario),
        faults_(faults) {}

  void Run() {
    CheckSettings();
    CheckPlaces();
    CheckCharacters();
    CheckCrowds();
    CheckAttitudes();
    CheckConversations();
    CheckSources();
    CheckFixtures(scenario_, faults_);
    CheckEmotions(scenario_, faults_);
    for (int i = 0; i < scenario_.emotions_size(); ++i)
      RequireGoal(scenario_.emotions(i).goal(),
                  fmt::format("emotions[{}].goal", i));
    CheckTimeline();
    CheckDramas(scenario_, cast_, vocabulary_, faults_);
  }

 private:
  void CheckText(const std::string& text, size_t max_bytes,
                 const std::string& field) {
    if (text.size() > max_bytes || !IsUtf8(text)) {
      faults_.Add(field, fmt::format("must be at most {} bytes of UTF-8, and "
                                     "has {} bytes",
                                     max_bytes, text.size()));
    }
  }

  void CheckSettings() {
    if (!v1::LocomotionModel_IsValid(scenario_.locomotion())) {
      faults_.Add("locomotion",
                  "is unknown; give headway, social_force or biocrowds");
    }
    CheckText(scenario_.name(), kMaxNameBytes, "name");
    CheckText(scenario_.description(), kMaxDescriptionBytes, "description");
    CheckRange(scenario_.duration(), kDurationRange, " s", "duration", faults_);
    if (scenario_.tick_rate() != 0) {
      CheckRange(scenario_.tick_rate(), kTickRateRange, " ticks per second",
                 "tick_rate", faults_);
    }
  }

  // `first` is the index of the first entry of `list` with this id.
  bool CheckUnique(std::string_view id, std::string_view list, int index,
                   int first) {
    if (first == index) return true;
    faults_.Add(fmt::format("{}[{}].id", list, index),
                fmt::format("{} is already the id of {}[{}]; choose another",
                            Quoted(id), list, first));
    return false;
  }

  void CheckNotInCrowd(std::string_view id, const std::string& field,
                       int except = -1) {
    if (const std::optional<int> crowd = cast_.CrowdOf(id, except)) {
      faults_.Add(field, fmt::format("{} is also the id of a member of "
                                     "crowds[{}]; choose another",
                                     Quoted(id), *crowd));
    }
  }

  std::string PlaceHint(std::string_view id) const {
    if (faults_.full()) return "";
    if (place_ids_.empty()) return "; add it under `places`";
    std::string hint = DidYouMean(id, place_ids_);
    if (!hint.empty()) return hint;
    if (place_ids_.size() > kMaxListedPlaces) return "; name one of `places`";
    return fmt::format("; the places are {}", fmt::join(place_ids_, ", "));
  }

  void RequirePlace(std::string_view id, const std::string& field) {
    if (places_.contains(id)) return;
    faults_.Add(field, "there is no place " + Quoted(id) + PlaceHint(id));
  }

  void RequireGoal(const v1::Goal& goal, const std::string& field) {
    CheckGoalPlaces(goal, field, any_exit_, faults_,
                    [&](const std::string& id,
                        const std::string& path) -> std::optional<bool> {
                      RequirePlace(id, path);
                      const auto place = places_.find(id);
                      if (place == places_.end()) return std::nullopt;
                      return scenario_.places(place->second).exit();
                    });
  }

  // The places and emotions that a character, crowd or source names.
  void RequireDescribed(const auto& description, const std::string& field) {
    RequireGoal(description.goal(), field + ".goal");
    for (int i = 0; i < description.affect().emotions_size(); ++i) {
      const v1::EmotionProfile& profile = description.affect().emotions(i);
      const std::string path = fmt::format("{}.affect.emotions[{}]", field, i);
      RequireEmotion(scenario_, profile.emotion(), path + ".emotion", faults_);
      RequireGoal(profile.goal(), path + ".goal");
    }
  }

  // A malformed id is left to CheckId().
  bool RequireCharacter(std::string_view id, const std::string& field) {
    if (!IsValidId(id)) return false;
    if (cast_.Contains(id)) return true;
    faults_.Add(field, "there is no character " + Quoted(id) +
                           (faults_.full() ? "" : cast_.Hint(id)));
    return false;
  }

  void CheckPlaces() {
    if (scenario_.places_size() > kMaxPlaces) {
      faults_.Add("places", fmt::format("there are {}; give at most {}",
                                        scenario_.places_size(), kMaxPlaces));
    }
    for (int i = 0; i < scenario_.places_size(); ++i) {
      const std::string& id = scenario_.places(i).id();
      if (scenario_.places(i).indoor() && scenario_.places(i).safe())
        faults_.Add(fmt::format("places[{}].safe", i),
                    "cannot go with `indoor`, which an earthquake makes "
                    "dangerous; keep one");
      any_exit_ = any_exit_ || scenario_.places(i).exit();
      if (CheckId(id, fmt::format("places[{}].id", i), faults_) &&
          CheckUnique(id, "places", i, places_.emplace(id, i).first->second)) {
        place_ids_.push_back(id);
      }
    }
  }

  void CheckCharacters() {
    if (scenario_.characters_size() > kMaxCharacters) {
      faults_.Add("characters",
                  fmt::format("there are {}; give at most {}",
                              scenario_.characters_size(), kMaxCharacters));
    }
    for (int i = 0; i < scenario_.characters_size(); ++i) {
      const v1::Character& character = scenario_.characters(i);
      const std::string& id = character.id();
      const std::string field = fmt::format("characters[{}]", i);
      CheckCharacter(character, field, faults_);
      if (IsValidId(id) && CheckUnique(id, "characters", i,
                                       cast_.FindCharacter(id).value_or(i))) {
        CheckNotInCrowd(id, field + ".id");
      }
      RequireDescribed(character, field);
    }
  }

  void CheckStem(const v1::Crowd& crowd, int index, const std::string& field) {
    const std::string& stem = crowd.id();
    if (!CheckId(stem, field, faults_) ||
        !CheckUnique(stem, "crowds", index,
                     cast_.FindCrowd(stem).value_or(index))) {
      return;
    }
    if (!IsValidId(stem + std::to_string(crowd.count()))) {
      faults_.Add(field, fmt::format("is too long; with a member's number it "
                                     "must fit in {} bytes",
                                     kMaxIdBytes));
    }
    // Two crowds share an id exactly if one has the other's first member.
    CheckNotInCrowd(stem + "1", field, index);
  }

  void CheckCrowds() {
    int64_t room = kMaxCharacters - scenario_.characters_size();
    for (int i = 0; i < scenario_.crowds_size(); ++i) {
      const v1::Crowd& crowd = scenario_.crowds(i);
      const std::string field = fmt::format("crowds[{}]", i);
      CheckStem(crowd, i, field + ".id");
      if (crowd.count() == 0) {
        faults_.Add(field + ".count", "is missing or 0; give at least 1");
      } else if (crowd.count() <= room) {
        room -= crowd.count();
      } else if (room >= 0) {
        faults_.Add(field + ".count",
                    fmt::format("{} is too many; a scenario holds {} "
                                "characters, which leaves {} for this crowd",
                                crowd.count(), kMaxCharacters, room));
      }
      if (!crowd.area().empty() && !LooksLikeArea(crowd.area())) {
        RequirePlace(crowd.area(), field + ".area");
      }
      CheckDescription(crowd, field, faults_);
      RequireDescribed(crowd, field);
    }
  }

  void CheckAttitudes() {
    std::map<std::pair<std::string_view, std::string_view>, int> seen;
    for (int i = 0; i < scenario_.attitudes_size(); ++i) {
      const v1::Attitude& attitude = scenario_.attitudes(i);
      const std::string field = fmt::format("attitudes[{}]", i);
      CheckAttitude(attitude, field, faults_);
      const bool has_from = RequireCharacter(attitude.from(), field + ".from");
      const bool has_to = RequireCharacter(attitude.to(), field + ".to");
      if (!has_from || !has_to) continue;
      const int first =
          seen.try_emplace({attitude.from(), attitude.to()}, i).first->second;
      if (first != i) {
        faults_.Warn(field, fmt::format("replaces attitudes[{}], which has the "
                                        "same `from` and `to`",
                                        first));
      }
    }
  }

  void CheckMembers(int index, IndexById& conversation_of) {
    const auto& members = scenario_.conversations(index).members();
    for (int i = 0; i < members.size(); ++i) {
      const std::string field =
          fmt::format("conversations[{}].members[{}]", index, i);
      if (!RequireCharacter(members[i], field)) continue;
      const int first =
          conversation_of.emplace(members[i], index).first->second;
      if (first != index) {
        faults_.Add(field, fmt::format("{} is already in conversations[{}]; "
                                       "name a character once at most",
                                       Quoted(members[i]), first));
      }
    }
  }

  void CheckConversations() {
    IndexById by_id;
    IndexById conversation_of;
    for (int i = 0; i < scenario_.conversations_size(); ++i) {
      const v1::Conversation& conversation = scenario_.conversations(i);
      const std::string& id = conversation.id();
      const std::string field = fmt::format("conversations[{}]", i);
      if (id.empty()) CheckId(id, field + ".id", faults_);
      if (IsValidId(id))
        CheckUnique(id, "conversations", i, by_id.emplace(id, i).first->second);
      CheckMembers(i, conversation_of);
      CheckConversation(conversation, field, faults_);
      conversation_ids_.insert(id);
    }
  }

  void CheckSources() {
    IndexById by_id;
    for (int i = 0; i < scenario_.sources_size(); ++i) {
      const v1::Source& source = scenario_.sources(i);
      const std::string field = fmt::format("sources[{}]", i);
      if (CheckId(source.id(), field + ".id", faults_)) {
        CheckUnique(source.id(), "sources", i,
                    by_id.emplace(source.id(), i).first->second);
      }
      if (!source.area().empty() && !LooksLikeArea(source.area()))
        RequirePlace(source.area(), field + ".area");
      RequireDescribed(source, field);
    }
  }

  void CheckTimeline() {
    const auto& timeline = scenario_.timeline();
    if (timeline.size() > kMaxCues) {
      faults_.Add("timeline", fmt::format("has {} cues; give at most {}",
                                          timeline.size(), kMaxCues));
    }
    for (const v1::Cue& cue : timeline) {
      cast_.Expect(cue.command().add_character().id());
      cast_.Expect(cue.command().take_character().avatar().id());
      conversation_ids_.insert(cue.command().start_conversation().id());
      conversation_ids_.insert(cue.command().split_conversation().id());
    }
    conversation_ids_.erase("");
    for (int i = 0; i < timeline.size(); ++i) {
      const std::string field = fmt::format("timeline[{}]", i);
      CheckRange(timeline[i].time(), kDurationRange, " s", field + ".time",
                 faults_);
      ValidateCommand(timeline[i].command(), field + ".command", faults_);
      RequireNames(timeline[i].command(), field + ".command");
      CheckText(timeline[i].actor(), kMaxIdBytes, field + ".actor");
    }
  }

  // A cue may name somebody who is not there at the start.
  void RequireNames(const v1::Command& command, const std::string& field) {
    ForEachCharacterNamed(command,
                          [&](const std::string& id, const std::string& path) {
                            if (!cast_.MayCome(id))
                              RequireCharacter(id, field + path);
                          });
    ForEachConversationNamed(command, [&](const std::string& id,
                                          const std::string& path) {
      if (id.starts_with('#') || conversation_ids_.contains(id) ||
          faults_.full())
        return;
      faults_.Add(field + path, "there is no conversation " + Quoted(id) +
                                    DidYouMean(id, {conversation_ids_.begin(),
                                                    conversation_ids_.end()}));
    });
    RequireGoal(command.set_goal().goal(), field + ".set_goal.goal");
    RequireDescribed(command.add_character(), field + ".add_character");
    RequireDescribed(command.take_character().avatar(),
                     field + ".take_character.avatar");
    RequireDramaNames(command, scenario_, field, faults_);
    RequireWords(command, vocabulary_, field, faults_);
    for (const auto& [change, path] :
         {std::pair(&command.set_emotion(), ".set_emotion"),
          std::pair(&command.shift_emotion(), ".shift_emotion")}) {
      RequireEmotion(scenario_, change->emotion(), field + path + ".emotion",
                     faults_);
      if (IsValidId(change->place()))
        RequirePlace(change->place(), field + path + ".place");
    }
    if (command.has_set_door())
      RequireDoor(scenario_, command.set_door().door(),
                  field + ".set_door.door", faults_);
  }

  const v1::Scenario& scenario_;
  CastList cast_;
  const Vocabulary vocabulary_;
  Faults& faults_;
  IndexById places_;
  std::set<std::string> conversation_ids_;
  bool any_exit_ = false;
  std::vector<std::string> place_ids_;
};

}  // namespace

void ValidateScenario(const v1::Scenario& scenario, Faults& faults) {
  Validator(scenario, faults).Run();
}

}  // namespace milieu
