#include "client/bridge/smartbody_bml.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <pugixml.hpp>
#include <sstream>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "client/bridge/smartbody_scene.h"

namespace milieu::bridge {
namespace {

using Animations = google::protobuf::Map<std::string, v1::Animation>;

constexpr double kEyeHeight = 1.6;           // m
constexpr const char* kGazeFadeIn = "0.15";  // s
constexpr const char* kGazeFadeOut = "0.3";  // s
constexpr uint32_t kLipsPart = 25;
constexpr uint32_t kJawDrop = 26;

void Set(pugi::xml_node node, const char* name, const std::string& value) {
  node.append_attribute(name).set_value(value.c_str());
}

// SmartBody reads other bytes by its locale, so they go as references.
std::string OneAsciiLine(const std::string& utf8) {
  std::string line;
  for (const wchar_t letter : pugi::as_wide(utf8)) {
    if (letter >= ' ' && letter <= '~') {
      line += static_cast<char>(letter);
    } else {
      const bool in_xml = letter != 0xFFFE && letter != 0xFFFF;
      line += fmt::format("&#{};", in_xml ? static_cast<int>(letter) : 0xFFFD);
    }
  }
  return line;
}

bool HasTarget(const v1::Gaze& gaze) {
  return gaze.target_case() != v1::Gaze::TARGET_NOT_SET;
}

double AmountOf(const v1::Face& face, uint32_t number) {
  for (const v1::Face::ActionUnit& unit : face.units()) {
    if (unit.number() == number) return unit.amount();
  }
  return 0;
}

// The map's entry for a gesture, an action or an emoticon. Null for other
// kinds.
const v1::Animation* FindAnimation(const v1::AnimationMap& map,
                                   const v1::Behavior& behavior) {
  const auto find = [](const Animations& animations, const std::string& name) {
    const auto found = animations.find(name);
    return found == animations.end() ? nullptr : &found->second;
  };
  if (behavior.has_gesture())
    return find(map.gestures(), behavior.gesture().name());
  if (behavior.has_action())
    return find(map.actions(), behavior.action().name());
  if (behavior.has_emoticon())
    return find(map.emoticons(), behavior.emoticon().name());
  return nullptr;
}

// What a voice says for a behaviour. Empty if only the jaw is to move.
std::string WordsOf(const v1::AnimationMap& map, const v1::Behavior& behavior) {
  if (map.mute()) return "";
  if (behavior.has_feedback())
    return behavior.feedback().positive() ? "mm-hm" : "hm";
  return behavior.speech().text();
}

std::string MessageId(const v1::Behavior& behavior, uint32_t epoch) {
  return fmt::format("e{}b{}", epoch, behavior.id());
}

// Adds the elements for one behaviour to a <bml>.
class BlockBuilder {
 public:
  BlockBuilder(const v1::Behavior& behavior, const v1::AnimationMap& map,
               SmartBodyWriter::CharacterRecord& record, pugi::xml_node block)
      : behavior_(behavior),
        map_(map),
        space_(map),
        actor_(SmartBodyName(behavior.character())),
        record_(record),
        block_(block) {}

  // `replaced` is an empty behaviour if none is cut short.
  void Build(const v1::Behavior& replaced, uint32_t epoch) {
    // A later face covers an earlier one, so the old units are reset first.
    ResetUnits(replaced);
    switch (behavior_.kind_case()) {
      case v1::Behavior::kLocomotion:
        Move(behavior_.locomotion(), IsWalk(replaced.locomotion()));
        break;
      case v1::Behavior::kGaze:
        Look(behavior_.gaze(), HasTarget(replaced.gaze()));
        break;
      case v1::Behavior::kSpeech:
      case v1::Behavior::kFeedback:
        Speak(WordsOf(map_, behavior_));
        break;
      case v1::Behavior::kHead:
        MoveHead(behavior_.head().movement() == v1::Head::MOVEMENT_SHAKE
                     ? "SHAKE"
                     : "NOD");
        break;
      case v1::Behavior::kGesture:
      case v1::Behavior::kAction:
      case v1::Behavior::kEmoticon:
        if (const v1::Animation* animation = FindAnimation(map_, behavior_))
          Play(*animation);
        break;
      case v1::Behavior::kPosture:
        Stand(behavior_.posture().name());
        break;
      case v1::Behavior::kFace:
        HoldFace(behavior_.face());
        break;
      case v1::Behavior::kStop:
      case v1::Behavior::KIND_NOT_SET:
        break;
    }
    CutShort(replaced, epoch);
  }

