#ifndef MILIEU_TESTS_SIM_DRAMA_STAGE_H_
#define MILIEU_TESTS_SIM_DRAMA_STAGE_H_

#include <string>
#include <vector>

#include "tests/sim/support/scene.h"

namespace milieu {

// A hall with a, b and c, who play `script`: YAML entries beside `roles`.
inline std::string Staged(const std::string& script,
                          const std::string& rest = "") {
  return R"yaml(
floor: {walkable: "POLYGON ((0 0, 30 0, 30 20, 0 20, 0 0))"}
characters: [{id: a, position: [12, 10]}, {id: b, position: [16, 10]}, {id: c, position: [14, 14]}]
emotions: [{id: anger, rule: none}]
dramas: [{id: play, final: true, script: {roles: [a, b, c], )yaml" +
         script + "}}]\n" + rest;
}

// The same for a story of one minibeat with these entries.
inline std::string OneMinibeat(const std::string& entries,
                               const std::string& rest = "") {
  return Staged(
      "beats: [{id: only, minibeats: [one], ending: end}], minibeats: [{id: "
      "one, " +
          entries + "}]",
      rest);
}

// Returns the time at which the drama was over, or 0 if it was not by `limit`.
inline double PlayOut(Scene& scene, double limit = 60) {
  while (!scene.world().concluded() && scene.world().time() < limit)
    scene.Run(1 / scene.world().tick_rate());
  return scene.world().concluded() ? scene.world().time() : 0;
}

inline std::vector<std::string> MinibeatsOf(const Scene& scene) {
  std::vector<std::string> names;
  for (const v1::Event& event : scene.EventsOf(v1::Event::kMinibeat))
    names.push_back(event.minibeat().name());
  return names;
}

// When the action or emoticon of that name first began; -1 if it never did.
inline double StartOf(const Scene& scene, const std::string& name) {
  for (const v1::Event& event : scene.events()) {
    if (event.behavior().action().name() == name ||
        event.behavior().emoticon().name() == name)
      return event.time();
  }
  return -1;
}

inline double AttitudeOf(Scene& scene, const std::string& from,
                         const std::string& to) {
  for (const v1::Attitude& attitude : scene.world().Attitudes()) {
    if (attitude.from() == from && attitude.to() == to) return attitude.value();
  }
  return 0;
}

}  // namespace milieu

#endif  // MILIEU_TESTS_SIM_DRAMA_STAGE_H_
