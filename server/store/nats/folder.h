#ifndef MILIEU_SERVER_STORE_NATS_FOLDER_H_
#define MILIEU_SERVER_STORE_NATS_FOLDER_H_

#include <cstdint>
#include <vector>

#include "milieu/stored/v1/stored.pb.h"

namespace milieu::server {

// Blobs that nothing needs once a change is durable.
struct Garbage {
  void Add(const stored::v1::Blob& blob) {
    chunks.insert(chunks.end(), blob.chunks().begin(), blob.chunks().end());
  }

  std::vector<uint64_t> chunks;
  std::vector<int64_t> keys;  // All blobs of these sessions and recordings.
};

// The same changes in the same order give the same folder.
void Apply(const stored::v1::Change& change, stored::v1::Folder& folder,
           Garbage& garbage);
void ApplyToRecording(const stored::v1::Change& change, stored::v1::Recording& recording);

inline bool IsEmpty(const stored::v1::Folder& folder) {
  return folder.sessions().empty() && folder.recordings().empty();
}

// The session or recording in `list`, or null.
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