 private:
  // Without a start, SmartBody ignores an element's end. Those after the first
  // refer to its start, so that they stay together.
  pugi::xml_node Add(const char* name, const std::string& id) {
    pugi::xml_node element = block_.append_child(name);
    Set(element, "id", id);
    Set(element, "start",
        first_id_.empty() ? Decimal(behavior_.delay()) : first_id_ + ":start");
    if (first_id_.empty()) first_id_ = id;
    return element;
  }

  // SmartBody fits the motion to the time between the start and the end.
  pugi::xml_node AddTimed(const char* name) {
    pugi::xml_node element = Add(name, name);
    if (behavior_.duration() > 0)
      Set(element, "end", Decimal(behavior_.delay() + behavior_.duration()));
    return element;
  }

  // Calls a function of the scene's script for the actor. `arguments` must hold
  // only numbers and names from SmartBodyName().
  void Call(const char* function, const std::string& arguments, double start) {
    pugi::xml_node event = block_.append_child("sbm:event");
    Set(event, "start", Decimal(start));
    Set(event, "message",
        fmt::format("{}('{}'{}{})", function, actor_,
                    arguments.empty() ? "" : ", ", arguments));
  }

  // SmartBody walks, and the script glides through all other moves.
  void Move(const v1::Locomotion& move, bool was_walking) {
    const std::string x = space_.X(move.target());
    const std::string z = space_.Z(move.target());
    const std::string facing =
        move.has_facing() ? SmartBodySpace::Heading(move.facing().value())
                          : "None";
    if (IsWalk(move)) {
      pugi::xml_node element = Add("locomotion", "locomotion");
      Set(element, "target", x + " " + z);
      // SmartBody drops a walk that has a manner as well as a speed.
      Set(element, "speed", Decimal(move.speed()));
      if (move.has_facing()) Set(element, "facing", facing);
    } else if (was_walking) {
      Set(Add("locomotion", "locomotion"), "enable", "false");
    }
    Call("milieu_move",
         fmt::format("'{}', {}, {}, {}, {}", IsWalk(move) ? "walk" : "glide", x,
                     z, facing, Decimal(move.speed())),
         behavior_.delay());
  }

  void Look(const v1::Gaze& gaze, bool was_gazing) {
    if (!HasTarget(gaze) && !was_gazing) return;
    pugi::xml_node element = Add("gaze", "gaze");
    Set(element, "sbm:handle", "milieu");
    if (!HasTarget(gaze)) {
      Set(element, "sbm:fade-out", kGazeFadeOut);
      Call("milieu_look", "None, 0", behavior_.delay());
      return;
    }
    if (!was_gazing) Set(element, "sbm:fade-in", kGazeFadeIn);
    if (!std::exchange(record_.has_gaze_handle, true))
      Set(element, "sbm:joint-range", "EYES NECK");
    if (gaze.offset() != 0) {
      Set(element, "direction", gaze.offset() > 0 ? "LEFT" : "RIGHT");
      Set(element, "angle", Decimal(std::abs(gaze.offset())));
    }
    // An existing handle follows only a target that names a joint. A point is
    // therefore a pawn, which the script moves there.
    if (gaze.has_character()) {
      const std::string other = SmartBodyName(gaze.character());
      Set(element, "target", other + ":eyeball_left");
      Call("milieu_look",
           fmt::format("'{}', {}", other, Decimal(gaze.offset())),
           behavior_.delay());
    } else {
      Set(element, "target", actor_ + "_x_gaze:world_offset");
      Call("milieu_look_at",
           fmt::format("{}, {}, {}, {}", space_.X(gaze.point()),
                       space_.Length(kEyeHeight), space_.Z(gaze.point()),
                       Decimal(gaze.offset())),
           behavior_.delay());
    }
  }

  void Speak(const std::string& words) {
    if (words.empty()) return MoveJaw(behavior_.duration(), behavior_.delay());
    // SmartBody requires speech to be the first element.
    pugi::xml_node element = block_.prepend_child("speech");
    Set(element, "id", "speech");
    Set(element, "start", Decimal(behavior_.delay()));
    Set(element, "type", "text/plain");
    element.text().set(words.c_str());
  }

  void MoveJaw(double seconds, double start) {
    const uint32_t unit = HasUnit(kJawDrop) ? kJawDrop : kLipsPart;
    if (HasUnit(unit))
      Call("milieu_talk", fmt::format("{}, {}", unit, Decimal(seconds)), start);
  }

  void MoveHead(const std::string& type) {
    Set(AddTimed("head"), "type", type);
  }

  void Play(const v1::Animation& animation) {
    constexpr double kAmount = 0.8;
    if (!animation.motion().empty())
      Set(AddTimed("animation"), "name", animation.motion());
    if (!animation.head().empty())
      MoveHead(absl::AsciiStrToUpper(animation.head()));
    for (const uint32_t unit : animation.action_units())
      ShowUnit("au", unit, kAmount, behavior_.duration());
  }

