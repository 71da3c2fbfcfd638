#include "client/bridge/smartbody_bml.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <pugixml.hpp>
#include <sstream>

#include "absl/strings/ascii.h"
#include "client/bridge/smartbody_scene.h"

namespace milieu::bridge {
namespace {

using Animations = google::protobuf::Map<std::string, v1::Animation>;

constexpr double kEyeHeight = 1.6;        // m
constexpr const char* kGazeFade = "0.5";  // s
// SmartBody has no face that holds, so it lasts until it is interrupted.
constexpr double kHeldFace = 86'400;  // s
constexpr uint32_t kLipsPart = 25;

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

// Adds one behaviour's elements to a <bml>.
class Writer {
 public:
  Writer(const v1::Behavior& behavior, const v1::AnimationMap& map,
         pugi::xml_node block)
      : behavior_(behavior), map_(map), space_(map), block_(block) {}

  void Write(bool gazing) {
    switch (behavior_.kind_case()) {
      case v1::Behavior::kLocomotion:
        return Walk(behavior_.locomotion());
      case v1::Behavior::kGaze:
        return Look(behavior_.gaze(), gazing);
      case v1::Behavior::kSpeech:
        return Speak(behavior_.speech().text());
      case v1::Behavior::kFeedback:
        return Speak(behavior_.feedback().positive() ? "mm-hm" : "hm");
      case v1::Behavior::kHead:
        return MoveHead(behavior_.head().movement() == v1::Head::MOVEMENT_SHAKE
                            ? "SHAKE"
                            : "NOD");
      case v1::Behavior::kGesture:
        return Play(map_.gestures(), behavior_.gesture().name());
      case v1::Behavior::kAction:
        return Play(map_.actions(), behavior_.action().name());
      case v1::Behavior::kEmoticon:
        return Play(map_.emoticons(), behavior_.emoticon().name());
      case v1::Behavior::kPosture:
        return Stand(behavior_.posture().name());
      case v1::Behavior::kFace:
        for (const v1::Face::ActionUnit& unit : behavior_.face().units())
          ShowUnit(unit.number(), unit.amount());
        return;
      case v1::Behavior::kStop:
      case v1::Behavior::KIND_NOT_SET:
        return;
    }
  }

 private:
  // All start with the first. A reference can only reach back within a block.
  pugi::xml_node Add(const char* name, const std::string& id) {
    const std::string first = block_.first_child().attribute("id").value();
    pugi::xml_node element = block_.append_child(name);
    Set(element, "id", id);
    if (!first.empty()) {
      Set(element, "start", first + ":start");
    } else if (behavior_.delay() > 0) {
      Set(element, "start", Decimal(behavior_.delay()));
    }
    return element;
  }

  // With an end as well, SmartBody fits the motion to the time.
  pugi::xml_node AddTimed(const char* name) {
    pugi::xml_node element = Add(name, name);
    if (behavior_.duration() > 0)
      Set(element, "end", Decimal(behavior_.delay() + behavior_.duration()));
    return element;
  }

  // A turn or a stop targets the character's own spot, since SmartBody turns
  // only at the end of a walk.
  void Walk(const v1::Locomotion& move) {
    pugi::xml_node element = Add("locomotion", "locomotion");
    Set(element, "target",
        space_.X(move.target()) + " " + space_.Z(move.target()));
    Set(element, "manner",
        move.manner() == v1::Locomotion::MANNER_RUN ? "run" : "walk");
    if (move.speed() > 0) Set(element, "speed", Decimal(move.speed()));
    if (move.has_facing())
      Set(element, "facing", SmartBodySpace::Heading(move.facing().value()));
  }

