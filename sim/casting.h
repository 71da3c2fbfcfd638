#ifndef MILIEU_SIM_CASTING_H_
#define MILIEU_SIM_CASTING_H_

#include <cstdint>
#include <optional>
#include <string>

#include "milieu/v1/character.pb.h"
#include "sim/base/random.h"
#include "sim/scenario/faults.h"
#include "sim/scenario/limits.h"
#include "sim/setting.h"
#include "sim/space/packing.h"
#include "sim/state.h"

namespace milieu {

// Draws from `distribution`. The result is in `range` whatever it is given.
float Draw(const v1::Distribution& distribution, const Range& range,
           Random random);

// Turns descriptions of characters into newcomers that have room to stand.
class Casting {
 public:
  // Those who are already there must be in `packing`; newcomers are added to
  // it.
  Casting(const Setting& setting, uint64_t seed, Packing& packing,
          Faults& faults)
      : setting_(setting), seed_(seed), packing_(packing), faults_(faults) {}

  // `number` is the one that the character will get. Reports faults under
  // `field`, and returns nothing if there is nowhere to put it.
  std::optional<Newcomer> Cast(const v1::Character& character, uint32_t number,
                               const std::string& field);

  // Reports a goal that a body at `from` could never reach.
  void CheckGoal(const v1::Goal& goal, const std::string& who, Vec2 from,
                 float radius, const std::string& field);

  // The goal in words, for messages.
  static std::string Describe(const v1::Goal& goal);

 private:
  const Setting& setting_;
  uint64_t seed_;
  Packing& packing_;
  Faults& faults_;
};

}  // namespace milieu

#endif  // MILIEU_SIM_CASTING_H_
