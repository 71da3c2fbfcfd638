#ifndef MILIEU_SIM_AGENT_CHARACTER_LIST_H_
#define MILIEU_SIM_AGENT_CHARACTER_LIST_H_

#include <string>

#include "milieu/v1/scenario.pb.h"

namespace milieu {

// A compressed copy of a scenario's `characters` field. Only a start or a reset
// reads the list, and as messages it would take more memory than the rest of
// the world.
class CharacterList {
 public:
  // Moves the characters out of `scenario`.
  explicit CharacterList(v1::Scenario& scenario);

  // Returns a scenario that has only the characters. `arena` owns it.
  const v1::Scenario& Unpack(google::protobuf::Arena& arena) const;

 private:
  std::string packed_;  // Zstandard data; empty if there are no characters.
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_CHARACTER_LIST_H_
