#include "server/store/store_writer.h"

#include <gtest/gtest.h>

#include <chrono>
#include <utility>
#include <vector>

namespace milieu::server {
namespace {

using Commits = std::vector<std::vector<SessionKey>>;

class CommitLoggingStore : public Store {
 public:
  absl::StatusOr<StoredSession> Load(SessionKey /*key*/) override {
    return absl::NotFoundError("");
  }
  absl::StatusOr<std::string> ReadPart(RecordingKey /*key*/,
                                       uint64_t /*number*/) override {
    return absl::NotFoundError("");
  }
  std::vector<absl::Status> Write(
      std::span<const StoreChange> changes) override {
    commits.emplace_back();
    for (const StoreChange& change : changes)
      commits.back().push_back(change.key);
    return std::vector<absl::Status>(changes.size());
  }
  void PrepareForShutdown() override {}

  Commits commits;
};

StoreChange ChangeOf(SessionKey key) {
  StoreChange change;
  change.key = key;
  return change;
}

TEST(StoreWriter, PatientChangesGoWithTheNextThatCannotWaitOrAtAStop) {
  CommitLoggingStore store;
  StoreWriter writer(store);
  const auto write_with_delay = [&](SessionKey key) {
    writer.Write(
        ChangeOf(key), [](const absl::Status&) {}, std::chrono::hours(1));
  };
  Commits expected;
  for (SessionKey key = 0; key < 300; key += 3) {
    write_with_delay(key);
    write_with_delay(key + 1);
    ASSERT_TRUE(writer.WriteAndWait(ChangeOf(key + 2)).ok());
    expected.push_back({key, key + 1, key + 2});
  }
  write_with_delay(300);
  writer.Stop();
  expected.push_back({300});
  EXPECT_EQ(store.commits, expected);
}

TEST(StoreWriter, APatientChangeIsWrittenWhenItsTimeIsUp) {
  CommitLoggingStore store;
  StoreWriter writer(store);
  ASSERT_TRUE(Await([&](StoreWriter::Done done) {
                writer.Write(ChangeOf(7), std::move(done),
                             std::chrono::milliseconds(5));
              }).ok());
  EXPECT_EQ(store.commits, Commits{{7}});
}

}  // namespace
}  // namespace milieu::server
