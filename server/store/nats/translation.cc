#include "server/store/nats/translation.h"

#include <algorithm>
#include <ranges>
#include <utility>

namespace milieu::server {

using stored::v1::Blob;
using stored::v1::Change;

void ChangeTranslator::Translate(const StoreChange& from, int checkpoints,
                                 Change& change) {
  if (from.recording) return Translate(*from.recording, change);
  if (from.deletion) return change.set_deletion(from.key);
  stored::v1::Session& session = *change.mutable_session();
  session.set_key(from.key);
  session.set_mark(from.high_water_tick);
  if (from.creation)
    *session.mutable_scenario() = Put(from.key, from.creation->scenario);
  for (const JournalEntry& entry : from.entries) {
    stored::v1::Entry& added = *session.add_entries();
    added.set_number(entry.number);
    added.set_position(entry.total_ticks);
    added.set_bytes(entry.bytes);
  }
  if (!from.checkpoint) return;
  stored::v1::Checkpoint& checkpoint = *session.add_checkpoints();
  checkpoint.set_entries(from.checkpoint->entries);
  checkpoint.set_position(from.checkpoint->total_ticks);
  if (from.checkpoint->staged) {
    checkpoint.mutable_bytes()->ParseFromString(from.checkpoint->bytes);
  } else {
    *checkpoint.mutable_bytes() = Put(from.key, from.checkpoint->bytes);
  }
  change.set_keep_checkpoints(checkpoints);
  change.set_last(from.is_final_checkpoint);
}

void ChangeTranslator::Translate(const RecordingChange& from, Change& change) {
  if (from.deletion) return change.set_deletion(from.metadata.key);
  change.set_first_part(from.first_part);
  stored::v1::Recording& recording = *change.mutable_recording();
  recording.set_key(from.metadata.key);
  recording.set_summary(from.metadata.summary);
  recording.set_session(from.metadata.session_key);
  recording.set_progress(from.metadata.progress);
  for (const auto& [info, bytes] : from.parts) {
    stored::v1::Part& part = *recording.add_parts();
    part.set_kind(static_cast<uint32_t>(info.kind));
    part.set_tick(info.tick);
    part.set_size(info.size);
    *part.mutable_bytes() = Put(from.metadata.key, bytes);
  }
}

Blob ChangeTranslator::Put(int64_t key, const std::string& bytes) {
  if (!status_.ok()) return {};
  const absl::StatusOr<Blob> blob = log_.PutBlob(key, bytes, deadline_);
  status_ = blob.status();
  return blob.value_or(Blob());
}

RecordingIndex IndexOf(const stored::v1::Recording& recording) {
  RecordingIndex index{{recording.key(), recording.summary(),
                        recording.session(), recording.progress()},
                       {}};
  for (const stored::v1::Part& part : recording.parts()) {
    index.parts.push_back(
        {static_cast<PartInfo::Kind>(part.kind()), part.tick(), part.size()});
  }
  return index;
}

absl::StatusOr<StoredSession> ReadSession(
    const NatsLog& log, const stored::v1::Session& stored_session) {
  // A damaged blob is left out, but a blob that cannot be reached is an error.
  absl::Status status;
  const auto get = [&](const Blob& blob) {
    absl::StatusOr<std::string> bytes =
        status.ok() ? log.GetBlob(blob) : status;
    if (!absl::IsDataLoss(bytes.status())) status = bytes.status();
    return bytes;
  };
  StoredSession session;
  session.key = stored_session.key();
  session.high_water_tick = stored_session.mark();
  session.scenario = get(stored_session.scenario()).value_or("");
  for (const auto& checkpoint :
       std::ranges::reverse_view(stored_session.checkpoints())) {
    session.last_entry = std::max(session.last_entry, checkpoint.entries());
    if (absl::StatusOr<std::string> bytes = get(checkpoint.bytes());
        bytes.ok()) {
      session.checkpoints.push_back(
          {checkpoint.entries(), checkpoint.position(), *std::move(bytes)});
    }
  }
  const auto add = [&](const stored::v1::Entry& entry) {
    session.entries.push_back(
        {entry.number(), entry.position(), entry.bytes()});
  };
  for (const stored::v1::Segment& segment : stored_session.segments()) {
    session.last_entry = std::max(session.last_entry, segment.last());
    stored::v1::Session moved;
    moved.ParseFromString(get(segment.blob()).value_or(""));
    for (const stored::v1::Entry& entry : moved.entries()) {
      if (entry.number() >= segment.first() && entry.number() <= segment.last())
        add(entry);
    }
  }
  for (const stored::v1::Entry& entry : stored_session.entries()) {
    session.last_entry = std::max(session.last_entry, entry.number());
    add(entry);
  }
  if (!status.ok()) return status;
  return session;
}

}  // namespace milieu::server