  void Look(const v1::Gaze& gaze, bool gazing) {
    const bool release = gaze.target_case() == v1::Gaze::TARGET_NOT_SET;
    if (release && !gazing) return;
    pugi::xml_node element = Add("gaze", "gaze");
    Set(element, "sbm:handle", "milieu");
    if (release) return Set(element, "sbm:fade-out", kGazeFade);
    if (!gazing) Set(element, "sbm:fade-in", kGazeFade);
    if (gaze.has_character()) {
      Set(element, "target", SmartBodyName(gaze.character()));
    } else {
      Set(element, "sbm:target-pos",
          fmt::format("{} {} {}", space_.X(gaze.point()),
                      space_.Length(kEyeHeight), space_.Z(gaze.point())));
    }
    Set(element, "sbm:joint-range", "EYES NECK");
    if (gaze.offset() == 0) return;
    Set(element, "direction", gaze.offset() > 0 ? "LEFT" : "RIGHT");
    Set(element, "angle", Decimal(std::abs(gaze.offset())));
  }

  void Speak(const std::string& words) {
    constexpr double kTalkingLips = 0.4;
    if (words.empty() || map_.mute()) return ShowUnit(kLipsPart, kTalkingLips);
    pugi::xml_node element = Add("speech", "speech");
    Set(element, "type", "text/plain");
    Set(element, "policy", "interrupt");
    element.text().set(words.c_str());
  }

  void MoveHead(const std::string& type) {
    Set(AddTimed("head"), "type", type);
  }

  void Play(const Animations& animations, const std::string& name) {
    constexpr double kClearly = 0.8;
    const auto found = animations.find(name);
    if (found == animations.end()) return;
    const v1::Animation& animation = found->second;
    if (!animation.motion().empty())
      Set(AddTimed("animation"), "name", animation.motion());
    if (!animation.head().empty())
      MoveHead(absl::AsciiStrToUpper(animation.head()));
    for (const uint32_t unit : animation.action_units())
      ShowUnit(unit, kClearly);
  }

  void Stand(const std::string& name) {
    const auto found = map_.postures().find(name);
    if (found != map_.postures().end() && !found->second.motion().empty())
      Set(Add("body", "body"), "posture", found->second.motion());
  }

  void ShowUnit(uint32_t number, double amount) {
    const std::string id = fmt::format("au{}", number);
    if (std::ranges::count(map_.action_units(), number) == 0 ||
        !block_.find_child_by_attribute("id", id.c_str()).empty()) {
      return;
    }
    pugi::xml_node element = Add("face", id);
    Set(element, "type", "FACS");
    Set(element, "au", std::to_string(number));
    Set(element, "amount", Decimal(amount));
    Set(element, "sbm:duration",
        Decimal(behavior_.duration() > 0 ? behavior_.duration() : kHeldFace));
  }

  const v1::Behavior& behavior_;
  const v1::AnimationMap& map_;
  const SmartBodySpace space_;
  pugi::xml_node block_;
};

// Walks, gazes and postures give way to the next by themselves.
bool NeedsInterrupt(const v1::Behavior& replaced, const v1::AnimationMap& map) {
  if (replaced.has_locomotion() || replaced.has_gaze() ||
      replaced.has_posture()) {
    return false;
  }
  pugi::xml_document sent;
  Writer(replaced, map, sent).Write(false);
  return !sent.first_child().empty();
}

std::string MessageId(const v1::Behavior& behavior, uint32_t epoch) {
  return fmt::format("e{}b{}", epoch, behavior.id());
}

}  // namespace

std::optional<Block> WriteSmartBody(const v1::Behavior& behavior,
                                    const std::optional<v1::Behavior>& replaced,
                                    const v1::AnimationMap& map,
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

  const bool gazing =
      replaced && replaced->gaze().target_case() != v1::Gaze::TARGET_NOT_SET;
  Writer(behavior, map, block).Write(gazing);
  // Speech stays alone in its block, and its policy cuts earlier words short.
  if (replaced && block.child("speech").empty() &&
      NeedsInterrupt(*replaced, map)) {
    Set(block.append_child("sbm:interrupt"), "act",
        written.actor + "|" + MessageId(*replaced, epoch));
  }
  if (block.first_child().empty()) return std::nullopt;
  std::ostringstream text;
  document.save(text, "", pugi::format_raw | pugi::format_no_declaration);
  written.xml = OneAsciiLine(text.str());
  return written;
}

}  // namespace milieu::bridge
