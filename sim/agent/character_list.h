#ifndef MILIEU_SIM_AGENT_CHARACTER_LIST_H_
#define MILIEU_SIM_AGENT_CHARACTER_LIST_H_

#include <string>

#include "milieu/v1/scenario.pb.h"

namespace milieu {

// The characters that a scenario lists one by one, compressed. Only a start or
// a reset reads them, and as messages they would outweigh the rest of a world.
class CharacterList {
 public:
  // Takes them out of `scenario`.
  explicit CharacterList(v1::Scenario& scenario);

  // A scenario with nothing else, that lives as long as `arena`.
  const v1::Scenario& Unpack(google::protobuf::Arena& arena) const;

 private:
  std::string packed_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_AGENT_CHARACTER_LIST_H_
