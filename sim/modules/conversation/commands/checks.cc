#include "sim/modules/conversation/commands/checks.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/scenario/limits.h"
#include "sim/scenario/text.h"
#include "sim/scenario/validate/field_checks.h"

namespace milieu {
namespace {

void CheckZone(const v1::Zone& zone, const std::string& field, Faults& faults) {
  CheckRange(zone.nearest(), kZoneRange, " m", field + ".nearest", faults);
  CheckRange(zone.farthest(), kZoneRange, " m", field + ".farthest", faults);
  if (zone.farthest() > 0 && zone.farthest() <= zone.nearest()) {
    faults.Add(
        field + ".farthest",
        fmt::format("must be more than `nearest`, {} m", zone.nearest()));
  } else {
    CheckUnlessZero(zone.preferred(), {zone.nearest(), zone.farthest(), 0},
                    " m", field + ".preferred", faults);
  }
}

void CheckProxemics(const v1::Proxemics& proxemics, const std::string& field,
                    Faults& faults) {
  if (!v1::Proxemics::Preset_IsValid(proxemics.preset())) {
    faults.Add(field + ".preset",
               "is unknown; give party, hall, argentina or united_states");
  }
  if (proxemics.has_stranger())
    CheckZone(proxemics.stranger(), field + ".stranger", faults);
  if (proxemics.has_acquaintance())
    CheckZone(proxemics.acquaintance(), field + ".acquaintance", faults);
  if (proxemics.has_close())
    CheckZone(proxemics.close(), field + ".close", faults);
}

void CheckMingling(const v1::Mingling& mingling, const std::string& field,
                   Faults& faults) {
  CheckDistribution(mingling.boredom(), kShareRange, "", field + ".boredom",
                    faults);
  CheckDistribution(mingling.distractibility(), kShareRange, "",
                    field + ".distractibility", faults);
  CheckDistribution(mingling.sight(), kSightRange, " m", field + ".sight",
                    faults);
  CheckDistribution(mingling.distance_scale(), kDistanceScaleRange, "",
                    field + ".distance_scale", faults);
  CheckDistribution(mingling.pause(), kPauseRange, " s", field + ".pause",
                    faults);
}

}  // namespace

void CheckSociability(const v1::Sociability& social, const std::string& field,
                      Faults& faults) {
  CheckDistribution(social.talkativeness(), kShareRange, "",
                    field + ".talkativeness", faults);
  CheckDistribution(social.verbosity(), kShareRange, "", field + ".verbosity",
                    faults);
  CheckDistribution(social.interruptiveness(), kShareRange, "",
                    field + ".interruptiveness", faults);
  CheckDistribution(social.responsiveness(), kShareRange, "",
                    field + ".responsiveness", faults);
  CheckDistribution(social.animation(), kShareRange, "", field + ".animation",
                    faults);
  CheckDistribution(social.interestingness(), kShareRange, "",
                    field + ".interestingness", faults);
  CheckDistribution(social.loudness(), kLoudnessRange, " dB",
                    field + ".loudness", faults);
  CheckDistribution(social.hearing_threshold(), kHearingRange, " dB",
                    field + ".hearing_threshold", faults);
  CheckDistribution(social.noise_tolerance(), kNoiseToleranceRange, " dB",
                    field + ".noise_tolerance", faults);
  CheckProxemics(social.proxemics(), field + ".proxemics", faults);
  CheckMingling(social.mingling(), field + ".mingling", faults);
  if (social.has_mingling() && !social.mingles())
    faults.Add(field + ".mingling",
               "has no effect by itself; add `mingles: true`");
}

void CheckNewGroup(
    const std::string& id,
    const google::protobuf::RepeatedPtrField<std::string>& members,
    const std::string& field, Faults& faults) {
  if (!id.empty() && CheckId(id, field + ".id", faults) &&
      id.starts_with('#')) {
    faults.Add(
        field + ".id",
        "must not start with #, which marks the ids that the world chooses");
  }
  if (members.size() < 2 || members.size() > kMaxConversationSize) {
    faults.Add(field + ".members",
               fmt::format("has {}; give 2 to {} characters", members.size(),
                           kMaxConversationSize));
    return;
  }
  for (int i = 0; i < members.size(); ++i) {
    const std::string path = fmt::format("{}.members[{}]", field, i);
    if (CheckId(members[i], path, faults) &&
        std::find(members.begin(), members.end(), members[i]) -
                members.begin() <
            i) {
      faults.Add(path, Quoted(members[i]) + " is named twice");
    }
  }
}

void CheckConversation(const v1::Conversation& conversation,
                       const std::string& field, Faults& faults) {
  CheckNewGroup(conversation.id(), conversation.members(), field, faults);
  if (!v1::Conversation::Kind_IsValid(conversation.kind()))
    faults.Add(field + ".kind",
               "is unknown; give casual, debate or directions");
  const v1::InterestCurve& curve = conversation.interest();
  CheckUnlessZero(curve.decay_time(), kDecayTimeRange, " s",
                  field + ".interest.decay_time", faults);
  CheckUnlessZero(curve.decay_monotony(), kMonotonyRange, "",
                  field + ".interest.decay_monotony", faults);
  CheckUnlessZero(curve.recovery_time(), kRecoveryTimeRange, " s",
                  field + ".interest.recovery_time", faults);
  CheckUnlessZero(curve.recovery_monotony(), kMonotonyRange, "",
                  field + ".interest.recovery_monotony", faults);
}

void CheckNoise(const v1::Noise& noise, const std::string& field,
                Faults& faults) {
  CheckId(noise.id(), field + ".id", faults);
  CheckPoint(noise.position(), field + ".position", faults);
  CheckRange(noise.level().value(), kNoiseRange, " dB", field + ".level",
             faults);
}

}  // namespace milieu
