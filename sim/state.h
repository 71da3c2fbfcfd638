#ifndef MILIEU_SIM_STATE_H_
#define MILIEU_SIM_STATE_H_

#include <array>
#include <cstdint>
#include <string>

#include "sim/base/archive.h"
#include "sim/control/control.h"
#include "sim/drama/audience.h"
#include "sim/drama/theatre.h"
#include "sim/escape/escape.h"
#include "sim/mind/activity.h"
#include "sim/mind/outbox.h"
#include "sim/mind/situation.h"
#include "sim/motion/lines.h"
#include "sim/newcomer.h"
#include "sim/setting.h"
#include "sim/social/socialising.h"
#include "sim/solo/idle.h"
#include "sim/solo/impulse.h"
#include "sim/solo/travel.h"
#include "sim/sources.h"

namespace milieu {

// All that changes in a world.
struct State {
  State(const Setting& setting, uint64_t seed, Outbox::Wanted events)
      : setting(setting),
        situation(setting.site, setting.emotions, setting.vocabulary,
                  setting.tick_rate, seed),
        outbox(events) {}

  // Makes room for exactly `slots`, which Add() must then fill.
  void Resize(size_t slots);
  Slot Add(const Newcomer& newcomer);
  // Adds one after the start, with an event.
  void Admit(const Newcomer& newcomer);
  void Remove(Slot slot);
  void Transfer(Archive& archive);

  const Setting& setting;
  Situation situation;
  Outbox outbox;
  Turnstiles turnstiles{setting.site};
  Sources sources{setting};
  uint32_t next_cue = 0;  // In Setting::cue_order.

  Society society{situation};

  Control control{situation};
  Escape escape{situation};
  Theatre theatre{situation, setting.plays};
  Impulse impulse{situation, setting.emotion_goals};
  Audience audience{situation};
  Socialising socialising{society};
  Travel travel{situation};
  Idle idle{situation};
  // Highest priority first. A command's goal comes next after a drama: those
  // between stand aside for Mind::summoned.
  const std::array<Activity*, 8> activities{&control, &escape,   &theatre,
                                            &impulse, &audience, &socialising,
                                            &travel,  &idle};
};

}  // namespace milieu

#endif  // MILIEU_SIM_STATE_H_
