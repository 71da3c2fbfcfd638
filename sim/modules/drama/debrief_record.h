#ifndef MILIEU_SIM_MODULES_DRAMA_DEBRIEF_RECORD_H_
#define MILIEU_SIM_MODULES_DRAMA_DEBRIEF_RECORD_H_

#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <vector>

#include "milieu/v1/drama.pb.h"
#include "sim/base/archive.h"

namespace milieu {

// Collects the timeline, intrusions and emotion curves of one run of a drama,
// for its debrief. The size is bounded: the oldest moments and intrusions are
// dropped, and the curves are thinned out.
class DebriefRecord {
 public:
  // One entry of the timeline. The fields are those of v1::Debrief::Moment,
  // with a tick for the time.
  struct Moment {
    uint32_t tick = 0;
    v1::Debrief::Moment::Kind kind = v1::Debrief::Moment::KIND_MINIBEAT;
    std::string name;
    std::string text;
    std::string character;
    std::string target;
    float tone = 0;

    void Serialize(Archive& archive) {
      archive(tick, kind, name, text, character, target, tone);
    }
  };

  // Appends to the timeline. A long text is truncated.
  void AddMoment(Moment moment);
  // Records that `character` is in the personal space of `other`, `distance`
  // metres away. Call it in every tick of an intrusion, even of one that began
  // before the drama. Consecutive ticks are merged into one entry.
  void AddIntrusion(uint32_t tick, const std::string& character,
                    const std::string& other, float distance);

  // Returns whether an emotion sample is due. Call it exactly once a second.
  bool WantsSample() { return seconds_++ % sample_period_ == 0; }
  // Adds a point to every emotion curve. `levels` has one value for each curve,
  // in the same order every time.
  void AddSample(uint32_t tick, std::span<const float> levels);

  // Copies the record into `debrief`, whose curves must already be listed,
  // without levels.
  void Write(double tick_rate, v1::Debrief& debrief) const;

  void Serialize(Archive& archive) {
    archive(moments_, intrusions_, sample_ticks_, levels_, seconds_,
            sample_period_);
  }

 private:
  // An unbroken span of ticks that `character` spent in the personal space of
  // `other`.
  struct Intrusion {
    uint32_t first_tick = 0;
    uint32_t last_tick = 0;
    std::string character;
    std::string other;
    float closest = 0;  // The least distance between their centres, in metres.

    void Serialize(Archive& archive) {
      archive(first_tick, last_tick, character, other, closest);
    }
  };

  std::deque<Moment> moments_;
  std::deque<Intrusion> intrusions_;
  std::vector<uint32_t> sample_ticks_;
  std::vector<float> levels_;   // Emotion levels, by sample and then by curve.
  uint32_t seconds_ = 0;        // The number of calls of WantsSample().
  uint32_t sample_period_ = 1;  // Seconds between samples.
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_DEBRIEF_RECORD_H_
