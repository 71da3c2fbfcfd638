#ifndef MILIEU_SIM_STATE_H_
#define MILIEU_SIM_STATE_H_

#include <array>
#include <cstdint>
#include <string>

#include "sim/base/archive.h"
#include "sim/mind/activity.h"
#include "sim/mind/outbox.h"
#include "sim/mind/situation.h"
#include "sim/setting.h"
#include "sim/social/conversations.h"
#include "sim/solo/idle.h"
#include "sim/solo/travel.h"

namespace milieu {

// A character about to enter the world, with every choice made.
struct Newcomer {
  std::string id;
  Vec2 position;
  Vec2 heading{1, 0};
  float speed = 0;
  float radius = 0;
  Destination goal;
};

// All that changes in a world.
struct State {
  State(const Setting& setting, uint64_t seed, bool events)
      : setting(setting),
        situation(setting.site, setting.tick_rate, seed),
        outbox(events) {}

  Slot Add(const Newcomer& newcomer);
  void Remove(Slot slot);
  void Transfer(Archive& archive);

  const Setting& setting;
  Situation situation;
  Outbox outbox;

  Conversations conversations{situation};
  Travel travel{situation};
  Idle idle{situation};
  // Highest priority first.
  const std::array<Activity*, 3> activities{&conversations, &travel, &idle};
};

}  // namespace milieu

#endif  // MILIEU_SIM_STATE_H_
