#include "client/bridge/animations.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace milieu::bridge {

std::string_view StockAnimations() {
  return
#include "brad.yaml.inc"
      ;
}

std::vector<std::string> DescribeUnmapped(const v1::AnimationMap& map,
                                          const v1::Scene& scene) {
  std::vector<std::string> lines;
  const auto check = [&](const char* kind, const auto& mapped,
                         std::vector<std::string> names) {
    std::erase_if(names,
                  [&](const std::string& name) { return mapped.count(name); });
    if (names.empty()) return;
    lines.push_back(
        fmt::format("these {} have no animation and will not show: {}", kind,
                    fmt::join(names, ", ")));
  };
  std::vector<std::string> actions;
  for (const v1::ActionKind& action : scene.actions())
    actions.push_back(action.id());
  check("actions", map.actions(), actions);
  check("gestures", map.gestures(), {"beat", "open_hands", "chop", "point"});
  check("postures", map.postures(),
        {"neutral", "weight_left", "weight_right", "arms_crossed"});
  check("emoticons", map.emoticons(),
        {scene.emoticons().begin(), scene.emoticons().end()});
  return lines;
}

}  // namespace milieu::bridge
