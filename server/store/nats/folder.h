#ifndef MILIEU_SERVER_STORE_NATS_FOLDER_H_
#define MILIEU_SERVER_STORE_NATS_FOLDER_H_

#include <cstdint>
#include <vector>

#include "milieu/stored/v1/stored.pb.h"

namespace milieu::server {

// The blobs that can be deleted once a change is durable.
struct Garbage {
  void Add(const stored::v1::Blob& blob) {
    chunks.insert(chunks.end(), blob.chunks().begin(), blob.chunks().end());
  }

  // Sequence numbers in the stream of blobs.
  std::vector<uint64_t> chunks;
  // The keys of sessions and recordings whose blobs can all be deleted.
  std::vector<int64_t> keys;
};

// Applies a change to a folder, which is all that is stored under one session
// id, and adds the blobs that become unused to `garbage`. The same changes in
// the same order always give the same folder.
void Apply(const stored::v1::Change& change, stored::v1::Folder& folder,
           Garbage& garbage);
// Applies a change to one recording: replaces its metadata, and its parts from
// the change's `first_part` on.
void ApplyToRecording(const stored::v1::Change& change,
                      stored::v1::Recording& recording);

inline bool IsEmpty(const stored::v1::Folder& folder) {
  return folder.sessions().empty() && folder.recordings().empty();
}

// Returns the session or recording in `list` that has this key, or null.
template <typename List>
auto* FindByKey(List& list, int64_t key) {
  decltype(&*list.begin()) found = nullptr;
  for (auto& item : list) {
    if (item.key() == key) found = &item;
  }
  return found;
}

}  // namespace milieu::server

#endif  // MILIEU_SERVER_STORE_NATS_FOLDER_H_
