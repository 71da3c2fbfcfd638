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

// What a debrief tells of one performance. Its size has a bound. Times are
// ticks.
class Record {
 public:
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

  void Add(Moment moment);
  // For each tick of an intrusion, which may have begun before the drama.
  void Intrude(uint32_t tick, const std::string& character,
               const std::string& other, float distance);

  // To be asked once a second.
  bool WantsSample() { return seconds_++ % stride_ == 0; }
  // `levels` has one for each curve, in the same order every time.
  void Sample(uint32_t tick, std::span<const float> levels);

  // `debrief` already has its curves, with no levels.
  void Write(double tick_rate, v1::Debrief& debrief) const;

  void Serialize(Archive& archive) {
    archive(moments_, intrusions_, ticks_, levels_, seconds_, stride_);
  }

 private:
  struct Intrusion {
    uint32_t first = 0;
    uint32_t last = 0;
    std::string character;
    std::string other;
    float closest = 0;  // m

    void Serialize(Archive& archive) {
      archive(first, last, character, other, closest);
    }
  };

  std::deque<Moment> moments_;
  std::deque<Intrusion> intrusions_;
  std::vector<uint32_t> ticks_;
  std::vector<float> levels_;  // By sample, then curve.
  uint32_t seconds_ = 0;
  uint32_t stride_ = 1;  // Seconds between samples.
};

}  // namespace milieu

#endif  // MILIEU_SIM_MODULES_DRAMA_DEBRIEF_RECORD_H_
