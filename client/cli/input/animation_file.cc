#include "client/cli/input/animation_file.h"

#include <fmt/format.h>

#include <memory>
#include <vector>

#include "absl/strings/ascii.h"
#include "client/bridge/animations.h"
#include "client/cli/input/read_file.h"
#include "client/cli/output/output.h"
#include "sim/scenario/parse/reader.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

void CheckAnimations(
    const char* kind,
    const google::protobuf::Map<std::string, v1::Animation>& animations,
    Faults& faults) {
  for (const auto& [name, animation] : animations) {
    const std::string path = fmt::format("{}.{}", kind, Excerpt(name));
    const std::string head = absl::AsciiStrToUpper(animation.head());
    if (!head.empty() && head != "NOD" && head != "SHAKE" && head != "TOSS") {
      faults.Add(path + ".head",
                 "must be NOD, SHAKE or TOSS, not " + Quoted(animation.head()));
    }
    if (!IsPrintable(animation.motion()))
      faults.Add(path + ".motion", "must have no control characters");
  }
}

void CheckAnimationMap(const v1::AnimationMap& map, Faults& faults) {
  CheckAnimations("actions", map.actions(), faults);
  CheckAnimations("gestures", map.gestures(), faults);
  CheckAnimations("postures", map.postures(), faults);
  CheckAnimations("emoticons", map.emoticons(), faults);
  const bool in_range = map.scale() >= 0.001 && map.scale() <= 1000;
  if (map.scale() != 0 && !in_range) {
    faults.Add("scale",
               fmt::format("must be from 0.001 to 1000 metres per unit, not {}",
                           map.scale()));
  }
}

}  // namespace

absl::StatusOr<v1::AnimationMap> LoadAnimationMap(const std::string& path) {
  const absl::StatusOr<std::string> text =
      path.empty() ? std::string(bridge::StockAnimations()) : ReadFile(path);
  if (!text.ok()) {
    return absl::InvalidArgumentError(path + " " +
                                      std::string(text.status().message()));
  }
  Faults faults;
  v1::AnimationMap map;
  const std::unique_ptr<Document> document = Document::Parse(*text, faults);
  if (document) ReadMessage(*document, map, faults);
  CheckAnimationMap(map, faults);
  if (faults.ok()) return map;

  std::vector<v1::Fault> located = faults.list();
  for (v1::Fault& fault : located) {
    fault.set_file(path);
    if (fault.line() != 0 || !document) continue;
    const Node& node = document->Locate(fault.field());
    fault.set_line(node.line);
    fault.set_column(node.column);
  }
  return absl::InvalidArgumentError(DescribeErrors(located, faults.omitted()));
}

void WarnOfUnmapped(const v1::AnimationMap& map, const v1::Scene& scene) {
  for (const std::string& line : bridge::DescribeUnmapped(map, scene))
    PrintToStderr("milieu: warning: " + line);
}

}  // namespace milieu::cli
