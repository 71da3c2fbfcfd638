#include "sim/expression/bml.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <pugixml.hpp>
#include <sstream>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"

namespace milieu {
namespace {

void Set(pugi::xml_node node, const char* name, const std::string& value) {
  node.append_attribute(name).set_value(value.c_str());
}

// Formats a value to the millimetre or millisecond, without trailing zeros.
std::string Number(double value) {
  return fmt::format("{}", std::round(value * 1000) / 1000 + 0.0);
}

// BML 1.0 has no form for coordinates, so they are written in place of a
// target's id.
std::string Coordinates(const v1::Vec2& point) {
  return fmt::format("{} {}", Number(point.x()), Number(point.y()));
}

pugi::xml_node AddElement(pugi::xml_node block, const char* name,
                          const v1::Behavior& behavior) {
  pugi::xml_node element = block.append_child(name);
  Set(element, "id", name);
  if (behavior.delay() > 0) Set(element, "start", Number(behavior.delay()));
  if (behavior.duration() > 0)
    Set(element, "end", Number(behavior.delay() + behavior.duration()));
  return element;
}

void WriteLocomotion(const v1::Locomotion& move, pugi::xml_node element) {
  Set(element, "target",
      move.place().empty() ? Coordinates(move.target()) : move.place());
  Set(element, "manner",
      move.manner() == v1::Locomotion::MANNER_RUN ? "RUN" : "WALK");
}

void WriteGaze(const v1::Gaze& gaze, pugi::xml_node element) {
  if (gaze.has_point()) {
    Set(element, "target", Coordinates(gaze.point()));
  } else {
    Set(element, "target", gaze.has_character() ? gaze.character() : "FRONT");
  }
  Set(element, "influence", "NECK");
  if (gaze.offset() == 0) return;
  Set(element, "offsetAngle", Number(std::abs(gaze.offset())));
  Set(element, "offsetDirection", gaze.offset() > 0 ? "LEFT" : "RIGHT");
}

void WriteGesture(const v1::Behavior& behavior, pugi::xml_node block) {
  const v1::Gesture& gesture = behavior.gesture();
  if (gesture.has_target()) {
    Set(AddElement(block, "pointing", behavior), "target",
        Coordinates(gesture.target()));
  } else {
    Set(AddElement(block, "gesture", behavior), "lexeme",
        absl::AsciiStrToUpper(gesture.name()));
  }
}

void WriteAction(const v1::Behavior& behavior, pugi::xml_node block) {
  const v1::Action& action = behavior.action();
  const char* element =
      action.stream() == v1::ActionKind::STREAM_HEAD ? "head" : "gesture";
  Set(AddElement(block, element, behavior), "lexeme",
      action.name() == "shake_head" ? "SHAKE"
                                    : absl::AsciiStrToUpper(action.name()));
}

// BML's schema and its reference parser disagree on how a pose names its body
// part, so the pose is written without one.
void WritePosture(const v1::Posture& posture, pugi::xml_node element) {
  Set(element.append_child("stance"), "type", "STANDING");
  if (posture.name() != "neutral")
    Set(element.append_child("pose"), "lexeme",
        absl::AsciiStrToUpper(posture.name()));
}

// BML's schema rejects the extension for action units, so this writes core
// lexemes. It writes every lexeme, even at 0, to undo the previous face.
void WriteFace(const v1::Face& face, pugi::xml_node block) {
  constexpr std::pair<uint32_t, const char*> kLexemes[] = {
      {2, "RAISE_BROWS"},          {4, "LOWER_BROWS"},
      {5, "WIDEN_EYES"},           {12, "RAISE_MOUTH_CORNERS"},
      {15, "LOWER_MOUTH_CORNERS"}, {26, "OPEN_MOUTH"}};
  for (const auto& [number, lexeme] : kLexemes) {
    const auto unit =
        std::ranges::find(face.units(), number, &v1::Face::ActionUnit::number);
    pugi::xml_node element = block.append_child("faceLexeme");
    Set(element, "id", fmt::format("au{}", number));
    Set(element, "lexeme", lexeme);
    Set(element, "amount",
        Number(unit == face.units().end() ? 0 : unit->amount()));
  }
}

}  // namespace

std::string WriteBml(const v1::Behavior& behavior, v1::BmlDialect dialect) {
  if (dialect != v1::BML_DIALECT_BML1) return "";
  pugi::xml_document document;
  pugi::xml_node block = document.append_child("bml");
  Set(block, "xmlns", "http://www.bml-initiative.org/bml/bml-1.0");
  Set(block, "id", fmt::format("b{}", behavior.id()));
  Set(block, "characterId", behavior.character());
  switch (behavior.kind_case()) {
    case v1::Behavior::kLocomotion:
      WriteLocomotion(behavior.locomotion(),
                      AddElement(block, "locomotion", behavior));
      break;
    case v1::Behavior::kGaze:
      WriteGaze(behavior.gaze(), AddElement(block, "gaze", behavior));
      break;
    case v1::Behavior::kSpeech:
      AddElement(block, "speech", behavior)
          .append_child("text")
          .text()
          .set(behavior.speech().text().c_str());
      break;
    case v1::Behavior::kFeedback:
      AddElement(block, "speech", behavior)
          .append_child("text")
          .text()
          .set(behavior.feedback().positive() ? "mm-hm" : "hm");
      break;
    case v1::Behavior::kHead:
      Set(AddElement(block, "head", behavior), "lexeme",
          behavior.head().movement() == v1::Head::MOVEMENT_SHAKE ? "SHAKE"
                                                                 : "NOD");
      break;
    case v1::Behavior::kGesture:
      WriteGesture(behavior, block);
      break;
    case v1::Behavior::kPosture:
      WritePosture(behavior.posture(),
                   AddElement(block, "postureShift", behavior));
      break;
    case v1::Behavior::kFace:
      WriteFace(behavior.face(), block);
      break;
    case v1::Behavior::kAction:
      WriteAction(behavior, block);
      break;
    case v1::Behavior::kEmoticon:
      // BML has no emoticons, but a realizer may ignore an unknown lexeme.
      Set(AddElement(block, "gesture", behavior), "lexeme",
          "EMOTICON_" + absl::AsciiStrToUpper(behavior.emoticon().name()));
      break;
    case v1::Behavior::kStop:
      // BML can only cancel all of a character's blocks at once.
      Set(block, "composition", "REPLACE");
      break;
    case v1::Behavior::KIND_NOT_SET:
      break;
  }
  std::ostringstream text;
  document.save(text, "", pugi::format_raw | pugi::format_no_declaration);
  // XML does not allow U+FFFE or U+FFFF.

  return absl::StrReplaceAll(text.str(),
                             {{"\uFFFE", "\uFFFD"}, {"\uFFFF", "\uFFFD"}});
}

}  // namespace milieu
