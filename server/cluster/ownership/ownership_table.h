#ifndef MILIEU_SERVER_CLUSTER_OWNERSHIP_OWNERSHIP_TABLE_H_
#define MILIEU_SERVER_CLUSTER_OWNERSHIP_OWNERSHIP_TABLE_H_

#include <condition_variable>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "server/cluster/ownership/membership.h"
#include "server/cluster/transport/callback_responder.h"
#include "server/sessions/manager/session_manager.h"
#include "server/store/nats/nats_store.h"

namespace milieu::server {

inline absl::Status OwnedElsewhere() {
  return NotHere("another server has it");
}

// The session ids that this server owns, each with its session and recordings.
// Safe to use from any thread.
class Holdings {
 public:
  // One id, from its coming to its going.
  struct Holding {
    enum class State : uint8_t { kComing, kHeld, kGoing };

    // Only under the mutex of the holdings, which alone may change them.
    State state = State::kComing;
    bool lost = false;
    int pins = 0;
    Instant used = Now();
  };
  using Hold = std::shared_ptr<const Holding>;

  Holdings(NatsLog& log, NatsStore& store, const Members& members, Host& host,
           WorkerPool& pool)
      : log_(log), store_(store), members_(members), host_(host), pool_(pool) {}

  // Null unless requests for the id may be performed here and now. With `pin`,
  // the id does not go while the hold is kept, as a session that is being
  // created needs.
  Hold Use(const std::string& id, bool pin = false);
  bool IsStillHeld(const Hold& hold) const;
  // Whether it is held, coming or going.
  bool Knows(const std::string& id) const;

  // The server other than this that has the id and its lease, or empty.
  absl::StatusOr<std::string> KeeperOf(const Title& title) const;
  // Takes an id that has no such keeper, and waits until its session runs.
  absl::Status Take(const std::string& id);
  // Stores all, and leaves the id to `heir`, which may be empty.
  absl::Status Give(const std::string& id, const std::string& heir);
  void GiveIfVacant(const std::string& id);
  // Stops at once, and stores nothing more. It does not wait.
  void Lose(const std::string& id, const absl::Status& why);
  void LoseAll(const absl::Status& why);
  // No id is taken after this.
  void Close();

  bool closed() const;
  bool full() const { return !host_.Load(); }
  std::vector<std::string> Ids() const;
  // Those that have been without session, recording or request for a while.
  std::vector<std::string> Vacant() const;
  // Those that have been lost since the last call, and may need taking again.
  std::set<std::string> TakeLosses();

 private:
  // These two need the mutex. The first is OK if the id is held already.
  std::optional<absl::Status> WhyNotTake(const std::string& id) const;
  bool IsVacant(const std::string& id, const Holding& holding) const;

  absl::Status Bring(const Title& title);
  absl::Status Leave(const std::string& id, const Holding& holding,
                     const std::string& heir);
  // Waits for the pins, and for the host to let go.
  void Clear(const std::string& id, const Holding& holding,
             const absl::Status& why);
  void Erase(const std::string& id, bool lost);

  NatsLog& log_;
  NatsStore& store_;
  const Members& members_;
  Host& host_;
  WorkerPool& pool_;

  mutable std::mutex mutex_;
  std::condition_variable unpinned_;
  bool closed_ = false;
  std::map<std::string, std::shared_ptr<Holding>> holdings_;
  std::set<std::string> losses_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_CLUSTER_OWNERSHIP_OWNERSHIP_TABLE_H_
