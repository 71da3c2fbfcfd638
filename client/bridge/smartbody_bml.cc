#include "client/bridge/smartbody_bml.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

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
constexpr uint32_t kLipsPartUnit = 25;
constexpr uint32_t kJawDropUnit = 26;

void SetAttribute(pugi::xml_node node, const char* name,
                  const std::string& value) {
  node.append_attribute(name).set_value(value.c_str());
}

// Replaces every character outside printable ASCII with an XML character
// reference, because SmartBody would decode such bytes by its locale.
std::string ToAsciiLine(const std::string& utf8) {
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

double ActionUnitAmount(const v1::Face& face, uint32_t number) {
  for (const v1::Face::ActionUnit& unit : face.units()) {
    if (unit.number() == number) return unit.amount();
  }
  return 0;
}

// Returns the map's entry for a gesture, an action or an emoticon. Returns null
// for other behaviours, and if the map has no entry.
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

// Returns the text that a voice speaks for `behavior`, or an empty string if
// only the jaw is to move.
std::string SpokenText(const v1::AnimationMap& map,
                       const v1::Behavior& behavior) {
  if (map.mute()) return "";
  if (behavior.has_feedback())
    return behavior.feedback().positive() ? "mm-hm" : "hm";
  return behavior.speech().text();
}

std::string MessageId(const v1::Behavior& behavior, uint32_t epoch) {
  return fmt::format("e{}b{}", epoch, behavior.id());
}

// Adds the XML elements for one behaviour to a <bml> element.
class BlockBuilder {
 public:
  BlockBuilder(const v1::Behavior& behavior, const v1::AnimationMap& map,
               SmartBodyWriter::RetainedState& retained, pugi::xml_node block)
      : behavior_(behavior),
        map_(map),
        scene_(map),
        actor_(SmartBodyName(behavior.character())),
        retained_(retained),
        block_(block) {}

  // `replaced` is the behaviour that is cut short, or an empty message if none
  // is.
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
        Speak(SpokenText(map_, behavior_));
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
        SetPosture(behavior_.posture().name());
        break;
      case v1::Behavior::kFace:
        HoldFace(behavior_.face());
        break;
      case v1::Behavior::kStop:
      case v1::Behavior::KIND_NOT_SET:
        break;
    }
    InterruptReplaced(replaced, epoch);
  }

 private:
  // Appends an element with a start time, without which SmartBody ignores an
  // end time. Later elements refer to the first one's start, so that all start
  // together.
  pugi::xml_node AddElement(const char* name, const std::string& id) {
    pugi::xml_node element = block_.append_child(name);
    SetAttribute(element, "id", id);
    SetAttribute(element, "start",
                 first_id_.empty() ? FormatDecimal(behavior_.delay())
                                   : first_id_ + ":start");
    if (first_id_.empty()) first_id_ = id;
    return element;
  }

  // Appends an element that also has the behaviour's end time. SmartBody fits
  // the motion between the start and the end.
  pugi::xml_node AddTimedElement(const char* name) {
    pugi::xml_node element = AddElement(name, name);
    if (behavior_.duration() > 0)
      SetAttribute(element, "end",
                   FormatDecimal(behavior_.delay() + behavior_.duration()));
    return element;
  }

  // Calls a function of the scene's script for the actor. `arguments` must hold
  // only numbers and names from SmartBodyName().
  void CallScript(const char* function, const std::string& arguments,
                  double start) {
    pugi::xml_node event = block_.append_child("sbm:event");
    SetAttribute(event, "start", FormatDecimal(start));
    SetAttribute(event, "message",
                 fmt::format("{}('{}'{}{})", function, actor_,
                             arguments.empty() ? "" : ", ", arguments));
  }

  // Adds a move. SmartBody performs walks, and the script glides the character
  // through all other moves.
  void Move(const v1::Locomotion& move, bool was_walking) {
    const std::string x = scene_.X(move.target());
    const std::string z = scene_.Z(move.target());
    const std::string facing =
        move.has_facing() ? SmartBodyScene::Heading(move.facing().value())
                          : "None";
    if (IsWalk(move)) {
      pugi::xml_node element = AddElement("locomotion", "locomotion");
      SetAttribute(element, "target", x + " " + z);
      // SmartBody drops a walk that has a manner as well as a speed.
      SetAttribute(element, "speed", FormatDecimal(move.speed()));
      if (move.has_facing()) SetAttribute(element, "facing", facing);
    } else if (was_walking) {
      SetAttribute(AddElement("locomotion", "locomotion"), "enable", "false");
    }
    CallScript(
        "milieu_move",
        fmt::format("'{}', {}, {}, {}, {}", IsWalk(move) ? "walk" : "glide", x,
                    z, facing, FormatDecimal(move.speed())),
        behavior_.delay());
  }

  void Look(const v1::Gaze& gaze, bool was_gazing) {
    if (!HasTarget(gaze) && !was_gazing) return;
    pugi::xml_node element = AddElement("gaze", "gaze");
    SetAttribute(element, "sbm:handle", "milieu");
    if (!HasTarget(gaze)) {
      SetAttribute(element, "sbm:fade-out", kGazeFadeOut);
      CallScript("milieu_look", "None, 0", behavior_.delay());
      return;
    }
    if (!was_gazing) SetAttribute(element, "sbm:fade-in", kGazeFadeIn);
    if (!std::exchange(retained_.has_gaze_handle, true))
      SetAttribute(element, "sbm:joint-range", "EYES NECK");
    if (gaze.offset() != 0) {
      SetAttribute(element, "direction", gaze.offset() > 0 ? "LEFT" : "RIGHT");
      SetAttribute(element, "angle", FormatDecimal(std::abs(gaze.offset())));
    }
    // An existing gaze handle follows only a target that names a joint. To look
    // at a point, the character looks at a pawn that the script moves there.
    if (gaze.has_character()) {
      const std::string other = SmartBodyName(gaze.character());
      SetAttribute(element, "target", other + ":eyeball_left");
      CallScript("milieu_look",
                 fmt::format("'{}', {}", other, FormatDecimal(gaze.offset())),
                 behavior_.delay());
    } else {
      SetAttribute(element, "target", actor_ + "_x_gaze:world_offset");
      CallScript("milieu_look_at",
                 fmt::format("{}, {}, {}, {}", scene_.X(gaze.point()),
                             scene_.Length(kEyeHeight), scene_.Z(gaze.point()),
                             FormatDecimal(gaze.offset())),
                 behavior_.delay());
    }
  }

  void Speak(const std::string& words) {
    if (words.empty()) return MoveJaw(behavior_.duration(), behavior_.delay());
    // SmartBody requires speech to be the first element.
    pugi::xml_node element = block_.prepend_child("speech");
    SetAttribute(element, "id", "speech");
    SetAttribute(element, "start", FormatDecimal(behavior_.delay()));
    SetAttribute(element, "type", "text/plain");
    element.text().set(words.c_str());
  }

  void MoveJaw(double seconds, double start) {
    const uint32_t unit = HasUnit(kJawDropUnit) ? kJawDropUnit : kLipsPartUnit;
    if (HasUnit(unit))
      CallScript("milieu_talk",
                 fmt::format("{}, {}", unit, FormatDecimal(seconds)), start);
  }

  void MoveHead(const std::string& type) {
    SetAttribute(AddTimedElement("head"), "type", type);
  }

  void Play(const v1::Animation& animation) {
    constexpr double kAmount = 0.8;
    if (!animation.motion().empty())
      SetAttribute(AddTimedElement("animation"), "name", animation.motion());
    if (!animation.head().empty())
      MoveHead(absl::AsciiStrToUpper(animation.head()));
    for (const uint32_t unit : animation.action_units())
      ShowUnit("au", unit, kAmount, behavior_.duration());
  }

  void SetPosture(const std::string& name) {
    const auto found = map_.postures().find(name);
    if (found != map_.postures().end() && !found->second.motion().empty())
      SetAttribute(AddElement("body", "body"), "posture",
                   found->second.motion());
  }

  // Shows `face` until another face replaces it.
  void HoldFace(const v1::Face& face) {
    std::vector<std::string> shown;
    for (const v1::Face::ActionUnit& unit : face.units()) {
      if (!HasUnit(unit.number())) continue;
      ShowUnit("au", unit.number(), unit.amount(), kHeldFaceTime);
      shown.push_back(
          fmt::format("{}, {}", unit.number(), FormatDecimal(unit.amount())));
    }
    retained_.held_face = face;
    if (block_.first_child().empty()) return;
    CallScript("milieu_hold_face", fmt::format("{}", fmt::join(shown, ", ")),
               behavior_.delay());
  }

  // Sets the action units of `replaced` back, because an interrupt does not end
  // a face.
  void ResetUnits(const v1::Behavior& replaced) {
    for (const v1::Face::ActionUnit& unit : replaced.face().units()) {
      if (ActionUnitAmount(behavior_.face(), unit.number()) == 0)
        ShowUnit("reset", unit.number(), 0, kHeldFaceTime);
    }
    if (replaced.has_face() && !behavior_.has_face()) HoldFace({});
    if (const v1::Animation* animation = FindAnimation(map_, replaced)) {
      for (const uint32_t unit : animation->action_units()) {
        ShowUnit("reset", unit, ActionUnitAmount(retained_.held_face, unit),
                 replaced.delay() + replaced.duration());
      }
    }
  }

  // Stops the speech, animation or head movement of `replaced`. Walks, gazes
  // and postures need no interrupt, because the next one replaces them.
  void InterruptReplaced(const v1::Behavior& replaced, uint32_t epoch) {
    const bool talks = replaced.has_speech() || replaced.has_feedback();
    const bool voiced = talks && !SpokenText(map_, replaced).empty();
    if (talks && !voiced &&
        (behavior_.has_stop() || !SpokenText(map_, behavior_).empty())) {
      MoveJaw(0, 0);
    }
    const v1::Animation* animation = FindAnimation(map_, replaced);
    const bool moves = animation != nullptr && (!animation->motion().empty() ||
                                                !animation->head().empty());
    if (voiced || moves || replaced.has_head()) {
      SetAttribute(block_.append_child("sbm:interrupt"), "act",
                   actor_ + "|" + MessageId(replaced, epoch));
    }
  }

  // Returns whether the map lists this facial action unit as supported.
  bool HasUnit(uint32_t number) const {
    return std::ranges::count(map_.action_units(), number) > 0;
  }

  // Adds a <face> element for one action unit, unless the unit is unsupported
  // or the block already has that element. `prefix` starts the element's id.
  void ShowUnit(const char* prefix, uint32_t number, double amount,
                double seconds) {
    const std::string id = fmt::format("{}{}", prefix, number);
    if (!HasUnit(number) ||
        !block_.find_child_by_attribute("id", id.c_str()).empty()) {
      return;
    }
    pugi::xml_node element = block_.append_child("face");
    SetAttribute(element, "id", id);
    SetAttribute(element, "start", FormatDecimal(behavior_.delay()));
    SetAttribute(element, "type", "FACS");
    SetAttribute(element, "au", std::to_string(number));
    SetAttribute(element, "amount", FormatDecimal(amount));
    SetAttribute(element, "sbm:duration", FormatDecimal(seconds));
  }

  const v1::Behavior& behavior_;
  const v1::AnimationMap& map_;
  const SmartBodyScene scene_;
  const std::string actor_;
  SmartBodyWriter::RetainedState& retained_;
  pugi::xml_node block_;
  std::string first_id_;  // The id of AddElement()'s first element.
};

}  // namespace

std::optional<SmartBodyBlock> SmartBodyWriter::Write(
    const v1::Behavior& behavior, const std::optional<v1::Behavior>& replaced,
    uint32_t epoch) {
  SmartBodyBlock written{.actor = SmartBodyName(behavior.character()),
                         .id = MessageId(behavior, epoch),
                         .xml = {}};
  pugi::xml_document document;
  pugi::xml_node act = document.append_child("act");
  SetAttribute(act, "xmlns:sbm", "urn:smartbody");
  // SmartBody skips these two ids. They are for whoever has only the text.
  pugi::xml_node participant = act.append_child("participant");
  SetAttribute(participant, "id", written.actor);
  SetAttribute(participant, "role", "actor");
  pugi::xml_node block = act.append_child("bml");
  SetAttribute(block, "id", written.id);

  BlockBuilder(behavior, map_, retained_[behavior.character()], block)
      .Build(replaced ? *replaced : v1::Behavior::default_instance(), epoch);
  if (block.first_child().empty()) return std::nullopt;
  std::ostringstream text;
  document.save(text, "", pugi::format_raw | pugi::format_no_declaration);
  written.xml = ToAsciiLine(text.str());
  return written;
}

}  // namespace milieu::bridge
