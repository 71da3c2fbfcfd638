#include "server/store/nats/folder.h"

#include <algorithm>
#include <limits>

namespace milieu::server {
namespace {

template <typename List, typename Predicate>
void EraseIf(List& list, Predicate predicate) {
  list.erase(std::remove_if(list.begin(), list.end(), predicate), list.end());
}

// Drops the journal entries whose numbers are outside [first, last].
void KeepEntries(uint64_t first, uint64_t last, stored::v1::Session& session,
                 Garbage& garbage) {
  EraseIf(*session.mutable_entries(), [&](const stored::v1::Entry& entry) {
    return entry.number() < first || entry.number() > last;
  });
  for (stored::v1::Segment& segment : *session.mutable_segments()) {
    segment.set_first(std::max(segment.first(), first));
    segment.set_last(std::min(segment.last(), last));
    if (segment.first() > segment.last()) garbage.Add(segment.blob());
  }
  EraseIf(*session.mutable_segments(), [](const stored::v1::Segment& segment) {
    return segment.first() > segment.last();
  });
}

void ApplyToSession(const stored::v1::Change& change,
                    stored::v1::Session& session, Garbage& garbage) {
  const stored::v1::Session& update = change.session();
  session.set_mark(update.mark());
  if (!update.entries().empty())
    KeepEntries(0, update.entries(0).number() - 1, session, garbage);
  session.mutable_entries()->MergeFrom(update.entries());
  if (update.checkpoints().empty()) return;

  auto& checkpoints = *session.mutable_checkpoints();
  checkpoints.MergeFrom(update.checkpoints());
  while (checkpoints.size() > std::max<int64_t>(change.keep_checkpoints(), 1)) {
    garbage.Add(checkpoints[0].bytes());
    checkpoints.DeleteSubrange(0, 1);
  }
  KeepEntries(checkpoints[0].entries() + 1,
              change.last() ? update.checkpoints(0).entries()
                            : std::numeric_limits<uint64_t>::max(),
              session, garbage);
}

}  // namespace

void ApplyToRecording(const stored::v1::Change& change,
                      stored::v1::Recording& recording) {
  auto& parts = *recording.mutable_parts();
  while (static_cast<uint64_t>(parts.size()) > change.first_part())
    parts.RemoveLast();
  recording.clear_summary();
  recording.clear_progress();
  recording.MergeFrom(change.recording());
}

void Apply(const stored::v1::Change& change, stored::v1::Folder& folder,
           Garbage& garbage) {
  auto& sessions = *folder.mutable_sessions();
  auto& recordings = *folder.mutable_recordings();
  if (change.has_deletion()) {
    const auto is_deleted = [&](const auto& item) {
      return item.key() == change.deletion();
    };
    EraseIf(sessions, is_deleted);
    EraseIf(recordings, is_deleted);
    garbage.keys.push_back(change.deletion());
  } else if (change.has_recording()) {
    auto* known = FindByKey(recordings, change.recording().key());
    ApplyToRecording(change, known != nullptr ? *known : *recordings.Add());
  } else if (change.session().has_scenario()) {
    *sessions.Add() = change.session();
  } else if (auto* session = FindByKey(sessions, change.session().key())) {
    ApplyToSession(change, *session, garbage);
  }
}

}  // namespace milieu::server
