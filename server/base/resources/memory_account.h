#ifndef MILIEU_SERVER_BASE_RESOURCES_MEMORY_ACCOUNT_H_
#define MILIEU_SERVER_BASE_RESOURCES_MEMORY_ACCOUNT_H_

#include <atomic>
#include <cstddef>

#include "server/base/resources/quota.h"

namespace milieu::server {

// Counts the memory that one session's world holds. The server replaces
// operator new, so that each allocation within a Scope is charged to the
// scope's account until it is freed, on whichever thread. A build with a
// sanitizer keeps the sanitizer's allocator, and counts nothing.
class MemoryAccount {
 public:
  // Charges this thread's allocations to an account while it exists.
  class Scope {
   public:
    explicit Scope(MemoryAccount& account);
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

   private:
    MemoryAccount& account_;
    std::atomic<size_t>* const outer_;
  };

  // `limit` is in bytes. `total` is the quota of all accounts together.
  MemoryAccount(size_t limit, const Quota& total);
  MemoryAccount(const MemoryAccount&) = delete;
  MemoryAccount& operator=(const MemoryAccount&) = delete;
  ~MemoryAccount();

  size_t bytes() const { return *counter_ - 1; }
  size_t limit() const { return limit_; }
  // Brings this account's share of the total up to date, and returns the total.
  const Quota& UpdateTotal();

 private:
  const size_t limit_;
  const Quota total_;
  Claim share_{total_};
  // The bytes, plus 1 while the account exists. Whoever takes it to 0 frees it.
  std::atomic<size_t>* const counter_;
};

// Returns the bytes that this process may use: the least of the machine's
// memory, its control group's limit and half of its limit on address space.
size_t AvailableMemory();

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_RESOURCES_MEMORY_ACCOUNT_H_