  void Stand(const std::string& name) {
    const auto found = map_.postures().find(name);
    if (found != map_.postures().end() && !found->second.motion().empty())
      Set(Add("body", "body"), "posture", found->second.motion());
  }

  void HoldFace(const v1::Face& face) {
    std::vector<std::string> shown;
    for (const v1::Face::ActionUnit& unit : face.units()) {
      if (!HasUnit(unit.number())) continue;
      ShowUnit("au", unit.number(), unit.amount(), kHeldFaceTime);
      shown.push_back(
          fmt::format("{}, {}", unit.number(), Decimal(unit.amount())));
    }
    record_.held_face = face;
    if (block_.first_child().empty()) return;
    Call("milieu_hold_face", fmt::format("{}", fmt::join(shown, ", ")),
         behavior_.delay());
  }

  // An interrupt does not end a face, so its units are set back instead.
  void ResetUnits(const v1::Behavior& replaced) {
    for (const v1::Face::ActionUnit& unit : replaced.face().units()) {
      if (AmountOf(behavior_.face(), unit.number()) == 0)
        ShowUnit("reset", unit.number(), 0, kHeldFaceTime);
    }
    if (replaced.has_face() && !behavior_.has_face()) HoldFace({});
    if (const v1::Animation* animation = FindAnimation(map_, replaced)) {
      for (const uint32_t unit : animation->action_units()) {
        ShowUnit("reset", unit, AmountOf(record_.held_face, unit),
                 replaced.delay() + replaced.duration());
      }
    }
  }

  // Walks, gazes and postures give way to the next by themselves.
  void CutShort(const v1::Behavior& replaced, uint32_t epoch) {
    const bool talks = replaced.has_speech() || replaced.has_feedback();
    const bool voiced = talks && !WordsOf(map_, replaced).empty();
    if (talks && !voiced &&
        (behavior_.has_stop() || !WordsOf(map_, behavior_).empty())) {
      MoveJaw(0, 0);
    }
    const v1::Animation* animation = FindAnimation(map_, replaced);
    const bool moves = animation != nullptr && (!animation->motion().empty() ||
                                                !animation->head().empty());
    if (voiced || moves || replaced.has_head()) {
      Set(block_.append_child("sbm:interrupt"), "act",
          actor_ + "|" + MessageId(replaced, epoch));
    }
  }

  bool HasUnit(uint32_t number) const {
    return std::ranges::count(map_.action_units(), number) > 0;
  }

  void ShowUnit(const char* prefix, uint32_t number, double amount,
                double seconds) {
    const std::string id = fmt::format("{}{}", prefix, number);
    if (!HasUnit(number) ||
        !block_.find_child_by_attribute("id", id.c_str()).empty()) {
      return;
    }
    pugi::xml_node element = block_.append_child("face");
    Set(element, "id", id);
    Set(element, "start", Decimal(behavior_.delay()));
    Set(element, "type", "FACS");
    Set(element, "au", std::to_string(number));
    Set(element, "amount", Decimal(amount));
    Set(element, "sbm:duration", Decimal(seconds));
  }

  const v1::Behavior& behavior_;
  const v1::AnimationMap& map_;
  const SmartBodySpace space_;
  const std::string actor_;
  SmartBodyWriter::CharacterRecord& record_;
  pugi::xml_node block_;
  std::string first_id_;
};

}  // namespace

std::optional<Block> SmartBodyWriter::Write(
    const v1::Behavior& behavior, const std::optional<v1::Behavior>& replaced,
    uint32_t epoch) {
  Block written{.actor = SmartBodyName(behavior.character()),
                .id = MessageId(behavior, epoch),
                .xml = {}};
  pugi::xml_document document;
  pugi::xml_node act = document.append_child("act");
  Set(act, "xmlns:sbm", "urn:smartbody");
  // SmartBody skips these two ids. They are for whoever has only the text.
  pugi::xml_node participant = act.append_child("participant");
  Set(participant, "id", written.actor);
  Set(participant, "role", "actor");
  pugi::xml_node block = act.append_child("bml");
  Set(block, "id", written.id);

  BlockBuilder(behavior, map_, records_[behavior.character()], block)
      .Build(replaced ? *replaced : v1::Behavior::default_instance(), epoch);
  if (block.first_child().empty()) return std::nullopt;
  std::ostringstream text;
  document.save(text, "", pugi::format_raw | pugi::format_no_declaration);
  written.xml = OneAsciiLine(text.str());
  return written;
}

}  // namespace milieu::bridge
