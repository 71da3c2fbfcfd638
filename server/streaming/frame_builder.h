#ifndef MILIEU_SERVER_STREAMING_FRAME_BUILDER_H_
#define MILIEU_SERVER_STREAMING_FRAME_BUILDER_H_

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "milieu/v1/format.pb.h"
#include "milieu/v1/frame.pb.h"
#include "server/base/codec.h"
#include "server/streaming/delta_encoder.h"
#include "server/streaming/event_log.h"
#include "server/streaming/session_update.h"
#include "sim/snapshot.h"

namespace milieu::server {

// What a subscriber's view showed at one revision of the world. The next frame
// is compared with it.
struct ViewState {
  uint64_t revision = 0;
  // The sorted ids of the characters in view. Filled only if the view has an
  // area.
  std::vector<std::string> ids;
  // Filled only if the format has deltas.
  DeltaState delta_state;
};

// An encoded opening or frame, in as many messages as its size needs.
struct EncodedMessages {
  std::vector<Payload> messages;
  // What the frame showed. Null unless the view has an area or the format has
  // deltas.
  std::shared_ptr<const ViewState> view_state;
};

// Everything besides the update that decides the bytes of a subscriber's next
// frame.
struct FrameRequest {
  const v1::View& view;  // The view's area is in Milieu's axes.
  const v1::Format& format;
  Encoding encoding;
  // The frame carries the events with sequence numbers in [begin, end).
  uint64_t events_begin;
  uint64_t events_end;
  // What the subscriber's last frame showed. Null after an opening.
  const ViewState* before;
};

// Builds and encodes the opening of a stream. `update` must have an
// `opening_state`.
EncodedMessages EncodeOpening(const SessionUpdate& update, Encoding encoding,
                              const v1::Format& format, v1::BmlDialect bml);

// Builds and encodes one frame for a subscriber of a live session, a playback
// or a relay.
EncodedMessages EncodeFrame(const SessionUpdate& update, const EventLog& events,
                            const FrameRequest& request);

// Builds the frame that recordings store and that a session's owner sends to
// relays: the whole world at DETAIL_STANDARD in Milieu's axes, without events
// or feelings, and never split. It uses the same code as EncodeFrame(), and
// FromProto() in sim/snapshot.h is its inverse.
void BuildWholeFrame(const Snapshot& snapshot, v1::Frame& frame);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STREAMING_FRAME_BUILDER_H_
