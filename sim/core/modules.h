#ifndef MILIEU_SIM_CORE_MODULES_H_
#define MILIEU_SIM_CORE_MODULES_H_

#include <tuple>

#include "sim/modules/attitudes/attitudes.h"
#include "sim/modules/characters/characters.h"
#include "sim/modules/conversation/conversation.h"
#include "sim/modules/doors/doors.h"
#include "sim/modules/drama/drama.h"
#include "sim/modules/emotion_goal/emotion_goal.h"
#include "sim/modules/emotions/emotions.h"
#include "sim/modules/escape/escape.h"
#include "sim/modules/idle/idle.h"
#include "sim/modules/travel/travel.h"
#include "sim/modules/user_control/user_control.h"
#include "sim/modules/watching/watching.h"

namespace milieu {

// Every module of the simulation. Their hooks run in this order, which
// therefore decides the order of events within a tick.
using Modules = std::tuple<  //
    DoorsModule,             //
    CharactersModule,        //
    AttitudesModule,         //
    UserControlActivity,     //
    EscapeActivity,          //
    DramaActivity,           //
    EmotionGoalActivity,     //
    WatchingActivity,        //
    ConversationActivity,    //
    TravelActivity,          //
    IdleActivity,            //
    EmotionsModule           //
    >;

// Calls visit.template operator()<M>() for each module type M, in order.
void ForEachModuleType(auto visit) {
  [&]<typename... M>(std::tuple<M...>* /*list*/) {
    (visit.template operator()<M>(), ...);
  }(static_cast<Modules*>(nullptr));
}

}  // namespace milieu

#endif  // MILIEU_SIM_CORE_MODULES_H_
