#ifndef MILIEU_SIM_SOCIAL_INSIGHT_H_
#define MILIEU_SIM_SOCIAL_INSIGHT_H_

#include "milieu/v1/social.pb.h"
#include "sim/social/society.h"

namespace milieu {

// Why a character stands or moves as it does. Needs a surveyed society.
v1::InnerState InnerStateOf(const Society& society, Slot slot);

}  // namespace milieu

#endif  // MILIEU_SIM_SOCIAL_INSIGHT_H_
