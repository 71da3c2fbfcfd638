#ifndef MILIEU_TESTS_FUZZ_FUZZ_SCENARIO_H_
#define MILIEU_TESTS_FUZZ_FUZZ_SCENARIO_H_

#include <string>
#include <vector>

namespace milieu {

// A small scenario that uses most features.
inline constexpr const char* kFuzzScenario = R"yaml(
floor: {walkable: "POLYGON ((0 0, 15 0, 15 12, 0 12, 0 0), (7 0.5, 7.2 0.5, 7.2 5, 7 5, 7 0.5))"}
places:
  - {id: yard, area: "POLYGON ((12 9, 15 9, 15 12, 12 12, 12 9))", safe: true}
  - {id: street, area: "POLYGON ((14 0, 15 0, 15 2, 14 2, 14 0))", exit: true}
doors: [{id: gate, from: [7.1, 5], to: [7.1, 12]}]
noises: [{id: band, position: [2, 10]}]
characters:
  - {id: ann, position: [3, 3]}
  - {id: bo, position: [4, 3]}
  - {id: cy, position: [4, 4]}
  - {id: di, position: [10, 6]}
  - {id: ed, position: [11, 6]}
conversations: [{id: chat, members: [di, ed]}]
emotions: [{id: anger}]
dramas:
  - id: row
    script:
      roles: [ann, bo, cy]
      minibeats:
        - id: gather
          formation: {shape: circle, roles: [ann, bo, cy], spacing: 1.2}
          steps: [{id: ask, role: ann, say: "Well?"}, {role: bo, action: slap, target: ann, after: ask}]
      beats: [{id: start, minibeats: [gather], ending: over}]
)yaml";

// Returns the ids in kFuzzScenario and a few other meaningful words, for string
// fields.
inline const std::vector<std::string>& FuzzWords() {
  static const std::vector<std::string> kWords = {
      "ann",  "bo",   "cy",    "di",     "ed",   "new",      "",     "s",
      "s.1",  "user", "yard",  "street", "gate", "band",     "chat", "row",
      "fear", "hope", "anger", "wave",   "slap", "ellipsis", "quake"};
  return kWords;
}

}  // namespace milieu

#endif  // MILIEU_TESTS_FUZZ_FUZZ_SCENARIO_H_
