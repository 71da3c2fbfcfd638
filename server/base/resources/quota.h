#ifndef MILIEU_SERVER_BASE_RESOURCES_QUOTA_H_
#define MILIEU_SERVER_BASE_RESOURCES_QUOTA_H_

#include <atomic>
#include <cstddef>
#include <memory>

#include "server/base/task.h"

namespace milieu::server {

// A limit on the total use of a resource, such as bytes or open streams. Users
// reserve parts of it with Claims. Copies of a Quota share one counter.
// Thread-safe.
class Quota {
 public:
  explicit Quota(size_t limit)
      : limit_(limit), used_(std::make_shared<std::atomic<size_t>>(0)) {}

  size_t limit() const { return limit_; }
  size_t used() const { return *used_; }
  // Blocks until nothing is claimed, or until `deadline`.
  void AwaitUnclaimed(Instant deadline) const;

 private:
  friend class Claim;

  size_t limit_;
  std::shared_ptr<std::atomic<size_t>> used_;
};

// A reservation of part of a Quota. It starts at 0, and is released on
// destruction.
class Claim {
 public:
  explicit Claim(Quota quota);
  Claim(Claim&& other) noexcept;
  Claim& operator=(Claim&&) = delete;
  ~Claim() { Release(); }

  // Changes the reserved amount. Returns false and changes nothing if the quota
  // has too little left.
  [[nodiscard]] bool Resize(size_t amount);
  // Changes the reserved amount even if that exceeds the limit. Use it to
  // account for a resource that is already in use.
  void Force(size_t amount);
  void Release();

  bool empty() const { return amount_ == 0; }
  size_t amount() const { return amount_; }
  size_t limit() const { return quota_.limit(); }

 private:
  Quota quota_;
  size_t amount_ = 0;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_RESOURCES_QUOTA_H_
