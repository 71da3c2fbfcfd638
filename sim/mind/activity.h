#ifndef MILIEU_SIM_MIND_ACTIVITY_H_
#define MILIEU_SIM_MIND_ACTIVITY_H_

#include <cstddef>

#include "milieu/v1/frame.pb.h"
#include "sim/base/archive.h"
#include "sim/base/slot.h"
#include "sim/mind/intent.h"
#include "sim/mind/outbox.h"

namespace milieu {

// Something that a character can be busy with. Of the activities that want a
// character, the one of highest priority holds it.
class Activity {
 public:
  virtual ~Activity() = default;

  // These three run for many characters in parallel. They may write only what
  // belongs to `slot`, and read nothing that the same calls write for others.
  virtual bool Wants(Slot slot) const = 0;
  // For a character that it wants. A change of kind blanks the intent.
  virtual v1::Activity KindFor(Slot slot) const = 0;
  // `intent` is as this activity left it, or blank if it has just taken over.
  virtual void Think(Slot slot, Intent& intent, Outbox& outbox) = 0;

  // The rest run alone.
  // Before anybody thinks, on every tick: for what characters do together.
  virtual void Advance(Outbox& /*outbox*/) {}
  virtual void Resize(size_t /*slots*/) {}
  // The character is about to leave the world.
  virtual void Forget(Slot /*slot*/, Outbox& /*outbox*/) {}
  virtual void Transfer(Archive& /*archive*/) {}
};

}  // namespace milieu

#endif  // MILIEU_SIM_MIND_ACTIVITY_H_
