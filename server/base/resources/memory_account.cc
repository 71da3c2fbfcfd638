#include "server/base/resources/memory_account.h"

#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <limits>
#include <new>
#include <string>
#include <utility>

namespace milieu::server {
namespace {

using ByteCounter = std::atomic<size_t>;

constinit thread_local ByteCounter* charged_counter = nullptr;

ByteCounter* NewByteCounter() {
  void* memory = std::malloc(sizeof(ByteCounter));
  if (memory == nullptr) throw std::bad_alloc();
  return new (memory) ByteCounter(1);
}

void Credit(ByteCounter* counter, size_t bytes) {
  if (counter->fetch_sub(bytes, std::memory_order_acq_rel) == bytes)
    std::free(counter);
}

size_t LimitInFile(const std::string& path) {
  size_t limit = 0;
  return std::ifstream(path) >> limit ? limit
                                      : std::numeric_limits<size_t>::max();
}

// The lowest limit of the process's control group and those above it.
size_t ControlGroupLimit() {
  size_t limit = LimitInFile("/sys/fs/cgroup/memory/memory.limit_in_bytes");
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    if (!line.starts_with("0::")) continue;
    std::string group = line.substr(3) + "/";
    for (size_t end = 0; (end = group.rfind('/')) != std::string::npos;) {
      group.resize(end);
      limit = std::min(limit,
                       LimitInFile("/sys/fs/cgroup" + group + "/memory.max"));
    }
  }
  return limit;
}

}  // namespace

MemoryAccount::Scope::Scope(MemoryAccount& account)
    : account_(account),
      outer_(std::exchange(charged_counter, account.counter_)) {}

MemoryAccount::Scope::~Scope() {
  charged_counter = outer_;
  account_.UpdateTotal();
}

MemoryAccount::MemoryAccount(size_t limit, const Quota& total)
    : limit_(limit), total_(total), counter_(NewByteCounter()) {}

MemoryAccount::~MemoryAccount() { Credit(counter_, 1); }

const Quota& MemoryAccount::UpdateTotal() {
  // Small changes are left out, because all threads share the total.
  constexpr size_t kStep = 16 << 10;
  if (const size_t now = bytes() / kStep * kStep; now != share_.amount())
    share_.Force(now);
  return total_;
}

size_t AvailableMemory() {
  rlimit addresses{};
  getrlimit(RLIMIT_AS, &addresses);
  // Stacks and libraries take much address space and little memory.
  return std::min({static_cast<size_t>(sysconf(_SC_PHYS_PAGES)) *
                       static_cast<size_t>(sysconf(_SC_PAGESIZE)),
                   ControlGroupLimit(),
                   static_cast<size_t>(addresses.rlim_cur / 2)});
}

}  // namespace milieu::server

#ifndef MILIEU_SANITIZED

// The last word of each block points to the counter that it is charged to, or
// is null. The standard library's array and nothrow forms call these functions.
[[gnu::noinline]] void* operator new(size_t size) {
  milieu::server::ByteCounter* const counter = milieu::server::charged_counter;
  constexpr size_t kWord = sizeof(void*);
  void* block = size + kWord < size ? nullptr : std::malloc(size + kWord);
  if (block == nullptr) throw std::bad_alloc();
  const size_t bytes = malloc_usable_size(block);
  std::memcpy(static_cast<char*>(block) + bytes - kWord,
              static_cast<const void*>(&counter), kWord);
  if (counter != nullptr) counter->fetch_add(bytes, std::memory_order_relaxed);
  return block;
}

[[gnu::noinline]] void operator delete(void* block) noexcept {
  if (block == nullptr) return;
  constexpr size_t kWord = sizeof(void*);
  const size_t bytes = malloc_usable_size(block);
  milieu::server::ByteCounter* counter = nullptr;
  std::memcpy(static_cast<void*>(&counter),
              static_cast<char*>(block) + bytes - kWord, kWord);
  if (counter != nullptr) milieu::server::Credit(counter, bytes);
  std::free(block);
}

[[gnu::noinline]] void operator delete(void* block, size_t /*size*/) noexcept {
  operator delete(block);
}

#endif
